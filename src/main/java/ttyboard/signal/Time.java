package ttyboard.signal;

import java.math.BigDecimal;

/** Board time is a {@code long} of picoseconds, which lasts for 106 days. */
public final class Time {
  public static final long NS = 1_000;
  public static final long US = 1_000 * NS;
  public static final long MS = 1_000 * US;
  public static final long SECOND = 1_000 * MS;

  /** Later than any event. */
  public static final long NEVER = Long.MAX_VALUE;

  private Time() {}

  /** Adds two times, and gives {@link #NEVER} where the sum would overflow. */
  public static long plus(long time, long span) {
    return span > NEVER - time ? NEVER : time + span;
  }

  /** The exact time in the largest unit that keeps it at 1 or more, as in {@code 16.5ms}. */
  public static String format(long time) {
    if (time >= SECOND || time == 0) {
      return decimal(time, 12) + "s";
    }
    if (time >= MS) {
      return decimal(time, 9) + "ms";
    }
    return time >= US ? decimal(time, 6) + "us" : decimal(time, 3) + "ns";
  }

  private static String decimal(long time, int scale) {
    return BigDecimal.valueOf(time, scale).stripTrailingZeros().toPlainString();
  }
}
