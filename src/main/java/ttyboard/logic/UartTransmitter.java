package ttyboard.logic;

import java.nio.charset.StandardCharsets;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Wire;

/** Sends the bytes of a FIFO as 8N1 frames, back to back. Reset empties it. */
public final class UartTransmitter {
  private final Wire line;
  private final BaudGenerator baud;
  private final ByteFifo fifo;
  private final Scheduler.Timer nextEdge;
  private Runnable progress = () -> {};
  private long bitTime;

  /** The rest of the frame, next bit lowest. The stop bit is the last 1, so 0 means done. */
  private int shifter;

  public UartTransmitter(
      Wire line, Wire resetN, Scheduler scheduler, BaudGenerator baud, int fifoDepth) {
    this.line = line;
    this.baud = baud;
    fifo = new ByteFifo(fifoDepth);
    nextEdge = scheduler.timer(this::shift);
    resetN.onFall(
        () -> {
          fifo.clear();
          shifter = 0;
          nextEdge.cancel();
          line.set(true);
        });
  }

  /** Queues a byte, or drops it and returns false if the FIFO is full. */
  public boolean send(int data) {
    boolean queued = fifo.add(data);
    if (idle()) {
      shift();
    }
    return queued;
  }

  /** Queues text as UTF-8, and returns false if some of it found the FIFO full. */
  public boolean send(String text) {
    boolean queued = true;
    for (byte data : text.getBytes(StandardCharsets.UTF_8)) {
      queued &= send(data);
    }
    return queued;
  }

  /** How many bytes wait behind the one on the line. */
  public int waiting() {
    return fifo.size();
  }

  /** Whether the last stop bit is over. */
  public boolean idle() {
    return !nextEdge.armed();
  }

  /** Runs an action whenever a byte has left the FIFO, and when the line has fallen idle. */
  public void onProgress(Runnable action) {
    progress = action;
  }

  private void shift() {
    boolean betweenFrames = shifter == 0;
    if (betweenFrames && !fifo.isEmpty()) {
      shifter = fifo.remove() << 1 | 1 << 9;
      bitTime = baud.bitTime();
    }
    if (shifter != 0) {
      boolean level = (shifter & 1) != 0;
      int sameBits = Integer.numberOfTrailingZeros(level ? ~shifter : shifter);
      shifter >>= sameBits;
      nextEdge.after(sameBits * bitTime);
      line.set(level);
    }
    if (betweenFrames) {
      progress.run();
    }
  }
}
