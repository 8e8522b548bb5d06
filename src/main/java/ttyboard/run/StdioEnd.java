package ttyboard.run;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import ttyboard.format.text.Utf8Stream;
import ttyboard.script.Quoted;
import ttyboard.signal.Time;

/** Standard input and output. A pipe or a file gets every byte; a terminal gets no commands. */
final class StdioEnd implements Cable.End {
  private final InputStream in = new FileInputStream(FileDescriptor.in);
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final boolean terminal = Streams.isTerminal("/dev/stdout");
  private final Utf8Stream characters = new Utf8Stream();

  @Override
  public String name() {
    return "standard output";
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    return in.read(buffer);
  }

  /**
   * Only {@code --for} can end the run under a slow writer. Its first half is spared if it is long,
   * so that a program which halts by itself is not held up.
   */
  @Override
  public boolean wantsRealTime(long now, long limit) {
    return limit != Time.NEVER && limit - now <= Math.max(limit / 2, 5 * Time.SECOND);
  }

  @Override
  public int write(byte[] bytes) throws IOException {
    out.write(
        terminal
            ? Quoted.transcript(characters.whole(bytes)).getBytes(StandardCharsets.UTF_8)
            : bytes);
    return 0;
  }
}
