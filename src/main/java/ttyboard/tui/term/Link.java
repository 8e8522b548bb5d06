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

  /** A terminal that has not answered after this long probably never will. */
  private static final long FIRST_ANSWER = 500_000_000;

  /** What may be sent until then: enough for a first screen of 80x24. */
  private static final int ON_TRUST = 24 << 10;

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
      boolean hoping = flights.isEmpty() || now - flights.element().time < FIRST_ANSWER;
      return hoping ? Math.max(0, ON_TRUST - load) : MOST_WINDOW;
    }
    if (!flights.isEmpty() && now - flights.getLast().time > GIVE_UP) {
      flights.clear();
      load = 0;
    }
    // Several small frames under way keep a long link full, where one large one would queue.
    int share = (int) (0.7 * window * TARGET_DELAY / (roundTrip + TARGET_DELAY));
    return load + share > window ? 0 : Math.max(1, share);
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
      window = (int) Math.max(LEAST_WINDOW, Math.max(window / 2.0, Math.min(window, fitting)));
    } else if (flight.cutShort || flight.load > Math.min(window / 2, FIRST_WINDOW / 2)) {
      window = (int) Math.min(MOST_WINDOW, Math.max(window, fitting));
    }
    notifyAll();
  }

  /** Waits a little for the answers that are under way, which would otherwise reach the shell. */
  synchronized void settle() throws InterruptedException {
    long deadline = System.nanoTime() + 1_000_000_000;
    if (!answering && !flights.isEmpty()) {
      deadline = flights.element().time + FIRST_ANSWER;
    }
    while (!flights.isEmpty() && System.nanoTime() < deadline) {
      wait(10);
    }
  }
}
