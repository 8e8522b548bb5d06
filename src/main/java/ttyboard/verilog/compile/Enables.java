package ttyboard.verilog.compile;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;

/**
 * Knows which logic hangs on the <em>busy</em> stores, which change at many edges, and has it
 * tested last. A task that gets no further than the quiet conditions then need not {@linkplain
 * Channels listen} to them.
 */
final class Enables {
  /** The most choices that one busy enable is moved down through. */
  private static final int MAX_SUNK = 24;

  /** An enable that changes this often is taken for the tick of a pixel. */
  private static final double TICK = 1.0 / 8;

  /** How deep the logic of a value may be that is compared with its register before a tick. */
  private static final int SHALLOW = 4;

  private final BitSet busy = new BitSet();
  private final Rates rates;

  Enables(Graph graph, Rates rates, Counters counters) {
    this.rates = rates;
    for (Node node : graph.nodes) {
      Counters.Ramp view = counters.view(node);
      List<Node> inputs = view == null ? node.operands() : counters.steadyOperands(node, view);
      boolean hangs = isBusyStore(node, rates);
      for (int i = 0; !hangs && i < inputs.size(); i++) {
        hangs = isBusy(inputs.get(i));
      }
      busy.set(node.id(), hangs);
    }
  }

  static boolean isBusyStore(Node node, Rates rates) {
    return (node.is(Kind.REGISTER) || node.is(Kind.FEEDBACK)) && rates.of(node) >= Schedule.HOT;
  }

  /** Whether a node hangs on a busy store, other than through a view. */
  boolean isBusy(Node node) {
    return busy.get(node.id());
  }

  /**
   * Moves busy enables below the quiet conditions that they guard, so that those are tested first.
   *
   * @param spared the registers whose tests are in the best order already
   */
  Netlist sink(Netlist netlist, Set<Node> spared) {
    return netlist.withRegisters(
        netlist.registers().stream()
            .map(
                one ->
                    spared.contains(one.node())
                        ? one
                        : new Register(
                            one.node(),
                            one.triggers(),
                            sunk(netlist.logic(), one.next(), one.node(), 4)))
            .toList());
  }

  private Node sunk(Logic logic, Node tree, Node register, int depth) {
    if (!tree.is(Kind.MUX) || depth == 0) {
      return tree;
    }
    Node condition = tree.operand(0);
    if (!isBusy(condition)) {
      return logic.mux(
          condition,
          sunk(logic, tree.operand(1), register, depth - 1),
          sunk(logic, tree.operand(2), register, depth - 1));
    }
    int loaded = tree.operand(2) == register ? 1 : tree.operand(1) == register ? 2 : 0;
    int[] room = {MAX_SUNK};
    if (loaded == 0) {
      return tree;
    } else if (!Graph.leaves(tree.operand(loaded)).contains(register)) {
      return whenNew(logic, condition, tree.operand(loaded), register, tree);
    }
    return below(
        logic,
        loaded == 1 ? condition : logic.not(condition),
        tree.operand(loaded),
        register,
        room);
  }

  /** A register that takes a quiet value at every tick has to wait for one only if that is new. */
  private Node whenNew(Logic logic, Node enable, Node value, Node register, Node loading) {
    return rates.of(enable) >= TICK && !isBusy(value) && isApart(value, register, SHALLOW)
        ? logic.mux(logic.equal(value, register), register, loading)
        : loading;
  }

  private static boolean isApart(Node value, Node register, int depth) {
    return value != register
        && value.operands().stream()
            .allMatch(operand -> depth > 0 && isApart(operand, register, depth - 1));
  }

  private Node below(Logic logic, Node enable, Node tree, Node register, int[] room) {
    if (!tree.is(Kind.MUX) || isBusy(tree.operand(0)) || room[0]-- <= 0) {
      return logic.mux(enable, tree, register);
    }
    return logic.mux(
        tree.operand(0),
        below(logic, enable, tree.operand(1), register, room),
        below(logic, enable, tree.operand(2), register, room));
  }
}
