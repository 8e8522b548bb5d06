package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Values;
import ttyboard.verilog.rtl.Numbers;

/**
 * Finds the clocks that free-running dividers make of a root clock. Their edges come round in a
 * fixed pattern, so they are taken from a table, and the dividers need not run.
 */
final class Dividers {
  /**
   * An edge of a divided clock.
   *
   * @param round how many rounds it comes after the rising edge of the root clock; 0 for {@link
   *     Ticks}
   * @param cycles a bit for each cycle of the pattern in which it may come
   */
  record Pulse(Trigger trigger, int round, long cycles) {
    /** Whether the lower bits of its signal say in which of those cycles it comes for now. */
    boolean isSteered() {
      return trigger.signal().width() > 1;
    }
  }

  /**
   * The divided clocks of one root clock, which all come round in so many of its cycles.
   *
   * @param cycle stands for the number of the present one, if any logic reads that
   */
  record Pattern(int period, List<Pulse> pulses, @Nullable Node cycle) {
    static final Pattern NONE = new Pattern(1, List.of(), null);

    /** The same over a multiple of its period, with more pulses. */
    Pattern with(int longer, Node number, Collection<Pulse> more) {
      List<Pulse> all = new ArrayList<>(more);
      for (Pulse pulse : pulses) {
        long cycles = 0;
        for (int first = 0; first < longer; first += period) {
          cycles |= pulse.cycles << first;
        }
        all.add(new Pulse(pulse.trigger, pulse.round, cycles));
      }
      return new Pattern(longer, all, number);
    }

    boolean isSteered() {
      return pulses.stream().anyMatch(Pulse::isSteered);
    }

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

  static final int LONGEST_PERIOD = 16;
  static final int MAX_REGISTERS = 8;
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
    roots.forEach(
        clock ->
            clocks.add(
                clock.pure() ? clock.with(pattern(clock, apart(derived, clock, roots))) : clock));
    Netlist moved = graph.netlist.retriggered(one -> List.of(replaced.getOrDefault(one, one)));
    Netlist others =
        moved.withRegisters(
            moved.registers().stream().filter(one -> !gone.containsKey(one.node())).toList());
    gone.keySet().removeAll(graph.reach(others.roots()));
    netlist =
        moved.withRegisters(
            moved.registers().stream().filter(one -> !gone.containsKey(one.node())).toList());
  }

  /**
   * The triggers that load nothing which another root clock can change. That could give them work
   * in the very instant of an edge that is being passed over.
   */
  private List<Trigger> apart(List<Trigger> triggers, RootClock own, List<RootClock> roots) {
    Set<Trigger> touched = new HashSet<>();
    if (roots.size() > 1) {
      Influence others =
          new Influence(graph, roots.stream().filter(clock -> !clock.equals(own)).toList());
      graph.netlist.registers().stream()
          .filter(one -> others.reaches(one.next()))
          .forEach(one -> touched.addAll(one.triggers()));
      graph.netlist.blocks().stream()
          .filter(block -> Action.nodes(block.actions()).stream().anyMatch(others::reaches))
          .forEach(block -> touched.addAll(block.triggers()));
    }
    return triggers.stream().filter(trigger -> !touched.contains(trigger)).toList();
  }

  private Pattern pattern(RootClock root, List<Trigger> derived) {
    Node clock = root.input();
    Map<Trigger, Trace> traces = new LinkedHashMap<>();
    int period = 1;
    for (Trigger trigger : derived) {
      Set<Register> divider = new LinkedHashSet<>();
      Trace trace =
          isEdge(trigger) && gather(graph, trigger.signal(), clock, divider)
              ? trace(trigger, clock, divider)
              : null;
      int own = trace == null ? 1 : trace.rounds.size();
      int common = common(period, own);
      if (trace != null && common <= LONGEST_PERIOD) {
        period = common;
        traces.put(trigger, trace);
        int past = (int) (root.cyclesBeforeStart() % own);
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
          new Trigger(graph.netlist.logic().state(Kind.INPUT, divider.helper(1, 0)), false, false);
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
    return new Pattern(period, pulses, null);
  }

  /** The period in which two others have both come round. */
  static int common(int one, int other) {
    return one * other / BigInteger.valueOf(one).gcd(BigInteger.valueOf(other)).intValue();
  }

  static boolean isEdge(Trigger trigger) {
    return !trigger.anyChange() && !trigger.atStart();
  }

  /**
   * Collects the registers behind some logic, and tells whether they hang on nothing but each other
   * and the clock.
   */
  static boolean gather(Graph graph, Node logic, Node clock, Set<Register> divider) {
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
                  || gather(graph, register.triggers().get(0).signal(), clock, divider))
              && gather(graph, register.next(), clock, divider))) {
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
