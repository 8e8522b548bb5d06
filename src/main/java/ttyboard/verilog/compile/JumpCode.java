package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Node;

/**
 * The bytecode that passes over clocks in which only counters move.
 *
 * <p>Suppose that since a mark nothing has changed but counters and phases, the phases are back,
 * and each counter that moved was only stepped, copied by one that moved as far, or looked at
 * through views. Then the same clocks would do the same again from here, and go on doing so until a
 * counter reaches a limit.
 */
final class JumpCode {
  private final Generator generator;
  private final NodeCode nodes;
  private final CounterCode counterCode;
  private final List<Counter> counters;
  private final Map<Node, Field> marks = new LinkedHashMap<>();

  JumpCode(Generator generator) {
    this.generator = generator;
    nodes = generator.nodes;
    counterCode = nodes.counters();
    counters =
        generator.schedule.counters.all().stream().filter(counter -> !counter.sleeps).toList();
    Stream.concat(generator.schedule.phases.stream(), counters.stream().map(Counter::node))
        .forEach(node -> marks.put(node, generator.assembler.field("marked", 0)));
  }

  void define() {
    generator.assembler.implement("mark", "(I)V", this::mark);
    generator.assembler.implement("periods", "()J", this::periods);
    generator.assembler.implement("leap", "(J)V", this::leap);
  }

  private void mark(Code code) {
    // What reads a counter has to run, even if the counter has only just begun to move.
    code.chooseByArgument(
        generator.schedule.clocks.size(),
        clock -> code.call(generator.assembler.define("readers", "()V", in -> rouse(in, clock))),
        () -> {});
    code.constant(0).store(generator.eventful);
    marks.forEach((node, mark) -> code.load(nodes.field(node)).store(mark));
    for (Counter counter : counters) {
      CounterCode.Traces traces = counterCode.traces(counter);
      Stream.concat(Stream.of(traces.exposed(), traces.phased()), traces.copied().values().stream())
          .forEach(trace -> code.constant(0).store(trace));
    }
  }

  private void rouse(Code code, int clock) {
    BitSet others = generator.schedule.otherDomains(clock);
    for (Counter counter : counters) {
      BitSet readers = (BitSet) generator.schedule.dependents(counter.node()).clone();
      readers.andNot(others);
      generator.listeners.mark(code, counter.node(), readers);
    }
  }

  private Code moved(Code code, Node node) {
    return code.load(nodes.field(node)).load(requireNonNull(marks.get(node))).op(Opcodes.LSUB);
  }

  private void periods(Code code) {
    Label never = new Label();
    Label notYet = new Label();
    code.load(generator.eventful).constant(0).compare(Opcodes.IFNE, never);
    for (Counter counter : counters) {
      code.load(counterCode.traces(counter).exposed())
          .ifNonZero(() -> moved(code, counter.node()).constant(0).compare(Opcodes.IFNE, never));
    }
    generator.schedule.phases.forEach(
        phase -> moved(code, phase).constant(0).compare(Opcodes.IFNE, notYet));
    for (Counter counter : counters) {
      CounterCode.Traces traces = counterCode.traces(counter);
      if (counter.phaseBits > 0) {
        code.load(traces.phased())
            .ifNonZero(
                () ->
                    moved(code, counter.node())
                        .mask(counter.phaseBits)
                        .constant(0)
                        .compare(Opcodes.IFNE, notYet));
      }
      traces
          .copied()
          .forEach(
              (leader, trace) ->
                  code.load(trace)
                      .ifNonZero(
                          () ->
                              moved(moved(code, counter.node()), leader.node())
                                  .compare(Opcodes.IFNE, notYet)));
    }
    int periods = code.constant(WordOps.FAR).keep();
    for (Counter counter : counters) {
      moved(code, counter.node())
          .ifNonZero(
              () -> {
                for (Counters.Epoch epoch : counterCode.epochs(counter)) {
                  CounterCode.progress(
                          code.load(periods)
                              .load(counterCode.limit(epoch))
                              .load(nodes.field(counter.node())),
                          counter)
                      .op(Opcodes.LSUB);
                  CounterCode.progress(moved(code, counter.node()), counter)
                      .call(WordOps.class, "periods", "(JJJ)J")
                      .store(periods);
                }
              });
    }
    code.load(periods).constant(0).compare(Opcodes.IFEQ, never).load(periods).op(Opcodes.LRETURN);
    code.here(notYet).constant(0).op(Opcodes.LRETURN);
    code.here(never).constant(-1);
  }

  private void leap(Code code) {
    for (Counter counter : counters) {
      moved(code, counter.node())
          .ifNonZero(
              () -> {
                Field field = nodes.field(counter.node());
                moved(code, counter.node())
                    .load(1)
                    .op(Opcodes.LMUL)
                    .load(field)
                    .op(Opcodes.LADD)
                    .store(field);
                generator.listeners.mark(code, counter.node());
              });
    }
  }
}
