package ttyboard.verilog.elab;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Reals;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Literal;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/** Gives the expressions of one scope their meanings and types. */
final class Expressions {
  final Scope scope;
  final Context context;

  Expressions(Scope scope) {
    this.scope = scope;
    context = scope.context;
  }

  /** What an expression stands for, which need not be a value. */
  Symbol symbol(Expression expression) {
    Token at = expression.at();
    if (expression instanceof Expression.Name) {
      return scope.find(at);
    } else if (expression instanceof Expression.Scoped scoped) {
      return scoped.owner().is("$unit")
          ? context.outside(scope.unit).find(at)
          : context.packageNamed(scoped.owner()).member(at);
    } else if (expression instanceof Expression.Member member) {
      return member(owner(member.of()), at);
    } else if (expression instanceof Expression.Index index) {
      return element(symbol(index.of()), index);
    } else if (expression instanceof Expression.TypeName name) {
      return new Types(scope).of(name.type());
    }
    return operand(expression);
  }

  /** What stands before a dot. */
  Symbol owner(Expression expression) {
    if (expression instanceof Expression.Index index) {
      return element(owner(index.of()), index);
    }
    return expression instanceof Expression.Name
        ? scope.findUpwards(expression.at())
        : symbol(expression);
  }

  private Symbol member(Symbol owner, Token name) {
    if (owner instanceof Scope inner) {
      if (!inner.unit.isInterface()) {
        context.countPath();
      }
      if (inner.imports(name.text())) {
        context.warnings.add(name, name.text() + " is only imported there; name it in its package");
      }
      return inner.member(name);
    } else if (owner instanceof Symbol.View view) {
      Symbol member = view.scope().member(name);
      if (member instanceof Operand signal
          && signal.value() instanceof Expr.Ref
          && view.modport().ports().stream().noneMatch(port -> port.at().is(name.text()))) {
        context.warnings.add(
            name, name.text() + " is not listed in the modport " + view.modport().at().text());
      }
      return member;
    } else if (owner instanceof Subroutine) {
      throw name.unsupported("a path into a task or a function");
    }
    Operand value = value(owner, name);
    return value.type() instanceof Type.Struct
        ? Selects.field(value, name)
        : new Methods(this, value, name).call(List.of());
  }

  private Symbol element(Symbol of, Expression.Index index) {
    if (of instanceof Symbol.Group group) {
      int number = integer(index.index());
      Symbol member = group.members().get(number);
      if (member == null) {
        throw index.at().error(index.of().at().text() + " has no element " + number);
      }
      return member;
    }
    return new Selects(this, value(of, index.of().at()), index).element(index.index());
  }

  private Operand value(Symbol symbol, Token at) {
    if (symbol instanceof Operand operand) {
      return operand;
    } else if (symbol instanceof Subroutine routine && !routine.isTask()) {
      return routine.call(this, at, List.of());
    }
    String kind =
        symbol instanceof Symbol.Other other
            ? other.kind()
            : symbol instanceof Type
                ? "a type"
                : symbol instanceof Subroutine ? "a task" : "an instance or a block";
    throw at.error("a value is needed here, and " + at.text() + " is " + kind);
  }

  Operand operand(Expression expression) {
    Token at = expression.at();
    if (expression instanceof Expression.Numeral) {
      return numeral(at);
    } else if (expression instanceof Expression.Binary binary) {
      return new Operators(this, at).binary(binary);
    } else if (expression instanceof Expression.Unary unary) {
      return new Operators(this, at).unary(operand(unary.operand()));
    } else if (expression instanceof Expression.Choice choice) {
      return new Operators(this, at).choice(choice, this::operand);
    } else if (expression instanceof Expression.Part part) {
      return new Selects(this, operand(part.of()), part).part(part);
    } else if (expression instanceof Expression.Text) {
      return text(at);
    } else if (expression instanceof Expression.Concat concat) {
      return concat(concat);
    } else if (expression instanceof Expression.Streaming streaming) {
      return new Aggregates(this).stream(streaming, this::operand);
    } else if (expression instanceof Expression.Inside inside) {
      return new Comparisons(this, at).inside(operand(inside.value()), inside.set());
    } else if (expression instanceof Expression.Cast cast) {
      return cast(cast);
    } else if (expression instanceof Expression.SystemCall call) {
      return new SystemFunctions(this, call).call();
    } else if (expression instanceof Expression.Call call) {
      return call(call, false);
    } else if (expression instanceof Expression.Aggregate
        || expression instanceof Expression.Between) {
      throw at.error(
          "this pattern has no type to follow; assign it to something, or write type'{...}");
    }
    return value(symbol(expression), at);
  }

  Operand call(Expression.Call call, boolean statement) {
    Expression callee = call.callee();
    Symbol symbol;
    if (callee instanceof Expression.Member member) {
      Symbol owner = owner(member.of());
      if (owner instanceof Operand value) {
        return new Methods(this, value, member.at()).call(call.arguments());
      }
      symbol = member(owner, member.at());

    } else {
      symbol = callee instanceof Expression.Name ? scope.findRoutine(callee.at()) : symbol(callee);
    }
    if (!(symbol instanceof Subroutine routine) || routine.isTask() && !statement) {
      throw call.at()
          .error(
              call.at().text()
                  + " is not a function"
                  + (statement ? " or a task; is an '=' missing?" : "; to pick a bit, write [ ]"));
    }
    return routine.call(this, call.at(), call.arguments());
  }

  private Operand numeral(Token at) {
    if (Literal.isReal(at)) {
      return Operand.of(BasicTypes.REAL, Exprs.constant(Long.SIZE, Reals.bits(Literal.real(at))));
    }
    Literal literal = Literal.of(at);
    if (literal.cut()) {
      context.warnings.add(
          at,
          Spelling.brief(at.text())
              + " does not fit its "
              + literal.width()
              + " bits, and loses the upper ones");
    }
    Expr value =
        new Expr.Const(literal.width(), literal.value(), literal.unknown(), literal.floating());
    return new Operand(
        Type.vector(literal.width(), literal.signed()),
        (width, signed) -> Exprs.resize(value, width, signed || literal.fills()));
  }

  private Operand text(Token at) {
    String bytes = Literal.text(at);

    Types.checked((long) Byte.SIZE * bytes.length(), true, at);
    return Operand.text(bytes, false);
  }

  private Operand concat(Expression.Concat concat) {
    List<Expr> parts = new ArrayList<>();
    boolean string = false;
    long width = 0;
    for (Expression part : concat.parts()) {
      Operand operand = operand(part);
      string |= operand.type() instanceof Type.Text;
      if (operand.width() > 0 || !(part instanceof Expression.Concat)) {
        if (part instanceof Expression.Numeral
            && part.at().text().matches("[\\d_]+|'[sS]?[bodhBODH].*")) {
          context.warnings.add(
              part.at(),
              "a number in { } needs a size; this one takes " + operand.width() + " bits");
        }
        parts.add(operand.integral(part.at()).value());
        width = Types.checked(width + operand.width(), true, concat.at());
      }
    }
    Expression written = concat.count();
    int count = written == null ? 1 : integer(written);
    if (count < 0) {
      throw concat.at().error("this repeats " + count + " times");
    } else if (count == 0 || width == 0) {
      if (count > 0) {
        context.warnings.add(concat.at(), "these braces hold nothing but what is repeated 0 times");
      }
      return Operand.of(BasicTypes.VOID, Exprs.FALSE);
    }
    int whole = Types.checked(width * count, true, concat.at());
    Expr value = Exprs.repeat(Exprs.concat(parts), count);
    return string && value instanceof Expr.Const known
        ? Operand.text(Numbers.text(known.value()), true)
        : Operand.of(Type.vector(whole, false), value);
  }

  private Operand cast(Expression.Cast cast) {
    Expression inner = cast.operand();
    if (cast.to() instanceof Expression.TypeName name
        && name.type() instanceof DataType.Basic basic
        && basic.isImplicit()) {
      Operand value = operand(inner).integral(inner.at());
      return basic.sign().isEmpty()
          ? value
          : Operand.of(Type.vector(value.width(), basic.sign().equals("signed")), value.value());
    } else if (symbol(cast.to()) instanceof Type type) {
      if (type.width() == 0) {
        throw cast.at().error("this has no value");
      } else if (inner instanceof Expression.Aggregate || inner instanceof Expression.Streaming) {
        return Operand.of(type, assigned(inner, type));
      }
      Operand value = operand(inner);
      if (type instanceof Type.Text) {
        return Operand.of(new Type.Text(value.width()), value.integral(inner.at()).value());
      }
      boolean bitStream =
          (type.isAggregate() || value.type().isAggregate()) && type.width() == value.width();
      return Operand.of(type, bitStream ? value.value() : value.as(type, cast.at()));
    }
    int width = integer(cast.to());
    if (width < 1) {
      throw cast.at().error("a cast needs a width of at least 1, and this is " + width);
    }
    Operand value = operand(inner);
    Type type =
        Type.vector(Types.checked(width, true, cast.at()), value.signed() || value.type().isReal());
    return Operand.of(type, value.as(type, cast.at()));
  }

  /** An expression as it is assigned to something of this type. */
  Expr assigned(Expression expression, Type target) {
    Optional<Expr> aggregate = new Aggregates(this).assigned(expression, target);
    return aggregate.isPresent()
        ? aggregate.get()
        : assigned(operand(expression), target, expression.at());
  }

  Expr assigned(Operand value, Type target, Token at) {
    Lint.checkAssigned(context, target, value.type(), at);
    if (target.isAggregate() && scope.unit.verilog()) {
      context.warnings.add(at, Unit.newer("using a whole array"));
    }
    return value.as(target, at);
  }

  Expr truth(Expression expression) {
    return operand(expression).truth(expression.at());
  }

  /** Whether an expression has the form of something that can be assigned to. */
  static boolean isPlace(Expression expression) {
    if (expression instanceof Expression.Concat concat) {
      return concat.count() == null && concat.parts().stream().allMatch(Expressions::isPlace);
    }
    return expression instanceof Expression.Name
        || expression instanceof Expression.Scoped
        || expression instanceof Expression.Member
        || expression instanceof Expression.Index
        || expression instanceof Expression.Part;
  }

  /** What is assigned to. */
  Operand target(Expression expression) {
    Token at = expression.at();
    if (expression instanceof Expression.Streaming streaming) {
      return new Aggregates(this).stream(streaming, this::target);
    } else if (expression instanceof Expression.Aggregate) {
      throw at.unsupported("a pattern on the left of an assignment");
    } else if (!isPlace(expression)) {
      throw at.error(
          "only a signal, a part of one, or several in { } can be driven, and this is an expression");
    }
    Operand target = operand(expression);
    if (target.type() instanceof Type.Text) {
      throw at.unsupported("a string variable");
    } else if (expression instanceof Expression.Index index
        && operand(index.of()).type() instanceof Type.Text) {
      throw at.unsupported("a string variable");
    }
    for (Expr place : Exprs.places(target.value())) {
      if (Exprs.root(place) == null) {
        throw at.error(
            Trees.targets(expression).stream().map(Token::text).findFirst().orElse("this")
                + " is a constant, and cannot be assigned to");
      }
    }
    checkModport(expression);
    return target;
  }

  private void checkModport(Expression place) {
    if (place instanceof Expression.Index index) {
      checkModport(index.of());
    } else if (place instanceof Expression.Part part) {
      checkModport(part.of());
    } else if (place instanceof Expression.Member member
        && owner(member.of()) instanceof Symbol.View view) {
      for (Item.Variables port : view.modport().ports()) {
        if (port.direction().equals("input") && port.at().is(member.at().text())) {
          throw member
              .at()
              .error(
                  member.at().text() + " is an input of the modport " + view.modport().at().text());
        }
      }
    }
  }

  Expr.Const constant(Expression expression, Type type) {
    return context.constant(assigned(expression, type), expression.at());
  }

  /** A constant, with its sign. */
  BigInteger number(Expression expression) {
    Operand operand = operand(expression);
    Type type =
        operand.type().isReal()
            ? Type.vector(Long.SIZE, true)
            : operand.integral(expression.at()).type();
    Expr.Const bits = context.constant(operand.as(type, expression.at()), expression.at());
    if (operand.type().isReal()) {
      context.warnings.add(expression.at(), "a whole number is needed here; this real is rounded");
    } else if (!bits.isPlain()) {
      context.warnings.add(
          expression.at(), "a number is needed here, and this has x or z; those bits count as 0");
    }
    return type.signed() ? Numbers.signed(bits.value(), type.width()) : bits.value();
  }

  /** A constant as an {@code integer} holds it, so that an unsigned {@code 0 - 1} is -1. */
  int integer(Expression expression) {
    BigInteger value = number(expression);
    if (value.bitLength() > Integer.SIZE) {
      throw expression.at().error("this is too large for an index or a size");
    }
    return value.intValue();
  }
}
