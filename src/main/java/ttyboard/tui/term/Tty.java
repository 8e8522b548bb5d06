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
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.run.NativeTerminals;

/** The user's terminal: takes it over, and gives it back as it was. */
public final class Tty implements AutoCloseable {
  /** The alternate screen; no cursor or wrapping; the mouse in SGR form; pastes and focus. */
  private static final String ENTER =
      "\033[?1049h\033[?25l\033[?7l\033[?1000h\033[?1002h\033[?1006h\033[?2004h\033[?1004h";

  private static final String LEAVE =
      "\033[?1004l\033[?2004l\033[?1006l\033[?1002l\033[?1000l\033[0m\033[2J\033[H\033[?7h\033[?25h\033[?1049l";
  private static final String ASK_STATUS = "\033[5n";

  private static final int STANDARD_INPUT = 0;
  private static final int STANDARD_OUTPUT = 1;

  private final TtyDevice device;
  private final FileInputStream in;
  private final OutputStream out;

  private final Link link = new Link();
  private final ReentrantLock writing = new ReentrantLock();
  private boolean entered;
  private volatile boolean suspended;
  private volatile boolean closed;
  private volatile boolean gone;
  private boolean synchronizedOutput;

  /** What turns off the terminal's reports of key releases; "" while they are off. */
  private volatile String endReleases = "";

  private volatile boolean kittyImages;

  private Tty(TtyDevice device, FileInputStream in, OutputStream out) {
    this.device = device;
    this.in = in;
    this.out = out;
  }

  /**
   * Finds the terminal, and changes nothing yet. Standard input may have been used for a script.
   */
  public static Tty find(boolean inputWasRead) {
    NativeTerminals.provider();
    boolean keys = TtyDevice.isTerminal(STANDARD_INPUT);
    if (!TtyDevice.isTerminal(STANDARD_OUTPUT) || (!keys && !inputWasRead)) {
      throw new BadInputException(
          "there is no terminal to draw on; log in with 'ssh -t', or run with --headless");
    }
    try {
      FileInputStream in =
          keys ? new FileInputStream(FileDescriptor.in) : new FileInputStream("/dev/tty");
      return new Tty(new TtyDevice(STANDARD_OUTPUT), in, new FileOutputStream(FileDescriptor.out));
    } catch (IOException e) {
      throw BadInputException.of("/dev/tty", e);
    }
  }

  /** A terminal that shows nothing and on which these keys have been typed. */
  public static Tty unseen(String keys) throws IOException {
    JniNativePty pty = (JniNativePty) NativeTerminals.provider().open(null, new Size(80, 24));
    TtyDevice device = new TtyDevice(pty.getSlave());
    device.makeRaw();
    pty.getMasterOutput().write(keys.getBytes(UTF_8));
    return new Tty(device, new FileInputStream(pty.getSlaveFD()), OutputStream.nullOutputStream());
  }

  /** Raw mode and the alternate screen. It is called again when a stopped process is continued. */
  public void enter(String questions) {
    synchronized (this) {
      if (closed) {
        return;
      }
      entered = true;
      suspended = false;
      device.makeRaw();
    }
    // This small first frame also times the link while it is empty.
    show(ENTER + questions, false);
  }

  /** Calls back on other threads. */
  public void listen(InputDecoder decoder, Runnable resized, Runnable continued, Runnable hungUp) {
    Signals.register("WINCH", resized);
    Signals.register("CONT", continued);
    Signals.register("TSTP", () -> suspend(continued));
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

  /** Empty if the terminal does not say. */
  public Rect sizeInPixels() {
    return device.sizeInPixels();
  }

  public Link link() {
    return link;
  }

  /** Puts a feature to use that the terminal has said it has. */
  public void use(Answer.Kind feature) {
    if (feature == Answer.Kind.SYNCHRONIZED_OUTPUT) {
      synchronizedOutput = true;
    } else if (feature == Answer.Kind.KEY_FLAGS && endReleases.isEmpty()) {
      endReleases = "\033[<u";
      // Every flag: with releases alone, some terminals send Enter again when it comes up.
      show("\033[>31u\033[?u", false);
    } else if (feature == Answer.Kind.WIN32_KEYS && endReleases.isEmpty()) {
      endReleases = "\033[?9001l";
      show("\033[?9001h", false);
    }
  }

  /** Takes away the images of the screen so far, and notes what the next one will draw with. */
  public void startScreen(@Nullable PixelMode pixels) {
    if (kittyImages) {
      show(KittyImages.DELETE_ALL, false);
    }
    kittyImages = pixels != null && pixels.protocol() == Graphics.KITTY;
  }

  /** Sends a frame, unless the terminal has been given back. */
  public void show(String text, boolean cutShort) {
    writing.lock();
    try {
      if (!closed && !suspended) {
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

  /** Gives the terminal back and stops the process, as SIGTSTP would have without a handler. */
  private void suspend(Runnable continued) {
    synchronized (this) {
      if (closed || suspended) {
        return;
      }
      suspended = true;
      giveBack();
    }
    boolean stopped = false;
    try {
      // Java cannot send a signal other than those that end a process.
      String stop = "kill -STOP " + ProcessHandle.current().pid();
      stopped = new ProcessBuilder("/bin/sh", "-c", stop).start().waitFor() == 0;
    } catch (IOException e) {
      stopped = false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (!stopped) {
      continued.run();
    }
  }

  /** Any thread may call it, any number of times. A terminal that is stuck cannot hold it up. */
  @Override
  public synchronized void close() {
    boolean open = entered && !closed;
    closed = true;
    if (!open) {
      return;
    }
    if (!suspended) {
      giveBack();
    }
    try {
      in.getChannel().close();
    } catch (IOException e) {
      gone = true;
    }
  }

  private void giveBack() {
    Thread leaving = new Thread(this::leave, "leave");
    leaving.setDaemon(true);
    leaving.start();
    try {
      leaving.join(2000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    device.restore();
  }

  private void leave() {
    try {
      if (writing.tryLock(2, TimeUnit.SECONDS)) {
        // The answer comes after the last release, which would otherwise reach the shell.
        boolean ask = !endReleases.isEmpty() && link.sent(System.nanoTime(), 0, false);
        String images = kittyImages ? KittyImages.DELETE_ALL : "";
        byte[] bytes = (endReleases + images + LEAVE + (ask ? ASK_STATUS : "")).getBytes(UTF_8);
        endReleases = "";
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
