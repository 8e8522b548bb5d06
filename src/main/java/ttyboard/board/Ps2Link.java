package ttyboard.board;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;
import ttyboard.signal.OpenDrain;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * The device's end of a PS/2 cable. The device makes the 12.5 kHz clock in both directions.
 *
 * <pre>
 * to the host    clock ‾‾\_/‾\_/‾ … ‾\_/‾\_/‾‾    the host reads on falling edges
 *                data  ‾\_0_X b0 X … X P X 1 ‾‾
 * from the host  clock ‾\____/‾\_/‾ … \_/‾\_/‾‾   the host holds the clock, then lets go
 *                data  ‾‾‾‾\_0__X b0 … X 1 \ack/‾  the device reads on rising edges
 * </pre>
 */
final class Ps2Link {
  static final int ACKNOWLEDGE = 0xfa;
  static final int RESEND = 0xfe;
  static final int SELF_TEST_PASSED = 0xaa;

  private static final long QUARTER_BIT = 20 * Time.US;
  private static final long BETWEEN_FRAMES = 240 * Time.US;

  private enum State {
    IDLE,
    SENDING,
    RECEIVING
  }

  private final Ps2Port port;
  private final IntConsumer obey;
  private final Runnable drained;
  private final OpenDrain.Driver clock;
  private final OpenDrain.Driver data;
  private final Scheduler.Timer timer;
  private final Deque<Integer> replies = new ArrayDeque<>();
  private final Deque<Integer> reports = new ArrayDeque<>();
  private Deque<Integer> source = reports;

  private State state = State.IDLE;
  private boolean reportsHeld;
  private int frame;
  private int quarter;
  private int lastSent = SELF_TEST_PASSED;
  private long framesSent;

  /**
   * @param obey takes each byte from the host, other than a request to resend
   * @param drained runs when everything has been sent
   */
  Ps2Link(Ps2Port port, Scheduler scheduler, IntConsumer obey, Runnable drained) {
    this.port = port;
    this.obey = obey;
    this.drained = drained;
    clock = port.clock().driver();
    data = port.data().driver();
    timer = scheduler.timer(this::step);
    port.clock().onChange(this::wake);
    port.data().onChange(this::wake);
  }

  /** Queues an answer to the host, ahead of all reports. */
  void reply(int... bytes) {
    queue(replies, bytes);
  }

  /** Queues key codes or a movement. */
  void report(int... bytes) {
    queue(reports, bytes);
  }

  /** Keeps reports back while the host is in the middle of a two-byte command. */
  void holdReports(boolean held) {
    reportsHeld = held;
    wake();
  }

  /** Drops the reports that have not gone out. Only for use while handling a command. */
  void dropReports() {
    reports.clear();
  }

  boolean idle() {
    return state == State.IDLE && replies.isEmpty() && reports.isEmpty();
  }

  long framesSent() {
    return framesSent;
  }

  private void queue(Deque<Integer> queue, int[] bytes) {
    for (int value : bytes) {
      queue.add(value);
    }
    wake();
  }

  /** The lines must have been free for 50 microseconds before the device starts on them. */
  private void wake() {
    if (state == State.IDLE && !timer.armed()) {
      timer.after(3 * QUARTER_BIT);
    }
  }

  private void step() {
    switch (state) {
      case IDLE -> begin();
      case SENDING -> send();
      case RECEIVING -> receive();
    }
  }

  private void begin() {
    if (!port.clock().high()) {
      return;
    }
    quarter = 0;
    if (!port.data().high()) {
      state = State.RECEIVING;
      frame = 0;
      receive();
    } else if (!replies.isEmpty() || (!reports.isEmpty() && !reportsHeld)) {
      state = State.SENDING;
      source = replies.isEmpty() ? reports : replies;
      frame = Ps2Port.frame(source.element());
      send();
    }
  }

  private void send() {
    int bit = quarter / 4;
    if (bit == Ps2Port.FRAME_BITS) {
      lastSent = source.remove();
      framesSent++;

      finish();
    } else if (quarter % 4 < 2 && !port.clock().high()) {
      // The host inhibits: the byte stays queued and goes again from its start.
      finish();
    } else {
      switch (quarter % 4) {
        case 0 -> data.set((frame >> bit & 1) != 0);
        case 1 -> clock.set(false);
        default -> clock.set(true);
      }
      advance();
    }
  }

  private void receive() {
    int bit = quarter / 4 + 1;
    if (bit > Ps2Port.FRAME_BITS) {
      int value = Ps2Port.unframe(frame);
      replies.clear();
      if (value < 0) {
        reply(RESEND);
      } else if (value == RESEND) {
        reply(lastSent);
      } else {
        obey.accept(value);
      }
      finish();
    } else if (quarter % 4 < 2 && !port.clock().high()) {
      finish();
    } else {
      switch (quarter % 4) {
        case 0 -> data.set(bit != Ps2Port.FRAME_BITS);
        case 1 -> clock.set(false);
        default -> {
          if (bit < Ps2Port.FRAME_BITS && port.data().high()) {
            frame |= 1 << bit;
          }
          clock.set(true);
        }
      }
      advance();
    }
  }

  /** A bit is four quarters: data changes in the first, and the clock is low for the middle two. */
  private void advance() {
    int quarters = quarter % 4 == 1 ? 2 : 1;
    quarter += quarters;
    timer.after(quarters * QUARTER_BIT);
  }

  private void finish() {
    data.set(true);
    state = State.IDLE;
    timer.after(BETWEEN_FRAMES);
    if (idle()) {
      drained.run();
    }
  }
}
