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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Values;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Numbers;

/**
 * Finds the clocks that free-running dividers make of a design's only root clock. Their edges come
 * round in a fixed pattern, so they are taken from a table, and the dividers need not run.
 */
final class Dividers {
  /**
   * An edge of a divided clock.
   *
   * @param round how many rounds it comes after the rising edge of the root clock
   * @param cycles a bit for each cycle of the pattern in which it comes
   */
  record Pulse(Trigger trigger, int round, long cycles) {}

  /** The divided clocks of one root clock, which all come round in so many of its cycles. */
  record Pattern(int period, List<Pulse> pulses) {
    static final Pattern NONE = new Pattern(1, List.of());

    int rounds() {
      return pulses.stream().mapToInt(Pulse::round).max().orElse(0);
    }

    List<Trigger> triggers() {
      return pulses.stream().map(Pulse::trigger).distinct().toList();
    }
  }

  /** What a divider that is gone holds after each cycle of a root clock, over and over. */
  record Sequence(Node clock, List<BigInteger> values) {}

  /**
   * One divided clock over its own period: the rounds in which it rises, and the registers before
   * each cycle.
   */
  private record Trace(List<BitSet> rounds, List<Map<Node, BigInteger>> states) {}

  private static final int LONGEST_PERIOD = 16;
  private static final int MAX_REGISTERS = 8;
  private static final int MAX_ROUNDS = 4;
  final Netlist netlist;
  final List<RootClock> clocks = new ArrayList<>();
  final Map<Node, Sequence> gone = new HashMap<>();
  private final Graph graph;
  private final Map<Trigger, Trigger> replaced = new HashMap<>();

  Dividers(Graph graph, List<RootClock> roots, Set<Trigger> gated) {
    this.graph = graph;
    List<Trigger> derived = new ArrayList<>(graph.netlist.triggers());
    derived.removeAll(gated);
    // Another clock could give a divided one work in the very instant of an edge that is being
    // passed over.
    roots.forEach(
        clock ->
            clocks.add(
                clock.pure() && roots.size() == 1 ? clock.with(pattern(clock, derived)) : clock));
    Netlist moved = graph.netlist.retriggered(replaced);
    Netlist others =
        moved.withRegisters(
            moved.registers().stream().filter(one -> !gone.containsKey(one.node())).toList());
    gone.keySet().removeAll(graph.reach(others.roots()));
    netlist =
        moved.withRegisters(
            moved.registers().stream().filter(one -> !gone.containsKey(one.node())).toList());
  }

  private Pattern pattern(RootClock root, List<Trigger> derived) {
    Node clock = root.input();
    Map<Trigger, Trace> traces = new LinkedHashMap<>();
    int period = 1;
    for (Trigger trigger : derived) {
      Set<Register> divider = new LinkedHashSet<>();
      Trace trace =
          isEdge(trigger) && gather(trigger.signal(), clock, divider)
              ? trace(trigger, clock, divider)
              : null;
      int own = trace == null ? 1 : trace.rounds.size();
      int common =
          period * own / BigInteger.valueOf(period).gcd(BigInteger.valueOf(own)).intValue();
      if (trace != null && common <= LONGEST_PERIOD) {
        period = common;
        traces.put(trigger, trace);
        // A clock may have started before the machine, and its cycles are numbered from there.
        int past = (int) ((new Oscillator(0, root).edgesBefore(0) + 1) / 2 % own);
        Collections.rotate(trace.rounds, past);
        Collections.rotate(trace.states, past);
        divider.stream()
            .filter(one -> bitsRead(one, trigger, divider) == one.node().width())
            .forEach(
                one ->
                    gone.put(
                        one.node(),
                        new Sequence(
                            clock,
                            trace.states.stream()
                                .map(state -> requireNonNull(state.get(one.node())))
                                .toList())));
      }
    }
    List<Pulse> pulses = new ArrayList<>();
    for (Map.Entry<Trigger, Trace> entry : traces.entrySet()) {
      Store divider = Graph.support(List.of(entry.getKey().signal())).iterator().next().store();
      // Its new signal is one that nothing drives, so only the table fires it.
      Trigger trigger =
          new Trigger(
              graph
                  .netlist
                  .logic()
                  .state(Kind.INPUT, new Store(divider.name(), divider.at(), 1, new BitString(1))),
              false,
              false);
      replaced.put(entry.getKey(), trigger);
      List<BitSet> rounds = entry.getValue().rounds;
      for (int round = 1; round <= MAX_ROUNDS; round++) {
        long cycles = 0;
        for (int cycle = 0; cycle < period; cycle++) {
          cycles |= rounds.get(cycle % rounds.size()).get(round) ? 1L << cycle : 0;
        }
        if (cycles != 0) {
          pulses.add(new Pulse(trigger, round, cycles));
        }
      }
    }
    return new Pattern(period, pulses);
  }

  private static boolean isEdge(Trigger trigger) {
    return !trigger.anyChange() && !trigger.atStart();
  }

  /**
   * Collects the registers behind some logic, and tells whether they hang on nothing but each other
   * and the clock.
   */
  private boolean gather(Node logic, Node clock, Set<Register> divider) {
    for (Node node : Node.cone(List.of(logic))) {
      if (node.is(Kind.READ)
          || node.count() == 0 && !node.isConstant() && !node.is(Kind.REGISTER)) {
        return false;
      }
      Register register = node.is(Kind.REGISTER) ? graph.register(node) : null;
      if (register != null
          && divider.add(register)
          && !(divider.size() <= MAX_REGISTERS
              && register.triggers().size() == 1
              && isEdge(register.triggers().get(0))
              && (register.triggers().get(0).signal() == clock
                  || gather(register.triggers().get(0).signal(), clock, divider))
              && gather(register.next(), clock, divider))) {
        return false;
      }
    }
    return !divider.isEmpty();
  }

  /** Of a counter that only goes round, the upper bits may have no say. */
  private static int bitsRead(Register register, Trigger trigger, Set<Register> divider) {
    Node node = register.node();
    List<Node> roots = new ArrayList<>(List.of(trigger.signal()));
    divider.forEach(
        one ->
            roots.addAll(
                one.equals(register)
                    ? List.of(one.triggers().get(0).signal())
                    : List.of(one.triggers().get(0).signal(), one.next())));
    return Graph.step(register.next(), node) == 0 || roots.contains(node)
        ? node.width()
        : Node.cone(roots).stream()
            .filter(user -> user.operands().contains(node))
            .mapToInt(user -> user.is(Kind.SLICE) ? user.offset() + user.width() : node.width())
            .max()
            .orElse(1);
  }

  /** Null unless the divider is soon back where it started. */
  private static @Nullable Trace trace(Trigger trigger, Node clock, Set<Register> divider) {
    Map<Node, BigInteger> state = new HashMap<>();
    Map<Node, Integer> bits = new HashMap<>();
    for (Register one : divider) {
      bits.put(one.node(), bitsRead(one, trigger, divider));
      state.put(one.node(), Numbers.low(one.node().store().first(0), bits.get(one.node())));
    }
    Trace trace = new Trace(new ArrayList<>(), new ArrayList<>());
    while (trace.states.size() < LONGEST_PERIOD) {
      trace.states.add(Map.copyOf(state));
      BitSet rounds = new BitSet();
      trace.rounds.add(rounds);
      List<Register> due =
          divider.stream().filter(one -> one.triggers().get(0).signal() == clock).toList();
      for (int round = 1; !due.isEmpty(); round++) {
        if (round > MAX_ROUNDS) {
          return null;
        }
        Values before = new Values(Map.copyOf(state)::get);
        due.forEach(
            one ->
                state.put(
                    one.node(),
                    Numbers.low(before.of(one.next()), requireNonNull(bits.get(one.node())))));
        Values after = new Values(state::get);
        Predicate<Trigger> rose =
            one ->
                one.signal() != clock && !before.holds(one.signal()) && after.holds(one.signal());
        rounds.set(round, rose.test(trigger));
        due = divider.stream().filter(one -> rose.test(one.triggers().get(0))).toList();
      }
      if (state.equals(trace.states.get(0))) {
        return trace;
      }
    }
    return null;
  }
}
