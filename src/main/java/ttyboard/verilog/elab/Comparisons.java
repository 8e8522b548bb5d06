package ttyboard.verilog.elab;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Reals;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;

/** Comparisons, and the sets of {@code inside}. */
final class Comparisons {
  static final Set<String> OPERATORS = Keywords.words("== != === !== ==? !=? < <= > >=");

  private final Expressions expressions;
  private final Token at;

  Comparisons(Expressions expressions, Token at) {
    this.expressions = expressions;
    this.at = at;
  }

  Operand compare(String operator, Operand left, Operand right) {
    return Operand.truth(
        switch (operator) {
          case "<" -> less(left, right);
          case ">" -> less(right, left);
          case "<=" -> Exprs.not(less(right, left));
          case ">=" -> Exprs.not(less(left, right));
          case "!=", "!==", "!=?" -> Exprs.not(equal(left, right, operator.endsWith("?")));
          default -> equal(left, right, operator.endsWith("?"));
        });
  }

  private Expr less(Operand left, Operand right) {
    if (left.type().isReal() || right.type().isReal()) {
      Operand a = whole(left, right, RoundingMode.FLOOR);
      Operand b = whole(right, left, RoundingMode.CEILING);
      return a.type().isReal() || b.type().isReal()
          ? Exprs.real(at, "<", 1, left.real(at), right.real(at))
          : less(a, b);
    }
    int width = Math.max(left.integral(at).width(), right.integral(at).width());
    boolean signed = left.signed() && right.signed();
    return Exprs.apply(
        signed ? Op.SIGNED_LESS : Op.LESS, 1, left.at(width, signed), right.at(width, signed));
  }

  /**
   * A counter is often compared with a constant such as {@code 100e6 / 2}. That needs no real
   * arithmetic in the FPGA: both sides become signed whole numbers.
   */
  private static Operand whole(Operand side, Operand other, RoundingMode mode) {
    Expr value = side.value();
    if (side.type().isIntegral()) {
      return Operand.of(
          Type.vector(side.width() + 1, true),
          Exprs.resize(value, side.width() + 1, side.signed()));
    } else if (other.type().isIntegral()
        && side.type().isReal()
        && value instanceof Expr.Const known
        && Double.isFinite(Reals.value(known.value()))) {
      BigInteger rounded = Reals.whole(Reals.value(known.value()), mode);
      return Operand.of(
          Type.vector(rounded.bitLength() + 1, true),
          Exprs.constant(rounded.bitLength() + 1, rounded));
    }
    return side;
  }

  private Expr equal(Operand left, Operand right, boolean wild) {
    if (left.type().isAggregate() || right.type().isAggregate()) {
      return Exprs.equal(left.value(), right.as(left.type(), at));
    } else if (left.type().isReal() || right.type().isReal()) {
      if (at.text().endsWith("?")) {
        throw at.error(at.text() + " cannot compare real numbers");
      }
      return Exprs.not(Exprs.apply(Op.OR, less(left, right), less(right, left)));
    }
    int width = Math.max(left.integral(at).width(), right.integral(at).width());
    boolean signed = left.signed() && right.signed();
    return match(left.at(width, signed), right.at(width, signed), wild ? "casex" : "case");
  }

  /** The bits of a label that match anything in this kind of {@code case}. */
  static BigInteger ignored(Expr label, String kind) {
    if (kind.equals("case") || label instanceof Expr.Ref) {
      return BigInteger.ZERO;
    } else if (label instanceof Expr.Concat concat) {
      return concat.parts().stream()
          .reduce(
              BigInteger.ZERO,
              (bits, part) -> bits.shiftLeft(part.width()).or(ignored(part, kind)),
              BigInteger::or);
    } else if (label instanceof Expr.Extend extend) {
      return ignored(extend.of(), kind);
    }
    return label instanceof Expr.Const known
        ? known.floating().or(kind.equals("casex") ? known.unknown() : BigInteger.ZERO)
        : BigInteger.ZERO;
  }

  /** Whether a label asks for an x or a z, which no signal of an FPGA ever is. */
  boolean isImpossible(Expr label, String kind) {
    boolean impossible =
        label instanceof Expr.Const known
            && known.unknown().or(known.floating()).andNot(ignored(label, kind)).signum() != 0;
    if (impossible) {
      expressions.context.warnings.add(
          at,
          "no signal of an FPGA equals x or z, so this never matches; casez and ==? take them as any bit");
    }
    return impossible;
  }

  Expr match(Expr key, Expr label, String kind) {
    BigInteger ignored = ignored(label, kind).or(ignored(key, kind));
    if (key instanceof Expr.Const a && label instanceof Expr.Const b) {
      BigInteger differing =
          a.value()
              .xor(b.value())
              .or(a.unknown().xor(b.unknown()))
              .or(a.floating().xor(b.floating()));
      return differing.andNot(ignored).signum() == 0 ? Exprs.TRUE : Exprs.FALSE;
    } else if (isImpossible(label, kind) || isImpossible(key, kind)) {
      return Exprs.FALSE;
    } else if (ignored.signum() == 0) {
      return Exprs.equal(key, label);
    }
    Expr cared = Exprs.constant(key.width(), ignored.not());
    return Exprs.equal(Exprs.apply(Op.AND, key, cared), Exprs.apply(Op.AND, label, cared));
  }

  Operand inside(Operand value, List<Expression> set) {
    Expr any = Exprs.FALSE;
    for (Expression member : set) {
      any =
          Exprs.apply(
              Op.OR,
              any,
              member instanceof Expression.Between range
                  ? between(value, range)
                  : among(value, expressions.operand(member)));
    }
    return Operand.truth(any);
  }

  private Expr between(Operand value, Expression.Between range) {
    Expression low = range.low();
    Expression high = range.high();
    Expr below = low == null ? Exprs.FALSE : less(value, expressions.operand(low));
    return Exprs.not(
        Exprs.apply(
            Op.OR, below, high == null ? Exprs.FALSE : less(expressions.operand(high), value)));
  }

  private Expr among(Operand value, Operand member) {
    if (!member.type().isAggregate()) {
      return equal(value, member, true);
    }
    List<Expr> matches = new ArrayList<>();
    Aggregates.words(member, at).forEach(word -> matches.add(equal(value, word, true)));
    return Exprs.nonZero(Exprs.concat(matches));
  }
}
