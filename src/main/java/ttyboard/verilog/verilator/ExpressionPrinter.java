package ttyboard.verilog.verilator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.DataType.Dimension;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Literal;
import ttyboard.verilog.syntax.Trees;

/** Prints expressions and types to a listing. */
final class ExpressionPrinter {
  private static final Set<String> METHODS = Set.of("and", "or", "xor", "unique");
  private static final Pattern PRINTS =
      Pattern.compile("\\$((display|write|strobe|monitor)[boh]?|info|warning|error)");
  private static final Pattern FIELD =
      Pattern.compile("(?i)%(?:(%|\\d*[ml])|(-?[\\d.]*[bcdefghopstuvxz]))?");

  /** What names and numbers are printed as, for now. */
  record Spelling(UnaryOperator<Expression> names, char floating) {
    static final Spelling PLAIN = new Spelling(name -> name, 'z');
  }

  private final Listing listing;
  private Token place;
  private Spelling spelling = Spelling.PLAIN;

  ExpressionPrinter(Listing listing, Token start) {
    this.listing = listing;
    place = start;
  }

  Spelling spelling() {
    return spelling;
  }

  void spelt(Spelling how, Runnable printing) {
    Spelling before = spelling;
    spelling = how;
    printing.run();
    spelling = before;
  }

  /** Moves on to the line of a token. */
  ExpressionPrinter at(Token token) {
    place = token;
    return this;
  }

  /** Words of our own, with spaces between them. */
  ExpressionPrinter put(String words) {
    for (String word : words.isEmpty() ? new String[0] : words.split(" ")) {
      listing.add(
          place.with(
              Character.isLetter(word.charAt(0))
                  ? Kind.WORD
                  : word.startsWith("$") ? Kind.SYSTEM : Kind.SYMBOL,
              word));
    }
    return this;
  }

  ExpressionPrinter raw(Token token) {
    listing.add(token);
    return at(token);
  }

  ExpressionPrinter name(Token name) {
    return raw(
        Keywords.SYSTEM_VERILOG.contains(name.text())
            ? name.with(Kind.WORD, "\\" + name.text())
            : name);
  }

  <T> ExpressionPrinter list(List<T> items, Consumer<T> each) {
    for (int i = 0; i < items.size(); i++) {
      put(i == 0 ? "" : ",");
      each.accept(items.get(i));
    }
    return this;
  }

  ExpressionPrinter all(List<Expression> expressions) {
    return list(expressions, this::print);
  }

  /** Prints some words and then an expression, if there is one. */
  ExpressionPrinter after(String words, @Nullable Expression expression) {
    return expression == null ? this : put(words).print(expression);
  }

  ExpressionPrinter print(Expression expression) {
    Token at = expression.at();
    if (expression instanceof Expression.Name) {
      Expression spelt = spelling.names.apply(expression);
      return spelt instanceof Expression.Name ? name(spelt.at()) : print(spelt);
    } else if (expression instanceof Expression.Numeral) {
      return raw(Literal.isReal(at) ? at : at.with(Kind.NUMBER, number(at)));
    } else if (expression instanceof Expression.Scoped scoped) {
      return name(scoped.owner()).put("::").name(at);
    } else if (expression instanceof Expression.Member member) {
      return METHODS.contains(at.text())
          ? print(member.of()).put(".").raw(at)
          : print(member.of()).put(".").name(at);
    } else if (expression instanceof Expression.Index index) {
      return print(index.of()).put("[").print(index.index()).put("]");
    } else if (expression instanceof Expression.Part part) {
      return print(part.of()).put("[").print(part.left()).raw(at).print(part.right()).put("]");
    } else if (expression instanceof Expression.Unary unary) {
      return put("(").raw(at).print(unary.operand()).put(")");
    } else if (expression instanceof Expression.Binary binary) {
      return put("(").operands(binary).put(")");
    } else if (expression instanceof Expression.Choice choice) {
      put("(");
      Expression rest = choice;
      for (; rest instanceof Expression.Choice link; rest = link.no()) {
        print(link.condition()).put("?").print(link.yes()).put(":");
      }
      return print(rest).put(")");
    }
    return compound(expression);
  }

  /** A long chain of one operator gets no brackets, which Verilator's parser has no room for. */
  private ExpressionPrinter operands(Expression.Binary binary) {
    if (binary.left() instanceof Expression.Binary left && left.at().is(binary.at().text())) {
      operands(left);
    } else {
      print(binary.left());
    }
    return raw(binary.at()).print(binary.right());
  }

  private ExpressionPrinter compound(Expression expression) {
    Token at = expression.at();
    if (expression instanceof Expression.Concat concat) {
      return concat.count() == null
          ? put("{").all(concat.parts()).put("}")
          : after("{", concat.count()).put("{").all(concat.parts()).put("} }");
    } else if (expression instanceof Expression.Streaming streaming) {
      return put("{")
          .raw(at)
          .after("", streaming.slice())
          .put("{")
          .all(streaming.parts())
          .put("} }");
    } else if (expression instanceof Expression.Call call) {
      return print(call.callee()).arguments(call.arguments());
    } else if (expression instanceof Expression.SystemCall call) {
      return systemCall(call);
    } else if (expression instanceof Expression.Cast cast) {
      boolean pattern = cast.operand() instanceof Expression.Aggregate;
      return print(cast.to())
          .put(pattern ? "" : "' (")
          .print(cast.operand())
          .put(pattern ? "" : ")");
    } else if (expression instanceof Expression.Aggregate pattern) {
      put("'{").after("", pattern.count()).put(pattern.count() == null ? "" : "{");
      return list(pattern.entries(), this::entry).put(pattern.count() == null ? "}" : "} }");
    } else if (expression instanceof Expression.Inside inside) {
      return put("(").print(inside.value()).put("inside {").all(inside.set()).put("} )");
    } else if (expression instanceof Expression.Between range) {
      return put(range.low() == null ? "[ $" : "[")
          .after("", range.low())
          .put(range.high() == null ? ": $" : ":")
          .after("", range.high())
          .put("]");
    }
    return expression instanceof Expression.TypeName name ? type(name.type()) : raw(at);
  }

  private void entry(Expression.Entry entry) {
    Expression key = entry.key();
    if (key != null) {
      (key instanceof Expression.Name ? raw(key.at()) : print(key)).put(":");
    }
    print(entry.value());
  }

  /**
   * A value for an array of so many dimensions. Verilator takes a {@code default} into one only.
   */
  ExpressionPrinter value(Expression value, int dimensions) {
    boolean spreads =
        value instanceof Expression.Aggregate pattern
            && pattern.entries().size() == 1
            && "default".equals(Trees.brief(pattern.entries().get(0).key()))
            && !(pattern.entries().get(0).value() instanceof Expression.Aggregate);
    return spreads && dimensions > 1
        ? put("'{ default :").value(value, dimensions - 1).put("}")
        : print(value);
  }

  private ExpressionPrinter systemCall(Expression.SystemCall call) {
    List<Expression> arguments = new ArrayList<>(call.arguments());
    if (arguments.isEmpty()) {
      return raw(call.at());
    } else if (call.at().is("$clog2")) {
      // Vivado takes a real here.
      return raw(call.at()).put("( longint ' (").all(arguments).put(") )");
    } else if (PRINTS.matcher(call.at().text()).matches()
        && arguments.get(0) instanceof Expression.Text format) {
      arguments.set(
          0,
          new Expression.Text(
              format.at().with(Kind.STRING, escaped(format.at().text(), arguments.size() - 1))));
    }
    return raw(call.at()).put("(").all(arguments).put(")");
  }

  /** A {@code %} that means nothing, or has no argument, is printed as it stands. */
  private static String escaped(String format, int arguments) {
    StringBuilder text = new StringBuilder();
    Matcher field = FIELD.matcher(format);
    int left = arguments;
    while (field.find()) {
      boolean sound = field.group(1) != null || field.group(2) != null && left-- > 0;
      field.appendReplacement(text, sound ? "$0" : "%$0");
    }
    return field.appendTail(text).toString();
  }

  /** Cut to its size, and with its z bits as the spelling has them. */
  private String number(Token written) {
    Literal literal = Literal.of(written);
    boolean plain = literal.unknown().signum() == 0 && literal.floating().signum() == 0;
    if (literal.fills()) {
      return spelling.floating == 'z' || plain
          ? written.text()
          : spelling.floating == '1' ? "'1" : "'0";
    } else if (!literal.cut() && plain) {
      return written.text();
    }
    StringBuilder text = new StringBuilder(literal.width() + (literal.signed() ? "'sb" : "'b"));
    for (int bit = literal.width() - 1; bit >= 0; bit--) {
      text.append(
          literal.floating().testBit(bit)
              ? spelling.floating
              : literal.unknown().testBit(bit) ? 'x' : literal.value().testBit(bit) ? '1' : '0');
    }
    return text.toString();
  }

  ExpressionPrinter arguments(List<Argument> arguments) {
    return put("(").list(arguments, this::argument).put(")");
  }

  void argument(Argument argument) {
    String name = argument.name();
    if (name == null) {
      after("", argument.value());
    } else {
      put(".")
          .name(argument.at().with(Kind.WORD, name))
          .put("(")
          .after("", argument.value())
          .put(")");
    }
  }

  ExpressionPrinter type(DataType type) {
    if (type instanceof DataType.Basic basic) {
      put(basic.keyword()).put(basic.sign());
    } else if (type instanceof DataType.Named named) {
      put(named.ofValue() ? "type (" : "").print(named.name()).put(named.ofValue() ? ")" : "");
    } else if (type instanceof DataType.Enumeration enumeration) {
      put(enumeration.base().isImplicit() ? "enum logic" : "enum")
          .type(enumeration.base())
          .put("{")
          .list(enumeration.members(), this::declarator)
          .put("}");
    } else if (type instanceof DataType.Structure structure) {
      raw(type.at())
          .put(structure.isPacked() ? "packed" : "")
          .put(structure.signed() ? "signed {" : "{");
      structure
          .members()
          .forEach(member -> type(member.type()).list(member.names(), this::declarator).put(";"));
      put("}");
    } else if (type instanceof DataType.InterfacePort port) {
      raw(type.at());
      Optional.ofNullable(port.modport()).ifPresent(modport -> put(".").name(modport));
    }
    return dimensions(type.packed());
  }

  ExpressionPrinter dimensions(List<Dimension> dimensions) {
    dimensions.forEach(
        dimension -> put("[").print(dimension.left()).after(":", dimension.right()).put("]"));
    return this;
  }

  void declarator(Declarator one) {
    name(one.name()).dimensions(one.dimensions());
    Optional.ofNullable(one.value())
        .ifPresent(value -> put("=").value(value, one.dimensions().size()));
  }

  /** A declaration that may stand in a module or in a block, without its semicolon. */
  ExpressionPrinter declaration(Item item) {
    at(item.at());
    if (item instanceof Item.Variables variables) {
      boolean bare =
          variables.type() instanceof DataType.Named named
              && named.ofValue()
              && variables.net().isEmpty();
      put(variables.lifetime().replace("const", "const ").strip())
          .put(variables.direction())
          .put(variables.net())
          .put(bare ? "var" : "");
      return type(variables.type()).list(variables.names(), this::declarator);
    } else if (item instanceof Item.Parameters parameters) {
      put(parameters.local() ? "localparam" : "parameter").put(parameters.isType() ? "type" : "");
      return type(parameters.type()).list(parameters.names(), this::declarator);
    } else if (item instanceof Item.Typedef typedef) {
      return put("typedef")
          .type(typedef.type())
          .name(typedef.at())
          .dimensions(typedef.dimensions());
    }
    return put("import").name(item.at()).put("::").name(((Item.Import) item).name());
  }

  /** The name of a variable's copy. */
  static Token copy(Token name, String suffix) {
    return name.with(Kind.WORD, name.text() + "$" + suffix);
  }
}
