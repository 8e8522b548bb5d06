package ttyboard.verilog.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.BoardType;
import ttyboard.signal.Clock;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.pins.Group;

/** Finds the clock that a design expects, by running it for two frames and counting. */
public final class ClockFromVideo {
  /**
   * @param mode the one whose counts the design has, if it is a known one
   */
  public record Finding(long hertz, @Nullable VideoMode mode) {}

  /**
   * In kilohertz. A design is nearly always on one of these, and a little off its mode's own clock.
   */
  private static final int[] USUAL = {
    12_000, 20_000, 24_000, 25_000, 27_000, 32_000, 40_000, 48_000, 50_000, 65_000, 75_000, 100_000,
    125_000, 200_000
  };

  private static final Clock TRIAL = Clock.BOARD;

  /**
   * Of the trial's clock: three frames of eight clocks a pixel, and the longest wait for a line.
   */
  private static final long LONGEST = 120 * Time.MS;

  private static final long SILENCE = 3 * Time.MS;

  private final List<Long> lines = new ArrayList<>();
  private final List<Long> frames = new ArrayList<>();

  private ClockFromVideo() {}

  /** Empty if the design makes no video within that time. */
  public static Optional<Finding> of(CompiledModel.Source source, BoardType board) {
    ClockFromVideo counter = new ClockFromVideo();
    counter.run(
        new CompiledModel(source, List.of(new Wave(TRIAL.hertz(), 5 * Time.NS)), board),
        Group.idleInputs(board));
    return counter.frames.size() < 2 ? Optional.empty() : Optional.of(counter.finding());
  }

  private void run(Model model, long idle) {
    model.start();
    model.omitColor(true);
    int control = 0;
    long now = 0;
    while (now < LONGEST
        && frames.size() < 2
        && now - (lines.isEmpty() ? 0 : lines.get(lines.size() - 1)) < SILENCE) {
      Slice slice =
          now < Time.US
              ? model.run(now, Time.US, idle)
              : model.run(now, LONGEST, idle | Group.RESET_N.input(1));
      for (int event = 0; event < slice.count(); event++) {
        if (slice.kind(event) == Slice.HALTED) {
          return;
        } else if (slice.kind(event) == Group.CONTROL_WORD) {
          int rises = slice.value(event) & ~control;
          control = slice.value(event);
          if (Group.VGA_HS.of(rises) != 0) {
            lines.add(slice.time(event));
          }
          // The first lines may have the edges of a reset.
          if (Group.VGA_VS.of(rises) != 0 && lines.size() > 2) {
            frames.add(slice.time(event));
          }
        }
      }
      now = Math.max(slice.reached(), now + 1);
    }
  }

  private Finding finding() {
    long line = Math.max(1, lines.get(lines.size() - 1) - lines.get(lines.size() - 2));
    double clocks = line / TRIAL.period();
    double count = (double) (frames.get(1) - frames.get(0)) / line;
    VideoMode best = null;
    double least = Double.MAX_VALUE;
    for (VideoMode mode : VideoMode.ALL) {
      double perPixel = clocks / mode.horizontal().total();
      double across = Math.abs(perPixel / Math.max(1, Math.rint(perPixel)) - 1);
      double down = Math.abs(count / mode.vertical().total() - 1);
      if (across < 0.015 && down < 0.015 && across + down < least) {
        least = across + down;
        best = mode;
      }
    }
    double hertz =
        best == null
            ? 60 * clocks * count
            : best.pixelHertz() * Math.rint(clocks / best.horizontal().total());
    double slack = best == null ? 0.05 : 0.01;
    return new Finding(
        Arrays.stream(USUAL)
            .mapToLong(kilohertz -> 1000L * kilohertz)
            .filter(usual -> Math.abs(usual / hertz - 1) < slack)
            .findFirst()
            .orElse(Math.max(1, Math.min(1_000_000_000, Math.round(hertz)))),
        best);
  }
}
