package ttyboard.board;

import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Segments;

/** Eight seven-segment digits that share their segment lines. Digit 0 is on the right. */
public final class Digits {
  public static final int COUNT = 8;

  private final Afterglow glow;

  public Digits(Pins pins, Scheduler scheduler) {
    glow = new Afterglow(scheduler, COUNT, 8);
    Runnable update =
        () ->
            glow.set(
                ~pins.anodes.value() & 0xff,
                ~pins.segments.value() & 0x7f | (pins.point.high() ? 0 : Segments.POINT));
    pins.anodes.onChange(update);
    pins.segments.onChange(update);
    pins.point.onChange(update);
  }

  /** The lit segments of a digit as {@code gfedcba}, with {@link Segments#POINT}. */
  public int shape(int digit) {
    return glow.read(digit);
  }

  /** The on-time of each segment, at {@code 8 * digit + segment}. A full scan gives one eighth. */
  public float[] duties() {
    return glow.duties();
  }

  /** The digits from left to right, each followed by a dot if its point is lit. */
  public String text() {
    StringBuilder text = new StringBuilder();
    for (int digit = COUNT - 1; digit >= 0; digit--) {
      int shape = shape(digit);
      text.append(Segments.read(shape)).append((shape & Segments.POINT) != 0 ? "." : "");
    }
    // A 9 between letters, in something that is not all hex, is the g of a word such as PAgE.
    String read = text.toString();
    return read.matches("[\\p{XDigit} .-]*")
        ? read
        : read.replaceAll("(?<=[A-Za-z])9(?=[A-Za-z])", "g");
  }
}
