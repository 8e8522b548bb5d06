package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * Keeps a delayed copy of a counter as its distance from that counter, which changes only where the
 * counter starts again. A pipeline that hands a position from stage to stage then has nothing to do
 * at most clocks.
 */
final class Offsets {
  private static final int MAX_LEAVES = 6;
  private final Graph graph;
  private final Logic logic;
  private final Rates rates;

  /** For a counter itself, and for each copy of it, the counter. */
  private final Map<Node, Register> leaders = new LinkedHashMap<>();

  private final Map<Node, Node> distances = new LinkedHashMap<>();

  private Offsets(Graph graph, Rates rates) {
    this.graph = graph;
    this.rates = rates;
    logic = graph.netlist.logic();
  }

  /**
   * @param replaced is given each register that is gone, with the logic that stands for it
   */
  static Netlist apply(Graph graph, Rates rates, Map<Node, Node> replaced) {
    return new Offsets(graph, rates).run(replaced);
  }

  private Netlist run(Map<Node, Node> replaced) {
    Netlist netlist = graph.netlist;
    List<Register> fast =
        netlist.registers().stream()
            .filter(
                one ->
                    rates.of(one.node()) >= Schedule.HOT
                        && one.node().width() > Counters.PHASE_BITS
                        && one.node().width() <= Ranges.KEY_BITS)
            .toList();
    findCopies(fast);
    Map<Node, Node> gone = new HashMap<>();
    leaders.forEach(
        (node, leader) -> {
          if (node != leader.node()) {
            Store store = node.store();
            BigInteger first =
                Numbers.low(leader.node().store().first(0).subtract(store.first(0)), node.width());
            Node distance = logic.state(Kind.REGISTER, store.helper(node.width(), first));
            rates.assume(
                distance,
                rates.of(leader.node())
                    / Math.max(1 / Schedule.HOT * 2, rates.period(leader.node())));
            distances.put(node, distance);
            gone.put(
                node, logic.apply(Op.SUB, logic.resize(leader.node(), node.width()), distance));
          }
        });
    if (gone.isEmpty()) {
      return netlist;
    }
    List<Register> registers = new ArrayList<>();
    for (Register one : netlist.registers()) {
      Node distance = distances.get(one.node());
      registers.add(
          distance == null
              ? one
              : new Register(
                  distance,
                  one.triggers(),
                  difference(
                      requireNonNull(leaders.get(one.node())),
                      requireNonNull(leaders.get(one.node())).next(),
                      one.next(),
                      Map.of())));
    }
    replaced.putAll(gone);
    return netlist.withRegisters(registers).map(new Substitution(logic, gone::get));
  }

  private void findCopies(List<Register> fast) {
    Set<Node> clocks =
        Graph.support(graph.netlist.triggers().stream().map(Trigger::signal).toList());
    for (Register one : fast) {
      if (counts(one)) {
        leaders.put(one.node(), one);
      }
    }
    for (int known = 0; known < leaders.size(); ) {
      known = leaders.size();
      for (Register one : fast) {
        Register leader =
            Graph.leaves(one.next()).stream()
                .map(leaf -> leaders.get(source(leaf)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (leader != null
            && !clocks.contains(one.node())
            && Set.copyOf(leader.triggers()).equals(Set.copyOf(one.triggers()))
            && follows(one, leaf -> leader.equals(leaders.get(source(leaf))))) {
          leaders.putIfAbsent(one.node(), leader);
        }
      }
    }
  }

  /** Whether it takes a step at every edge, but for a constant now and then. */
  private boolean counts(Register register) {
    return follows(register, leaf -> Graph.step(leaf, register.node()) != 0)
        && Graph.leaves(register.next()).stream().filter(leaf -> !leaf.isConstant()).count() == 1;
  }

  /**
   * Whether it takes values of some kind at every edge, but for a constant now and then. It may
   * keep its own during a reset.
   */
  private boolean follows(Register register, Predicate<Node> kind) {
    Node next = register.next();
    if (next.is(Kind.MUX)
        && rates.of(next.operand(0)) < Rates.RARE
        && next.operand(1) == register.node()) {
      next = next.operand(2);
    }
    List<Node> tests = new ArrayList<>();
    List<Node> leaves = new ArrayList<>();
    Graph.walkChoices(next, tests::add, leaves::add);
    leaves.removeIf(Node::isConstant);
    return tests.size() < MAX_LEAVES
        && tests.stream().allMatch(test -> test.width() == 1 && rates.of(test) < 1.0 / Byte.SIZE)
        && !leaves.isEmpty()
        && leaves.stream().allMatch(leaf -> leaf != register.node() && kind.test(leaf));
  }

  /**
   * The next value of a counter less that of its copy, with the counter itself taken out where it
   * is in both.
   */
  private Node difference(Register leader, Node ahead, Node behind, Map<Node, Boolean> known) {
    Node choice = behind.is(Kind.MUX) ? behind : ahead;
    if (choice.is(Kind.MUX)) {
      Node condition = choice.operand(0);
      Function<Boolean, Node> arm =
          holds -> {
            Map<Node, Boolean> more = new HashMap<>(known);
            more.put(condition, holds);
            Node taken = choice.operand(holds ? 1 : 2);
            return choice == behind
                ? difference(leader, ahead, taken, more)
                : difference(leader, taken, behind, more);
          };
      return known.containsKey(condition)
          ? arm.apply(known.get(condition))
          : logic.mux(condition, arm.apply(true), arm.apply(false));
    }
    long step = Graph.step(ahead, leader.node());
    if (step == 0 || behind.isConstant()) {
      return logic.apply(Op.SUB, logic.resize(ahead, behind.width()), behind);
    }
    Node before =
        logic.resize(distances.getOrDefault(source(behind), logic.constant(1, 0)), behind.width());
    return logic.apply(Op.ADD, before, step - (behind.is(Op.ADD) ? behind.operand(1).max() : 0));
  }

  /** What a value is, but for a constant that is added and upper bits that are cut off. */
  private static Node source(Node value) {
    Node plain = value.is(Op.ADD) && value.operand(1).isConstant() ? value.operand(0) : value;
    return plain.is(Kind.SLICE) && plain.offset() == 0 ? plain.operand(0) : plain;
  }
}
