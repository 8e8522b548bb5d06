package ttyboard.verilog.elab;

import java.math.BigInteger;
import java.util.List;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/** Elements, parts and fields of a value. */
final class Selects {
  private final Expressions expressions;
  private final Operand of;
  private final Expression whole;
  private final Token at;
  private final Type.Array array;

  Selects(Expressions expressions, Operand of, Expression whole) {
    this.expressions = expressions;
    this.of = of;
    this.whole = whole;
    at = whole.at();
    Type type = of.type() instanceof Type.Enumeration enumeration ? enumeration.base() : of.type();
    if (type instanceof Type.Array given) {
      array = given;
    } else if (type instanceof Type.Text) {
      array =
          new Type.Array(
              Type.vector(Byte.SIZE, true),
              0,
              type.width() / Byte.SIZE - 1,
              true,
              false,
              type.width());
    } else {
      if (type instanceof Type.Scalar) {
        expressions.context.warnings.add(at, "this selects from a single bit of " + name());
      }
      array = (Type.Array) Type.vector(of.integral(at).width(), false);
    }
  }

  static Operand field(Operand struct, Token name) {
    List<Type.Field> fields = ((Type.Struct) struct.type()).fields();
    for (Type.Field field : fields) {
      if (name.is(field.name())) {
        return Operand.of(
            field.type(), Exprs.slice(struct.value(), field.offset(), field.type().width()));
      }
    }
    throw name.error(
        "this struct has no field named "
            + name.text()
            + Spelling.hint(name.text(), fields.stream().map(Type.Field::name).toList()));
  }

  Operand element(Expression index) {
    return select(array.element(), index(index), 0, 1);
  }

  Operand part(Expression.Part part) {
    if (!array.packed() && expressions.scope.unit.verilog()) {
      expressions.context.warnings.add(at, Unit.newer("a range of an array's elements"));
    }
    boolean descending = array.left() >= array.right();
    if (at.is(":")) {
      long left = expressions.integer(part.left());
      int right = expressions.integer(part.right());
      if (left != right && left > right != descending && array.count() > 1) {
        throw at.error(
            "%s runs [%d:%d], so a part of it must run the same way"
                .formatted(name(), array.left(), array.right()));
      }
      long count = Math.abs(left - right) + 1;
      return select(
          partType(count),
          Operand.integer(descending ? Math.min(left, right) : right),
          0,
          (int) count);
    }
    int count = expressions.integer(part.right());
    if (count < 1) {
      throw at.error("a part needs a width of at least 1, and this is " + count);
    }
    // The index that is given may be that of the part's left end.
    return select(
        partType(count), index(part.left()), at.is("+:") == descending ? 0 : count - 1, count);
  }

  private Type partType(long count) {
    int width = Types.checked(count * array.element().width(), array.packed(), at);
    return new Type.Array(array.element(), (int) count - 1, 0, array.packed(), false, width);
  }

  private Operand index(Expression index) {
    Operand operand = expressions.operand(index);
    return operand.type().isReal()
        ? Operand.integer(expressions.integer(index))
        : operand.integral(index.at());
  }

  /**
   * @param lower how many elements the part reaches to the right of the index
   */
  private Operand select(Type type, Operand index, int lower, int count) {
    int width = Math.max(index.width(), Integer.SIZE) + 2;
    Expr given = Exprs.resize(index.value(), width, index.signed());
    Expr position =
        array.left() >= array.right()
            ? Exprs.apply(Op.SUB, given, Exprs.constant(width, (long) array.right() + lower))
            : Exprs.apply(Op.SUB, Exprs.constant(width, (long) array.right() - lower), given);
    if (position instanceof Expr.Const known
        && known.value().add(BigInteger.valueOf(count)).compareTo(BigInteger.valueOf(array.count()))
            > 0) {
      expressions.context.warnings.add(
          at,
          "this reaches outside %s, which runs [%d:%d]"
              .formatted(name(), array.left(), array.right()));
    }
    return Operand.of(
        type, Exprs.select(of.value(), position, array.element().width(), type.width()));
  }

  private String name() {
    return Trees.targets(whole).stream().map(Token::text).findFirst().orElse("the value");
  }
}
