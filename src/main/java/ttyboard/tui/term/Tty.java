package ttyboard.tui.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.EnumSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jline.terminal.Attributes;
import org.jline.terminal.Attributes.ControlChar;
import org.jline.terminal.Attributes.InputFlag;
import org.jline.terminal.Attributes.LocalFlag;
import org.jline.terminal.Size;
import org.jline.terminal.impl.jni.JniTerminalProvider;
import org.jline.terminal.impl.jni.linux.LinuxNativePty;
import org.jline.terminal.spi.Pty;
import org.jline.terminal.spi.SystemStream;
import org.jline.utils.Signals;
import ttyboard.format.BadInputException;
import ttyboard.run.NativeTerminals;

/** The user's terminal: takes it over, and gives it back as it was. */
public final class Tty implements AutoCloseable {
  /** The alternate screen; no cursor or wrapping; clicks and drags in SGR form; marked pastes. */
  private static final String ENTER =
      "\033[?1049h\033[?25l\033[?7l\033[?1000h\033[?1002h\033[?1006h\033[?2004h";

  private static final String LEAVE =
      "\033[?2004l\033[?1006l\033[?1002l\033[?1000l\033[0m\033[2J\033[H\033[?7h\033[?25h\033[?1049l";
  private static final String ASK_FEATURES = "\033[?2026$p\033[?u";
  private static final String ASK_STATUS = "\033[5n";

  private final Pty pty;
  private final InputStream in;
  private final OutputStream out;
  private final Attributes original;
  private final Link link = new Link();
  private final ReentrantLock writing = new ReentrantLock();
  private volatile boolean entered;
  private volatile boolean closed;
  private volatile boolean gone;
  private boolean synchronizedOutput;
  private volatile boolean keyReleases;

  private Tty(Pty pty, InputStream in) throws IOException {
    this(pty, in, new FileOutputStream(FileDescriptor.out));
  }

  private Tty(Pty pty, InputStream in, OutputStream out) throws IOException {
    this.out = out;
    this.pty = pty;
    this.in = in;
    original = pty.getAttr();
  }

  /**
   * Finds the terminal, and changes nothing yet. Standard input may have been used for a script.
   */
  public static Tty find(boolean inputWasRead) {
    JniTerminalProvider provider = NativeTerminals.provider();
    try {
      if (provider.isPosixSystemStream(SystemStream.Output)) {
        if (provider.isPosixSystemStream(SystemStream.Input)) {
          return new Tty(
              provider.current(SystemStream.Output), new FileInputStream(FileDescriptor.in));
        }
        if (inputWasRead && System.getProperty("os.name").equals("Linux")) {
          String device = provider.systemStreamName(SystemStream.Output);
          Pty pty =
              new LinuxNativePty(
                  provider, SystemStream.Output, -1, null, 1, FileDescriptor.out, device);
          return new Tty(pty, new FileInputStream("/dev/tty"));
        }
      }
    } catch (IOException e) {
      throw BadInputException.of("the terminal", e);
    }
    throw new BadInputException(
        "there is no terminal to draw on; log in with 'ssh -t', or run with --headless");
  }

  /** A terminal that shows nothing and on which these keys have been typed. */
  public static Tty unseen(String keys) throws IOException {
    Pty pty = NativeTerminals.provider().open(null, new Size(80, 24));
    InputStream typed = new ByteArrayInputStream(keys.getBytes(UTF_8));
    return new Tty(
        pty, new SequenceInputStream(typed, pty.getMasterInput()), OutputStream.nullOutputStream());
  }

  /** Raw mode and the alternate screen. It is called again when a stopped process is continued. */
  public void enter() throws IOException {
    Attributes raw = new Attributes(original);
    raw.setLocalFlags(
        EnumSet.of(LocalFlag.ICANON, LocalFlag.ECHO, LocalFlag.IEXTEN, LocalFlag.ISIG), false);
    raw.setInputFlags(
        EnumSet.of(InputFlag.IXON, InputFlag.ICRNL, InputFlag.INLCR, InputFlag.ISTRIP), false);
    raw.setControlChar(ControlChar.VMIN, 1);
    raw.setControlChar(ControlChar.VTIME, 0);
    if (!closed) {
      entered = true;
      pty.setAttr(raw);
      // This small first frame also times the link while it is empty.
      show(ENTER + ASK_FEATURES, false);
    }
  }

  /** Calls back on other threads. */
  public void listen(InputDecoder decoder, Runnable resized, Runnable continued, Runnable hungUp) {
    Signals.register("WINCH", resized);
    Signals.register("CONT", continued);
    Thread reader =
        new Thread(
            () -> {
              read(decoder);
              gone = true;
              hungUp.run();
            },
            "keys");
    reader.setDaemon(true);
    reader.start();
  }

  private void read(InputDecoder decoder) {
    byte[] buffer = new byte[4096];
    try {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          decoder.feed(buffer[i] & 0xff);
        }
        for (int waited = 0; decoder.patience() > 0 && in.available() == 0; waited += 2) {
          if (waited >= decoder.patience()) {
            decoder.timeOut();
          }
          Thread.sleep(2);
        }
      }
    } catch (IOException | InterruptedException e) {
      gone = true;
    }
  }

  /** A terminal that gives no size, as on a serial line, is taken to be 80x24. */
  public Rect size() throws IOException {
    Size size = pty.getSize();
    boolean known = size.getColumns() > 0 && size.getRows() > 0;
    return known
        ? new Rect(0, 0, Math.min(1000, size.getColumns()), Math.min(500, size.getRows()))
        : new Rect(0, 0, 80, 24);
  }

  public Link link() {
    return link;
  }

  /** Puts a feature to use that the terminal has said it has. */
  public void use(InputDecoder.Answer feature) {
    if (feature == InputDecoder.Answer.HAS_SYNCHRONIZED_OUTPUT) {
      synchronizedOutput = true;
    } else if (feature == InputDecoder.Answer.HAS_KEY_RELEASES && !keyReleases) {
      keyReleases = true;
      show("\033[>3u", false);
    }
  }

  /** Sends a frame, unless the terminal has been given back. */
  public void show(String text, boolean cutShort) {
    writing.lock();
    try {
      if (!closed) {
        String frame = synchronizedOutput ? "\033[?2026h" + text + "\033[?2026l" : text;
        byte[] bytes = (frame + ASK_STATUS).getBytes(UTF_8);
        boolean ask = link.sent(System.nanoTime(), bytes.length, cutShort);
        write(bytes, bytes.length - (ask ? 0 : ASK_STATUS.length()));
      }
    } finally {
      writing.unlock();
    }
  }

  private void write(byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      gone = true;
    }
  }

  /** Any thread may call it, any number of times. A terminal that is stuck cannot hold it up. */
  @Override
  public synchronized void close() {
    boolean restore = entered && !closed;
    closed = true;
    if (!restore) {
      return;
    }
    Thread leaving = new Thread(this::leave, "leave");
    leaving.setDaemon(true);
    leaving.start();
    try {
      leaving.join(2000);
      pty.setAttr(original);
    } catch (IOException | RuntimeException | InterruptedException e) {
      gone = true;
    }
  }

  private void leave() {
    try {
      if (writing.tryLock(2, TimeUnit.SECONDS)) {
        byte[] bytes = ((keyReleases ? "\033[<u" : "") + LEAVE).getBytes(UTF_8);
        write(bytes, bytes.length);
        writing.unlock();
      }
      if (!gone) {
        link.settle();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
