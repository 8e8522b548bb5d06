package ttyboard.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ttyboard.format.BadInputException;
import ttyboard.script.Span;

/** The options that {@code run} and {@code demo} share: how long, how fast, and on what screen. */
final class PlayOptions {
  @Option(names = "--headless", description = "No screen; as fast as it can; needs no terminal.")
  boolean headless;

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description = "Stop after this much board time, as in 50ms, 2s or '3 frames'.")
  @Nullable Span limit;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Write this run's input as a script that replays it.")
  @Nullable Path record;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Board time against real time, as in 0.1, 2 or max.")
  private @Nullable String speed;

  @Mixin final ScreenOptions screen = new ScreenOptions();

  @Nullable Double speed() {
    if (speed == null) {
      return null;
    }
    if (speed.equals("max")) {
      return Double.POSITIVE_INFINITY;
    }
    double factor =
        speed.matches("\\d*\\.?\\d+x?") ? Double.parseDouble(speed.replace("x", "")) : 0;
    if (factor < 1e-6) {
      throw new BadInputException(
          "--speed takes a number from 0.000001 up, or max; not '" + speed + "'");
    }
    return factor;
  }
}
