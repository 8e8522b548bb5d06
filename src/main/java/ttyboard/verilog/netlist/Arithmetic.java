package ttyboard.verilog.netlist;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;

/** The simplest forms of operations. */
final class Arithmetic {
  private static final Set<Op> COMMUTATIVE =
      EnumSet.of(Op.AND, Op.OR, Op.XOR, Op.ADD, Op.MUL, Op.EQUAL);
  private static final long MAX_COST = 1 << 24;

  private final Logic logic;

  Arithmetic(Logic logic) {
    this.logic = logic;
  }

  Node apply(Op op, int width, Node a, Node b) {
    if (a.isConstant() && b.isConstant()) {
      if (op.cost(width, b.value()) > MAX_COST) {
        throw new Logic.TooLarge();
      }
      return logic.constant(width, op.apply(width, a.width(), a.value(), b.value()));
    } else if (a.isConstant() && COMMUTATIVE.contains(op)) {
      return apply(op, width, b, a);
    }
    Node simpler =
        switch (op) {
          case NOT -> a.is(Op.NOT) ? a.operand(0) : null;
          case AND, OR, XOR -> bitwise(op, a, b);
          case ADD -> add(a, b);
          case SUB -> subtract(a, b);
          case MUL, DIV, MOD -> scale(op, a, b);
          case SIGNED_DIV -> isNatural(a) && isNatural(b) ? logic.apply(Op.DIV, a, b) : null;
          case SIGNED_MOD -> isNatural(a) && isNatural(b) ? logic.apply(Op.MOD, a, b) : null;
          case SHIFT_LEFT, SHIFT_RIGHT, SIGNED_SHIFT_RIGHT -> shift(op, a, b);
          case EQUAL -> equal(a, b);
          case LESS -> less(a, b);
          case SIGNED_LESS ->
              isNatural(a) && isNatural(b) ? logic.less(a, b) : a == b ? logic.bit(false) : null;
          case PARITY -> a.width() == 1 ? a : null;
          case POWER -> power(a, b);
          case COUNT_ONES -> logic.resize(countOnes(a), width);
          case CEIL_LOG2 -> ceilLog2(a, width);
        };
    if (simpler != null) {
      return simpler;
    }
    return op.isUnary()
        ? logic.make(Kind.APPLY, width, 0, op, a)
        : logic.make(Kind.APPLY, width, 0, op, a, b);
  }

  private static boolean isNatural(Node node) {
    return node.usedBits() < node.width();
  }

  private @Nullable Node bitwise(Op op, Node a, Node b) {
    boolean opposite = a.is(Op.NOT) && a.operand(0) == b || b.is(Op.NOT) && b.operand(0) == a;
    if (opposite || a == b) {
      return a == b && op != Op.XOR
          ? a
          : logic.constant(a.width(), opposite && op != Op.AND ? -1 : 0);
    } else if (op == Op.XOR && b.is(Op.XOR) && b.operand(1) == a) {
      // That is what is left of a register with several drivers, where only one changes it.
      return b.operand(0);
    } else if (b.isZero()) {
      return op == Op.AND ? b : a;
    } else if (b.isOnes()) {
      return op == Op.AND ? a : op == Op.OR ? b : logic.not(a);
    } else if (op == Op.AND && b.isConstant()) {
      int low = b.value().getLowestSetBit();
      int count = b.value().bitCount();
      if (low + count == b.value().bitLength()) {
        return logic.window(logic.slice(a, low, count), -low, a.width());
      }
    }
    return narrowed(op, a, b, Math.max(a.usedBits(), b.usedBits()));
  }

  /** The same on fewer bits, if both operands and the result fit those. */
  private @Nullable Node narrowed(Op op, Node a, Node b, int bits) {
    if (bits >= a.width()) {
      return null;
    }
    int width = Math.max(1, bits);
    return logic.resize(
        logic.apply(op, logic.slice(a, 0, width), logic.slice(b, 0, width)), a.width());
  }

  private @Nullable Node add(Node a, Node b) {
    if (b.isZero()) {
      return a;
    } else if (b.isConstant() && a.is(Op.ADD) && a.operand(1).isConstant()) {
      return logic.apply(Op.ADD, a.operand(0), logic.apply(Op.ADD, a.operand(1), b));
    } else if (b.isConstant()
        && a.is(Kind.CONCAT)
        && a.operand(a.count() - 1).isConstant()
        && a.operand(a.count() - 1).width() <= b.value().getLowestSetBit()) {
      Node low = a.operand(a.count() - 1);
      int upper = a.width() - low.width();
      return logic.concat(
          logic.apply(
              Op.ADD, logic.slice(a, low.width(), upper), logic.slice(b, low.width(), upper)),
          low);
    }
    return a.width() == 1
        ? logic.apply(Op.XOR, a, b)
        : a.width() > Long.SIZE
            ? narrowed(Op.ADD, a, b, Math.max(a.usedBits(), b.usedBits()) + 1)
            : null;
  }

  private @Nullable Node subtract(Node a, Node b) {
    if (b.isConstant()) {
      return logic.apply(Op.ADD, a, logic.constant(b.width(), b.value().negate()));
    }
    return a == b ? logic.constant(a.width(), 0) : a.isOnes() ? logic.not(b) : null;
  }

  private @Nullable Node scale(Op op, Node a, Node b) {
    if (a.isZero() || b.isZero()) {
      return logic.constant(a.width(), 0);
    } else if (b.isConstant() && b.value().bitCount() == 1) {
      int bits = b.value().getLowestSetBit();
      return op == Op.MOD
          ? logic.and(a, logic.constant(a.width(), Numbers.ones(bits)))
          : logic.window(a, op == Op.MUL ? -bits : bits, a.width());
    } else if (op != Op.MUL && a.max() < b.min()) {
      return op == Op.MOD ? a : logic.constant(a.width(), 0);
    }
    return op == Op.MUL && a.width() <= Long.SIZE
        ? null
        : narrowed(
            op,
            a,
            b,
            op == Op.MUL ? a.usedBits() + b.usedBits() : Math.max(a.usedBits(), b.usedBits()));
  }

  private @Nullable Node shift(Op op, Node a, Node amount) {
    int width = a.width();
    if (a.isZero()) {
      return a;
    } else if (op == Op.SIGNED_SHIFT_RIGHT && isNatural(a)) {
      return logic.apply(Op.SHIFT_RIGHT, a, amount);
    } else if (!amount.isConstant()) {
      Node narrow = logic.narrow(amount);
      return narrow == amount ? null : logic.apply(op, a, narrow);
    }
    int bits = amount.value().min(BigInteger.valueOf(width)).intValue();
    if (op == Op.SIGNED_SHIFT_RIGHT) {
      int kept = Math.max(1, width - bits);
      return logic.signExtend(logic.slice(a, width - kept, kept), width);
    }
    return logic.window(a, op == Op.SHIFT_LEFT ? -bits : bits, width);
  }

  private @Nullable Node equal(Node a, Node b) {
    int bits = Math.max(1, Math.max(usedBits(a), usedBits(b)));
    if (a == b || a.max() < b.min() || b.max() < a.min()) {
      return logic.bit(a == b);
    } else if (bits < a.width()) {
      return logic.equal(logic.slice(a, 0, bits), logic.slice(b, 0, bits));
    } else if (!b.isConstant()) {
      return null;
    } else if (a.width() == 1) {
      return b.isZero() ? logic.not(a) : a;
    } else if (a.is(Op.NOT)) {
      return logic.equal(a.operand(0), logic.not(b));
    } else if (a.is(Op.ADD) && a.operand(1).isConstant()) {
      return logic.equal(a.operand(0), logic.apply(Op.SUB, b, a.operand(1)));
    } else if (a.is(Op.SUB) && a.operand(0).isConstant()) {
      return logic.equal(a.operand(1), logic.apply(Op.SUB, a.operand(0), b));
    } else if (a.is(Kind.MUX) && a.operand(1).isConstant() && a.operand(2).isConstant()) {
      return logic.mux(a.operand(0), logic.equal(a.operand(1), b), logic.equal(a.operand(2), b));
    } else if (a.is(Kind.CONCAT) && a.operand(a.count() - 1).isConstant()) {
      int low = a.operand(a.count() - 1).width();
      Node upper = logic.equal(logic.slice(a, low, bits - low), logic.slice(b, low, bits - low));
      return logic.and(upper, logic.equal(logic.slice(a, 0, low), logic.slice(b, 0, low)));
    }
    return null;
  }

  /** Also of values too wide to have a bound. */
  private static int usedBits(Node node) {
    if (node.isConstant()) {
      return node.value().bitLength();
    }
    return Math.min(
        node.usedBits(),
        node.is(Kind.CONCAT) && node.operand(0).isZero()
            ? node.width() - node.operand(0).width()
            : node.width());
  }

  private @Nullable Node less(Node a, Node b) {
    int bits = Math.max(1, Math.max(usedBits(a), usedBits(b)));
    if (a.max() < b.min() || a == b || b.max() <= a.min()) {
      return logic.bit(a.max() < b.min());
    } else if (bits < a.width()) {
      return logic.less(logic.slice(a, 0, bits), logic.slice(b, 0, bits));
    } else if (a.isZero()) {
      return logic.not(logic.equal(b, a));
    } else if (a.isConstant()) {
      // With the constant always on the right, a test and its opposite share a node.
      return a.isOnes() ? logic.bit(false) : logic.not(logic.less(b, logic.apply(Op.ADD, a, 1)));
    }
    return b.isConstant() && b.max() == 1 ? logic.equal(a, 0) : null;
  }

  /** By squaring. */
  private Node power(Node base, Node exponent) {
    Node result = logic.constant(base.width(), 1);
    if (base.isConstant() && base.max() == 2) {
      return logic.apply(Op.SHIFT_LEFT, result, exponent);
    }
    Node square = base;
    for (int bit = 0; bit < usedBits(exponent); bit++) {
      result =
          logic.mux(logic.slice(exponent, bit, 1), logic.apply(Op.MUL, result, square), result);
      square = logic.apply(Op.MUL, square, square);
    }
    return result;
  }

  private Node countOnes(Node value) {
    int half = value.width() / 2;
    if (half == 0) {
      return logic.resize(value, Integer.SIZE);
    }
    return logic.apply(
        Op.ADD,
        countOnes(logic.slice(value, 0, half)),
        countOnes(logic.slice(value, half, value.width() - half)));
  }

  private Node ceilLog2(Node value, int width) {
    Node result = logic.constant(width, 0);
    for (int bit = 0; bit < value.usedBits(); bit++) {
      result =
          logic.mux(
              logic.less(logic.constant(value.width(), BigInteger.ONE.shiftLeft(bit)), value),
              logic.constant(width, bit + 1),
              result);
    }
    return result;
  }
}
