package ttyboard.verilog.source;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unit.Declaration;

/** Works out the constant expressions that give a port its width, or a clock its divider. */
public final class Constants {
  /** The two ends of a vector, as written. */
  public record Range(int left, int right) {
    public int width() {
      return Math.abs(left - right) + 1;
    }

    /** How far a bit lies from the right-hand end, or -1 if it is outside. */
    public int offset(int index) {
      int offset = left >= right ? index - right : right - index;
      return offset >= 0 && offset < width() ? offset : -1;
    }

    public int index(int offset) {
      return left >= right ? right + offset : right - offset;
    }
  }

  /** Binary operators, the loosest first. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"),
          List.of("**"));

  private static final int MAX_STEPS = 1000;
  private static final int MAX_WIDTH = 1 << 16;

  private final Map<String, List<Token>> parameters;

  public Constants(Map<String, List<Token>> parameters) {
    this.parameters = parameters;
  }

  /** Several packed ranges count as one vector. */
  public Range range(Declaration signal) {
    Range whole = new Range(0, 0);
    for (List<Token> range : signal.ranges()) {
      Reader reader = new Reader(range, signal.name(), new int[1]);
      Number left = reader.choice();
      reader.expect(":");
      Range part = new Range(left.intValue(), reader.whole().intValue());
      long width = (Math.abs((long) part.left() - part.right()) + 1) * whole.width();
      if (width > MAX_WIDTH) {
        throw signal.name().error(signal.name().text() + " has over " + MAX_WIDTH + " bits");
      }
      whole = signal.ranges().size() == 1 ? part : new Range((int) width - 1, 0);
    }
    return whole;
  }

  /** The value of an expression that belongs to {@code owner}. */
  public double value(List<Token> expression, Token owner) {
    return new Reader(expression, owner, new int[1]).whole().doubleValue();
  }

  /** Whether an expression is known to be a real, as one with {@code 100e6} in it is. */
  boolean isReal(List<Token> expression, Token owner) {
    try {
      return new Reader(expression, owner, new int[1]).whole() instanceof Double;
    } catch (BadInputException notConstant) {
      return false;
    }
  }

  /** The radix that a base letter stands for. */
  static int radix(char base) {
    return switch (Character.toLowerCase(base)) {
      case 'b' -> 2;
      case 'o' -> 8;
      case 'h' -> 16;
      default -> 10;
    };
  }

  /** Integers are longs and reals are doubles, since they divide differently. */
  private final class Reader {
    private final List<Token> tokens;
    private final Token owner;

    /** Shared with the readers of the parameters that this one names, which may name each other. */
    private final int[] steps;

    private int at;

    Reader(List<Token> tokens, Token owner, int[] steps) {
      this.tokens = tokens;
      this.owner = owner;
      this.steps = steps;
    }

    Number whole() {
      Number value = choice();
      if (at < tokens.size()) {
        throw tooHard();
      }
      return value;
    }

    Number choice() {
      Number condition = binary(0);
      if (!accept("?")) {
        return condition;
      }
      Number yes = choice();
      expect(":");
      Number no = choice();
      return condition.doubleValue() != 0 ? yes : no;
    }

    private Number binary(int level) {
      if (level == LEVELS.size()) {
        return operand();
      }
      Number value = binary(level + 1);
      while (at < tokens.size() && LEVELS.get(level).contains(tokens.get(at).text())) {
        value = apply(tokens.get(at++).text(), value, binary(level + 1));
      }
      return value;
    }

    private Number apply(String operator, Number left, Number right) {
      double a = left.doubleValue();
      double b = right.doubleValue();
      double result =
          switch (operator) {
            case "==" -> a == b ? 1 : 0;
            case "!=" -> a != b ? 1 : 0;
            case "<" -> a < b ? 1 : 0;
            case "<=" -> a <= b ? 1 : 0;
            case ">" -> a > b ? 1 : 0;
            case ">=" -> a >= b ? 1 : 0;
            case "<<" -> a * Math.pow(2, b);
            case ">>" -> a / Math.pow(2, b);
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "%" -> a % b;
            default -> Math.pow(a, b);
          };
      if (left instanceof Long && right instanceof Long) {
        return (long) result;
      }
      return result;
    }

    private Number operand() {
      if (at == tokens.size() || ++steps[0] > MAX_STEPS) {
        throw tooHard();
      }
      Token token = tokens.get(at++);
      if (token.is("(")) {
        Number value = choice();
        expect(")");
        return value;
      } else if (token.is("-") || token.is("+")) {
        return apply(token.text(), 0L, operand());
      } else if (token.is("$clog2")) {
        return 64L - Long.numberOfLeadingZeros(Math.max(operand().longValue(), 1) - 1);
      } else if (token.kind() == Kind.NUMBER) {
        return literal(token.text().replace("_", "").toLowerCase(Locale.ROOT));
      } else if (accept("::")) {
        return operand();
      }
      List<Token> parameter = parameters.get(token.text());
      if (parameter == null) {
        throw tooHard();
      }
      return new Reader(parameter, owner, steps).whole();
    }

    private Number literal(String text) {
      try {
        String based = text.substring(text.indexOf('\'') + 1).replace("s", "");
        if (text.contains("'")) {
          return new BigInteger(based.substring(1), radix(based.charAt(0))).longValue();
        } else if (text.contains(".") || text.contains("e")) {
          return Double.valueOf(text);
        }
        return Long.valueOf(text);
      } catch (NumberFormatException e) {
        throw tooHard();
      }
    }

    private boolean accept(String symbol) {
      boolean there = Tokens.is(tokens, at, symbol);
      at += there ? 1 : 0;
      return there;
    }

    void expect(String symbol) {
      if (!accept(symbol)) {
        throw tooHard();
      }
    }

    private BadInputException tooHard() {
      return owner.error(
          "cannot work out '%s' for %s; use numbers, parameters, arithmetic and $clog2"
              .formatted(Tokens.text(tokens), owner.text()));
    }
  }
}
