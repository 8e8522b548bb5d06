package ttyboard.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jline.terminal.Size;
import org.jline.terminal.impl.jni.JniNativePty;
import ttyboard.format.text.Utf8Stream;
import ttyboard.run.NativeTerminals;

/**
 * A program on a pseudo-terminal whose other end is a {@link Vt}, which sees and counts each byte.
 */
public final class Console implements AutoCloseable {
  private final JniNativePty pty;
  private final Process process;
  private final Vt screen;
  private final StringBuilder start = new StringBuilder();
  private long bytes;

  public Console(ProcessBuilder program, int width, int height, String term) throws IOException {
    screen = new Vt(width, height);
    pty = (JniNativePty) NativeTerminals.provider().open(null, new Size(width, height));
    File device = new File(pty.getName());
    program.environment().remove("NO_COLOR");
    program.environment().remove("COLORTERM");
    program.environment().put("TERM", term);
    process = program.redirectInput(device).redirectOutput(device).redirectError(device).start();
    Thread reader = new Thread(this::read, "console");
    reader.setDaemon(true);
    reader.start();
  }

  private void read() {
    Utf8Stream characters = new Utf8Stream();
    byte[] buffer = new byte[1 << 16];
    InputStream in = new FileInputStream(pty.getMasterFD());
    try {
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        String text = new String(characters.whole(Arrays.copyOf(buffer, count)), UTF_8);
        int asked;
        synchronized (this) {
          int before = screen.queries();
          asked = screen.feed(text).queries() - before;
          bytes += count;
          start.append(start.length() < 1 << 20 ? text : "");
          notifyAll();
        }
        send("\033[0n".repeat(asked));
      }
    } catch (IOException | UncheckedIOException closed) {
      process.destroy();
    }
  }

  public void send(String keys) {
    try {
      pty.getMasterOutput().write(keys.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns as soon as the screen is so. */
  public synchronized void await(Predicate<Vt> condition) throws InterruptedException {
    long deadline = System.currentTimeMillis() + 120_000;
    while (!condition.test(screen)) {
      if (System.currentTimeMillis() > deadline) {
        throw new AssertionError("gave up waiting:\n" + screen.text());
      }
      wait(100);
    }
  }

  public void await(String text) throws InterruptedException {
    await(vt -> vt.text().contains(text));
  }

  public synchronized String text() {
    return screen.text();
  }

  public synchronized long bytes() {
    return bytes;
  }

  /** Each frame ends with a status query. */
  public synchronized int frames() {
    return screen.queries();
  }

  /** The first megabyte of all that it was sent. */
  public synchronized String output() {
    return start.toString();
  }

  public Process process() {
    return process;
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    pty.close();
  }
}
