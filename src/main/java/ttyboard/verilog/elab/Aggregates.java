package ttyboard.verilog.elab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Entry;
import ttyboard.verilog.syntax.Literal;

/**
 * Values that take their form from what they are assigned to: patterns, array lists and streams.
 */
final class Aggregates {
  private final Expressions expressions;

  Aggregates(Expressions expressions) {
    this.expressions = expressions;
  }

  /** Empty for an expression that has a type of its own. */
  Optional<Expr> assigned(Expression expression, Type target) {
    if (expression instanceof Expression.Aggregate pattern) {
      return Optional.of(pattern(pattern, target));
    } else if (expression instanceof Expression.Streaming) {
      Expr stream = expressions.operand(expression).value();
      if (stream.width() > target.width()) {
        throw expression
            .at()
            .error("this stream has " + stream.width() + " bits, and its target " + target.width());
      }
      int spare = target.width() - stream.width();
      return Optional.of(
          spare == 0 ? stream : Exprs.concat(List.of(stream, Exprs.constant(spare, 0))));
    } else if (expression instanceof Expression.Choice choice
        && (target.isAggregate() || hasPattern(choice))) {
      Operators operators = new Operators(expressions, choice.at());
      return Optional.of(
          operators
              .choice(choice, arm -> Operand.of(target, expressions.assigned(arm, target)))
              .value());
    } else if (target instanceof Type.Array array && !array.packed()) {
      if (expression instanceof Expression.Concat concat) {
        return Optional.of(list(concat, array));
      } else if (expression instanceof Expression.Text && array.element().width() == Byte.SIZE) {
        if (array.isFourState()) {
          expressions.context.warnings.add(
              expression.at(), "by the standard's rules a string can fill only an array of byte");
        }
        byte[] bytes =
            Arrays.copyOf(Literal.text(expression.at()).getBytes(ISO_8859_1), array.count());
        return Optional.of(Exprs.constant(target.width(), new BigInteger(1, bytes)));
      }
    }
    return Optional.empty();
  }

  private static boolean hasPattern(Expression expression) {
    return expression instanceof Expression.Aggregate
        || expression instanceof Expression.Choice choice
            && (hasPattern(choice.yes()) || hasPattern(choice.no()));
  }

  /** An unpacked array concatenation, whose parts are elements or arrays of them. */
  private Expr list(Expression.Concat concat, Type.Array array) {
    List<Expr> parts = new ArrayList<>();
    long width = 0;
    for (Expression part : concat.parts()) {
      Operand whole =
          Expressions.isPlace(part) && !(part instanceof Expression.Concat)
              ? expressions.operand(part)
              : null;
      boolean several =
          whole != null
              && whole.type() instanceof Type.Array given
              && !given.packed()
              && array.element().hasShapeOf(given.element());
      parts.add(
          several ? requireNonNull(whole).value() : expressions.assigned(part, array.element()));
      width += parts.get(parts.size() - 1).width();
    }
    int times = times(concat.count());
    checkCount(concat.at(), width / array.element().width() * times, array.count());
    return Exprs.repeat(Exprs.concat(parts), times);
  }

  private int times(@Nullable Expression count) {
    return count == null ? 1 : expressions.integer(count);
  }

  private static void checkCount(Token at, long given, int wanted) {
    if (given != wanted) {
      throw at.error("this gives " + given + " values, and " + wanted + " are needed");
    }
  }

  private Expr pattern(Expression.Aggregate pattern, Type target) {
    Token at = pattern.at();
    if (!(target instanceof Type.Array || target instanceof Type.Struct)) {
      if (target instanceof Type.Scalar) {
        expressions.context.warnings.add(at, "a single bit takes a value, not a pattern");
      }
      return pattern(
          pattern, Type.vector(Operand.of(target, Exprs.FALSE).integral(at).width(), false));
    }
    List<Entry> entries = pattern.entries();
    int count =
        target instanceof Type.Array array ? array.count() : ((Type.Struct) target).fields().size();
    if (entries.stream().allMatch(entry -> entry.key() == null)) {
      checkCount(at, (long) entries.size() * times(pattern.count()), count);
      List<Expr> parts = new ArrayList<>();
      for (int i = 0; i < (target instanceof Type.Array ? entries.size() : count); i++) {
        parts.add(expressions.assigned(entries.get(i % entries.size()).value(), part(target, i)));
      }
      return Exprs.repeat(Exprs.concat(parts), count / parts.size());
    }
    TreeMap<Integer, Expr> given = new TreeMap<>();
    List<Entry> fallbacks = new ArrayList<>();
    for (Entry entry : entries) {
      Expression key = entry.key();
      if (key == null) {
        throw entry.value().at().error("give every value of a pattern a key, or none");
      }
      int position = position(key, target);
      if (position < 0) {
        fallbacks.add(key.at().is("default") ? fallbacks.size() : 0, entry);
      } else if (given.put(position, expressions.assigned(entry.value(), part(target, position)))
          != null) {
        throw key.at().error("this pattern has that key twice");
      }
    }
    return fill(target, given, fallbacks, at);
  }

  private static Type part(Type whole, int position) {
    return whole instanceof Type.Array array
        ? array.element()
        : ((Type.Struct) whole).fields().get(position).type();
  }

  /** How far from the left a key's part lies; -1 for {@code default} or a type. */
  private int position(Expression key, Type target) {
    if (target instanceof Type.Struct struct && key instanceof Expression.Name) {
      int field = struct.fields().stream().map(Type.Field::name).toList().indexOf(key.at().text());
      if (field >= 0) {
        return field;
      } else if (!key.at().is("default") && !expressions.scope.knows(key.at().text())) {
        Selects.field(Operand.of(target, Exprs.FALSE), key.at());
      }
    }
    if (key.at().is("default") || expressions.symbol(key) instanceof Type) {
      return -1;
    } else if (target instanceof Type.Array array) {
      long position =
          (array.left() - (long) expressions.integer(key))
              * (array.left() >= array.right() ? 1 : -1);
      if (position >= 0 && position < array.count()) {
        return (int) position;
      }
    }
    throw key.at().error("what is assigned to has no such element or field");
  }

  /** The parts that were given, and between them what the type keys and the default give. */
  private Expr fill(
      Type target, NavigableMap<Integer, Expr> given, List<Entry> fallbacks, Token at) {
    List<Expr> parts = new ArrayList<>();
    int count =
        target instanceof Type.Array array ? array.count() : ((Type.Struct) target).fields().size();
    int position = 0;
    while (position < count) {
      Expr part = given.get(position);
      int run =
          part != null || target instanceof Type.Struct
              ? 1
              : Objects.requireNonNullElse(given.higherKey(position), count) - position;
      parts.add(
          part != null ? part : Exprs.repeat(fallback(part(target, position), fallbacks, at), run));
      position += run;
    }
    return Exprs.concat(parts);
  }

  /**
   * IEEE 1800-2017, 10.9: a default goes on into structs and unpacked arrays that it does not
   * match.
   */
  private Expr fallback(Type type, List<Entry> fallbacks, Token at) {
    boolean divides =
        type instanceof Type.Struct struct && !struct.union()
            || type instanceof Type.Array && type.isAggregate();
    for (Entry entry : fallbacks) {
      Expression key = requireNonNull(entry.key());
      Expression value = entry.value();
      boolean applies;
      if (key.at().is("default")) {
        Type own = value instanceof Expression.Aggregate ? type : expressions.operand(value).type();
        applies = !divides || type.isIntegral() || type.hasShapeOf(own);
      } else {
        Type named = Types.type(expressions.symbol(key), key.at());
        applies = named.hasShapeOf(type) && named.signed() == type.signed();
      }
      if (applies) {
        return expressions.assigned(value, type);
      }
    }
    if (!divides || fallbacks.isEmpty()) {
      throw at.error("this pattern leaves a part without a value; give it one, or add a default");
    }
    return fill(type, new TreeMap<>(), fallbacks, at);
  }

  Operand stream(Expression.Streaming streaming, Function<Expression, Operand> bind) {
    List<Expr> parts = new ArrayList<>();
    long total = 0;
    for (Expression part : streaming.parts()) {
      Operand operand = bind.apply(part);
      parts.add((operand.type().isAggregate() ? operand : operand.integral(part.at())).value());
      total += operand.width();
    }
    int width = Types.checked(total, true, streaming.at());
    Expr whole = Exprs.concat(parts);
    Expression written = streaming.slice();
    int slice =
        written == null
            ? 1
            : expressions.symbol(written) instanceof Type type
                ? type.width()
                : expressions.integer(written);
    if (slice < 1) {
      throw streaming.at().error("a stream's blocks need at least one bit");
    } else if (streaming.at().is("<<")) {
      List<Expr> blocks = new ArrayList<>();
      for (int offset = 0; offset < width; offset += slice) {
        blocks.add(Exprs.slice(whole, offset, Math.min(slice, width - offset)));
      }
      whole = Exprs.concat(blocks);
    }
    return Operand.of(Type.vector(width, false), whole);
  }

  /** The elements of an unpacked array, from the left. */
  static List<Operand> words(Operand array, Token at) {
    Type word = array.type().word();
    if (array.width() / word.width() > Limits.UNROLLED_TURNS) {
      throw at.error("this looks at over " + Limits.UNROLLED_TURNS + " elements at once");
    }
    List<Operand> words = new ArrayList<>();
    Expr whole = array.value();
    for (int offset = array.width() - word.width(); offset >= 0; offset -= word.width()) {
      words.add(Operand.of(word, Exprs.slice(whole, offset, word.width())));
    }
    return words;
  }
}
