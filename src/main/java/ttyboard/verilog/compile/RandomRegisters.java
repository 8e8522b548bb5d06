package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * Takes away the random number generators that step at every clock and are read only now and then.
 * The value of a linear-feedback shift register follows from the number of edges since its reset,
 * so it is worked out where it is read, and no longer keeps the design from resting.
 */
final class RandomRegisters {
  /**
   * A value that follows from the rising edges of a root clock.
   *
   * @param since the register that has the number of edges from which it counts
   */
  record Draw(int clock, Node since, LinearSequence sequence) {}

  private static final int MAX_REGISTERS = 16;

  final Netlist netlist;

  /** Each register that is gone, with the logic that stands for it. */
  final Map<Node, Node> gone = new HashMap<>();

  /** The nodes that stand for the number of rising edges so far, each with its root clock. */
  final Map<Node, Integer> rises = new LinkedHashMap<>();

  final Map<Node, Draw> draws = new LinkedHashMap<>();

  private final Graph graph;
  private final Logic logic;
  private final Rates rates;
  private final Map<Trigger, GatedClocks.Gate> gates;
  private final List<Register> registers = new ArrayList<>();

  RandomRegisters(
      Graph graph, Rates rates, List<RootClock> clocks, Map<Trigger, GatedClocks.Gate> gates) {
    this.gates = gates;
    this.graph = graph;
    this.rates = rates;
    logic = graph.netlist.logic();
    // With an impure clock, a round may be both before an edge and after it.
    boolean pure = clocks.stream().allMatch(RootClock::pure);
    for (Register one : graph.netlist.registers()) {
      int clock = pure && rates.of(one.node()) >= Schedule.HOT ? stepping(clocks, one) : -1;
      if (clock < 0 || gone.size() == MAX_REGISTERS || !convert(one, clock, clocks.get(clock))) {
        registers.add(one);
      }
    }
    netlist =
        gone.isEmpty()
            ? graph.netlist
            : graph.netlist.withRegisters(registers).map(new Substitution(logic, gone::get));
  }

  private static int stepping(List<RootClock> clocks, Register register) {
    int width = register.node().width();
    return width > Counters.PHASE_BITS && width <= Ranges.KEY_BITS
        ? RootClock.loading(clocks, register.triggers())
        : -1;
  }

  private boolean convert(Register register, int clock, RootClock root) {
    Node node = register.node();
    Node next = register.next();
    Node first = logic.constant(node.width(), node.store().first(0));
    Cleared cleared = Cleared.of(next);
    Node reset = cleared == null ? logic.bit(false) : cleared.reset(logic);
    Node step = cleared == null ? next : cleared.otherwise();
    List<Trigger> rise = List.of(new Trigger(root.input(), false, false));
    Trigger edge =
        register.triggers().stream().filter(root.rising()::contains).findFirst().orElseThrow();
    GatedClocks.Gate gate = gates.get(edge);
    boolean plain =
        (gate == null || gate.latched() && root.rising().containsAll(rise))
            && register.triggers().stream()
                .allMatch(one -> one.equals(edge) || one.signal() == reset && !one.anyChange());
    boolean calm = cleared == null || rates.of(cleared.test()) < Rates.RARE;
    long[] sums = plain && calm ? LinearStep.of(node, step) : null;
    if (sums == null
        || Arrays.stream(sums).allMatch(sum -> Long.bitCount(sum & ~LinearStep.ONE) < 2)
        || !isSeldomRead(node)) {
      return false;
    }

    Node held = state(node, 1, 1);
    Node since = state(node, Ranges.KEY_BITS, 0);
    Node now = state(node, Ranges.KEY_BITS, 0);
    rises.put(now, clock);
    registers.add(new Register(held, register.triggers(), reset));
    // The edges that a closed gate keeps out do not count.
    Node open = gate == null ? logic.bit(true) : logic.slice(edge.signal(), root.bit(), 1);
    registers.add(
        new Register(
            since,
            rise,
            logic.mux(
                held,
                logic.mux(logic.and(open, logic.not(reset)), now, since),
                logic.mux(open, since, logic.apply(Op.ADD, since, 1)))));
    Node value = logic.mux(held, first, draw(node, clock, since, sums, first));
    if (cleared != null && cleared.value() != first) {
      Node seed = cleared.value();
      Node wasReset = state(node, 1, 0);
      registers.add(new Register(wasReset, register.triggers(), logic.or(reset, wasReset)));
      value =
          logic.mux(wasReset, logic.mux(held, seed, draw(node, clock, since, sums, seed)), value);
    }
    gone.put(node, value);
    return true;
  }

  /** Only what an edge loads may read it, and no fast register on all of its paths. */
  private boolean isSeldomRead(Node register) {
    BitSet always = new BitSet();
    Predicate<Node> reads = node -> always.get(node.id());
    for (Node node : graph.nodes) {
      always.set(
          node.id(),
          Graph.isChoice(node)
              ? reads.test(node.operand(0))
                  || node.operands().stream().skip(1).allMatch(reads.or(Node::isConstant))
                      && node.operands().stream().anyMatch(reads)
              : node.width() == 1 && (node.is(Op.AND) || node.is(Op.OR))
                  ? node.operands().stream().allMatch(reads)
                  : node == register || node.operands().stream().anyMatch(reads));
    }
    return !Graph.support(graph.unclocked()).contains(register)
        && graph.netlist.registers().stream()
            .filter(one -> one.node() != register && rates.of(one.node()) >= 1.0 / Byte.SIZE)
            .noneMatch(one -> reads.test(one.next()));
  }

  private Node draw(Node like, int clock, Node since, long[] sums, Node seed) {
    Node node = state(like, like.width(), 0);
    rates.assumeLike(node, like);
    draws.put(node, new Draw(clock, since, new LinearSequence(sums, seed.max())));
    return node;
  }

  private Node state(Node like, int width, long first) {
    Node node = logic.state(Kind.REGISTER, like.store().helper(width, first));
    rates.assume(node, Rates.RARE / 2);
    return node;
  }
}
