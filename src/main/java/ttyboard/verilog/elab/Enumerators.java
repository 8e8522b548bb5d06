package ttyboard.verilog.elab;

import java.math.BigInteger;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Literal;

/** Gives a scope the names of the enums that it writes. */
final class Enumerators {
  private final Scope scope;
  private final Warnings warnings;
  private final Types types;
  private final Expressions expressions;
  private final Set<DataType> declared = Collections.newSetFromMap(new IdentityHashMap<>());

  Enumerators(Scope scope) {
    this.scope = scope;
    warnings = scope.context.warnings;
    types = new Types(scope);
    expressions = new Expressions(scope);
  }

  void declare(DataType type) {
    if (type instanceof DataType.Structure structure) {
      structure.members().forEach(member -> declare(member.type()));
    } else if (type instanceof DataType.Enumeration written && declared.add(type)) {
      Token previous = null;
      for (Map.Entry<Token, Optional<Expression>> member : types.enumerators(written).entrySet()) {
        Token before = previous;
        scope.declare(
            member.getKey(), () -> enumerator(written, member.getKey(), member.getValue(), before));
        previous = member.getKey();
      }
    }
  }

  private Operand enumerator(
      DataType.Enumeration written,
      Token name,
      Optional<Expression> given,
      @Nullable Token before) {
    Type base = types.of(written.base());
    if (!base.isIntegral() || base instanceof Type.Text) {
      throw name.error("an enum's base must be a whole number");
    }
    Expr value = given.isPresent() ? given(base, name, given.get()) : following(base, name, before);
    return Operand.of(new Type.Enumeration(base, types.origin(written), Map.of()), value);
  }

  private Expr given(Type base, Token name, Expression given) {
    Expr.Const value =
        expressions.constant(given, base instanceof Type.Enumeration inner ? inner.base() : base);
    if (warnings.unless(true, () -> expressions.number(given)).bitLength() > base.width()
        || losesUnknowns(given, base.width())) {
      warnings.add(
          name,
          name.text()
              + " does not fit the enum's "
              + base.width()
              + " bits, and loses the upper ones");
    } else if (given instanceof Expression.Numeral
        && given.at().text().indexOf('\'') > 0
        && expressions.operand(given).width() != base.width()) {
      warnings.add(
          name,
          name.text()
              + " is given a number that does not have the enum's "
              + base.width()
              + " bits");
    } else if (!value.isPlain() && !base.isFourState()) {
      warnings.add(name, name.text() + " has x or z, which this enum's base cannot hold");
    }
    return value;
  }

  /** Whether x or z is cut off, where that is more than a repeat of the top bit that stays. */
  private static boolean losesUnknowns(Expression given, int width) {
    if (!(given instanceof Expression.Numeral) || Literal.isReal(given.at())) {
      return false;
    }
    Literal literal = Literal.of(given.at());
    BigInteger marked = literal.unknown().or(literal.floating());
    return literal.fills() && width <= literal.width()
        ? marked.shiftRight(width - 1).bitCount() < literal.width() - width + 1
        : marked.bitLength() >= width && literal.width() > width;
  }

  private Expr following(Type base, Token name, @Nullable Token before) {
    BigInteger value =
        before == null
            ? BigInteger.ZERO
            : expressions.number(new Expression.Name(before)).add(BigInteger.ONE);
    if (value.bitLength() > base.width() - (base.signed() ? 1 : 0)) {
      throw name.error(
          name.text()
              + " would be "
              + value
              + ", which does not fit the enum's "
              + base.width()
              + " bits");
    }
    return Exprs.constant(base.width(), value);
  }
}
