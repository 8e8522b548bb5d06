package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Op;

/**
 * Takes root clocks out of the gates and multiplexers that they pass through, so that they stay
 * {@linkplain RootClock#pure pure}. The signal of such a trigger is replaced by its
 * <em>switches</em>: a bit for each root clock, set while the trigger follows that clock, and above
 * them the level that it has while it follows none. At most one of these bits is set.
 */
final class GatedClocks {
  /**
   * @param inverted whether the trigger is the inverse of what its switches give
   * @param latched whether the switches act only while the clock is low, as in a BUFGCE
   */
  record Gate(boolean inverted, boolean latched) {}

  final Netlist netlist;
  final Map<Trigger, Gate> gates = new LinkedHashMap<>();

  private final Logic logic;
  private final List<Node> clocks;
  private final Map<Node, Node> latches = new HashMap<>();
  private final Map<Trigger, Trigger> replaced = new HashMap<>();

  /**
   * @param clocks the inputs that are clocks, in the order of their bits
   */
  GatedClocks(Netlist gated, List<Node> clocks) {
    logic = gated.logic();
    this.clocks = clocks;
    gated.feedbacks().forEach(feedback -> latches.put(feedback.node(), feedback.next()));
    gated.triggers().stream()
        .filter(trigger -> !trigger.anyChange() && !trigger.atStart())
        .forEach(this::split);
    // A clock that other logic reads is run edge by edge anyway, and then its gates are plain
    // logic.
    Netlist best = rewired(gated);
    while (!replaced.isEmpty()) {
      Graph graph = new Graph(best);
      if (!replaced
          .values()
          .removeIf(
              trigger ->
                  IntStream.range(0, clocks.size())
                      .anyMatch(
                          clock ->
                              follows(trigger, clock)
                                  && !RootClock.isPure(graph, clocks.get(clock))))) {
        break;
      }
      best = rewired(gated);
    }
    gates.keySet().retainAll(replaced.values());
    netlist = best;
  }

  /** Whether a gated trigger can ever follow a clock. */
  boolean follows(Trigger trigger, int clock) {
    return !logic.slice(trigger.signal(), clock, 1).isZero();
  }

  private void split(Trigger trigger) {
    boolean inverted = trigger.signal().is(Op.NOT);
    Node signal = inverted ? trigger.signal().operand(0) : trigger.signal();
    if (clocks.contains(signal) || isFree(signal)) {
      return;
    }
    Node[] latched = inverted ? null : latched(signal);
    Node[] switches = latched != null ? latched : switches(signal, 0);
    if (switches != null) {
      Gate gate = new Gate(inverted, latched != null);
      // The bits on top keep it apart from every other trigger.
      List<Node> bits = new ArrayList<>(List.of(switches));
      bits.add(logic.constant(3, 4 + (inverted ? 2 : 0) + (gate.latched ? 1 : 0)));
      Collections.reverse(bits);
      replaced.put(trigger, new Trigger(logic.concat(bits), false, false));
      gates.put(replaced.get(trigger), gate);
    }
  }

  private boolean isFree(Node node) {
    return Graph.support(List.of(node)).stream()
        .noneMatch(leaf -> leaf.is(Kind.FEEDBACK) || clocks.contains(leaf));
  }

  private Node[] only(int index, Node value) {
    Node[] switches = new Node[clocks.size() + 1];
    Arrays.setAll(switches, i -> i == index ? value : logic.bit(false));
    return switches;
  }

  private Node @Nullable [] latched(Node signal) {
    LatchedGate gate = LatchedGate.of(signal, clocks, latches);
    return gate != null && isFree(gate.enable())
        ? only(clocks.indexOf(gate.clock()), gate.enable())
        : null;
  }

  private Node @Nullable [] switches(Node signal, int depth) {
    if (clocks.contains(signal) || isFree(signal)) {
      return clocks.contains(signal)
          ? only(clocks.indexOf(signal), logic.bit(true))
          : only(clocks.size(), signal);
    } else if (depth > Byte.SIZE
        || !(signal.is(Kind.MUX) && isFree(signal.operand(0))
            || signal.is(Op.AND)
            || signal.is(Op.OR))) {
      return null;
    }
    Node[] a = switches(signal.operand(signal.count() - 2), depth + 1);
    Node[] b = switches(signal.operand(signal.count() - 1), depth + 1);
    if (a == null || b == null) {
      return null;
    } else if (signal.is(Kind.MUX)) {
      return each(i -> logic.mux(signal.operand(0), a[i], b[i]));
    }
    int free = isFree(signal.operand(0)) ? 0 : isFree(signal.operand(1)) ? 1 : -1;
    if (free >= 0) {
      Node other = signal.operand(free);
      Node[] clocked = free == 0 ? b : a;
      return each(
          i ->
              signal.is(Op.AND)
                  ? logic.and(clocked[i], other)
                  : i == clocks.size()
                      ? logic.or(clocked[i], other)
                      : logic.and(clocked[i], logic.not(other)));
    }
    boolean apart =
        signal.is(Op.OR)
            && logic
                .and(
                    Stream.of(a).reduce(logic::or).orElseThrow(),
                    Stream.of(b).reduce(logic::or).orElseThrow())
                .isZero();
    return apart ? each(i -> logic.or(a[i], b[i])) : null;
  }

  private Node[] each(IntFunction<Node> bit) {
    return IntStream.rangeClosed(0, clocks.size()).mapToObj(bit).toArray(Node[]::new);
  }

  private Netlist rewired(Netlist gated) {
    if (replaced.isEmpty()) {
      return gated;
    }
    Netlist moved = gated.retriggered(one -> List.of(replaced.getOrDefault(one, one)));
    Set<Node> read =
        new HashSet<>(
            Node.cone(
                new Netlist(
                        logic,
                        gated.inputs(),
                        gated.outputs(),
                        moved.registers(),
                        List.of(),
                        moved.blocks())
                    .roots()));
    gated
        .feedbacks()
        .forEach(
            feedback ->
                Graph.support(List.of(feedback.next())).stream()
                    .filter(leaf -> leaf != feedback.node())
                    .forEach(read::add));
    return new Netlist(
        logic,
        gated.inputs(),
        gated.outputs(),
        moved.registers(),
        gated.feedbacks().stream().filter(feedback -> read.contains(feedback.node())).toList(),
        moved.blocks());
  }
}
