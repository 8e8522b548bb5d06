package ttyboard.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ttyboard.board.BenchSetup;
import ttyboard.board.SerialFormat;
import ttyboard.format.BadInputException;

/** The options that say how the serial cable and the contacts behave. */
final class CableOptions {
  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The rate of the serial cable (default: 115200).")
  private int baud = SerialFormat.DEFAULT.baud();

  @Option(
      names = "--frame",
      paramLabel = "8N1",
      description = "Its data bits (5 to 8), parity (N, E, O) and stop bits (1, 2).")
  private @Nullable String frame;

  @Option(
      names = "--bounce",
      description = "Buttons and switches bounce, the same way in every run.")
  private boolean bounce;

  BenchSetup setup() {
    SerialFormat format =
        SerialFormat.DEFAULT.withBaud(
            Usage.inRange("--baud", baud, SerialFormat.MIN_BAUD, SerialFormat.MAX_BAUD));
    if (frame != null) {
      format =
          format
              .withFrame(frame)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--frame takes " + SerialFormat.FRAME_RULE + "; not '" + frame + "'"));
    }
    return new BenchSetup(format, bounce);
  }
}
