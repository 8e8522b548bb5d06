package ttyboard.board;

import java.util.ArrayList;
import java.util.List;
import ttyboard.signal.BoardType;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Segments;
import ttyboard.signal.Time;

/** The board's seven-segment digits, scanned or static. Digit 0 is on the right. */
public final class Digits {
  private final List<DigitScan> groups = new ArrayList<>();
  private final int count;

  public Digits(Pins pins, Scheduler scheduler) {
    int first = 0;
    for (BoardType.DigitGroup group : pins.board.digitGroups()) {
      groups.add(new DigitScan(pins, groups.size(), first, scheduler));
      first += group.digits();
    }
    count = first;
  }

  public int count() {
    return count;
  }

  /**
   * The lit segments of a digit as {@code gfedcba}, with {@link Segments#POINT}. One that is not
   * there is dark.
   */
  public int shape(int digit) {
    for (DigitScan group : groups) {
      if (group.has(digit)) {
        return group.shape(digit);
      }
    }
    return 0;
  }

  /** What a digit would show if its select line had the other polarity. */
  public int shapeIfInverted(int digit) {
    return groups.stream()
        .filter(group -> group.has(digit))
        .mapToInt(group -> group.shapeIfInverted(digit))
        .sum();
  }

  /**
   * How often a second the slowest digit is selected, if that is too seldom for the eye; else 0.
   */
  public double slowScan() {
    long period = groups.stream().mapToLong(DigitScan::period).max().orElse(0);
    return period > Afterglow.MEMORY ? (double) Time.SECOND / period : 0;
  }

  /** The on-time of each segment, at {@code 8 * digit + segment}. A full scan gives 1. */
  public float[] duties() {
    float[] duties = new float[8 * count];
    for (DigitScan group : groups) {
      group.putDuties(duties);
    }
    return duties;
  }

  /** So many digits from left to right, each followed by a dot if its point is lit. */
  public String text(int digits) {
    StringBuilder text = new StringBuilder();
    for (int digit = digits - 1; digit >= 0; digit--) {
      int shape = shape(digit);
      text.append(Segments.read(shape)).append((shape & Segments.POINT) != 0 ? "." : "");
    }
    // A 9 between letters, in something that is not all hex, is the g of a word such as PAgE.
    String read = text.toString();
    return read.matches("[\\p{XDigit} .-]*")
        ? read
        : read.replaceAll("(?<=[A-Za-z])9(?=[A-Za-z])", "g");
  }

  public String text() {
    return text(count);
  }
}
