package ttyboard.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import ttyboard.format.text.SafeText;
import ttyboard.run.Streams;
import ttyboard.tui.term.Cells;

/**
 * Says how a build is going: in one line that is rewritten on a terminal, and else line by line.
 */
final class Progress implements Consumer<String>, AutoCloseable {
  private static final int WIDTH = 78;

  private final PrintWriter err;
  private boolean drawn;

  Progress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void accept(String state) {
    String line = "ttyboard: " + SafeText.line(state);
    if (Streams.isTerminal("/dev/stderr")) {
      erase();
      err.print(Cells.cut(line, WIDTH));
      drawn = true;
    } else {
      err.println(line);
    }
    err.flush();
  }

  private void erase() {
    if (drawn) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
    }
  }

  @Override
  public synchronized void close() {
    erase();
    err.flush();
  }
}
