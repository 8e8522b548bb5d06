package ttyboard.verilog.compile;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Op;

/**
 * Picks the nodes whose values are kept. Such a <em>cell</em> is worked out when it is needed and
 * something that it hangs on has changed. All other nodes are worked out where they are used.
 */
final class KeptNodes {
  /** Costs are in bytes of bytecode, roughly. HotSpot does not compile a method of over 8,000. */
  static final int MAX_COST = 1600;

  private static final int LEAF = 4;
  private static final int VIEW = 40;

  /** A node that is used twice is worked out twice up to this cost. */
  private static final int WORTH_SHARING = 60;

  /** A node that changes much less often than its user is kept from this cost on. */
  private static final int WORTH_KEEPING = 30;

  private static final int SLOWER = 8;

  private final Counters counters;
  private final int[] costs;
  private final BitSet kept = new BitSet();
  private final BitSet askedOften = new BitSet();
  private int depth;

  KeptNodes(Graph graph, Rates rates, Counters counters) {
    this.counters = counters;
    costs = new int[graph.size()];
    double[] asked = new double[graph.size()];
    for (Node node : graph.nodes) {
      inputs(node)
          .forEach(input -> asked[input.id()] = Math.max(asked[input.id()], rates.of(node)));
    }
    int[] depths = new int[graph.size()];
    for (Node node : graph.nodes) {
      List<Node> inputs = inputs(node);
      long cost = own(node);
      for (Node input : inputs) {
        cost += cost(input);
      }
      for (Node input :
          cost <= MAX_COST
              ? List.<Node>of()
              : inputs.stream().sorted(Comparator.comparing(one -> -cost(one))).toList()) {
        if (cost > MAX_COST && cost(input) > LEAF && input.count() > 0) {
          cost -= cost(input) - LEAF;
          kept.set(input.id());
        }
      }
      costs[node.id()] = (int) cost;
      askedOften.set(node.id(), asked[node.id()] > Schedule.HOT / 2);
      boolean slow = asked[node.id()] > SLOWER * rates.hopeful.of(node) && isAskedOften(node);
      if (!inputs.isEmpty()
          && (graph.uses(node) > 1 && cost > WORTH_SHARING || slow && cost >= WORTH_KEEPING)) {
        kept.set(node.id());
      }
      for (Node input : inputs) {
        depths[node.id()] =
            Math.max(depths[node.id()], depths[input.id()] + (isKept(input) ? 1 : 0));
      }
      depth = Math.max(depth, depths[node.id()]);
    }
  }

  boolean isKept(Node node) {
    return kept.get(node.id());
  }

  /** Of the code where a node is used. */
  int cost(Node node) {
    return isKept(node) || node.count() == 0 ? LEAF : costs[node.id()];
  }

  /** What it may take to get a node's value. */
  int work(Node node) {
    return costs[node.id()];
  }

  boolean isAskedOften(Node node) {
    return askedOften.get(node.id());
  }

  /** How deep the calls from cell to cell can go. */
  int depth() {
    return depth;
  }

  /** The nodes whose code is part of this one's. A view has its own code for its ramp. */
  List<Node> inputs(Node node) {
    Counters.Ramp view = counters.view(node);
    if (view == null) {
      return node.operands();
    }
    return view.counter().sleeps ? List.of() : counters.steadyOperands(node, view);
  }

  private int own(Node node) {
    Counters.Ramp view = counters.view(node);
    if (view != null) {
      return view.counter().sleeps ? LEAF : VIEW * (1 + inputs(node).size());
    }
    boolean divides =
        node.is(Op.DIV) || node.is(Op.MOD) || node.is(Op.SIGNED_DIV) || node.is(Op.SIGNED_MOD);
    if (node.is(Kind.SELECT) || node.is(Kind.WIDE)) {
      return 20 + 10 * node.count();
    }
    return divides
        ? WORTH_SHARING
        : node.is(Kind.READ) || node.is(Kind.TABLE) ? 14 : LEAF + 2 * node.count();
  }
}
