package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.Op;

/**
 * Lets a task stop listening to a source of frequent changes, when its last run did not read it.
 * Logic that waits for the end of a frame then costs nothing on the way there. Each busy store and
 * each epoch has a <em>channel</em>, which is a bit of a word; if there are many, the slower ones
 * share.
 */
final class Channels {
  private static final int SHARED = 16;
  private final Counters counters;
  private final Map<Object, Integer> numbers = new HashMap<>();

  /** For each node, the channels that its code may read, and those that it is sure to. */
  private final long[] possible;

  private final long[] certain;

  Channels(Graph graph, Rates rates, Counters counters) {
    this.counters = counters;
    possible = new long[graph.size()];
    certain = new long[graph.size()];
    graph.nodes.stream()
        .filter(node -> Enables.isBusyStore(node, rates) || counters.view(node) != null)
        .sorted(
            Comparator.comparing(
                node ->
                    -rates.of(
                        counters.view(node) == null
                            ? node
                            : requireNonNull(counters.view(node)).counter().node())))
        .forEach(
            node ->
                numbers.putIfAbsent(
                    source(node),
                    numbers.size() < Long.SIZE
                        ? numbers.size()
                        : Long.SIZE - 1 - numbers.size() % SHARED));
    for (Node node : graph.nodes) {
      Counters.Ramp view = counters.view(node);
      List<Node> inputs = view == null ? node.operands() : counters.steadyOperands(node, view);
      boolean gate = view == null && node.width() == 1 && (node.is(Op.AND) || node.is(Op.OR));
      long any = 0;
      long all = 0;
      for (Node input : inputs) {
        any |= possible(input);
        all |= certain(input);
      }
      long sure =
          Graph.isChoice(node)
              ? certain(node.operand(0))
              : gate ? certain(node.operand(0)) & certain(node.operand(1)) : all;
      possible[node.id()] = any | own(node);
      certain[node.id()] = sure | own(node);
    }
  }

  private Object source(Object read) {
    Counters.Ramp view = read instanceof Node node ? counters.view(node) : null;
    return view == null ? read : Counters.epoch(view);
  }

  /** Of a store, a view or an epoch; -1 if it has none. */
  int number(Object source) {
    return numbers.getOrDefault(source(source), -1);
  }

  long own(Node node) {
    return number(node) < 0 ? 0 : 1L << number(node);
  }

  long possible(Node node) {
    return possible[node.id()];
  }

  long certain(Node node) {
    return certain[node.id()];
  }

  /** The channels that a task may read, and may not. */
  long optional(Task task) {
    long any = 0;
    long sure = 0;
    for (Node root : task.roots) {
      any |= possible(root);
      sure |= task.actions.isEmpty() && !task.stores.contains(root) ? certain(root) : 0;
    }
    return any & ~sure;
  }
}
