package ttyboard.verilog.compile;

import java.util.BitSet;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Netlist;

/**
 * The bytecode that lets a counter sleep. After a step it would go on stepping up to its limit,
 * unless something else makes its task dirty. So it sets an alarm instead, and when it next runs,
 * it makes up the steps that it has missed.
 */
final class SleeperCode {
  /** It sleeps only if it can for this many steps. */
  private static final int SHORTEST_SLEEP = 8;

  private final Generator generator;
  private final Task task;
  final Counter counter;
  final int clock;
  private final Field value;

  /** The first edge that it sleeps through. */
  final Field since;

  /** The size of its step while it sleeps or is about to, and otherwise 0. */
  final Field stride;

  /** Set if its task is running for an asynchronous reset, and not for an edge of its clock. */
  private final Field offBeat;

  /** The cells that hold a part of its own next value. */
  private final BitSet cells;

  SleeperCode(Generator generator, Task task, Counter counter) {
    this.generator = generator;
    this.task = task;
    this.counter = counter;
    clock = generator.schedule.clockOf(counter.register);
    value = generator.nodes.field(counter.node());
    since = generator.assembler.field("since", 0);
    stride = generator.assembler.field("stride", 0);
    offBeat =
        task.triggers.size() > 1 || generator.schedule.gates.containsKey(task.triggers.get(0))
            ? generator.derived
            : generator.assembler.field("never", 0);
    cells = (BitSet) generator.schedule.dependents(counter.node()).clone();
    cells.clear(task.bit);
  }

  /** Before one of its gates opens or closes: the steps so far are made up, and it is awake. */
  void interrupt(Code code, Netlist.Trigger gate) {
    if (task.triggers.contains(gate)) {
      wake(code, () -> code.constant(1));
      generator.dirty.set(code, task);
    }
  }

  void wake(Code code) {
    wake(code, () -> code.load(offBeat));
  }

  private void wake(Code code, Runnable betweenEdges) {
    code.constant(1)
        .store(generator.eventful)
        .load(stride)
        .ifNonZero(
            () -> {
              NodeCode.either(
                  code,
                  onBeat -> {
                    betweenEdges.run();
                    code.constant(0).compare(Opcodes.IFEQ, onBeat);
                  },
                  () ->
                      code.load(generator.host)
                          .integer(clock)
                          .invoke(Host.class, "nextRise", "(I)J"),
                  () -> code.load(generator.edge(clock)));
              code.load(since)
                  .op(Opcodes.LSUB)
                  .shift(Opcodes.LSHR, 1)
                  .load(stride)
                  .op(Opcodes.LMUL);
              CounterCode.progress(code, counter)
                  .load(value)
                  .op(Opcodes.LADD)
                  .store(value)
                  .constant(0)
                  .store(stride);
              generator.dirty.set(code, cells);
            });
  }

  /** Where its next value is its own plus a step, which is 0 for any other value. */
  void stepping(Code code, long step) {
    if (step != 0 && step > 0 == counter.rises) {
      code.load(offBeat)
          .constant(0)
          .unless(Opcodes.IFNE, () -> code.constant(Math.abs(step)).store(stride));
    }
  }

  /** After it has taken a new value. */
  void stepped(Code code) {
    generator.dirty.set(code, cells);
    Field limit = generator.nodes.counters().limit(new Counters.Epoch(counter, false));
    CounterCode.progress(code.load(limit).load(value), counter).op(Opcodes.LSUB).load(stride);
    int steps = code.call(WordOps.class, "steps", "(JJ)J").keep();
    NodeCode.either(
        code,
        awake -> code.load(steps).constant(SHORTEST_SLEEP).compare(Opcodes.IFLT, awake),
        () -> {
          code.load(generator.edge(clock)).with(Opcodes.LADD, 2).store(since);
          code.load(generator.host).integer(generator.schedule.sleepers().indexOf(counter));
          code.load(steps)
              .shift(Opcodes.LSHL, 1)
              .load(since)
              .op(Opcodes.LADD)
              .invoke(Host.class, "sleep", "(IJ)V");
        },
        () -> generator.dirty.set(code.constant(0).store(stride), task));
  }
}
