package ttyboard.run;

import java.io.IOException;

/** A bounded buffer between the board and a thread that may block while it writes. */
final class Outbox {
  private static final int CHUNK = 1024;

  /** At the end of a run, a reader that takes nothing for this long is given up. */
  private static final long PATIENCE_MILLIS = 3000;

  private final Cable.End end;
  private final byte[] ring;
  private long added;
  private long written;
  private long dropped;
  private volatile boolean broken;

  Outbox(Cable.End end, int capacity) {
    this.end = end;
    ring = new byte[capacity];
    Thread writer = new Thread(this::writeAll, "serial-out");
    writer.setDaemon(true);
    writer.start();
  }

  synchronized void add(int value) {
    if (added - written == ring.length) {
      dropped++;
    } else {
      ring[(int) (added++ % ring.length)] = (byte) value;
    }
  }

  /** Wakes the writer. Once a slice is much cheaper than once a byte. */
  synchronized void flush() {
    if (added > written) {
      notifyAll();
    }
  }

  synchronized long dropped() {
    return dropped;
  }

  boolean broken() {
    return broken;
  }

  synchronized void drain() {
    flush();
    try {
      long lastProgress = System.currentTimeMillis();
      while (written < added && System.currentTimeMillis() - lastProgress < PATIENCE_MILLIS) {
        long before = written;
        wait(100);
        lastProgress = written == before ? lastProgress : System.currentTimeMillis();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    dropped += added - written + end.finish();
  }

  private void writeAll() {
    try {
      while (true) {
        byte[] bytes = next();
        done(bytes.length, write(bytes));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private int write(byte[] bytes) {
    try {
      return end.write(bytes);
    } catch (IOException readerIsGone) {
      broken = true;
      return 0;
    }
  }

  private synchronized byte[] next() throws InterruptedException {
    while (written == added) {
      wait();
    }
    byte[] bytes = new byte[(int) Math.min(CHUNK, added - written)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = ring[(int) ((written + i) % ring.length)];
    }
    return bytes;
  }

  private synchronized void done(int count, int lost) {
    written += count;
    dropped += lost;
    notifyAll();
  }
}
