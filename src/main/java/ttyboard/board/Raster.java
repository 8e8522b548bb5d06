package ttyboard.board;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.VideoMode;

/** Samples the colour pins at one mode's pixel positions, and gathers the lines into frames. */
final class Raster {
  /** Where in a pixel it is sampled: just past the middle, where a half-pixel delay has no edge. */
  private static final double PHASE = 0.55;

  /**
   * A line may be this fraction of its pixels too long or short and still be sampled one to one.
   */
  private static final double DOT_SLACK = 0.015;

  private final VideoMode mode;
  private final int width;
  private final Window columns;
  private final Window lines;

  /** The line being scanned, from the start of its sync pulse. Black outside the driven part. */
  private final int[] samples;

  private final int[] black;
  private final int[][] rows;
  private int drivenFrom = Integer.MAX_VALUE;
  private int drivenTo;
  private int line;
  private long linePeriod;
  private double runPeriod;
  private double dot;
  private boolean changed = true;
  private boolean stray;

  /** Finding the edges of the lit area costs time, so it is done only while colour strays. */
  private boolean measuring = true;

  private boolean colorInBlanking;
  private @Nullable Frame frame;

  Raster(VideoMode mode) {
    this.mode = mode;
    width = mode.width();
    columns = new Window(mode.horizontal());
    lines = new Window(mode.vertical());
    samples = new int[mode.horizontal().total() + 64];
    black = new int[samples.length];
    rows = new int[mode.height()][];
    Arrays.fill(rows, new int[width]);
  }

  VideoMode mode() {
    return mode;
  }

  boolean colorInBlanking() {
    return colorInBlanking;
  }

  /** Whether the last frame had colour outside the window, even if the window has moved since. */
  boolean strayed() {
    return measuring;
  }

  /** Counted from the first line of the vertical pulse. */
  int line() {
    return line;
  }

  /**
   * Begins a frame, {@code intoLine} after the start of a horizontal pulse. Designs move vsync with
   * hsync, with the first pixel or with the last: line 0 is the first whose middle is still to
   * come.
   */
  void startFrame(long linePeriod, long intoLine) {
    this.linePeriod = linePeriod;
    runPeriod = 0;
    VideoMode.Axis axis = mode.horizontal();
    line = intoLine < linePeriod * (axis.lead() + width / 2) / axis.total() ? 0 : -1;
  }

  void sample(long intoLine, double period, int[] pixels, int offset, int count) {
    if (period != runPeriod) {
      runPeriod = period;
      dot = dot((double) linePeriod / mode.horizontal().total(), period);
    }
    int from = Math.max(0, pixelFrom((double) intoLine, dot));
    int to = Math.min(samples.length, pixelFrom(intoLine + count * period, dot));
    if (from >= to) {
      return;
    }
    double step = dot / period;
    double first = ((from + PHASE) * dot - intoLine) / period;
    if (Math.abs(step - 1) < 1e-4 && (int) first + to - from <= count) {
      System.arraycopy(pixels, offset + (int) first, samples, from, to - from);
    } else {
      for (int i = from; i < to; i++) {
        samples[i] = pixels[offset + Math.min(count - 1, (int) (first + (i - from) * step))];
      }
    }
    drivenFrom = Math.min(drivenFrom, from);
    drivenTo = Math.max(drivenTo, to);
  }

  /** Trims the dot clock to the colour's own steps, as a flat panel's auto-adjust does. */
  static double dot(double nominal, double period) {
    return inStep(nominal, period) ? Math.rint(nominal / period) * period : nominal;
  }

  static boolean inStep(double nominal, double period) {
    return Math.abs(Math.rint(nominal / period) * period / nominal - 1) < DOT_SLACK;
  }

  /** The first pixel that is sampled at this time into the line, or after it. */
  static int pixelFrom(double intoLine, double dot) {
    return (int) Math.ceil(intoLine / dot - PHASE);
  }

  void endLine() {
    int left = columns.start();
    int y = line - lines.start();
    if (y >= 0 && y < rows.length) {
      if (!Arrays.equals(samples, left, left + width, rows[y], 0, width)) {
        rows[y] = Arrays.copyOfRange(samples, left, left + width);
        changed = true;
      }
      stray = stray || firstLit(drivenFrom, left) >= 0 || firstLit(left + width, drivenTo) >= 0;
    } else {
      stray = stray || firstLit(drivenFrom, drivenTo) >= 0;
    }
    if (measuring) {
      measure();
    }
    if (drivenFrom < drivenTo) {
      Arrays.fill(samples, drivenFrom, drivenTo, 0);
    }
    drivenFrom = Integer.MAX_VALUE;
    drivenTo = 0;
    line++;
  }

  /** The picture so far. A frame that was taken out of place is not shown. */
  @Nullable Frame endFrame() {
    boolean movedColumns = columns.adjust();
    boolean movedLines = lines.adjust();
    boolean moved = movedColumns || movedLines;
    colorInBlanking = stray && measuring && !moved;
    measuring = stray;
    stray = false;
    if (changed && !moved) {
      frame = new Frame(mode, rows.clone());
      changed = false;
    }
    return frame;
  }

  private void measure() {
    int first = firstLit(drivenFrom, drivenTo);
    if (first >= 0) {
      int last = drivenTo - 1;
      while (samples[last] == 0) {
        last--;
      }
      columns.lit(first);
      columns.lit(last);
      lines.lit(line);
    }
  }

  private int firstLit(int from, int to) {
    int index = from < to ? Arrays.mismatch(samples, from, to, black, from, to) : -1;
    return index < 0 ? -1 : from + index;
  }
}
