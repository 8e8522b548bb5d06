package ttyboard.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import ttyboard.format.AtomicFile;
import ttyboard.format.text.SafeText;
import ttyboard.signal.Time;

/** Writes every input of a run as a script that gives it again at the same picosecond. */
public final class Recorder implements AutoCloseable {
  private final Desk desk;
  private final AtomicFile file;

  /** The command is the one that replays the script, for a comment at its top. */
  public Recorder(Desk desk, Path path, String command) {
    this.desk = desk;
    file = new AtomicFile(path);
    write("# Replay with: " + SafeText.line(command));
    desk.onInput(input -> write("at " + Time.format(desk.now()) + " " + input.line()));
  }

  private void write(String line) {
    file.write((line + "\n").getBytes(UTF_8));
  }

  @Override
  public void close() {
    try (file) {
      write("wait until " + Time.format(desk.now()));
      file.commit();
    }
  }
}
