package ttyboard.signal;

import java.math.BigDecimal;

/** A frequency. Times are worked out from a count of cycles, so that rounding never adds up. */
public final class Clock {
  /** The board's oscillator. */
  public static final Clock BOARD = new Clock(100_000_000);

  private final long hertz;
  private final long wholePeriod;
  private final long remainder;

  public Clock(long hertz) {
    if (hertz < 1 || hertz > 2_000_000_000L) {
      throw new IllegalArgumentException("no such clock: " + hertz + " Hz");
    }
    this.hertz = hertz;
    wholePeriod = Time.SECOND / hertz;
    remainder = Time.SECOND % hertz;
  }

  public long hertz() {
    return hertz;
  }

  /** As in {@code 25.175 MHz}. */
  public static String megahertz(long hertz) {
    return BigDecimal.valueOf(hertz, 6).stripTrailingZeros().toPlainString() + " MHz";
  }

  /** One cycle in picoseconds, with its fraction. */
  public double period() {
    return (double) Time.SECOND / hertz;
  }

  /** How long this many cycles take, rounded down to a picosecond. */
  public long time(long cycles) {
    if (remainder == 0) {
      return cycles * wholePeriod;
    }
    return cycles * wholePeriod + cycles / hertz * remainder + cycles % hertz * remainder / hertz;
  }

  /** How many whole cycles fit in this span: the largest n with {@code time(n) <= span}. */
  public long cycles(long span) {
    long cycles = (long) (span / period());
    while (time(cycles) > span) {
      cycles--;
    }
    while (time(cycles + 1) <= span) {
      cycles++;
    }
    return cycles;
  }
}
