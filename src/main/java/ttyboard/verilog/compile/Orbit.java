package ttyboard.verilog.compile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Values;

/** Steps a few registers that share an edge and read only each other, given their next values. */
final class Orbit {
  private Orbit() {}

  static Map<Node, BigInteger> powerOn(Map<Node, Node> nexts) {
    Map<Node, BigInteger> state = new LinkedHashMap<>();
    nexts.keySet().forEach(node -> state.put(node, node.store().first(0)));
    return state;
  }

  static Map<Node, BigInteger> step(Map<Node, Node> nexts, Map<Node, BigInteger> state) {
    Values before = new Values(state::get);
    Map<Node, BigInteger> after = new LinkedHashMap<>();
    nexts.forEach((node, next) -> after.put(node, before.of(next)));
    return after;
  }

  /** The states after each edge until that after the first is back; none if that is late. */
  static List<Map<Node, BigInteger>> from(Map<Node, BigInteger> start, Map<Node, Node> nexts) {
    List<Map<Node, BigInteger>> states = new ArrayList<>(List.of(step(nexts, start)));
    for (Map<Node, BigInteger> state = step(nexts, states.get(0));
        !state.equals(states.get(0));
        state = step(nexts, state)) {
      if (states.size() == Dividers.LONGEST_PERIOD) {
        return List.of();
      }
      states.add(state);
    }
    return states;
  }
}
