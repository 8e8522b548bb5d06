package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Node;

/**
 * The bytecode that passes over clocks in which only counters move on.
 *
 * <p>Suppose that since a mark nothing has changed but counters and phases, the phases are back,
 * and each counter that is not back was only stepped, copied by one that moved as far, or looked at
 * through views. Then the same clocks would do the same again from here, and go on doing so until a
 * counter reaches a limit. A <em>phase</em> is any other busy register or latch.
 */
final class JumpCode {
  private final Generator generator;
  private final Assembler assembler;
  private final List<Counter> counters;

  /** The counters, which all fit the first word of flags, and then the phases. */
  private final List<Node> stores = new ArrayList<>();

  private final Map<Node, Integer> bits = new HashMap<>();
  private final Map<Node, Field> marks = new HashMap<>();

  /** The stores that have changed since the mark. The others cost a look nothing. */
  private final Flags stirred;

  /** The first word of those flags as the mark found it. */
  private final Field lively;

  JumpCode(Generator generator) {
    this.generator = generator;
    assembler = generator.assembler;
    counters =
        generator.schedule.counters.all().stream().filter(counter -> !counter.sleeps).toList();
    counters.forEach(counter -> stores.add(counter.node()));
    stores.addAll(generator.schedule.phases);
    for (Node store : stores) {
      bits.put(store, bits.size());
      marks.put(store, assembler.field("marked", 0));
    }
    stirred = new Flags(assembler, "stirred", stores.size() + 1, true);
    lively = assembler.field("lively", 0);
  }

  /** Notes the change of a store and gives true, if it is a counter or a phase. */
  boolean stir(Code code, Object source) {
    Integer bit = bits.get(source);
    if (bit != null) {
      code.update(stirred.word(bit / Long.SIZE), Opcodes.LOR, 1L << bit);
    }
    return bit != null;
  }

  void define() {
    assembler.implement("mark", "(I)V", this::mark);
    assembler.implement("periods", "()J", this::periods);
    assembler.implement("leap", "(J)V", this::leap);
  }

  /** Runs a body for each group of stores, from a bit on, of which any has changed. */
  private void forStirredGroups(Code code, int from, Consumer<List<Node>> body) {
    BitSet range = new BitSet();
    range.set(from, stores.size());
    Flags.masks(range)
        .forEach(
            (word, mask) -> {
              for (long group : Flags.groups(mask)) {
                int first = Long.SIZE * word + Long.numberOfTrailingZeros(group);
                stirred
                    .load(code, word, group)
                    .ifNonZero(
                        () -> body.accept(stores.subList(first, first + Long.bitCount(group))));
              }
            });
  }

  private void forStirredCounters(Code code, Consumer<Counter> body) {
    Flags.dispatch(
        code,
        some -> stirred.load(code, 0, some),
        (1L << counters.size()) - 1,
        bit -> body.accept(counters.get(bit)));
  }

  private CounterCode.Traces traces(Counter counter) {
    return generator.nodes.counters().traces(counter);
  }

  private void mark(Code code) {
    code.chooseByArgument(
        generator.schedule.clocks.size(),
        clock -> code.call(assembler.define("readers", "()V", in -> rouse(in, clock))),
        () -> {});
    code.constant(0).store(generator.eventful).load(stirred.word(0)).store(lively);
    forStirredGroups(
        code,
        0,
        group -> group.forEach(one -> code.load(generator.nodes.field(one)).store(marked(one))));
    for (int word = 0; word <= stores.size() / Long.SIZE; word++) {
      code.constant(0).store(stirred.word(word));
    }
    counters.forEach(
        counter -> traces(counter).copied().values().forEach(one -> code.constant(0).store(one)));
  }

  /** What reads a counter has to run and leave its trace, even if that has only just moved. */
  private void rouse(Code code, int clock) {
    BitSet others = generator.schedule.otherDomains(clock);
    forStirredCounters(
        code,
        counter -> {
          BitSet readers = (BitSet) generator.schedule.dependents(counter.node()).clone();
          readers.andNot(others);
          generator.listeners.mark(code, counter.node(), readers);
          code.constant(0).store(traces(counter).exposed());
          code.constant(0).store(traces(counter).phased());
        });
  }

  private Code moved(Code code, Node node) {
    return code.load(generator.nodes.field(node)).load(marked(node)).op(Opcodes.LSUB);
  }

  private Field marked(Node store) {
    return requireNonNull(marks.get(store));
  }

  private void periods(Code code) {
    Label never = new Label();
    Label notYet = new Label();
    // The readers of a counter that stood still until the mark have left no traces.
    stirred
        .load(code, 0, (1L << counters.size()) - 1)
        .load(lively)
        .with(Opcodes.LXOR, -1)
        .op(Opcodes.LAND)
        .load(generator.eventful)
        .op(Opcodes.LOR)
        .constant(0)
        .compare(Opcodes.IFNE, never);
    code.call(assembler.define("counters", "()J", this::countersAstray))
        .constant(0)
        .compare(Opcodes.IFNE, notYet);
    code.call(assembler.define("phases", "()J", this::phasesAstray))
        .constant(0)
        .compare(Opcodes.IFNE, notYet);
    int periods = code.constant(WordOps.FAR).keep();
    forStirredCounters(
        code, counter -> moved(code, counter.node()).ifNonZero(() -> fit(code, counter, periods)));
    code.load(periods).constant(0).compare(Opcodes.IFEQ, never).load(periods).op(Opcodes.LRETURN);
    code.here(notYet).constant(0).op(Opcodes.LRETURN);
    code.here(never).constant(-1);
  }

  /** Returns 1 if the value on the stack is not 0. */
  private static void astrayUnlessZero(Code code) {
    code.ifNonZero(() -> code.constant(1).op(Opcodes.LRETURN));
  }

  private void phasesAstray(Code code) {
    forStirredGroups(
        code,
        counters.size(),
        group -> {
          code.constant(0);
          group.forEach(phase -> moved(code, phase).op(Opcodes.LOR));
          astrayUnlessZero(code);
        });
    code.constant(0);
  }

  private void countersAstray(Code code) {
    forStirredCounters(
        code,
        counter -> {
          code.load(traces(counter).exposed())
              .ifNonZero(() -> astrayUnlessZero(moved(code, counter.node())));
          if (counter.phaseBits > 0) {
            code.load(traces(counter).phased())
                .ifNonZero(
                    () -> astrayUnlessZero(moved(code, counter.node()).mask(counter.phaseBits)));
          }
        });
    for (Counter counter : counters) {
      traces(counter)
          .copied()
          .forEach(
              (leader, trace) ->
                  code.load(trace)
                      .ifNonZero(
                          () ->
                              astrayUnlessZero(
                                  moved(moved(code, counter.node()), leader.node())
                                      .op(Opcodes.LSUB))));
    }
    code.constant(0);
  }

  /** Lowers the number of periods in a local to what a counter's limits allow. */
  private void fit(Code code, Counter counter, int periods) {
    CounterCode limits = generator.nodes.counters();
    for (Counters.Epoch epoch : limits.epochs(counter)) {
      code.load(periods).load(limits.limit(epoch)).load(generator.nodes.field(counter.node()));
      CounterCode.progress(code, counter).op(Opcodes.LSUB);
      CounterCode.progress(moved(code, counter.node()), counter)
          .call(WordOps.class, "periods", "(JJJ)J")
          .store(periods);
    }
  }

  private void leap(Code code) {
    forStirredCounters(
        code,
        counter ->
            moved(code, counter.node())
                .ifNonZero(
                    () -> {
                      Field field = generator.nodes.field(counter.node());
                      moved(code, counter.node())
                          .load(1)
                          .op(Opcodes.LMUL)
                          .load(field)
                          .op(Opcodes.LADD)
                          .store(field);
                      generator.listeners.mark(code, counter.node());
                    }));
  }
}
