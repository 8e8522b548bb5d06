package ttyboard.verilog.elab;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Argument;

/** The built-in methods of enums, arrays and strings. */
final class Methods {
  private static final Map<String, String> REDUCTIONS =
      Map.of("sum", "+", "product", "*", "and", "&", "or", "|", "xor", "^");

  private final Expressions expressions;
  private final Operand of;
  private final Token name;

  Methods(Expressions expressions, Operand of, Token name) {
    this.expressions = expressions;
    this.of = of;
    this.name = name;
  }

  Operand call(List<Argument> arguments) {
    if (of.type() instanceof Type.Enumeration enumeration && !enumeration.members().isEmpty()) {
      return ofEnum(enumeration, arguments);
    } else if (of.type() instanceof Type.Text && name.is("len")) {
      return Operand.integer(
          Numbers.text(expressions.context.constant(of.value(), name).value()).length());
    } else if (of.type() instanceof Type.Array array && !array.packed() && name.is("size")) {
      return Operand.integer(array.count());
    } else if (of.type().isAggregate() && REDUCTIONS.containsKey(name.text())) {
      Operators operators =
          new Operators(expressions, name.with(Token.Kind.SYMBOL, REDUCTIONS.get(name.text())));
      return reduce(Aggregates.words(of, name), operators);
    } else if (of.type() instanceof Type.Text || of.type().isAggregate()) {
      throw name.unsupported("the method " + name.text());
    }
    throw name.error("what stands before the dot is not a struct, and has no " + name.text());
  }

  private static Operand reduce(List<Operand> words, Operators operators) {
    int half = words.size() / 2;
    if (half == 0) {
      return words.get(0);
    }
    Operand both =
        operators.binary(
            reduce(words.subList(0, half), operators),
            reduce(words.subList(half, words.size()), operators));
    return Operand.of(both.type(), both.value());
  }

  private Operand ofEnum(Type.Enumeration type, List<Argument> arguments) {
    List<Expr.Const> values = List.copyOf(type.members().values());
    List<String> names = List.copyOf(type.members().keySet());
    return switch (name.text()) {
      case "first" -> Operand.of(type, values.get(0));
      case "last" -> Operand.of(type, values.get(values.size() - 1));
      case "num" -> Operand.integer(values.size());
      case "next", "prev" -> {
        Expression written = arguments.isEmpty() ? null : arguments.get(0).value();
        long step =
            (written == null ? 1L : expressions.integer(written)) * (name.is("next") ? 1 : -1);
        yield pick(type, values, i -> values.get(Math.floorMod(i + step, values.size())));
      }
      case "name" -> {
        int width = Byte.SIZE * names.stream().mapToInt(String::length).max().orElse(1);
        yield pick(
            new Type.Text(width), values, i -> Operand.text(names.get(i), true).at(width, false));
      }
      default ->
          throw name.error(
              "an enum has no method "
                  + name.text()
                  + "; it has first, last, next, prev, num and name");
    };
  }

  private Operand pick(Type type, List<Expr.Const> values, IntFunction<Expr> result) {
    Expr key = of.value();
    Expr picked = Exprs.constant(type.width(), 0);
    for (int i = values.size() - 1; i >= 0; i--) {
      picked = Exprs.choice(Exprs.equal(key, values.get(i)), result.apply(i), picked);
    }
    return Operand.of(type, picked);
  }
}
