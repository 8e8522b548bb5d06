package ttyboard.verilog.compile;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;

/**
 * Puts a test of the square around a circle before {@code dx * dx + dy * dy < r * r}. The sides of
 * the square are {@linkplain Counters views}, so the products are worked out only within it.
 */
final class Circles {
  /** A magnitude that is not known, or too large to square. */
  private static final long HUGE = 1L << 30;

  /** Of the sums within a distance. */
  private static final int MAX_DEPTH = 4;

  private Circles() {}

  static Netlist apply(Graph graph) {
    Logic logic = graph.netlist.logic();
    Map<Node, Node> boxed = new HashMap<>();
    for (Node node : graph.nodes) {
      if (isCircle(node)) {
        long radius = node.operand(1).value().sqrt().longValue();
        Node sum = node.operand(0);
        Node box =
            logic.and(near(logic, sum.operand(0), radius), near(logic, sum.operand(1), radius));
        boxed.put(node, logic.and(box, node));
      }
    }
    return boxed.isEmpty() ? graph.netlist : graph.netlist.map(new Substitution(logic, boxed::get));
  }

  /** The sum must not wrap, nor reach the sign bit. */
  private static boolean isCircle(Node test) {
    if (!test.is(Op.LESS) && !test.is(Op.SIGNED_LESS)
        || !test.operand(0).is(Op.ADD)
        || !test.operand(1).isConstant()) {
      return false;
    }
    Node sum = test.operand(0);
    long a = root(sum.operand(0));
    long b = root(sum.operand(1));
    int bits = test.is(Op.LESS) ? sum.width() : sum.width() - 1;
    return Math.max(a, b) < HUGE
        && Math.max(test.operand(1).usedBits(), Numbers.addressBits(a * a + b * b + 1)) <= bits;
  }

  /** The greatest magnitude of the number that a value is the square of. */
  private static long root(Node square) {
    return square.is(Op.MUL) && square.operand(0) == square.operand(1)
        ? magnitude(square.operand(0), MAX_DEPTH)
        : HUGE;
  }

  /** The value has the low bits of some whole number of at most this magnitude. */
  private static long magnitude(Node value, int depth) {
    long most = Math.min(HUGE, value.max());
    if (value.isConstant()) {
      return Numbers.signed(value.value(), value.width())
          .abs()
          .min(BigInteger.valueOf(HUGE))
          .longValue();
    } else if (value.is(Kind.SIGN_EXTEND) && value.operand(0).width() < Integer.SIZE) {
      return Math.min(most, 1L << value.operand(0).width() - 1);
    } else if ((value.is(Op.ADD) || value.is(Op.SUB)) && depth > 0) {
      return Math.min(
          most, magnitude(value.operand(0), depth - 1) + magnitude(value.operand(1), depth - 1));
    }
    return most;
  }

  /** Holds at least while the number that was squared is within a radius of 0. */
  private static Node near(Logic logic, Node square, long radius) {
    return logic.less(logic.apply(Op.ADD, square.operand(0), radius), 2 * radius + 1);
  }
}
