package ttyboard.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import ttyboard.signal.BoardType;
import ttyboard.signal.Clock;
import ttyboard.verilog.pins.BoardCatalog;
import ttyboard.verilog.pins.BoardFile;

@Command(name = "boards", description = "List the boards that Verilog can run on.")
final class BoardsCommand implements Runnable {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Override
  public void run() {
    for (BoardFile board : BoardCatalog.all()) {
      BoardType type = board.type();
      spec.commandLine()
          .getOut()
          .printf(
              "%-13s %s, %s: %d switches, %d LEDs, %d %s%n",
              board.name(),
              board.title(),
              Clock.megahertz(board.oscillators().get(0)),
              type.switches(),
              type.leds().size(),
              type.digits(),
              type.digits() == 1 ? "digit" : "digits");
    }
  }
}
