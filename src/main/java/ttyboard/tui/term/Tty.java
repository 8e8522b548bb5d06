package ttyboard.tui.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jline.terminal.Size;
import org.jline.terminal.impl.jni.JniNativePty;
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

  private static final int STANDARD_INPUT = 0;
  private static final int STANDARD_OUTPUT = 1;

  private final Device device;
  private final FileInputStream in;
  private final OutputStream out;

  private final Link link = new Link();
  private final ReentrantLock writing = new ReentrantLock();
  private boolean entered;
  private volatile boolean closed;
  private volatile boolean gone;
  private boolean synchronizedOutput;
  private volatile boolean keyReleases;

  private Tty(Device device, FileInputStream in, OutputStream out) {
    this.device = device;
    this.in = in;
    this.out = out;
  }

  /**
   * Finds the terminal, and changes nothing yet. Standard input may have been used for a script.
   */
  public static Tty find(boolean inputWasRead) {
    NativeTerminals.provider();
    boolean keys = Device.isTerminal(STANDARD_INPUT);
    if (!Device.isTerminal(STANDARD_OUTPUT) || (!keys && !inputWasRead)) {
      throw new BadInputException(
          "there is no terminal to draw on; log in with 'ssh -t', or run with --headless");
    }
    try {
      FileInputStream in =
          keys ? new FileInputStream(FileDescriptor.in) : new FileInputStream("/dev/tty");
      return new Tty(new Device(STANDARD_OUTPUT), in, new FileOutputStream(FileDescriptor.out));
    } catch (IOException e) {
      throw BadInputException.of("/dev/tty", e);
    }
  }

  /** A terminal that shows nothing and on which these keys have been typed. */
  public static Tty unseen(String keys) throws IOException {
    JniNativePty pty = (JniNativePty) NativeTerminals.provider().open(null, new Size(80, 24));
    Device device = new Device(pty.getSlave());
    device.makeRaw();
    pty.getMasterOutput().write(keys.getBytes(UTF_8));
    return new Tty(device, new FileInputStream(pty.getSlaveFD()), OutputStream.nullOutputStream());
  }

  /** Raw mode and the alternate screen. It is called again when a stopped process is continued. */
  public void enter() {
    synchronized (this) {
      if (closed) {
        return;
      }
      entered = true;
      device.makeRaw();
    }
    // This small first frame also times the link while it is empty.
    show(ENTER + ASK_FEATURES, false);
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
    ByteBuffer buffer = ByteBuffer.allocate(4096);
    try {
      // A channel can be closed under its reader. Java's exit waits 300 ms for a thread in read().
      while (in.getChannel().read(buffer.clear()) >= 0) {
        for (buffer.flip(); buffer.hasRemaining(); ) {
          decoder.feed(buffer.get() & 0xff);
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

  public Rect size() {
    return device.size();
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
      // Every flag: with releases alone, some terminals send Enter again when it comes up.
      show("\033[>31u", false);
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
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    device.restore();
    try {
      in.getChannel().close();
    } catch (IOException e) {
      gone = true;
    }
  }

  private void leave() {
    try {
      if (writing.tryLock(2, TimeUnit.SECONDS)) {
        // The answer comes after the last release, which would otherwise reach the shell.
        boolean ask = keyReleases && link.sent(System.nanoTime(), 0, false);
        byte[] bytes =
            ((keyReleases ? "\033[<u" : "") + LEAVE + (ask ? ASK_STATUS : "")).getBytes(UTF_8);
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
