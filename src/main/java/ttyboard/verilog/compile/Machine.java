package ttyboard.verilog.compile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.PrintListener;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.source.Limits;

/**
 * A compiled netlist with its clocks. It gives the results of {@link NetlistInterpreter} driven
 * edge by edge, and leaves out the edges that change nothing that anyone can see.
 */
public final class Machine {
  /** Hears of all that the design does. {@link #now} gives the time. */
  public interface Listener extends PrintListener {
    /** The outputs are numbered in the netlist's order. */
    void output(int index, long value);
  }

  /** With calls from cell to cell deeper than this, an ordinary thread's stack may not do. */
  private static final int DEEP = 1000;

  /** The most cycles that a pattern of phases may take to come round. */
  private static final int LONGEST_PERIOD = 20;

  /** A jump over fewer edges than this has not paid for looking. */
  private static final int WORTH_A_JUMP = 24;

  /** After failing to jump, the wait before the next look doubles up to this many edges. */
  private static final int LONGEST_WAIT = 1024;

  private final Listener listener;
  private final Generator generator;
  private final Core core;
  private final List<String> inputs;
  private final List<Store> feedbacks;
  private final Oscillator[] clocks;
  private final Oscillator[] sleeperClocks;
  private final long[] alarms;
  private final boolean jumps;
  private final boolean deep;
  private final List<Long> pieces = new ArrayList<>();

  /** All that falls before this time has been done. */
  private long reached;

  /** The clock whose edges are being run one after the other, and where that must end. */
  private @Nullable Oscillator running;

  private long end;

  /**
   * The instant that is being worked on, outside such a run; and the last whose edges have come.
   */
  private long instant;

  private long edgesDone = -1;
  private boolean interrupted;
  private long edgesRun;

  /**
   * @param netlist whose inputs and outputs have at most 64 bits each
   * @param waves the inputs that are clocks, by name
   * @param video null if no colour is ever left out
   */
  public Machine(
      Netlist netlist,
      Map<String, Wave> waves,
      Set<FastPath> paths,
      @Nullable VideoOutputs video,
      Listener listener) {
    this.listener = listener;
    Schedule schedule = new Schedule(netlist, waves, paths, video);
    inputs = List.copyOf(netlist.inputs().keySet());
    feedbacks =
        schedule.netlist.feedbacks().stream().map(feedback -> feedback.node().store()).toList();
    clocks =
        IntStream.range(0, schedule.clocks.size())
            .mapToObj(i -> new Oscillator(i, schedule.clocks.get(i)))
            .toArray(Oscillator[]::new);
    sleeperClocks =
        schedule.sleepers().stream()
            .map(sleeper -> clocks[schedule.clockOf(sleeper.register)])
            .toArray(Oscillator[]::new);
    alarms = new long[sleeperClocks.length];
    Arrays.fill(alarms, Oscillator.NEVER);
    jumps = paths.contains(FastPath.JUMP);
    deep = schedule.cells.depth() > DEEP;
    generator = new Generator(schedule, new Callbacks());
    core = generator.generate();
  }

  /** Takes effect with the next {@link #settle}. */
  public void set(String input, long value) {
    core.set(inputs.indexOf(input), value);
  }

  /** Power-on. Every output is told of. */
  public void start() {
    withStack(core::start);
  }

  /** Lets the inputs act, before any edge of the first instant that has not been done. */
  public void settle() {
    instant = reached;
    edgesDone = reached - 1;
    withStack(core::settle);
  }

  /**
   * Stops or starts the logic that only works out the colour. It takes effect with the next {@link
   * #settle}, and the colour is right again after two lines. Nothing else is changed by it.
   */
  public void paint(boolean on) {
    core.paint(on);
  }

  public long now() {
    Oscillator clock = running;
    return clock == null ? instant : clock.time(core.position(clock.index));
  }

  /** What its stores hold, whenever it is between two runs. */
  public StateReader state() {
    return new StateReader(generator, clock -> clocks[clock].edgesBefore(reached));
  }

  /** How many edges have been run, and not passed over. */
  long edgesRun() {
    return edgesRun;
  }

  /** Makes {@link #runUntil} return once the present instant is over. */
  public void interrupt() {
    interrupted = true;
    stopAt(0);
  }

  /** Does all that falls before a time, and gives the first instant that it has not done. */
  public long runUntil(long time) {
    long until = interrupted ? Math.min(time, reached + 1) : time;
    interrupted = false;
    withStack(
        () -> {
          while (reached < until && !interrupted) {
            advance(until);
          }
        });
    interrupted = false;
    return reached;
  }

  private void withStack(Runnable work) {
    if (deep) {
      Limits.onDeepStack(
          () -> {
            work.run();
            return this;
          });
    } else {
      work.run();
    }
  }

  /** Runs the clock whose work comes first, up to the work of any other. */
  private void advance(long until) {
    Oscillator first = null;
    long soonest = until;
    long second = until;
    for (Oscillator clock : clocks) {
      clock.busy = !clock.pure || core.work(clock.index) != 0;
      long due = clock.busy ? clock.nextTime(reached) : clock.alarmTime();
      second = Math.min(second, Math.max(due, soonest));
      if (due < soonest) {
        first = clock;
        soonest = due;
      }
    }
    reached = soonest;
    if (first != null && soonest == second) {
      together();
    } else if (first != null) {
      run(first, second);
    }
  }

  /** Edges of several clocks in one instant are one round. */
  private void together() {
    instant = reached;
    edgesDone = reached;
    for (Oscillator clock : clocks) {
      if (clock.nextTime(reached) == reached) {
        rouse(clock, clock.next);
        core.edge(clock.index, clock.next);
      }
    }
    core.settle();
    edgesRun++;
    reached++;
  }

  private void run(Oscillator clock, long until) {
    clock.nextTime(reached);
    long edge = clock.next;
    rouse(clock, edge);
    end = Math.min(clock.alarm, clock.edgeFrom(until));
    running = clock;
    boolean going = true;
    while (going && edge < end) {
      if (jumps && edge >= clock.look && edge % 2 == 0 && end - edge > WORTH_A_JUMP) {
        edge = tryJump(clock, edge);
        going = isUndisturbed(clock);
      } else {
        long stop = jumps && clock.look < end - WORTH_A_JUMP ? Math.max(clock.look, edge + 1) : end;
        edge = core.run(clock.index, edge, stop);
        going = edge >= stop && edge < end && isUndisturbed(clock);
      }
    }
    running = null;
    edgesRun += edge - clock.next >> clock.stride - 1;
    reached = clock.time(edge - clock.stride) + 1;
    clock.moveTo(edge);
  }

  /** Whether a clock still has work, and no other has got any. */
  private boolean isUndisturbed(Oscillator own) {
    for (Oscillator clock : clocks) {
      if (clock.pure
          && (clock == own
              ? core.work(clock.index) == 0
              : !clock.busy && core.work(clock.index) != 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Runs cycle by cycle until the phases have come round, and then passes over the rounds that are
   * the same.
   */
  private long tryJump(Oscillator clock, long start) {
    core.mark(clock.index);
    long edge = start;
    long periods = 0;
    while (periods == 0 && edge < end && edge - start < 2 * LONGEST_PERIOD) {
      edge = core.run(clock.index, edge, Math.min(end, edge + clock.pattern));
      periods = (edge - start) % clock.pattern == 0 && isUndisturbed(clock) ? core.periods() : -1;
    }
    long skipped = 0;
    if (periods > 0 && edge < end) {
      periods = Math.min(periods, (end - edge) / (edge - start));
      core.leap(periods);
      skipped = periods * (edge - start);
      edgesRun -= skipped / clock.stride;
    }
    // The edges after a jump hold what ended it, so the next look is put off a little.
    clock.wait = skipped >= WORTH_A_JUMP ? 2 : Math.min(LONGEST_WAIT, 2 * clock.wait);
    clock.look = edge + skipped + (skipped > 0 ? 2 * (edge - start) : 0) + clock.wait;
    return edge + skipped;
  }

  private void rouse(Oscillator clock, long edge) {
    if (clock.alarm <= edge) {
      clock.alarm = Oscillator.NEVER;
      for (int sleeper = 0; sleeper < alarms.length; sleeper++) {
        if (sleeperClocks[sleeper] == clock && alarms[sleeper] <= edge) {
          alarms[sleeper] = Oscillator.NEVER;
          core.rouse(sleeper);
        } else if (sleeperClocks[sleeper] == clock) {
          clock.alarm = Math.min(clock.alarm, alarms[sleeper]);
        }
      }
    }
  }

  private void stopAt(long edge) {
    end = Math.min(end, edge);
    core.limit(edge);
  }

  /** What the generated code calls. */
  private final class Callbacks implements Host {
    @Override
    public void output(int index, long value) {
      listener.output(index, value);
    }

    @Override
    public void push(long piece) {
      pieces.add(piece);
    }

    @Override
    public void act(Action action) {
      if (action instanceof Action.Print print) {
        Iterator<Long> next = pieces.iterator();
        List<BigInteger> values = new ArrayList<>();
        for (List<Node> value : print.values()) {
          BigInteger whole = BigInteger.ZERO;
          for (Node piece : value) {
            whole = whole.shiftLeft(piece.width()).or(Numbers.unsigned(next.next()));
          }
          values.add(whole);
        }
        pieces.clear();
        listener.print(print.message(), values);
      } else if (action instanceof Action.Stop stop) {
        listener.stop(stop.success(), stop.reason());
      }
    }

    @Override
    public void restless(int feedback) {
      listener.stop(false, Netlist.restless(feedback < 0 ? null : feedbacks.get(feedback)));
    }

    @Override
    public void sleep(int sleeper, long edge) {
      Oscillator clock = sleeperClocks[sleeper];
      alarms[sleeper] = edge;
      clock.alarm = Math.min(clock.alarm, edge);
      if (clock == running) {
        stopAt(edge);
      }
    }

    @Override
    public long nextRise(int clock) {
      return edgesSoFar(clock) + 1 & ~1L;
    }

    @Override
    public long presentRise(int clock) {
      return clocks[clock].edgesBefore(now()) + 1 & ~1L;
    }

    @Override
    public long level(int clock) {
      return edgesSoFar(clock) & 1;
    }

    private long edgesSoFar(int clock) {
      return clocks[clock].edgesBefore((running == null ? edgesDone : now()) + 1);
    }
  }
}
