package ttyboard.verilog.elab;

import java.util.function.Function;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;

/** The operators, with the standard's rules for width and sign (IEEE 1800-2017, table 11-21). */
final class Operators {
  private final Expressions expressions;
  private final Context context;
  private final Token at;

  Operators(Expressions expressions, Token operator) {
    this.expressions = expressions;
    context = expressions.context;
    at = operator;
  }

  Operand unary(Operand operand) {
    if (at.is("!")) {
      return Operand.truth(Exprs.not(operand.truth(at)));
    } else if (operand.type().isReal() && (at.is("+") || at.is("-"))) {
      return at.is("+")
          ? operand
          : Operand.of(
              BasicTypes.REAL,
              Exprs.real(at, "-", Long.SIZE, Exprs.constant(Long.SIZE, 0), operand.value()));
    }
    Type type = Type.vector(operand.integral(at).width(), operand.signed());
    return switch (at.text()) {
      case "+" -> new Operand(type, operand.sizer());
      case "-" ->
          new Operand(
              type,
              (width, signed) ->
                  Exprs.apply(Op.SUB, Exprs.constant(width, 0), operand.at(width, signed)));
      case "~" -> new Operand(type, (width, signed) -> Exprs.not(operand.at(width, signed)));
      default -> reduction(operand.value());
    };
  }

  private Operand reduction(Expr value) {
    Expr bit =
        switch (at.text().replace("~", "")) {
          case "&" -> Exprs.equal(value, Exprs.constant(value.width(), -1));
          case "|" -> Exprs.nonZero(value);
          default -> Exprs.apply(Op.PARITY, 1, value, value);
        };
    return Operand.truth(at.text().contains("~") ? Exprs.not(bit) : bit);
  }

  Operand binary(Expression.Binary binary) {
    Operand left = expressions.operand(binary.left());
    if (at.is("&&") || at.is("||") || at.is("->") || at.is("<->")) {
      return Operand.truth(logical(left.truth(at), binary.right()));
    }
    Expression right = binary.right();
    boolean pattern = right instanceof Expression.Aggregate;
    return binary(
        left,
        pattern
            ? Operand.of(left.type(), expressions.assigned(right, left.type()))
            : expressions.operand(right));
  }

  /** A call on the right is not made when the left decides. */
  private Expr logical(Expr written, Expression other) {
    Expr left = at.is("->") ? Exprs.not(written) : written;
    boolean and = at.is("&&");
    boolean decided =
        !at.is("<->")
            && left instanceof Expr.Const known
            && known.value().signum() == (and ? 0 : 1);
    int calls = context.calls();
    Expr right = context.warnings.unless(decided, () -> expressions.truth(other));
    if (at.is("<->")) {
      return Exprs.equal(left, right);
    } else if (decided || context.calls() != calls) {
      return and ? Exprs.choice(left, right, Exprs.FALSE) : Exprs.choice(left, Exprs.TRUE, right);
    }
    return Exprs.apply(and ? Op.AND : Op.OR, left, right);
  }

  Operand binary(Operand left, Operand right) {
    String operator = at.text();
    if (Comparisons.OPERATORS.contains(operator)) {
      return new Comparisons(expressions, at).compare(operator, left, right);
    } else if ((left.type().isReal() || right.type().isReal()) && "+-**/%".contains(operator)) {
      return Operand.of(
          BasicTypes.REAL, Exprs.real(at, operator, Long.SIZE, left.real(at), right.real(at)));
    }
    left.integral(at);
    right.integral(at);
    if (operator.equals("**") || operator.startsWith("<") || operator.startsWith(">")) {
      Expr amount = right.value();
      return new Operand(
          Type.vector(left.width(), left.signed()),
          (width, signed) ->
              operator.equals("**")
                  ? power(left.at(width, signed), signed, amount, right.signed())
                  : Exprs.apply(op(signed), left.at(width, signed), amount));
    }
    return new Operand(
        Type.vector(Math.max(left.width(), right.width()), left.signed() && right.signed()),
        (width, signed) -> {
          Expr value = Exprs.apply(op(signed), left.at(width, signed), right.at(width, signed));
          return operator.contains("~") ? Exprs.not(value) : value;
        });
  }

  private Op op(boolean signed) {
    return switch (at.text()) {
      case "+" -> Op.ADD;
      case "-" -> Op.SUB;
      case "*" -> Op.MUL;
      case "/" -> signed ? Op.SIGNED_DIV : Op.DIV;
      case "%" -> signed ? Op.SIGNED_MOD : Op.MOD;
      case "&" -> Op.AND;
      case "|" -> Op.OR;
      case "<<", "<<<" -> Op.SHIFT_LEFT;
      case ">>" -> Op.SHIFT_RIGHT;
      case ">>>" -> signed ? Op.SIGNED_SHIFT_RIGHT : Op.SHIFT_RIGHT;
      default -> Op.XOR;
    };
  }

  /** With a negative exponent, only 1 and -1 give anything but 0 (table 11-4). */
  private static Expr power(Expr base, boolean signedBase, Expr exponent, boolean signedExponent) {
    Expr power = Exprs.apply(Op.POWER, base, exponent);
    if (!signedExponent) {
      return power;
    }
    int width = base.width();
    Expr unit = Exprs.equal(base, Exprs.constant(width, 1));
    if (signedBase) {
      unit = Exprs.apply(Op.OR, unit, Exprs.equal(base, Exprs.constant(width, -1)));
    }
    Expr negative = Exprs.slice(exponent, exponent.width() - 1, 1);
    return Exprs.choice(
        Exprs.apply(Op.AND, negative, Exprs.not(unit)), Exprs.constant(width, 0), power);
  }

  /**
   * @param arm binds one of the two values
   */
  Operand choice(Expression.Choice choice, Function<Expression, Operand> arm) {
    Expr condition = expressions.truth(choice.condition());
    int known = condition instanceof Expr.Const constant ? constant.value().signum() : -1;
    Operand yes = context.warnings.unless(known == 0, () -> arm.apply(choice.yes()));
    Operand no = context.warnings.unless(known == 1, () -> arm.apply(choice.no()));
    if (!yes.type().isIntegral() || !no.type().isIntegral()) {
      Type type =
          no.type().isReal() ? no.type() : yes.type().width() == 0 ? BasicTypes.BIT : yes.type();
      return Operand.of(type, Exprs.choice(condition, yes.as(type, at), no.as(type, at)));
    }
    int own = Math.max(yes.width(), no.width());
    Type type =
        yes.type() instanceof Type.Text
            ? new Type.Text(own)
            : yes.type().equals(no.type()) || yes.type().isEnumOf(no.type())
                ? yes.type()
                : Type.vector(own, yes.signed() && no.signed());
    return new Operand(
        type,
        (width, signed) -> Exprs.choice(condition, yes.at(width, signed), no.at(width, signed)));
  }
}
