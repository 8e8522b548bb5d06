package ttyboard.tui.term;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Finds out how much the terminal can take. Sockets hide seconds of backlog, so each frame ends
 * with a status query, whose answer says that the terminal has really drawn it. No more is sent
 * than can arrive within a short time. A terminal that never answers is not paced. Times are
 * nanoseconds.
 */
public final class Link {
  /** How long a frame may queue behind others. */
  private static final long TARGET_DELAY = 60_000_000;

  /** An answer that takes this long is taken for lost. */
  private static final long GIVE_UP = 5_000_000_000L;

  private static final int LEAST_WINDOW = 1 << 10;
  private static final int FIRST_WINDOW = 4 << 10;
  private static final int MOST_WINDOW = 4 << 20;

  /** A frame, with all that was under way once it had been sent. */
  private record Flight(long time, int bytes, int load, boolean cutShort) {}

  private final Deque<Flight> flights = new ArrayDeque<>();
  private boolean answering;
  private long roundTrip = Long.MAX_VALUE;
  private int window = FIRST_WINDOW;
  private int load;

  /** How many bytes the next frame may have; 0 if it should wait. */
  public synchronized int budget(long now) {
    if (!answering) {
      return flights.isEmpty() || now - flights.element().time < GIVE_UP / 16
          ? Math.max(0, window - load)
          : MOST_WINDOW;
    }
    if (!flights.isEmpty() && now - flights.getLast().time > GIVE_UP) {
      flights.clear();
      load = 0;
    }
    // Several small frames under way keep a long link full, where one large one would queue.
    return load > window * 3 / 4 ? 0 : window / 4;
  }

  /** Notes a frame, and says whether a query must follow it. */
  public synchronized boolean sent(long now, int bytes, boolean cutShort) {
    if (!answering && !flights.isEmpty()) {
      load = Math.min(MOST_WINDOW, load + bytes);
      return false;
    }
    load += bytes;
    flights.add(new Flight(now, bytes, load, cutShort));
    return true;
  }

  public synchronized void answered(long now) {
    Flight flight = flights.poll();
    if (flight == null) {
      return;
    }
    load = answering ? load - flight.bytes : 0;
    answering = true;
    long took = now - flight.time;
    roundTrip = Math.min(roundTrip, took);
    // The load that would have got through in just the allowed time.
    double fitting = (double) flight.load * (roundTrip + TARGET_DELAY) / Math.max(1, took);
    if (took > roundTrip + TARGET_DELAY) {
      window = (int) Math.max(LEAST_WINDOW, Math.max(window / 4.0, Math.min(window, fitting)));
    } else if (flight.cutShort || flight.load > window / 2) {
      window = (int) Math.min(MOST_WINDOW, Math.max(window, Math.min(4.0 * window, fitting)));
    }
    notifyAll();
  }

  /** Waits a little for the answers that are under way, which would otherwise reach the shell. */
  synchronized void settle() throws InterruptedException {
    long deadline = System.nanoTime() + 1_000_000_000;
    if (!answering && !flights.isEmpty()) {
      deadline = flights.element().time + 500_000_000;
    }
    while (!flights.isEmpty() && System.nanoTime() < deadline) {
      wait(10);
    }
  }
}
