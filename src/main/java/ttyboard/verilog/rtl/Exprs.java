package ttyboard.verilog.rtl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.rtl.Expr.Const;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;

/** Makes expressions, and works out those that are constant. */
public final class Exprs {
  public static final Const FALSE = constant(1, 0);
  public static final Const TRUE = constant(1, 1);

  /** Dearer operations are left to {@link Evaluator}, which keeps count. */
  private static final long MAX_COST = 1 << 20;

  private Exprs() {}

  public static Const constant(int width, long value) {
    return constant(width, BigInteger.valueOf(value));
  }

  public static Const constant(int width, BigInteger value) {
    return new Const(width, Numbers.low(value, width), BigInteger.ZERO, BigInteger.ZERO);
  }

  public static Const floating(int width) {
    return new Const(width, BigInteger.ZERO, BigInteger.ZERO, Numbers.ones(width));
  }

  public static Expr apply(Op op, int width, Expr left, Expr right) {
    if (left instanceof Const a
        && right instanceof Const b
        && op.cost(width, b.value()) < MAX_COST) {
      return constant(width, op.apply(width, a.width(), a.value(), b.value()));
    }
    return new Expr.Apply(op, width, left, right);
  }

  /** An operation whose result is as wide as its first operand. */
  public static Expr apply(Op op, Expr left, Expr right) {
    return apply(op, left.width(), left, right);
  }

  public static Expr not(Expr value) {
    return apply(Op.NOT, value, value);
  }

  public static Expr equal(Expr left, Expr right) {
    return apply(Op.EQUAL, 1, left, right);
  }

  public static Expr nonZero(Expr value) {
    return value.width() == 1 ? value : not(equal(value, constant(value.width(), 0)));
  }

  public static Expr choice(Expr condition, Expr yes, Expr no) {
    if (condition instanceof Const known) {
      return known.value().signum() != 0 ? yes : no;
    }
    return new Expr.Choice(condition, yes, no, yes.width());
  }

  public static Expr real(Token at, String function, int width, Expr... operands) {
    Expr.Real real = new Expr.Real(at, function, List.of(operands), width);
    if (operands[0] instanceof Const a && operands[operands.length - 1] instanceof Const b) {
      return constant(width, Reals.apply(real, a.value(), b.value()));
    }
    return real;
  }

  /** Cuts or extends a value. */
  public static Expr resize(Expr value, int width, boolean signed) {
    if (width <= value.width()) {
      return slice(value, 0, width);
    } else if (value instanceof Const known) {
      return map(
          known,
          width,
          bits -> signed ? Numbers.low(Numbers.signed(bits, known.width()), width) : bits);
    }
    return new Expr.Extend(value, width, signed);
  }

  public static Expr slice(Expr of, int offset, int width) {
    boolean inside = offset >= 0 && (long) offset + width <= of.width();
    if (offset == 0 && width == of.width()) {
      return of;
    } else if (of instanceof Const known) {
      return map(known, width, bits -> Numbers.slice(bits, offset, width));
    } else if (inside && of instanceof Expr.Concat concat) {
      List<Expr> parts = new ArrayList<>();
      int top = of.width();
      for (Expr part : concat.parts()) {
        int from = Math.max(offset, top - part.width());
        int to = Math.min(offset + width, top);
        top -= part.width();
        if (from < to) {
          parts.add(slice(part, from - top, to - from));
        }
      }
      return concat(parts);
    }
    return new Expr.Select(of, constant(Integer.SIZE, offset), 1, width);
  }

  public static Expr select(Expr of, Expr index, int stride, int width) {
    if (index instanceof Const known && (of instanceof Const || of instanceof Expr.Concat)) {
      return slice(of, offset(Numbers.signed(known.value(), known.width()), stride), width);
    }
    return new Expr.Select(of, index, stride, width);
  }

  /** The offset of an element. One that is far outside any signal is brought nearer, but not in. */
  public static int offset(BigInteger index, int stride) {
    long far = 2L * Limits.BITS;
    long offset = index.bitLength() > 30 ? index.signum() * far : index.longValue() * stride;
    return (int) Math.max(-far, Math.min(far, offset));
  }

  public static Expr concat(List<Expr> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int width = 0;
    boolean known = true;
    for (Expr part : parts) {
      width += part.width();
      known &= part instanceof Const;
    }
    if (!known) {
      return new Expr.Concat(parts, width);
    }
    return new Const(
        width,
        join(parts, width, Const::value),
        join(parts, width, Const::unknown),
        join(parts, width, Const::floating));
  }

  public static Expr repeat(Expr of, int count) {
    if (of instanceof Const known) {
      return map(known, count * of.width(), bits -> repeat(bits, of.width(), count));
    }
    return count == 1 ? of : new Expr.Repeat(of, count * of.width());
  }

  public static BigInteger repeat(BigInteger value, int width, int count) {
    if (count <= 1 || value.signum() == 0) {
      return count == 0 ? BigInteger.ZERO : value;
    }
    BigInteger half = repeat(value, width, count / 2);
    BigInteger even = half.shiftLeft(count / 2 * width).or(half);
    return count % 2 == 0 ? even : even.shiftLeft(width).or(value);
  }

  /** The signal that a chain of selects starts from; null if it starts from something else. */
  public static @Nullable Signal root(Expr value) {
    if (value instanceof Expr.Select select) {
      return root(select.of());
    }
    return value instanceof Expr.Ref ref ? ref.signal() : null;
  }

  /** The chains of selects that make up the target of an assignment, the highest first. */
  public static List<Expr> places(Expr target) {
    if (target instanceof Expr.Concat concat) {
      return concat.parts().stream().flatMap(part -> places(part).stream()).toList();
    }
    return List.of(target);
  }

  private static BigInteger join(List<Expr> parts, int width, Function<Const, BigInteger> plane) {
    BitString bits = new BitString(width);
    int offset = width;
    for (Expr part : parts) {
      offset -= part.width();
      bits.set(offset, part.width(), plane.apply((Const) part));
    }
    BigInteger value = bits.value();
    return value.signum() == 0 ? BigInteger.ZERO : value;
  }

  private static Const map(Const known, int width, UnaryOperator<BigInteger> change) {
    return new Const(
        width,
        change.apply(known.value()),
        change.apply(known.unknown()),
        change.apply(known.floating()));
  }
}
