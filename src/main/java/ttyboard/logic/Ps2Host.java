package ttyboard.logic;

import java.util.function.IntConsumer;
import ttyboard.signal.OpenDrain;
import ttyboard.signal.Ps2Port;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * The computer's end of a PS/2 cable. It reads data on falling clock edges, and drops a frame that
 * has bad parity or is cut short.
 *
 * <p>To send, it inhibits the device (clock low), requests to send (data low, clock released), and
 * changes data on each falling edge that the device then makes. Each byte waits for the device's
 * answer to the one before.
 */
public final class Ps2Host {
  public static final int ACKNOWLEDGE = 0xfa;
  private static final int RESEND = 0xfe;

  /** The slowest clock, 10 kHz, falls every 100 us. A longer gap ends a frame. */
  private static final long LONGEST_BIT = 150 * Time.US;

  /** After a frame's last falling edge: the clock is high again, and the next has not begun. */
  private static final long TURNAROUND = 60 * Time.US;

  private static final long INHIBIT_TIME = 110 * Time.US;
  private static final long REQUEST_TIME = 10 * Time.US;
  private static final long DEVICE_TIMEOUT = 20 * Time.MS;
  private static final int TRIES = 3;

  private enum State {
    LISTENING,
    INHIBITING,
    REQUESTING,
    SENDING,
    AWAITING_ANSWER
  }

  private final Ps2Port port;
  private final Scheduler scheduler;
  private final IntConsumer sink;
  private final OpenDrain.Driver clock;
  private final OpenDrain.Driver data;
  private final Scheduler.Timer timer;
  private final ByteFifo commands = new ByteFifo(256);
  private IntConsumer dataBitWatcher = bit -> {};
  private State state = State.LISTENING;
  private int frame;
  private int bits;
  private long lastEdge;
  private int tries;

  /** The sink gets every good byte, answers to commands too, at its frame's last falling edge. */
  public Ps2Host(Ps2Port port, Scheduler scheduler, IntConsumer sink) {
    this.port = port;
    this.scheduler = scheduler;
    this.sink = sink;
    clock = port.clock().driver();
    data = port.data().driver();
    timer = scheduler.timer(this::advance);
    port.clock().onFall(this::clockFell);
  }

  /** Shows a watcher each of a frame's eight data bits as it arrives, before parity is known. */
  public void onDataBit(IntConsumer watcher) {
    dataBitWatcher = watcher;
  }

  /** Queues a command or its argument. */
  public void send(int command) {
    commands.add(command);
    if (!timer.armed()) {
      timer.after(TURNAROUND);
    }
  }

  /** Whether a byte is still to be sent or answered. It holds while the sink gets the answer. */
  public boolean busy() {
    return !commands.isEmpty();
  }

  private void advance() {
    switch (state) {
      case LISTENING -> {
        if (midFrame()) {
          timer.at(Math.max(lastEdge + TURNAROUND, scheduler.now() + REQUEST_TIME));
        } else {
          enter(State.INHIBITING, INHIBIT_TIME);
          clock.set(false);
        }
      }
      case INHIBITING -> {
        enter(State.REQUESTING, REQUEST_TIME);
        data.set(false);
      }
      case REQUESTING -> {
        enter(State.SENDING, DEVICE_TIMEOUT);
        frame = Ps2Port.frame(commands.peek());
        bits = 0;
        clock.set(true);
      }
      case SENDING, AWAITING_ANSWER -> {
        bits = 0;
        data.set(true);
        finishCommand(false);
      }
    }
  }

  private boolean midFrame() {
    long quiet = scheduler.now() - lastEdge;
    return quiet < TURNAROUND || bits > 0 && quiet <= LONGEST_BIT;
  }

  private void enter(State next, long duration) {
    state = next;
    timer.after(duration);
  }

  private void clockFell() {
    switch (state) {
      case LISTENING, AWAITING_ANSWER -> receiveBit();
      case SENDING -> sendBit();
      case INHIBITING, REQUESTING -> {}
    }
  }

  private void sendBit() {
    if (++bits < Ps2Port.FRAME_BITS) {
      data.set((frame >> bits & 1) != 0);
    } else {
      bits = 0;
      enter(State.AWAITING_ANSWER, DEVICE_TIMEOUT);
    }
  }

  private void receiveBit() {
    if (scheduler.now() - lastEdge > LONGEST_BIT) {
      bits = 0;
    }
    lastEdge = scheduler.now();
    if (bits == 0 && port.data().high()) {
      return;
    }
    if (bits >= 1 && bits <= Byte.SIZE) {
      dataBitWatcher.accept(port.data().value());
    }
    frame = frame >> 1 | port.data().value() << Ps2Port.FRAME_BITS - 1;
    if (++bits < Ps2Port.FRAME_BITS) {
      return;
    }
    bits = 0;
    int received = Ps2Port.unframe(frame);
    if (received >= 0) {
      sink.accept(received);
      if (state == State.AWAITING_ANSWER) {
        finishCommand(received != RESEND);
      }
    }
  }

  private void finishCommand(boolean answered) {
    if (answered || ++tries == TRIES) {
      commands.remove();
      tries = 0;
    }
    state = State.LISTENING;
    if (busy()) {
      timer.after(TURNAROUND);
    } else {
      timer.cancel();
    }
  }
}
