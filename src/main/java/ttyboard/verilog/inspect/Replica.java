package ttyboard.verilog.inspect;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Clock;
import ttyboard.verilog.compile.FastPath;
import ttyboard.verilog.compile.Machine;
import ttyboard.verilog.compile.StateReader;
import ttyboard.verilog.compile.Wave;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.rtl.Message;

/** A second machine, for a part of the design, that is given the same inputs at the same times. */
final class Replica {
  /** Hears of the outputs, which are numbered in the netlist's order. */
  @FunctionalInterface
  interface Outputs {
    Outputs IGNORED = (index, value) -> {};

    void changed(int index, long value);
  }

  /** The fast paths that do not count on the first edge of a clock being its edge 0. */
  private static final Set<FastPath> AT_ANY_EDGE =
      Set.of(
          FastPath.VIEWS,
          FastPath.SLEEP,
          FastPath.JUMP,
          FastPath.CLOCK_TREES,
          FastPath.LISTENING,
          FastPath.FIELDS,
          FastPath.PIPELINES,
          FastPath.TURNS);

  private final InputLog log;
  private final Machine machine;

  /** The board time of the machine's time 0. */
  private final long origin;

  private final long[] values;
  private Outputs outputs = Outputs.IGNORED;
  private @Nullable StateReader state;
  private long reached;
  private long nextChange;
  private boolean stopping;
  private boolean restless;

  /**
   * @param netlist holds what the design holds just before {@code origin}
   */
  Replica(Netlist netlist, Map<String, Wave> waves, InputLog log, long origin) {
    this.log = log;
    this.origin = origin;
    reached = origin;
    nextChange = log.firstFrom(origin);
    values = new long[netlist.outputs().size()];
    Map<String, Wave> shifted = new HashMap<>();
    waves.forEach((name, wave) -> shifted.put(name, new Wave(wave.hertz(), wave.delay() - origin)));
    machine =
        new Machine(
            netlist,
            shifted,
            origin == 0 ? EnumSet.allOf(FastPath.class) : AT_ANY_EDGE,
            null,
            new Callbacks());
    levels(waves, log, origin).forEach(machine::set);
    machine.start();
  }

  /** Of the inputs and the clocks, just before a time. */
  static Map<String, Long> levels(Map<String, Wave> waves, InputLog log, long time) {
    Map<String, Long> levels = log.before(time);
    waves.forEach(
        (name, wave) ->
            levels.put(
                name,
                time <= wave.delay()
                    ? 0
                    : new Clock(2 * wave.hertz()).cycles(time - wave.delay() - 1) + 1 & 1));
    return levels;
  }

  /** Lets inputs act that are not in the log. It is of no further use then. */
  void tryOut(Map<String, Long> levels) {
    levels.forEach(machine::set);
    machine.settle();
  }

  void listen(Outputs listener) {
    outputs = listener;
  }

  /** The outputs as they stand. */
  long[] values() {
    return values.clone();
  }

  /** The first instant that it has not done. */
  long reached() {
    return reached;
  }

  /** While it tells of an output. */
  long now() {
    return origin + machine.now();
  }

  /** Whether it stands before a time, and knows the inputs from there on. */
  boolean canReach(long time) {
    return reached <= time && !restless && log.remembers(nextChange);
  }

  /** Whether it has run past an input that it was not told of in time. */
  boolean overran() {
    return log.time(nextChange) < reached;
  }

  /** Whether some of its logic never settles. It then runs no further. */
  boolean restless() {
    return restless;
  }

  StateReader state() {
    if (state == null) {
      state = machine.state();
    }
    return state;
  }

  /** Makes {@link #runUntil} return once the present instant is over. */
  void stop() {
    stopping = true;
    machine.interrupt();
  }

  void runUntil(long time) {
    stopping = false;
    while (reached < time && !stopping && !restless) {
      if (log.time(nextChange) == reached) {
        for (; log.time(nextChange) == reached; nextChange++) {
          machine.set(log.name(nextChange), log.value(nextChange));
        }
        machine.settle();
      }
      reached = origin + machine.runUntil(Math.min(time, log.time(nextChange)) - origin);
    }
  }

  private final class Callbacks implements Machine.Listener {
    @Override
    public void output(int index, long value) {
      values[index] = value;
      outputs.changed(index, value);
    }

    @Override
    public void print(Message message, List<BigInteger> arguments) {
      throw new IllegalStateException("a replica prints nothing");
    }

    @Override
    public void stop(boolean success, String reason) {
      restless = true;
      machine.interrupt();
    }
  }
}
