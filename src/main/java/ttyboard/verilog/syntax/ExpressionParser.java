package ttyboard.verilog.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Expression.Entry;

/** Expressions, by precedence climbing. */
final class ExpressionParser {
  /** IEEE 1800-2017, table 11-2, the loosest first. */
  private static final Map<String, Integer> LEVELS =
      levels(
          "||",
          "&&",
          "|",
          "^ ~^ ^~",
          "&",
          "== != === !== ==? !=?",
          "< <= > >= inside",
          "<< >> <<< >>>",
          "+ -",
          "* / %",
          "**");

  private static final int SHIFT_LEVEL = 7;
  private static final Set<String> UNARY = Keywords.words("+ - ! ~ & ~& | ~| ^ ~^ ^~");
  private static final Set<String> SUFFIXES = Keywords.words("[ . ( ' '{ with matches");
  private static final Set<String> FOREIGN = Keywords.words("new null this super tagged $root $");
  static final String UPDATE_SYMBOLS = "++ -- += -= *= /= %= &= |= ^= <<= >>= <<<= >>>=";
  private static final Set<String> UPDATES = Keywords.words(UPDATE_SYMBOLS);

  private final Cursor in;
  final TypeParser types;

  ExpressionParser(Cursor in) {
    this.in = in;
    types = new TypeParser(in, this);
  }

  private static Map<String, Integer> levels(String... rows) {
    Map<String, Integer> levels = new HashMap<>();
    for (int level = 0; level < rows.length; level++) {
      for (String operator : rows[level].split(" ")) {
        levels.put(operator, level);
      }
    }
    return levels;
  }

  static boolean isUpdate(Token token) {
    return UPDATES.contains(token.text());
  }

  Expression expression() {
    int level = in.enter();
    Expression value = binary(0);
    if (in.is("?")) {
      Token mark = in.next();
      Expression yes = expression();
      in.expect(":");
      value = new Expression.Choice(mark, value, yes, expression());
    }
    if (in.is("->") || in.is("<->")) {
      value = new Expression.Binary(in.next(), value, expression());
    }
    in.leave(level);
    return value;
  }

  Expression bracketed() {
    in.expect("(");
    Expression value = expression();
    if (in.is("=")) {
      throw in.peek().error("syntax error: '=' assigns; to compare, write '=='");
    }
    in.expect(")");
    return value;
  }

  private Expression binary(int loosest) {
    int depth = in.enter();
    in.leave(depth);
    Expression left = unary();
    for (int level = level(); level >= loosest; level = level()) {
      in.enter();
      Token operator = in.next();
      if (operator.is("inside")) {
        in.expect("{");
        left = new Expression.Inside(operator, left, in.list(this::valueOrRange));
        in.expect("}");
      } else {
        left = new Expression.Binary(operator, left, binary(level + 1));
      }
    }
    if (isUpdate(in.peek())) {
      throw in.peek().unsupported("an assignment inside an expression");
    }
    in.leave(depth);
    return left;
  }

  private int level() {
    return LEVELS.getOrDefault(in.word(), -1);
  }

  Expression valueOrRange() {
    if (!in.is("[")) {
      return expression();
    }
    Token open = in.next();
    Expression low = in.accept("$") ? null : expression();
    in.expect(":");
    Expression high = in.accept("$") ? null : expression();
    in.expect("]");
    return new Expression.Between(open, low, high);
  }

  private Expression unary() {
    if (in.is("++") || in.is("--")) {
      throw in.peek().unsupported("an assignment inside an expression");
    } else if (!UNARY.contains(in.word())) {
      return primary();
    }
    if (in.is("~") && "&|^".contains(in.peek(1).text())) {
      in.lapse(in.peek(), "write ~" + in.peek(1).text() + " with no space in it");
    } else if (UNARY.contains(in.peek(1).text())) {
      in.lapse(in.peek(), "by the standard's rules the second of these operators needs brackets");
    }
    int level = in.enter();
    Expression value = new Expression.Unary(in.next(), unary());
    in.leave(level);
    return value;
  }

  /** An operand with its selects, fields and arguments. It is also what can be assigned to. */
  Expression primary() {
    int level = in.enter();
    boolean bracketed = in.is("(") || in.peek().kind() == Kind.STRING;
    Expression value = atom();
    while (SUFFIXES.contains(in.word())) {
      boolean named =
          value instanceof Expression.Name
              || value instanceof Expression.Scoped
              || value instanceof Expression.Member;
      if (in.is("[") && !(value instanceof Expression.Numeral)) {
        if (bracketed) {
          in.lapse(in.peek(), "only a name takes a select; give this value a wire of its own");
        }
        value = select(value);
      } else if (in.is(".")
          && in.peek(1).kind() == Kind.WORD
          && !(value instanceof Expression.Numeral)) {
        in.next();
        value = new Expression.Member(value, in.next());
      } else if (in.is("(") && named) {
        value = new Expression.Call(value.at(), value, arguments());
        if (in.peek(-2).is(",")) {
          in.lapse(in.peek(-2), "this call ends with an empty argument");
        }
      } else if (in.is("'")) {
        value = new Expression.Cast(in.next(), value, bracketed());
      } else if (in.is("'{") && (named || value instanceof Expression.TypeName)) {
        value = new Expression.Cast(in.peek(), value, aggregate());
      } else if (in.is("with") || in.is("matches")) {
        throw in.peek().unsupported(in.is("with") ? "an array method" : "pattern matching");
      } else {
        break;
      }
      in.enter();
    }
    in.leave(level);
    return value;
  }

  private Expression atom() {
    Token token = in.peek();
    if (FOREIGN.contains(in.word())) {
      throw token.unsupported("'" + token.text() + "'");
    } else if (token.kind() == Kind.NUMBER) {
      return number();
    } else if (token.kind() == Kind.STRING) {
      return new Expression.Text(in.next());
    } else if (in.is("(")) {
      return group();
    } else if (in.is("'{") || in.is("{") && in.peek(1).is("default")) {
      return aggregate();
    } else if (in.is("{")) {
      return braces();
    } else if (types.startsWithKeyword() || in.is("void") || in.is("const")) {
      return new Expression.TypeName(
          token, in.is("const") ? DataType.implicit(in.next()) : types.type());
    } else if (token.kind() == Kind.SYSTEM && !in.peek(1).is("::")) {
      return systemCall();
    } else if (!in.isName(0) && !token.is("$unit")) {
      throw in.expected("a value");
    } else if (in.peek(1).is("'") && Keywords.SYSTEM_VERILOG.contains(token.text())) {
      throw in.expected("a width");
    }
    in.next();
    if (in.is("::") && in.peek(1).is("new") || in.is("#") && in.peek(in.afterGroup(1)).is("::")) {
      throw token.unsupported("a class");
    }
    return in.accept("::")
        ? new Expression.Scoped(token, in.name("a name in a package"))
        : new Expression.Name(token);
  }

  /** A macro may give the size or the digits, and then a number comes in pieces. */
  private Expression number() {
    Token first = in.next();
    String text = first.text();
    if (text.endsWith("s") && text.matches("[\\d._]+[munpf]?s")) {
      throw first.unsupported("a time");
    }
    if (text.indexOf('\'') < 0
        && in.peek().kind() == Kind.NUMBER
        && in.peek().text().startsWith("'")) {
      text += in.next().text();
    }
    int tick = text.indexOf('\'');
    if (text.startsWith("0'")) {
      in.lapse(first, "a number cannot have 0 bits; here it has no size");
    }
    if (tick >= 0
        && text.length() - tick <= 3
        && text.matches(".*'[sS]?[bodhBODH]")
        && (in.peek().kind() == Kind.NUMBER || in.isName(0))) {
      text += in.next().text();
    }
    return new Expression.Numeral(
        text.length() == first.text().length() ? first : first.with(Kind.NUMBER, text));
  }

  private Expression group() {
    in.next();
    Expression value = expression();
    if (in.accept(":")) {
      // Of minimum, typical and maximum, the typical counts.
      value = expression();
      in.expect(":");
      expression();
    } else if (in.is("=")) {
      throw in.systemVerilog && Trees.targets(value).size() == 1
          ? in.peek().unsupported("an assignment inside an expression")
          : in.peek().error("syntax error: '=' assigns; to compare, write '=='");
    }
    in.expect(")");
    return value;
  }

  private Expression select(Expression of) {
    Token open = in.next();
    if (of instanceof Expression.Part) {
      in.lapse(open, "a range must be the last select; this one picks from that range");
    } else if (of instanceof Expression.Concat || of instanceof Expression.Call) {
      in.newer(open, "a select of something that has no name");
    }
    Expression left = expression();
    Expression value =
        in.is(":") || in.is("+:") || in.is("-:")
            ? new Expression.Part(in.next(), of, left, expression())
            : new Expression.Index(open, of, left);
    in.expect("]");
    return value;
  }

  private Expression braces() {
    Token open = in.next();
    Expression value;
    if (in.is("}") && in.systemVerilog) {
      throw open.unsupported("a queue");
    } else if (in.is("<<") || in.is(">>")) {
      Token direction = in.next();
      Expression slice = in.is("{") ? null : binary(SHIFT_LEVEL + 1);
      in.expect("{");
      value = new Expression.Streaming(direction, slice, in.list(this::expression));
      in.expect("}");
    } else {
      List<Expression> parts = in.list(this::expression);
      if (parts.size() == 1 && in.is("{")) {
        Expression inner = braces();
        boolean plain = inner instanceof Expression.Concat concat && concat.count() == null;
        value =
            new Expression.Concat(
                open, parts.get(0), plain ? ((Expression.Concat) inner).parts() : List.of(inner));
      } else {
        value = new Expression.Concat(open, null, parts);
      }
    }
    in.expect("}");
    return value;
  }

  private Expression aggregate() {
    Token open = in.next();
    if (in.is("}")) {
      throw open.unsupported("a queue");
    }
    List<Entry> entries = in.list(this::entry);
    Expression count = null;
    if (entries.size() == 1 && in.accept("{")) {
      count = entries.get(0).value();
      entries = in.list(this::entry);
      in.expect("}");
    }
    in.expect("}");
    return new Expression.Aggregate(open, count, entries);
  }

  private Entry entry() {
    Expression first = in.is("default") ? new Expression.Name(in.next()) : expression();
    return in.accept(":") ? new Entry(first, expression()) : new Entry(null, first);
  }

  Expression.SystemCall systemCall() {
    Token name = in.next();
    List<Expression> arguments = List.of();
    if (in.accept("(")) {
      if (!in.is(")")) {
        arguments =
            in.list(
                () ->
                    in.is(",") || in.is(")")
                        ? new Expression.Text(in.peek().with(Kind.STRING, "\" \""))
                        : expression());
      }
      in.expect(")");
    }
    return new Expression.SystemCall(name, arguments);
  }

  /**
   * A list in brackets, by name or by position. Idle commas are passed over among names, and at the
   * end. {@code .*} is an argument named {@code *}.
   */
  List<Argument> arguments() {
    in.expect("(");
    List<Argument> arguments = in.list(this::argument);
    in.expect(")");
    boolean named = arguments.stream().anyMatch(argument -> argument.name() != null);
    Argument last = arguments.get(arguments.size() - 1);
    if (named) {
      if (arguments.removeIf(argument -> argument.name() == null && argument.value() == null)) {
        in.lapse(last.at(), Cursor.IDLE_COMMA);
      }
    } else if (last.value() == null) {
      arguments.remove(arguments.size() - 1);
    }
    return arguments;
  }

  private Argument argument() {
    Token start = in.peek();
    if (in.is(",") || in.is(")")) {
      return new Argument(start, null, null);
    } else if (in.accept(".*")) {
      return new Argument(start, "*", null);
    } else if (!in.accept(".")) {
      return new Argument(start, null, expression());
    }
    // The module that is used may be plain Verilog, where SystemVerilog's keywords are names.
    Token name = in.peek().isName() ? in.next() : in.name("a port's name");
    if (!in.is("(")) {
      in.newer(name, "a port's name with no brackets");
      return new Argument(name, name.text(), new Expression.Name(name));
    }
    in.next();
    Expression value = in.is(")") ? null : expression();
    in.expect(")");
    return new Argument(name, name.text(), value);
  }

  private void delays() {
    int start = in.position();
    try {
      do {
        in.next();
        expression();
      } while (in.is(",") || in.is(":"));
      in.expect(")");
    } catch (Unsupported time) {
      in.rewind(start);
      in.skipGroup();
    }
  }

  /** Passes over a delay, if there is one. */
  void delay() {
    if (in.accept("#")) {
      if (in.is("(")) {
        delays();
      } else if (in.peek().kind() == Kind.NUMBER || in.isName(0)) {
        in.next();
      } else {
        throw in.expected("a delay");
      }
    }
  }
}
