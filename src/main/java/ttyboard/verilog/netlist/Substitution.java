package ttyboard.verilog.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rebuilds logic with some nodes in the place of others, within one {@link Logic}. */
public final class Substitution implements UnaryOperator<Node> {
  private final Logic logic;
  private final Function<Node, @Nullable Node> replacement;
  private final Map<Node, Node> done = new HashMap<>();

  /**
   * @param replacement gives null for a node that stays, and is asked once for each node
   */
  public Substitution(Logic logic, Function<Node, @Nullable Node> replacement) {
    this.logic = logic;
    this.replacement = replacement;
  }

  @Override
  public Node apply(Node node) {
    Node result = node.isConstant() ? node : done.get(node);
    if (result == null) {
      result = replacement.apply(node);
      if (result == null) {
        List<Node> operands = new ArrayList<>(node.count());
        boolean same = true;
        for (int i = 0; i < node.count(); i++) {
          Node operand = apply(node.operand(i));
          operands.add(operand);
          same &= operand == node.operand(i);
        }
        result = same ? node : logic.like(node, operands);
      }
      done.put(node, result);
    }
    return result;
  }
}
