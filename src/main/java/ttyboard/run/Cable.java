package ttyboard.run;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import ttyboard.script.Desk;
import ttyboard.script.Input;

/**
 * Carries the serial port's bytes to and from another program. The board never waits for that
 * program: what it does not take in time is dropped and counted.
 */
public final class Cable implements AutoCloseable {
  /** The other program's end. Its reads and writes may block for ever. */
  interface End {
    String name();

    /** Some bytes, or -1 when no more will ever come. */
    int read(byte[] buffer) throws IOException;

    /** Gives the number of bytes that it had to drop. */
    int write(byte[] bytes) throws IOException;

    /** Whether a board with nothing to send should keep to real time, at this point of its run. */
    boolean wantsRealTime(long now, long limit);

    /** Lets the other program read to the end. Gives the number of bytes that it never will. */
    default int finish() {
      return 0;
    }
  }

  private static final int CHUNK = 4096;
  private static final byte[] END_OF_INPUT = {};

  /** A file or an echo is there within this time, and its run then does not depend on timing. */
  private static final long FIRST_INPUT_MILLIS = 250;

  private final End end;
  private final Outbox outbox;
  private final BlockingQueue<byte[]> inbox = new ArrayBlockingQueue<>(16);
  private long patience;
  private boolean inputOver;

  private Cable(End end, int capacity, long patience) {
    this.end = end;
    this.patience = patience;
    outbox = new Outbox(end, capacity);
    Thread reader = new Thread(this::readAll, "serial-in");
    reader.setDaemon(true);
    reader.start();
  }

  /**
   * A run that is limited in time could be over before the first bytes come, and waits for them.
   */
  public static Cable stdio(boolean limited) {
    return new Cable(new StdioEnd(), 4 << 20, limited ? FIRST_INPUT_MILLIS : 0);
  }

  public static Cable pty() {
    return new Cable(new PtyEnd(), 16 << 10, 0);
  }

  /** What the user opens to reach the other end. */
  public String name() {
    return end.name();
  }

  public void plugInto(Desk desk) {
    desk.plug(board -> board.serial.onByte(outbox::add));
  }

  /** How many of the design's bytes nobody took. */
  public long dropped() {
    return outbox.dropped();
  }

  /** Hands the board what has come in, but no more than keeps its port busy. */
  void feed(Desk desk) {
    outbox.flush();
    while (!inputOver && desk.board().serial.backlog() < CHUNK) {
      byte[] bytes = take();
      if (bytes == null) {
        return;
      }
      inputOver = bytes == END_OF_INPUT;
      if (!inputOver) {
        desk.apply(new Input.Send(bytes));
      }
    }
  }

  /** Whether the board has sent all it was given, and should not race on while more may come. */
  boolean awaited(Desk desk, long limit) {
    return !inputOver && desk.board().serial.idle() && end.wantsRealTime(desk.now(), limit);
  }

  /** Whether the reader has gone for good, as {@code head} does. */
  public boolean cut() {
    return outbox.broken();
  }

  private byte @Nullable [] take() {
    try {
      byte[] bytes = inbox.poll(patience, TimeUnit.MILLISECONDS);
      patience = 0;
      return bytes;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  private void readAll() {
    byte[] buffer = new byte[CHUNK];
    try {
      for (int count = read(buffer); count >= 0; count = read(buffer)) {
        inbox.put(Arrays.copyOf(buffer, count));
      }
      inbox.put(END_OF_INPUT);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private int read(byte[] buffer) {
    try {
      return end.read(buffer);
    } catch (IOException closed) {
      return -1;
    }
  }

  /** Waits for the other program to take the rest, as long as it keeps taking some. */
  @Override
  public void close() {
    outbox.drain();
  }
}
