package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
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
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.netlist.Values;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Ranges;

/**
 * Takes away the free-running dividers that make enables, such as the tick of a pixel. Their values
 * become tables over the cycle of the clock's {@link Pattern}. A register that keeps its value
 * between ticks is loaded by a pulse of that pattern, so the cycles between have nothing to run.
 */
final class Ticks {
  private static final double SLOWEST = 1.0 / 16;
  private static final int CYCLE_BITS = 4;

  final Netlist netlist;
  final RootClock clock;

  /** Each divider that is gone, with the logic that stands for it. */
  final Map<Node, Node> gone = new HashMap<>();

  private final Graph graph;
  private final Logic logic;
  private final Rates rates;
  private final List<Trigger> rise;
  private final List<Register> registers = new ArrayList<>();
  private final Map<Long, Pulse> pulses = new LinkedHashMap<>();

  /** What each divider holds before the cycles of its period, once the clock has started. */
  private final Map<Node, List<BigInteger>> rounds = new LinkedHashMap<>();

  private int period;

  Ticks(Graph graph, Rates rates, RootClock root) {
    this.graph = graph;
    this.rates = rates;
    logic = graph.netlist.logic();
    rise = List.of(new Trigger(root.input(), false, false));
    period = root.divided().period();
    if (root.rising().containsAll(rise)) {
      findDividers();
    }
    if (rounds.isEmpty()) {
      netlist = graph.netlist;
      clock = root;
      return;
    }
    Node cycle = state(Kind.REGISTER, CYCLE_BITS, 1);
    tabulate(cycle, root.cyclesBeforeStart());
    Substitution tables = new Substitution(logic, gone::get);
    graph.netlist.registers().stream()
        .filter(one -> !gone.containsKey(one.node()))
        .forEach(registers::add);
    Netlist tabled = graph.netlist.withRegisters(registers).map(tables);
    netlist = tabled.withRegisters(pulsed(new Graph(tabled), cycle));
    clock = root.with(root.divided().with(period, cycle, pulses.values()));
  }

  /** Only what the rising edge loads may read them, since a table has no value between edges. */
  private void findDividers() {
    Netlist all = graph.netlist;
    List<Node> others = graph.unclocked();
    all.blocks().stream()
        .filter(block -> !block.triggers().equals(rise))
        .forEach(block -> others.addAll(Action.nodes(block.actions())));
    all.registers().stream()
        .filter(one -> !one.triggers().equals(rise))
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
    List<Map<Node, BigInteger>> states = new ArrayList<>();
    Values before = new Values(leaf -> leaf.count() == 0 ? leaf.store().first(0) : null);
    while (states.size() <= Dividers.LONGEST_PERIOD) {
      Map<Node, BigInteger> state = new HashMap<>();
      for (Register one : divider) {
        state.put(one.node(), before.of(one.next()));
      }
      if (!states.isEmpty() && state.equals(states.get(0))) {
        return states.stream().map(one -> requireNonNull(one.get(node))).toList();
      }
      states.add(state);
      before = new Values(state::get);
    }
    return List.of();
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

  private List<Register> pulsed(Graph tabled, Node cycle) {
    BitSet varies = new BitSet();
    for (Node node : tabled.nodes) {
      varies.set(
          node.id(), node == cycle || node.operands().stream().anyMatch(in -> varies.get(in.id())));
    }
    List<Substitution> inCycle =
        IntStream.range(0, period)
            .mapToObj(
                index ->
                    new Substitution(
                        logic,
                        node ->
                            node == cycle
                                ? logic.constant(CYCLE_BITS, index)
                                : varies.get(node.id()) ? null : node))
            .toList();
    return tabled.netlist.registers().stream()
        .map(one -> varies.get(one.next().id()) ? pulsed(one, inCycle) : one)
        .toList();
  }

  private Register pulsed(Register register, List<Substitution> inCycle) {
    long cycles = 0;
    Set<Node> loads = new LinkedHashSet<>();
    for (int index = 0; index < period; index++) {
      Node next = inCycle.get(index).apply(register.next());
      if (next != register.node()) {
        cycles |= 1L << index;
        loads.add(next);
      }
    }
    if (cycles == 0 || Long.bitCount(cycles) == period) {
      return register;
    }
    // As with a divided clock, the signal is one that nothing drives.
    Pulse pulse =
        pulses.computeIfAbsent(
            cycles, key -> new Pulse(new Trigger(state(Kind.INPUT, 1, 0), false, false), 0, key));
    return new Register(
        register.node(),
        List.of(pulse.trigger()),
        loads.size() == 1 ? loads.iterator().next() : register.next());
  }

  private Node state(Kind kind, int width, double rate) {
    Store like = rounds.keySet().iterator().next().store();
    Node node = logic.state(kind, new Store(like.name(), like.at(), width, new BitString(width)));
    rates.assume(node, rate);
    return node;
  }
}
