package ttyboard.verilog.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import ttyboard.signal.Clock;
import ttyboard.signal.ColorDepth;
import ttyboard.signal.ColorPins;
import ttyboard.verilog.compile.Wave;

/**
 * Turns changes of colour into runs of pixels. A pixel is the colour at an edge of a clock. The
 * design does not say which clock, so it is the slowest one that the changes keep to. The pixels
 * depend only on the changes, never on where the runs are cut.
 */
final class ColorRuns {
  /** The edges of a clock: all of them, or the rising ones. */
  private record Grid(Clock clock, long delay) {
    long time(long edge) {
      return delay + clock.time(edge);
    }

    /** The first edge at this time or after it. */
    long edgeFrom(long time) {
      return time <= delay ? 0 : clock.cycles(time - delay - 1) + 1;
    }
  }

  private static final int MAX_PIXELS = 1 << 13;

  /** In picoseconds. The times of edges are rounded down. */
  private static final double SLACK = 1.5;

  private final ColorPins pins;
  private final List<Grid> grids = new ArrayList<>();
  private final int[] pixels = new int[MAX_PIXELS];
  private final int[] reds;
  private final int[] greens;
  private final int[] blues;
  private final int redShift;
  private final int greenShift;
  private Grid grid;
  private double period;
  private double frequency;
  private int color;

  /** The open run: its first edge, the time of that edge, and its pixels so far. */
  private long first;

  private long start;
  private int count;

  /**
   * @param word the colour's at power-on
   */
  ColorRuns(ColorPins pins, List<Wave> clocks, ColorDepth depth, int word) {
    this.pins = pins;
    blues = levels(depth.blue(), 0);
    greens = levels(depth.green(), 8);
    reds = levels(depth.red(), 16);
    greenShift = depth.blue();
    redShift = depth.blue() + depth.green();
    for (Wave wave : clocks) {
      grids.add(new Grid(new Clock(wave.hertz()), wave.delay()));
      grids.add(new Grid(new Clock(2 * wave.hertz()), wave.delay()));
    }
    grids.sort(Comparator.comparing(candidate -> candidate.clock.hertz()));
    grid = grids.get(0);
    moveTo(grid, 0);
    color = rgb(word);
  }

  private static int[] levels(int bits, int shift) {
    int[] levels = new int[1 << bits];
    Arrays.setAll(levels, value -> ColorDepth.level(value, bits) << shift);
    return levels;
  }

  private int rgb(int word) {
    return reds[word >> redShift & reds.length - 1]
        | greens[word >> greenShift & greens.length - 1]
        | blues[word & blues.length - 1];
  }

  void change(long time, int word) {
    double span = (double) (time - start);
    int end = (int) (span * frequency + 0.5);
    if (end >= count && end <= MAX_PIXELS && Math.abs(end * period - span) <= SLACK) {
      if (end == count + 1) {
        pixels[count] = color;
      } else {
        Arrays.fill(pixels, count, end, color);
      }
      count = end;
      color = rgb(word);
    } else {
      changeOffGrid(time, word);
    }
  }

  private void changeOffGrid(long time, int word) {
    cut(time);
    color = rgb(word);
    if (start - time > SLACK) {
      grids.stream()
          .filter(other -> other.time(other.edgeFrom(time)) == time)
          .findFirst()
          .ifPresent(this::switchTo);
    }
  }

  /** Drives every pixel that begins before this time. */
  void cut(long time) {
    long end = grid.edgeFrom(time - 1);
    while (count > 0 || first < end && color != 0) {
      int length = (int) Math.max(count, Math.min(end - first, MAX_PIXELS));
      Arrays.fill(pixels, count, color == 0 ? count : length, color);
      pins.drive(start, period, pixels, 0, color == 0 ? count : length);
      moveTo(grid, first + length);
    }
    moveTo(grid, Math.max(first, end));
  }

  /** One odd pixel fills the gap between the last of the old grid and the first of the new. */
  private void switchTo(Grid other) {
    long gap = start;
    moveTo(other, other.edgeFrom(gap));
    if (start > gap) {
      pixels[0] = color;
      pins.drive(gap, (double) (start - gap), pixels, 0, 1);
    }
  }

  private void moveTo(Grid newGrid, long edge) {
    grid = newGrid;
    period = grid.clock.period();
    frequency = 1 / period;
    first = edge;
    start = grid.time(edge);
    count = 0;
  }
}
