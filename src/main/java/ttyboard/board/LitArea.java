package ttyboard.board;

import java.util.Arrays;

/**
 * Where one frame had colour, and how fine its steps were. Times count from the start of a
 * horizontal pulse.
 */
final class LitArea {
  /** Pixels in a whole line for each line of a whole frame: the most in any mode, and the usual. */
  private static final double WIDEST = 2.7;

  private static final double USUAL = 1.65;
  private static final int MAX_PIXELS = 4096;

  private final SyncTiming sync;
  private double from = Double.MAX_VALUE;
  private double to;
  private int top = Integer.MAX_VALUE;
  private int bottom;

  /** The period of the clock that the colour keeps to, or 0 while that is unknown. */
  private double tick;

  /** Every change of colour so far lies a multiple of this many ticks from {@link #firstChange}. */
  private long step;

  private double firstChange = Double.NaN;

  LitArea(SyncTiming sync) {
    this.sync = sync;
  }

  /** The next frame's, which starts dark but remembers the steps. */
  LitArea next() {
    LitArea next = new LitArea(sync);
    next.tick = tick;
    next.step = step;
    return next;
  }

  void add(int line, long intoLine, double period, int[] pixels, int offset, int count) {
    // Against itself a pixel on, since Java compares arrays quickly even before it has compiled
    // anything.
    int first =
        count > 0 && pixels[offset] != 0
            ? 0
            : count < 2
                ? -1
                : Arrays.mismatch(
                    pixels, offset, offset + count - 1, pixels, offset + 1, offset + count);
    if (first < 0) {
      return;
    }
    first += pixels[offset] == 0 ? 1 : 0;
    int end = count;
    while (pixels[offset + end - 1] == 0) {
      end--;
    }
    from = Math.min(from, intoLine + first * period);
    to = Math.max(to, intoLine + end * period);
    top = Math.min(top, line);
    bottom = Math.max(bottom, line + 1);
    // A lone pixel may only fill the gap between two clocks.
    if (period != tick && (count > 1 || tick == 0)) {
      tick = period;
      step = gcd(ticks((double) sync.line()), ticks((double) sync.linePulse()));
      firstChange = Double.NaN;
    }
    if (period == tick && !plausible(ticks((double) sync.line()))) {
      for (int i = Math.max(1, first); i < Math.min(count, end + 1) && step > 1; i++) {
        if (pixels[offset + i] != pixels[offset + i - 1]) {
          change(intoLine + i * period);
        }
      }
    }
  }

  private void change(double time) {
    if (Double.isNaN(firstChange)) {
      firstChange = time;
    }
    step = gcd(step, Math.abs(ticks(time - firstChange)));
  }

  boolean dark() {
    return top == Integer.MAX_VALUE;
  }

  /** Whether colour reached a sync pulse, which no timing allows. */
  boolean touchesSync() {
    return !dark()
        && (from < sync.linePulse() + tick / 2
            || to > sync.line() - tick / 2
            || top < sync.pulseLines());
  }

  Span lines() {
    return new Span(top, bottom);
  }

  /** The lit pixels, if a whole line has {@code total}. */
  Span columns(int total) {
    double dot = Raster.dot((double) sync.line() / total, tick);
    return new Span(Raster.pixelFrom(from, dot), Raster.pixelFrom(to, dot));
  }

  /** Whether a line of {@code total} pixels has a whole number of ticks for each. */
  boolean keepsTo(int total) {
    double nominal = (double) sync.line() / total;
    return tick == 0 || Raster.inStep(nominal, tick);
  }

  /**
   * Whether the design has more pixels in a line than {@code total}, and not just a faster clock.
   */
  boolean finerThan(int total) {
    if (tick == 0) {
      return false;
    }
    boolean counted = keepsTo(total) && !plausible(ticks((double) sync.line()));
    long pixels = counted ? ticks((double) sync.line()) / Math.max(1, step) : pixelsInLine();
    return plausible(pixels) && pixels > total && !(keepsTo(total) && pixels < total * 1.02);
  }

  /**
   * The likeliest count of pixels in a whole line. Behind a clock enable, a pixel is several ticks.
   */
  int pixelsInLine() {
    double usual = USUAL * sync.lines();
    if (tick == 0) {
      return (int) usual;
    }
    long ticks = ticks((double) sync.line());
    long best = ticks;
    for (int each = 2; each <= step && !plausible(ticks); each++) {
      long pixels = ticks / each;
      if (step % each == 0
          && Math.abs(Math.log(pixels / usual)) < Math.abs(Math.log(best / usual))) {
        best = pixels;
      }
    }
    return (int) Math.max(16, best / (1 + (best - 1) / MAX_PIXELS));
  }

  private boolean plausible(long pixels) {
    return pixels <= WIDEST * sync.lines();
  }

  private long ticks(double time) {
    return Math.round(time / tick);
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** Pixels or lines from the start of the sync pulse; {@code to} is the first beyond. */
  record Span(int from, int to) {
    int size() {
      return to - from;
    }
  }
}
