package ttyboard.verilog.compile;

import java.math.BigInteger;
import java.util.ArrayList;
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

  /** Two clocks take turns after so many runs in a row that the other has cut short. */
  private static final int SHORT_RUNS = 16;

  /** In edges. */
  private static final int SHORT_RUN = 24;

  private final Listener listener;
  private final Generator generator;
  private final Core core;
  private final List<String> inputs;
  private final List<Store> feedbacks;
  private final Oscillator[] clocks;
  private final Alarms alarms;
  private final boolean jumps;
  private final boolean turns;
  private final boolean deep;
  private final List<Long> pieces = new ArrayList<>();

  /** All that falls before this time has been done. */
  private long reached;

  /** Whether edges are being run one after the other. */
  private boolean running;

  /**
   * The instant that is being worked on, outside such a run; and the last whose edges have come.
   */
  private long instant;

  private long edgesDone = -1;
  private boolean interrupted;
  private long edgesRun;
  private int shortRuns;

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
    alarms = new Alarms(schedule, clocks);
    turns = schedule.takesTurns;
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
    int clock = running ? core.running() : -1;
    return clock < 0 ? instant : clocks[clock].time(core.position(clock));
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
    for (Oscillator clock : clocks) {
      stopAt(clock, 0);
    }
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
    Oscillator rival = null;
    long soonest = until;
    long second = until;
    for (Oscillator clock : clocks) {
      clock.busy = !clock.pure || core.work(clock.index) != 0;
      long due = clock.busy ? clock.nextTime(reached) : clock.alarmTime();
      if (due < soonest) {
        rival = first;
        second = soonest;
        first = clock;
        soonest = due;
      } else if (due < second) {
        rival = clock;
        second = due;
      }
    }
    reached = soonest;
    if (first == null) {
      return;
    } else if (turns && rival != null && rival.busy && first.busy && ++shortRuns > SHORT_RUNS) {
      takeTurns(first, rival, until);
    } else if (soonest == second) {
      together();
    } else {
      run(first, second);
    }
  }

  /** Goes from edge to edge of two clocks, up to the work of any other. */
  private void takeTurns(Oscillator first, Oscillator rival, long until) {
    long stop = until;
    for (Oscillator clock : clocks) {
      if (clock != first && clock != rival) {
        stop = Math.min(stop, clock.busy ? reached : clock.alarmTime());
      }
    }
    shortRuns = 0;
    if (stop <= rival.nextTime) {
      return;
    }
    Oscillator one = first.index < rival.index ? first : rival;
    Oscillator other = one == first ? rival : first;
    enter(one, stop);
    enter(other, stop);
    running = true;
    boolean lively =
        core.takeTurns(
            one.index * clocks.length + other.index,
            other.nextTime - one.nextTime,
            one.rest,
            other.rest);
    running = false;
    shortRuns = lively ? SHORT_RUNS : 0;
    leave(one, core.position(one.index));
    leave(other, core.position(other.index));
  }

  /** Readies a clock to be run from its next edge, up to a time or to its alarm. */
  private void enter(Oscillator clock, long until) {
    alarms.ring(clock, core);
    clock.end = Math.min(clock.alarm, clock.edgeFrom(until));
    core.span(clock.index, clock.next, clock.end);
  }

  /** After its edges before this one have been run. */
  private void leave(Oscillator clock, long edge) {
    if (edge > clock.next) {
      edgesRun += edge - clock.next >> clock.stride - 1;
      reached = Math.max(reached, clock.time(edge - clock.stride) + 1);
      clock.moveTo(edge);
    }
  }

  /** Edges of several clocks in one instant are one round. */
  private void together() {
    instant = reached;
    edgesDone = reached;
    for (Oscillator clock : clocks) {
      if (clock.nextTime(reached) == reached) {
        alarms.ring(clock, core);
        core.edge(clock.index, clock.next);
      }
    }
    core.settle();
    edgesRun++;
    reached++;
  }

  private void run(Oscillator clock, long until) {
    clock.nextTime(reached);
    enter(clock, until);
    long edge = clock.next;
    running = true;
    boolean going = true;
    while (going && edge < clock.end) {
      if (jumps
          && edge >= clock.jumps.next
          && edge % 2 == 0
          && clock.end - edge > Jumps.WORTH_A_JUMP) {
        edge = tryJump(clock, edge);
        going = isUndisturbed(clock);
      } else {
        long stop =
            jumps && clock.jumps.next < clock.end - Jumps.WORTH_A_JUMP
                ? Math.max(clock.jumps.next, edge + 1)
                : clock.end;
        edge = core.run(clock.index, edge, stop);
        going = edge >= stop && edge < clock.end && isUndisturbed(clock);
      }
    }
    running = false;
    shortRuns = edge - clock.next > SHORT_RUN ? 0 : shortRuns;
    leave(clock, edge);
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
    while (periods == 0 && edge < clock.end && edge - start < clock.jumps.patience()) {
      edge = core.run(clock.index, edge, Math.min(clock.end, edge + clock.pattern));
      periods = (edge - start) % clock.pattern == 0 && isUndisturbed(clock) ? core.periods() : -1;
    }
    long skipped = 0;
    if (periods > 0 && edge < clock.end) {
      periods = Math.min(periods, (clock.end - edge) / (edge - start));
      core.leap(periods);
      skipped = periods * (edge - start);
      edgesRun -= skipped / clock.stride;
    }
    clock.jumps.looked(edge, edge - start, skipped);
    return edge + skipped;
  }

  private void stopAt(Oscillator clock, long edge) {
    clock.end = Math.min(clock.end, edge);
    core.limit(clock.index, edge);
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
      stopAt(alarms.set(sleeper, edge), edge);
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
      return clocks[clock].edgesBefore((running ? now() : edgesDone) + 1);
    }
  }
}
