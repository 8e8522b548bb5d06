package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Values;
import ttyboard.verilog.rtl.Numbers;

/**
 * Reads the registers, latches and memories of a machine, and changes nothing. A fast path that
 * leaves a field behind its true value has to be made good here, or its store left out.
 */
public final class StateReader {
  /**
   * Where some bits of an original store are kept.
   *
   * @param color whether they are wrong while the colour is left out
   */
  private record Kept(Store.Part part, int words, boolean color, IntToLongFunction word) {}

  private final Map<Store, List<Kept>> kept = new HashMap<>();

  /**
   * @param edges how many edges of a root clock have come
   */
  StateReader(Generator generator, IntToLongFunction edges) {
    Schedule schedule = generator.schedule;
    Map<Node, SleeperCode> sleepers = new HashMap<>();
    Map<Node, LongSupplier> values = new HashMap<>();
    generator.sleepers.forEach(sleeper -> sleepers.put(sleeper.counter.node(), sleeper));
    for (Task task : schedule.tasks(Task.Kind.CLOCKED)) {

      for (Netlist.Register register : task.registers) {
        LongSupplier field = generator.assembler.reader(generator.nodes.field(register.node()));
        SleeperCode sleeper = sleepers.get(register.node());
        LongSupplier missed =
            sleeper == null ? () -> 0 : missed(generator.assembler, sleeper, edges);
        values.put(register.node(), () -> field.getAsLong() + missed.getAsLong());
      }
    }
    Map<Store, Boolean> memories = new HashMap<>();
    schedule
        .tasks(Task.Kind.CLOCKED)
        .forEach(
            task ->
                Action.written(task.actions)
                    .forEach(
                        memory ->
                            memories.merge(
                                memory, schedule.painters.get(task.bit), Boolean::logicalOr)));
    schedule.graph.nodes.stream()
        .filter(node -> node.is(Node.Kind.READ))
        .forEach(read -> memories.putIfAbsent(read.store(), false));
    memories.forEach(
        (memory, color) -> add(memory, color, words(generator.nodes.ram(memory).array())));
    for (Netlist.Feedback feedback : schedule.netlist.feedbacks()) {
      LongSupplier field = generator.assembler.reader(generator.nodes.field(feedback.node()));
      values.put(feedback.node(), field);
    }
    Passes design = schedule.design;
    design.constants.forEach(store -> add(store, false, store::firstLong));
    design.dividers.forEach(
        (node, sequence) -> {
          int clock =
              schedule.clocks.stream().map(RootClock::input).toList().indexOf(sequence.clock());
          values.put(
              node,
              () ->
                  sequence
                      .values()
                      .get((int) ((edges.applyAsLong(clock) + 1) / 2 % sequence.values().size()))
                      .longValue());
        });
    design.draws.forEach(
        (node, draw) -> {
          LongSupplier since = requireNonNull(values.get(draw.since()));
          values.put(
              node,
              () ->
                  draw.sequence()
                      .after((edges.applyAsLong(draw.clock()) + 1) / 2 - since.getAsLong()));
        });
    design.replaced.forEach(
        (node, logic) ->
            values.put(
                node,
                () ->
                    new Values(
                            leaf ->
                                leaf.count() > 0
                                    ? null
                                    : Numbers.unsigned(
                                        requireNonNull(values.get(leaf)).getAsLong()))
                        .of(logic)
                        .longValue()));
    values.forEach(
        (node, value) -> add(node.store(), isColor(design, node), address -> value.getAsLong()));
  }

  private static boolean isColor(Passes design, Node store) {
    Node logic = design.replaced.get(store);
    return logic == null
        ? design.paint.contains(store)
        : Graph.support(List.of(logic)).stream().anyMatch(leaf -> isColor(design, leaf));
  }

  /** How far a sleeping counter would have moved. */
  private static LongSupplier missed(
      Assembler assembler, SleeperCode sleeper, IntToLongFunction edges) {
    LongSupplier since = assembler.reader(sleeper.since);
    LongSupplier stride = assembler.reader(sleeper.stride);
    return () -> {
      long nextRise = edges.applyAsLong(sleeper.clock) + 1 & ~1L;
      return (nextRise - since.getAsLong())
          / 2
          * stride.getAsLong()
          * (sleeper.counter.rises ? 1 : -1);
    };
  }

  private static IntToLongFunction words(Object array) {
    return address -> java.lang.reflect.Array.getLong(array, address);
  }

  private void add(Store store, boolean color, IntToLongFunction word) {
    for (Store.Part part : store.parts()) {
      kept.computeIfAbsent(part.original(), key -> new ArrayList<>(1))
          .add(new Kept(part, store.words(), color, word));
    }
  }

  /**
   * A word of a store of any netlist from the same synthesis; null if the machine does not keep all
   * of it.
   *
   * @param painted whether the logic of the colour is up to date
   */
  public @Nullable BigInteger read(Store store, int address, boolean painted) {
    BigInteger value = BigInteger.ZERO;
    for (Store.Part part : store.parts()) {
      BigInteger bits = read(part, part.address() + address, painted);
      if (bits == null) {
        return null;
      }
      value =
          value.or(
              (part.inverted() ? Numbers.low(bits.not(), part.width()) : bits)
                  .shiftLeft(part.at()));
    }
    return value;
  }

  private @Nullable BigInteger read(Store.Part wanted, int address, boolean painted) {
    BigInteger value = BigInteger.ZERO;
    BigInteger known = BigInteger.ZERO;
    for (Kept one : kept.getOrDefault(wanted.original(), List.of())) {
      Store.Part part = one.part;
      int index = address - part.address();
      if (index >= 0 && index < one.words && (painted || !one.color)) {
        long bits = (one.word.applyAsLong(index) >>> part.at()) ^ (part.inverted() ? -1 : 0);
        value =
            value.or(Numbers.low(BigInteger.valueOf(bits), part.width()).shiftLeft(part.offset()));
        known = known.or(Numbers.ones(part.width()).shiftLeft(part.offset()));
      }
    }
    return Numbers.slice(known, wanted.offset(), wanted.width()).bitCount() == wanted.width()
        ? Numbers.slice(value, wanted.offset(), wanted.width())
        : null;
  }

  /** Whether it can read every word. */
  public boolean holds(Store store, boolean painted) {
    boolean whole =
        store.parts().stream()
            .flatMap(part -> kept.getOrDefault(part.original(), List.of()).stream())
            .allMatch(one -> one.words == store.words());
    return IntStream.range(0, whole ? 1 : store.words())
        .allMatch(address -> read(store, address, painted) != null);
  }
}
