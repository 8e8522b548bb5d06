package ttyboard.verilog.compile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import ttyboard.verilog.compile.TickedRegisters.Beat;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * Takes away the dividers that have a reset. Two quiet registers stand for each: whether it is
 * <em>held</em>, and the cycle of the pattern in which it was last let go. Its values are tables
 * over the cycles since then, and its clocks are pulses that those two registers steer.
 */
final class ResetDividers {
  /** A difference of two cycles has this many bits, and is never the value that means held. */
  private static final int STEP_BITS = Ticks.CYCLE_BITS + 1;

  private static final int HELD = 1 << Ticks.CYCLE_BITS;

  /** The registers that are added. */
  final List<Register> registers = new ArrayList<>();

  /** Each register that is gone, with the logic that stands for it. */
  final Map<Node, Node> gone = new HashMap<>();

  /** The logic for the step of each beat, which takes its place once registers have been moved. */
  final Map<Node, Node> steps = new HashMap<>();

  final List<Beat> beats = new ArrayList<>();
  final Map<Trigger, List<Trigger>> clocks = new HashMap<>();

  private final Logic logic;
  private final Rates rates;
  private final Trigger rise;
  private final Node cycle;
  private final int period;
  private final BiFunction<Integer, Node, Trigger> pulses;

  /**
   * @param pulses gives the trigger for a round, and the cycles in which it comes
   */
  ResetDividers(
      Logic logic,
      Rates rates,
      Trigger rise,
      Node cycle,
      int period,
      BiFunction<Integer, Node, Trigger> pulses) {
    this.logic = logic;
    this.rates = rates;
    this.rise = rise;
    this.cycle = cycle;
    this.period = period;
    this.pulses = pulses;
  }

  /** Those that fit into one pattern with a period. The larger win, where two overlap. */
  static List<ResetDivider> find(Graph graph, Rates rates, Trigger rise, int period) {
    Set<Node> followed = Graph.support(graph.followed());
    List<ResetDivider> all =
        graph.netlist.registers().stream()
            .filter(one -> rates.of(one.node()) >= Ticks.SLOWEST)
            .map(one -> ResetDivider.around(one, graph, rates, rise))
            .filter(Objects::nonNull)
            .filter(one -> Collections.disjoint(followed, one.cleared().keySet()))
            .sorted(Comparator.comparing(one -> -one.cleared().size()))
            .toList();
    List<ResetDivider> found = new ArrayList<>();
    Set<Node> taken = new HashSet<>();
    int common = period;
    for (ResetDivider one : all) {
      int longer = Dividers.common(common, one.round().size());
      if (longer <= Dividers.LONGEST_PERIOD
          && Collections.disjoint(taken, one.cleared().keySet())) {
        common = longer;
        taken.addAll(one.cleared().keySet());
        found.add(one);
      }
    }
    return found;
  }

  /**
   * @param past the cycles of the clock before power-on
   */
  void add(ResetDivider divider, long past) {
    Store like = divider.cleared().keySet().iterator().next().store();
    Node held = state(like, 1, divider.first() < 0 ? 1 : 0);
    Node since = state(like, Ticks.CYCLE_BITS, Math.floorMod(past - divider.first(), period));
    Node reset = divider.reset();
    registers.add(new Register(held, divider.triggers(), reset));
    registers.add(
        new Register(
            since, List.of(rise), logic.mux(logic.and(held, logic.not(reset)), cycle, since)));

    // Logic would fold the tables into a choice, so until the end a store stands for their key.
    Node step = state(like, STEP_BITS, 0);
    rates.assumeLike(step, cycle);
    Node gap = logic.apply(Op.SUB, logic.resize(cycle, STEP_BITS), logic.resize(since, STEP_BITS));
    steps.put(step, logic.mux(held, logic.constant(STEP_BITS, HELD), gap));
    divider.cleared().forEach((node, value) -> gone.put(node, table(divider, node, value, step)));

    int size = divider.round().size();
    List<Integer> values =
        IntStream.rangeClosed(0, size).map(n -> n < size ? n : HELD).boxed().toList();
    beats.add(new Beat(step, values, mask -> cycles(mask, size, held, since)));
    for (Trigger clock : divider.clocks()) {
      List<Trigger> instead = new ArrayList<>();
      instead.add(pulses.apply(1, cycles(divider.rises(clock), size, held, since)));
      if (ResetDivider.isHigh(clock, divider.cleared())) {
        // The reset itself makes it rise, unless it was high.
        Node kick = state(like, 1, 0);
        Node rose = logic.mux(held, kick, logic.not(clock.signal()));
        registers.add(
            new Register(kick, divider.triggers(), logic.mux(reset, rose, logic.bit(false))));
        instead.add(new Trigger(kick, false, false));
      }
      clocks.put(clock, instead);
    }
  }

  private Node table(ResetDivider divider, Node register, BigInteger cleared, Node step) {
    long[] words =
        IntStream.range(0, 2 * HELD)
            .mapToLong(
                key ->
                    key == HELD
                        ? cleared.longValue()
                        : divider.value(register, key < HELD ? key : key - 2 * HELD))
            .toArray();
    return logic.table(step, Ranges.of(words), register.width());
  }

  /**
   * The cycles of the pattern in which a divider is at some steps.
   *
   * @param mask has a bit for each place in the round, and then one for being held
   */
  private Node cycles(long mask, int size, Node held, Node since) {
    long[] turned = new long[period];
    for (int start = 0; start < period; start++) {
      for (int index = 0; index < period; index++) {
        turned[start] |= (mask >> Math.floorMod(index - start, size) & 1) << index;
      }
    }
    return logic.mux(
        held,
        logic.constant(period, (mask >> size & 1) * ((1L << period) - 1)),
        logic.table(since, Ranges.of(turned), period));
  }

  private Node state(Store like, int width, long first) {
    Node node = logic.state(Kind.REGISTER, like.helper(width, first));
    rates.assume(node, Rates.STILL);
    return node;
  }
}
