package ttyboard.logic;

import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Segments;
import ttyboard.signal.Time;

/** Lights the eight digits in turn. Each anode goes off before the segments change: no ghosts. */
public final class DigitScanner {
  public static final int DIGITS = 8;

  private static final int ALL_OFF = 0xff;

  private final Pins pins;
  private final long dwell;
  private final Scheduler.Timer timer;
  private final int[] shapes = new int[DIGITS];
  private int digit = DIGITS - 1;

  /** Scans 1000 digits a second. */
  public DigitScanner(Pins pins, Scheduler scheduler) {
    this(pins, scheduler, 1000);
  }

  /** The digits start dark. */
  public DigitScanner(Pins pins, Scheduler scheduler, int digitsPerSecond) {
    this.pins = pins;
    dwell = Time.SECOND / digitsPerSecond;
    timer = scheduler.timer(this::next);
    timer.after(0);
  }

  /** Sets a digit, 0 being the right-hand one, to a shape of {@link Segments}. */
  public void set(int index, int shape) {
    shapes[index] = shape;
  }

  public void showHex(int value) {
    showHex(value, DIGITS);
  }

  /** Shows a number on the right-hand digits, and leaves the rest dark. */
  public void showHex(int value, int width) {
    for (int i = 0; i < DIGITS; i++) {
      shapes[i] = i < width ? Segments.hex(value >> 4 * i) : 0;
    }
  }

  /** Shows text against the right-hand end. A character that has no shape is dark. */
  public void show(String text) {
    for (int i = 0; i < DIGITS; i++) {
      int at = text.length() - 1 - i;
      shapes[i] = at < 0 ? 0 : Math.max(0, Segments.of(text.charAt(at)));
    }
  }

  private void next() {
    digit = (digit + 1) % DIGITS;
    pins.anodes.set(ALL_OFF);
    pins.digitGroups.get(0).segments().set(~shapes[digit]);
    pins.digitGroups.get(0).point().set((shapes[digit] & Segments.POINT) == 0);
    pins.anodes.set(~(1 << digit));
    timer.after(dwell);
  }
}
