package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.netlist.Values;

/**
 * A few registers on a root clock that one reset clears, and that otherwise go round and round.
 *
 * @param triggers those of each of the registers
 * @param cleared their values after a reset
 * @param round their values from then on: at 1 after the first edge, and at 0 after a whole round
 * @param first where in the round they are at power-on; -1 if they are cleared
 * @param clocks the triggers that they make
 */
record ResetDivider(
    Node reset,
    List<Trigger> triggers,
    Map<Node, BigInteger> cleared,
    List<Map<Node, BigInteger>> round,
    int first,
    List<Trigger> clocks) {

  /** Null unless this register belongs to one. */
  static @Nullable ResetDivider around(Register register, Graph graph, Rates rates, Trigger rise) {
    Set<Register> registers = new LinkedHashSet<>();
    Node control = gather(register, graph, rates, registers);
    if (control == null || !register.triggers().contains(rise)) {
      return null;
    }
    Logic logic = graph.netlist.logic();
    for (boolean level : new boolean[] {true, false}) {
      Node reset = level ? control : logic.not(control);
      Map<Node, Node> resting = nexts(registers, logic, control, level);
      if (resting.values().stream().allMatch(Node::isConstant)
          && register.triggers().stream()
              .allMatch(one -> one.equals(rise) || one.signal() == reset && !one.anyChange())) {
        return of(
            graph,
            reset,
            register.triggers(),
            Orbit.step(resting, Map.of()),
            nexts(registers, logic, control, !level));
      }
    }
    return null;
  }

  /** Collects the busy registers that one hangs on, and gives the one quiet bit that they read. */
  private static @Nullable Node gather(
      Register register, Graph graph, Rates rates, Set<Register> registers) {
    Node control = null;
    Set<Node> seen = new HashSet<>();
    Deque<Node> waiting = new ArrayDeque<>(List.of(register.node()));
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      if (node.isConstant() || !seen.add(node)) {
        continue;
      }
      if (node.width() == 1 && rates.of(node) < Rates.RARE && control == null) {
        control = node;
      } else if (node.is(Kind.REGISTER)
          && node.width() <= Integer.SIZE
          && registers.size() < Dividers.MAX_REGISTERS
          && Set.copyOf(graph.register(node).triggers()).equals(Set.copyOf(register.triggers()))) {
        registers.add(graph.register(node));
        waiting.add(graph.register(node).next());
      } else if (node.count() == 0 || node.is(Kind.READ)) {
        return null;
      } else {
        waiting.addAll(node.operands());
      }
    }
    return control;
  }

  private static Map<Node, Node> nexts(
      Set<Register> registers, Logic logic, Node control, boolean level) {
    Substitution known = new Substitution(logic, node -> node == control ? logic.bit(level) : null);
    Map<Node, Node> nexts = new LinkedHashMap<>();
    registers.forEach(one -> nexts.put(one.node(), known.apply(one.next())));
    return nexts;
  }

  private static @Nullable ResetDivider of(
      Graph graph,
      Node reset,
      List<Trigger> triggers,
      Map<Node, BigInteger> cleared,
      Map<Node, Node> nexts) {
    List<Map<Node, BigInteger>> round = new ArrayList<>(Orbit.from(cleared, nexts));
    if (round.size() < 2) {
      return null;
    }
    Collections.rotate(round, 1);
    Map<Node, BigInteger> start = Orbit.powerOn(nexts);
    List<Trigger> clocks =
        graph.netlist.triggers().stream()
            .filter(
                one -> Graph.support(List.of(one.signal())).stream().anyMatch(nexts::containsKey))
            .toList();
    int first = start.equals(cleared) ? -1 : round.indexOf(start);
    ResetDivider divider = new ResetDivider(reset, triggers, cleared, round, first, clocks);
    return (first >= 0 || start.equals(cleared)) && clocks.stream().allMatch(divider::decides)
        ? divider
        : null;
  }

  /** Whether a trigger hangs on nothing else, and comes after a reset as it does in each round. */
  private boolean decides(Trigger clock) {
    return Dividers.isEdge(clock)
        && clock.signal().width() == 1
        && Node.cone(List.of(clock.signal())).stream()
            .allMatch(
                node ->
                    node.isConstant()
                        || cleared.containsKey(node)
                        || node.count() > 0 && !node.is(Kind.READ))
        && (!isHigh(clock, round.get(1)) || isHigh(clock, cleared) == isHigh(clock, round.get(0)));
  }

  static boolean isHigh(Trigger clock, Map<Node, BigInteger> state) {
    return new Values(state::get).holds(clock.signal());
  }

  /** A bit for each place in the round from which the next edge makes a trigger rise. */
  long rises(Trigger clock) {
    long rises = 0;
    for (int step = 0; step < round.size(); step++) {
      boolean rose =
          !isHigh(clock, round.get(step)) && isHigh(clock, round.get((step + 1) % round.size()));
      rises |= rose ? 1L << step : 0;
    }
    return rises;
  }

  /** What a register holds at a place in the round, counted on or back from 0. */
  long value(Node register, int step) {
    return requireNonNull(round.get(Math.floorMod(step, round.size())).get(register)).longValue();
  }
}
