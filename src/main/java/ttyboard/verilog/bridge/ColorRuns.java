package ttyboard.verilog.bridge;

import java.util.Arrays;
import java.util.List;
import ttyboard.signal.ColorPins;
import ttyboard.signal.Time;
import ttyboard.verilog.ip.Clocks;

/**
 * Turns changes of colour into runs of pixels, exactly. The design does not say what its pixel
 * clock is, so the period is learnt: it shrinks whenever a change falls between two pixels.
 */
final class ColorRuns {
  private static final int MAX_PIXELS = 1 << 13;

  /** The times of edges are rounded down to a picosecond. */
  private static final double SLACK = 1.5;

  private final ColorPins pins;
  private final double[] halfPeriods;
  private final int[] pixels = new int[MAX_PIXELS];
  private double period = 160 * Time.NS;
  private double frequency = 1 / period;
  private int color;

  /** The open run begins here, and the present colour after {@code count} pixels of it. */
  private long start;

  private int count;
  private long since;

  /** Whether the present colour began at {@code since}, and was not just cut there. */
  private boolean whole;

  ColorRuns(ColorPins pins, List<Clocks.Wave> clocks) {
    this.pins = pins;
    halfPeriods = clocks.stream().mapToDouble(clock -> Time.SECOND / 2.0 / clock.hertz()).toArray();
  }

  void change(long time, int rgb444) {
    double span = (double) (time - start);
    int end = (int) Math.min(span * frequency + 0.5, MAX_PIXELS + 1);
    if (whole && end <= MAX_PIXELS && Math.abs(end * period - span) <= SLACK) {
      Arrays.fill(pixels, count, Math.max(count, end), color);
      count = Math.max(count, end);
    } else {
      long length = whole ? time - since : 0;
      cut(time);
      learn(length);
    }
    color = ColorPins.rgb444(rgb444);
    since = time;
    whole = true;
  }

  /** Drives all that there is up to this time, where the next run will begin. */
  void cut(long time) {
    if (count > 0) {
      pins.drive(start, period, pixels, 0, count);
    }
    if (time > since && color != 0) {
      pixels[0] = color;
      pins.drive(since, (double) (time - since), pixels, 0, 1);
    }
    whole &= time == since;
    start = time;
    since = time;
    count = 0;
  }

  /** Takes the longest period that fits both the runs so far and a colour of this length. */
  private void learn(long length) {
    for (double half : halfPeriods) {
      long steps = Math.round(length / half);
      if (steps > 0 && Math.abs(steps * half - length) <= SLACK) {
        long old = Math.round(period / half);
        period = half * (Math.abs(old * half - period) < 1e-6 ? gcd(steps, old) : gcd(steps, 16));
        frequency = 1 / period;
        return;
      }
    }
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
