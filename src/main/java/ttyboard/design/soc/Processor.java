package ttyboard.design.soc;

import ttyboard.riscv.Cause;
import ttyboard.riscv.Hart;
import ttyboard.signal.Clock;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Wire;

/**
 * Clocks the hart from board time. Each event runs one instruction on time and then runs ahead, up
 * to the next event of the board or to a store that others would see. A sleeping hart has no event.
 *
 * <p>The event for an instruction is armed straight after the one before it has run, and running
 * ahead passes no other event. So its place among simultaneous events does not depend on batches.
 */
final class Processor {
  private static final long PERIOD = Clock.BOARD.time(1);

  /** The clock starts low. Round times, which scripts use, then never fall on a rising edge. */
  private static final long PHASE = PERIOD / 2;

  private final Hart hart;
  private final Interconnect bus;
  private final Scheduler scheduler;
  private final Scheduler.Timer edge;
  private final Runnable stopped;
  private boolean waiting;

  /** The last argument runs at the board time at which the hart has stopped. */
  Processor(Hart hart, Interconnect bus, Scheduler scheduler, Runnable stopped) {
    this.hart = hart;
    this.bus = bus;
    this.scheduler = scheduler;
    this.stopped = stopped;
    edge = scheduler.timer(this::run);
  }

  /** The board time of a clock's rising edge. */
  static long edgeOf(long clock) {
    return clock * PERIOD + PHASE;
  }

  private static long firstClockFrom(long time) {
    return (time - PHASE - 1 + PERIOD) / PERIOD;
  }

  /** A wire to one of the hart's interrupt inputs. */
  Wire line(Cause interrupt) {
    Wire line = new Wire(false);
    line.onChange(() -> hart.interrupt(interrupt, line.high()));
    line.onRise(this::wake);
    return line;
  }

  void start(int entry, int stack) {
    hart.idleUntil(firstClockFrom(scheduler.now()));
    hart.reset(entry, stack);
    waiting = false;
    edge.at(edgeOf(hart.clock()));
  }

  void holdInReset() {
    waiting = false;
    edge.cancel();
  }

  /** Lets a hart that is asleep or held look again, at the next clock. */
  void wake() {
    if (waiting) {
      waiting = false;
      hart.idleUntil(firstClockFrom(scheduler.now()));
      edge.at(edgeOf(hart.clock()));
    }
  }

  private void run() {
    bus.onTime(true);
    Hart.State state = hart.run(hart.clock() + 1);
    bus.onTime(false);
    if (state == Hart.State.STOPPED) {
      stopped.run();
      return;
    }
    waiting = state != Hart.State.RUNNING;
    if (!waiting) {
      waiting = hart.run(firstClockFrom(scheduler.horizon())) == Hart.State.ASLEEP;
    }
    if (!waiting) {
      edge.at(edgeOf(hart.clock()));
    }
  }
}
