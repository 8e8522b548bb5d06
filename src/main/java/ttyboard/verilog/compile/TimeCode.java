package ttyboard.verilog.compile;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.netlist.Node;

/**
 * The bytecode of the values that no store holds, since they follow from the time: those of {@link
 * Ticks} and {@link RandomRegisters}. Nothing tells of their changes, so what has read one is made
 * dirty again after its round.
 */
final class TimeCode {
  /**
   * @param read is set from a read until the end of that round
   */
  private record Value(Consumer<Code> push, Field read) {}

  private final Generator generator;
  private final Schedule schedule;
  private final Map<Node, Value> values = new LinkedHashMap<>();

  TimeCode(Generator generator) {
    this.generator = generator;
    schedule = generator.schedule;
    for (int index = 0; index < schedule.clocks.size(); index++) {
      int clock = index;
      Node cycle = schedule.clocks.get(clock).divided().cycle();
      if (cycle != null) {
        add(cycle, code -> cycle(code, clock));
      }
    }
    schedule.design.rises.forEach((node, clock) -> add(node, code -> rises(code, clock)));
    schedule.design.draws.forEach(
        (node, draw) ->
            add(
                node,
                code ->
                    rises(code.load(generator.assembler.constant(draw.sequence())), draw.clock())
                        .load(generator.nodes.field(draw.since()))
                        .op(Opcodes.LSUB)
                        .invoke(LinearSequence.class, "after", "(J)J")));
  }

  private void add(Node node, Consumer<Code> push) {
    values.put(node, new Value(push, generator.assembler.field("read", 0)));
  }

  /** Pushes a node and gives true, if it is such a value. */
  boolean push(Code code, Node node) {
    Value value = values.get(node);
    if (value != null) {
      value.push.accept(code.constant(1).store(value.read));
    }
    return value != null;
  }

  /** After a round of some of these tasks. */
  void endRound(Code code, BitSet tasks) {
    values.forEach(
        (node, value) -> {
          if (schedule.dependents(node).intersects(tasks)) {
            code.load(value.read)
                .ifNonZero(
                    () -> generator.listeners.mark(code.constant(0).store(value.read), node));
          }
        });
  }

  /** Beside another clock, only the round of its own rising edge reads it. */
  private void cycle(Code code, int clock) {
    if (schedule.clocks.size() == 1) {
      generator.dividers.inPattern(count(code, clock), clock);
    } else {
      generator.dividers.cycle(code, clock);
    }
  }

  /** Unlike the cycle, it never comes round, so no jump may pass over a read of it. */
  private Code rises(Code code, int clock) {
    return count(code.constant(1).store(generator.eventful), clock);
  }

  /** The round of a root clock sees the edges before its instant, and a later round all so far. */
  private Code count(Code code, int clock) {
    NodeCode.either(
        code,
        later -> code.load(generator.derived).constant(0).compare(Opcodes.IFNE, later),
        () -> {
          if (schedule.clocks.size() == 1) {
            code.load(generator.edge(clock)).with(Opcodes.LADD, 1);
          } else {
            code.load(generator.host).integer(clock).invoke(Host.class, "presentRise", "(I)J");
          }
        },
        () -> code.load(generator.host).integer(clock).invoke(Host.class, "nextRise", "(I)J"));
    return code.shift(Opcodes.LUSHR, 1);
  }
}
