package ttyboard.board;

import java.util.Arrays;
import ttyboard.signal.BoardType;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Segments;

/** One group of digits, which share their segment lines, and how the design scans it. */
final class DigitScan {
  private final Pins pins;
  private final Pins.SegmentLines lines;
  private final BoardType.DigitGroup group;
  private final int first;
  private final Scheduler scheduler;
  private final Afterglow glow;
  private final long[] lastSelected;
  private final long[] periods;

  /** For each digit, the segments that were last lit while it alone was left out of the scan. */
  private final int[] whileLeftOut;

  private int selected;
  private int lit;
  private long since;

  /** The digits that have been both selected and let go again. */
  private int scanned;

  DigitScan(Pins pins, int index, int first, Scheduler scheduler) {
    this.pins = pins;
    this.first = first;
    this.scheduler = scheduler;
    lines = pins.digitGroups.get(index);
    group = pins.board.digitGroups().get(index);
    glow = new Afterglow(scheduler, group.digits(), 8);
    lastSelected = new long[group.digits()];
    periods = new long[group.digits()];
    whileLeftOut = new int[group.digits()];
    Runnable update = this::update;
    lines.segments().onChange(update);
    lines.point().onChange(update);
    if (group.scanned()) {
      pins.anodes.onChange(update);
    }
  }

  private void update() {
    long now = scheduler.now();
    int leftOut = scanned & ~selected;
    if (now > since && Integer.bitCount(leftOut) == 1) {
      whileLeftOut[Integer.numberOfTrailingZeros(leftOut)] = lit;
    }
    since = now;
    int levels = pins.anodes.value() >> first;
    int next =
        group.scanned() ? (group.selectLow() ? ~levels : levels) & (1 << group.digits()) - 1 : 1;
    for (int rises = next & ~selected; rises != 0; rises &= rises - 1) {
      int digit = Integer.numberOfTrailingZeros(rises);
      periods[digit] = lastSelected[digit] > Board.POWER_ON_RESET ? now - lastSelected[digit] : 0;
      lastSelected[digit] = now;
    }
    scanned |= now > Board.POWER_ON_RESET ? selected & ~next : 0;
    selected = next;
    lit =
        (lines.segments().value() | (lines.point().high() ? Segments.POINT : 0))
            ^ (group.segmentsLow() ? 0xff : 0);
    glow.set(selected, lit);
  }

  boolean has(int digit) {
    return digit >= first && digit < first + group.digits();
  }

  int shape(int digit) {
    return glow.read(digit - first);
  }

  int shapeIfInverted(int digit) {
    return whileLeftOut[digit - first];
  }

  /** The longest time from one selection of a digit to its next; 0 until there is one. */
  long period() {
    return Arrays.stream(periods).max().orElse(0);
  }

  void putDuties(float[] all) {
    float[] own = glow.duties();
    for (int i = 0; i < own.length; i++) {
      all[8 * first + i] = own[i] * group.digits();
    }
  }
}
