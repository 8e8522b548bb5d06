package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import ttyboard.verilog.compile.Dividers.Pattern;
import ttyboard.verilog.compile.Dividers.Pulse;
import ttyboard.verilog.compile.TickedRegisters.Beat;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.rtl.Ranges;

/**
 * Takes away the dividers that make enables, such as the tick of a pixel. Their values become
 * tables over the cycle of the clock's {@link Pattern}. A register that keeps its value between
 * ticks is loaded by a pulse of that pattern, so the cycles between have nothing to run.
 */
final class Ticks {
  static final double SLOWEST = 1.0 / 16;
  static final int CYCLE_BITS = 4;

  final Netlist netlist;
  final RootClock clock;

  /** Each divider that is gone, with the logic that stands for it. */
  final Map<Node, Node> gone = new HashMap<>();

  private final Graph graph;
  private final Logic logic;
  private final Rates rates;
  private final List<Trigger> rise;
  private final List<Register> registers = new ArrayList<>();
  private final Map<List<Object>, Pulse> pulses = new LinkedHashMap<>();

  /** What each free-running divider holds before the cycles of its period, once it has started. */
  private final Map<Node, List<BigInteger>> rounds = new LinkedHashMap<>();

  private int period;

  /**
   * @param alone whether it is the only root clock. Only then may a divider or a tick have a reset.
   */
  Ticks(Graph graph, Rates rates, RootClock root, boolean alone) {
    this.graph = graph;
    this.rates = rates;
    logic = graph.netlist.logic();
    rise = List.of(new Trigger(root.input(), false, false));
    period = root.divided().period();
    boolean rises = root.rising().containsAll(rise);
    if (rises) {
      findDividers(alone);
    }
    List<ResetDivider> withReset =
        rises && alone ? ResetDividers.find(graph, rates, rise.get(0), period) : List.of();
    withReset.forEach(one -> period = Dividers.common(period, one.round().size()));
    if (rounds.isEmpty() && withReset.isEmpty()) {
      netlist = graph.netlist;
      clock = root;
      return;
    }
    Node cycle = state(Kind.REGISTER, CYCLE_BITS, 1);
    tabulate(cycle, root.cyclesBeforeStart());
    ResetDividers resets = new ResetDividers(logic, rates, rise.get(0), cycle, period, this::pulse);
    withReset.forEach(one -> resets.add(one, root.cyclesBeforeStart()));
    gone.putAll(resets.gone);
    registers.addAll(resets.registers);
    graph.netlist.registers().stream()
        .filter(one -> !gone.containsKey(one.node()))
        .forEach(registers::add);
    Netlist tabled =
        graph
            .netlist
            .withRegisters(registers)
            .retriggered(one -> resets.clocks.getOrDefault(one, List.of(one)))
            .map(new Substitution(logic, gone::get));

    List<Beat> beats = new ArrayList<>(resets.beats);
    if (!rounds.isEmpty()) {
      List<Integer> cycles = IntStream.range(0, period).boxed().toList();
      beats.add(new Beat(cycle, cycles, mask -> logic.constant(period, mask)));
    }
    TickedRegisters ticked =
        new TickedRegisters(
            new Graph(tabled), rates, rise.get(0), cycle, beats, alone, this::pulse);
    Substitution steps = new Substitution(logic, resets.steps::get);
    netlist =
        tabled.withRegisters(tabled.registers().stream().map(ticked::moved).toList()).map(steps);
    gone.replaceAll((node, table) -> steps.apply(table));
    clock = root.with(root.divided().with(period, cycle, pulses.values()));
  }

  /** As with a divided clock, the signal has a bit that nothing drives. */
  private Trigger pulse(int round, Node cycles) {
    return pulses
        .computeIfAbsent(
            List.of(round, cycles),
            key -> {
              Node idle = state(Kind.INPUT, 1, 0);
              Node signal = cycles.isConstant() ? idle : logic.concat(idle, cycles);
              long most = cycles.isConstant() ? cycles.max() : (1L << period) - 1;
              return new Pulse(new Trigger(signal, false, false), round, most);
            })
        .trigger();
  }

  /**
   * Nothing tells of a table's changes, so only what an edge loads may read it. Beside another
   * clock, that has to be the rising edge.
   */
  private void findDividers(boolean alone) {
    Netlist all = graph.netlist;
    List<Node> others = graph.unclocked();
    all.blocks().stream()
        .filter(block -> !alone && !block.triggers().equals(rise))
        .forEach(block -> others.addAll(Action.nodes(block.actions())));
    all.registers().stream()
        .filter(one -> !alone && !one.triggers().equals(rise))
        .forEach(one -> others.add(one.next()));
    Set<Node> readElsewhere = Graph.support(others);
    for (Register register : all.registers()) {
      Node node = register.node();
      Set<Register> divider = new LinkedHashSet<>();
      if (rates.of(node) >= SLOWEST
          && node.width() <= Integer.SIZE
          && !readElsewhere.contains(node)
          && Dividers.gather(graph, node, rise.get(0).signal(), divider)
          && divider.stream().allMatch(one -> one.triggers().equals(rise))) {
        List<BigInteger> round = round(node, divider);
        if (round.size() > 1 && Dividers.common(period, round.size()) <= Dividers.LONGEST_PERIOD) {
          period = Dividers.common(period, round.size());
          rounds.put(node, round);
        }
      }
    }
  }

  /** The values after each edge until the state after the first is back; none if that is late. */
  private static List<BigInteger> round(Node node, Set<Register> divider) {
    Map<Node, Node> nexts = new LinkedHashMap<>();
    divider.forEach(one -> nexts.put(one.node(), one.next()));
    return Orbit.from(Orbit.powerOn(nexts), nexts).stream()
        .map(one -> requireNonNull(one.get(node)))
        .toList();
  }

  /** A divider may start outside its round, as a carry that is first made after a whole one. */
  private void tabulate(Node cycle, long past) {
    Node started = state(Kind.REGISTER, 1, Rates.RARE / 2);
    registers.add(new Register(started, rise, logic.bit(true)));
    rounds.forEach(
        (node, afterEdges) -> {
          List<BigInteger> values = new ArrayList<>(afterEdges);
          Collections.rotate(values, (int) ((past + 1) % values.size()));
          long[] words =
              IntStream.range(0, period)
                  .mapToLong(index -> values.get(index % values.size()).longValue())
                  .toArray();
          Node table = logic.table(cycle, Ranges.of(words), node.width());
          BigInteger first = node.store().first(0);
          gone.put(
              node,
              first.equals(afterEdges.get(afterEdges.size() - 1))
                  ? table
                  : logic.mux(started, table, logic.constant(node.width(), first)));
        });
  }

  private Node state(Kind kind, int width, double rate) {
    Node node = logic.state(kind, rise.get(0).signal().store().helper(width, 0));
    rates.assume(node, rate);
    return node;
  }
}
