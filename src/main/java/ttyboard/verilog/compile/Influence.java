package ttyboard.verilog.compile;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;

/** The logic that an edge of some root clocks can change within its own instant. */
final class Influence {
  private final BitSet nodes = new BitSet();
  private final Set<Store> memories = new HashSet<>();
  private final Set<Trigger> direct = new HashSet<>();

  Influence(Graph graph, List<RootClock> clocks) {
    Netlist netlist = graph.netlist;
    for (RootClock clock : clocks) {
      nodes.set(clock.input().id());
      direct.addAll(clock.triggers());
    }
    for (int known = -1; known < nodes.cardinality() + memories.size(); ) {
      known = nodes.cardinality() + memories.size();
      for (Node node : graph.nodes) {
        boolean reached = reaches(node) || node.is(Kind.READ) && memories.contains(node.store());
        for (int i = 0; !reached && i < node.count(); i++) {
          reached = reaches(node.operand(i));
        }
        nodes.set(node.id(), reached);
      }
      netlist.registers().stream()
          .filter(one -> fires(one.triggers()))
          .forEach(one -> nodes.set(one.node().id()));
      netlist.feedbacks().stream()
          .filter(one -> reaches(one.next()))
          .forEach(one -> nodes.set(one.node().id()));
      netlist.blocks().stream()
          .filter(block -> fires(block.triggers()))
          .forEach(block -> memories.addAll(Action.written(block.actions())));
    }
  }

  boolean reaches(Node node) {
    return nodes.get(node.id());
  }

  private boolean fires(List<Trigger> triggers) {
    return triggers.stream().anyMatch(one -> direct.contains(one) || reaches(one.signal()));
  }
}
