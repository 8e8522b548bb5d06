package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.Op;

/**
 * Finds the counters that <em>sleep</em>: those that nothing reads but through views with
 * constants. Their views are kept like registers, and they run only at the steps where one of them
 * may change.
 */
final class Sleepers {
  private static final int MAX_VIEWS = 24;

  private Sleepers() {}

  static void find(Passes design, Counters counters) {
    Set<Node> read = read(design.graph, counters);
    for (Counter counter : counters.all()) {
      counter.views.retainAll(read);
      List<Node> tests = new ArrayList<>();
      Graph.walkChoices(counter.register.next(), tests::add, leaf -> {});
      List<Trigger> triggers = counter.register.triggers();
      counter.sleeps =
          !read.contains(counter.node())
              && RootClock.loading(design.clocks, triggers) >= 0
              && hearsItsResets(design, triggers, tests)
              && counter.followed.isEmpty()
              && counter.views.size() <= MAX_VIEWS
              && tests.stream().allMatch(test -> design.rates.of(test) < 1.0 / 8)
              && (triggers.size() == 1 && !design.gates.containsKey(triggers.get(0))
                  || design.clocks.stream().allMatch(RootClock::pure))
              && counter.views.stream()
                  .allMatch(
                      view ->
                          counters
                              .steadyOperands(view, requireNonNull(counters.view(view)))
                              .stream()
                              .allMatch(Node::isConstant));
    }
  }

  /** A trigger that it does not read would not wake it, and so would lose a step. */
  private static boolean hearsItsResets(Passes design, List<Trigger> triggers, List<Node> tests) {
    Set<Node> read = Node.cone(tests);
    return triggers.stream()
        .filter(one -> design.clocks.stream().noneMatch(clock -> clock.rising().contains(one)))
        .map(Trigger::signal)
        .allMatch(signal -> read.contains(signal.is(Op.NOT) ? signal.operand(0) : signal));
  }

  /** The nodes that are read other than through a view, or to take a step. */
  private static Set<Node> read(Graph graph, Counters counters) {
    Netlist netlist = graph.netlist;
    Set<Node> read = new HashSet<>();
    Deque<Node> waiting = new ArrayDeque<>(graph.unclocked());
    netlist.blocks().forEach(block -> waiting.addAll(Action.nodes(block.actions())));
    for (Register register : netlist.registers()) {
      Graph.walkChoices(
          register.next(),
          waiting::add,
          leaf -> {
            if (leaf != register.node() && Graph.step(leaf, register.node()) == 0) {
              waiting.add(leaf);
            }
          });
    }
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      Counters.Ramp view = counters.view(node);
      if (read.add(node)) {
        waiting.addAll(view == null ? node.operands() : counters.steadyOperands(node, view));
      }
    }
    return read;
  }
}
