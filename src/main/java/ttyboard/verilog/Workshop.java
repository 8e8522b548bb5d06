package ttyboard.verilog;

import java.util.function.Consumer;
import ttyboard.format.BadInputException;
import ttyboard.signal.Design;

/** Turns a user's project into a design. */
public final class Workshop {
  private Workshop() {}

  public static Workshop forUser() {
    return new Workshop();
  }

  public Design open(Request request, Consumer<String> progress) {
    throw BadInputException.in(request.paths().get(0), "this build cannot run Verilog");
  }

  public AutoCloseable watch(
      Request request,
      Consumer<String> progress,
      Consumer<Design> rebuilt,
      Consumer<String> failed) {
    return () -> {};
  }
}
