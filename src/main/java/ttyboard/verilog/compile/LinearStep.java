package ttyboard.verilog.compile;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Op;

/**
 * Finds out whether each bit of a register's next value is an exclusive or of its own bits, as in a
 * linear-feedback shift register. Such a <em>sum</em> is a mask of those bits, with {@link #ONE} if
 * it is inverted.
 */
final class LinearStep {
  static final long ONE = Long.MIN_VALUE;

  /** Stands for a bit that is no sum. No register is wide enough to have this mask. */
  private static final long OTHER = -1;

  private static final Set<Op> BITWISE =
      EnumSet.of(Op.NOT, Op.XOR, Op.AND, Op.OR, Op.PARITY, Op.EQUAL);

  private final Node register;
  private final Map<Node, long[]> done = new HashMap<>();

  private LinearStep(Node register) {
    this.register = register;
  }

  /** The sum for each bit, the lowest first; null if there is none. */
  static long @Nullable [] of(Node register, Node next) {
    long[] sums = new LinearStep(register).sums(next);
    return Arrays.stream(sums).anyMatch(sum -> sum == OTHER) ? null : sums;
  }

  private long[] sums(Node node) {
    long[] sums = done.get(node);
    if (sums == null) {
      sums = new long[node.width()];
      Arrays.setAll(sums, bit -> sum(node, bit));
      done.put(node, sums);
    }
    return sums;
  }

  private long sum(Node node, int bit) {
    if (node == register || node.isConstant()) {
      return node == register ? 1L << bit : node.value().testBit(bit) ? ONE : 0;
    } else if (node.is(Kind.SLICE)) {
      return sums(node.operand(0))[node.offset() + bit];
    } else if (node.is(Kind.CONCAT)) {
      int part = node.count() - 1;
      int within = bit;
      for (; within >= node.operand(part).width(); part--) {
        within -= node.operand(part).width();
      }
      return sums(node.operand(part))[within];
    } else if (node.is(Kind.MUX) && sums(node.operand(0))[0] != OTHER) {
      long no = sums(node.operand(2))[bit];
      return xor(no, and(sums(node.operand(0))[0], xor(no, sums(node.operand(1))[bit])));
    }
    return node.is(Kind.APPLY) && BITWISE.contains(node.op()) ? operation(node, bit) : OTHER;
  }

  private long operation(Node node, int bit) {
    long[] a = sums(node.operand(0));
    long[] b = sums(node.operand(node.count() - 1));
    return switch (node.op()) {
      case NOT -> xor(a[bit], ONE);
      case XOR -> xor(a[bit], b[bit]);
      case AND -> and(a[bit], b[bit]);
      case OR -> xor(xor(a[bit], b[bit]), and(a[bit], b[bit]));
      case PARITY -> Arrays.stream(a).reduce(0, LinearStep::xor);
      default -> a.length == 1 ? xor(xor(a[0], b[0]), ONE) : OTHER;
    };
  }

  private static long xor(long a, long b) {
    return a == OTHER || b == OTHER ? OTHER : a ^ b;
  }

  private static long and(long a, long b) {
    return a == 0 || b == 0 ? 0 : a == ONE ? b : b == ONE ? a : OTHER;
  }
}
