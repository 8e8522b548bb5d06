package ttyboard.verilog.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.DataType.Dimension;

/** Types, and the declarations that may stand both in a module and in a block. */
final class TypeParser {
  static final Set<String> DIRECTIONS = Keywords.words("input output inout ref");
  static final Set<String> NETS =
      Keywords.words("wire tri tri0 tri1 triand trior trireg wand wor uwire supply0 supply1");
  private static final Set<String> BASIC =
      Keywords.words(
          "reg logic bit byte shortint int longint integer time real realtime shortreal string");
  private static final Set<String> SIGNS = Keywords.words("signed unsigned");
  private static final Set<String> OTHERS =
      Keywords.words("enum struct union type signed unsigned");
  private static final Set<String> LIFETIMES = Keywords.words("automatic static const");
  private static final Set<String> STARTS =
      Keywords.words("parameter localparam typedef import var automatic static const");
  private static final Set<String> FOREIGN =
      Keywords.words("event chandle virtual rand randc interconnect let");
  private static final Set<String> STRENGTHS =
      Keywords.words(
          "supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 highz1 small medium large");

  private static final String NO_TYPE = "this declaration needs a type, such as logic";

  private final Map<String, Token> announced = new HashMap<>();
  private final Set<String> defined = new HashSet<>();

  private final Cursor in;
  private final ExpressionParser expressions;

  TypeParser(Cursor in, ExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
  }

  boolean startsWithKeyword() {
    String word = in.word();
    return BASIC.contains(word) || OTHERS.contains(word);
  }

  /** Whether a typedef's name comes next, which shows in that another name follows it. */
  boolean startsWithName() {
    if (!in.systemVerilog || !in.isName(0) && !in.is("$unit")) {
      return false;
    }
    return in.isName(in.afterBrackets(in.peek(1).is("::") || in.peek(1).is(".") ? 3 : 1));
  }

  boolean startsDeclaration() {
    String word = in.word();
    return STARTS.contains(word)
        || FOREIGN.contains(word)
        || DIRECTIONS.contains(word)
        || NETS.contains(word)
        || startsWithKeyword() && !in.peek(1).is("'")
        || startsWithName();
  }

  /** A type where it may be left out, before a name. */
  DataType optionalType() {
    return startsWithKeyword() || startsWithName() || in.is("void") || in.is("[")
        ? type()
        : DataType.implicit(in.peek());
  }

  DataType type() {
    int level = in.enter();
    Token start = in.peek();
    DataType type;
    if (FOREIGN.contains(in.word())) {
      throw start.unsupported("'" + start.text() + "'");
    } else if (in.accept("enum")) {
      type = enumeration(start);
    } else if (in.accept("struct") || in.accept("union")) {
      type = structure(start);
    } else if (in.accept("type")) {
      type = new DataType.Named(start, expressions.bracketed(), true, List.of());
    } else if (in.isName(0) || in.is("$unit")) {
      in.next();
      Expression name =
          in.accept("::")
              ? new Expression.Scoped(start, in.name("a type's name"))
              : in.accept(".")
                  ? new Expression.Member(new Expression.Name(start), in.name("a type's name"))
                  : new Expression.Name(start);
      type = new DataType.Named(start, name, false, dimensions());
    } else {
      // Vivado also takes the sign before the keyword.
      String early = in.acceptAny(SIGNS);
      String keyword = in.accept("void") ? "void" : in.acceptAny(BASIC);
      if (!early.isEmpty() && !keyword.isEmpty()) {
        in.lapse(start, early + " belongs after " + keyword);
      }
      type =
          new DataType.Basic(
              start, keyword, early.isEmpty() ? in.acceptAny(SIGNS) : early, dimensions());
      if (type.packed().size() > 1) {
        in.newer(type.packed().get(1).at(), "a second range before the name");
      }
    }
    in.leave(level);
    return type;
  }

  private DataType enumeration(Token start) {
    DataType base = in.is("{") ? new DataType.Basic(start, "int", "", List.of()) : type();
    in.expect("{");
    List<Declarator> members = in.list(this::declarator);
    in.expect("}");
    return new DataType.Enumeration(start, base, members, dimensions());
  }

  private DataType structure(Token start) {
    if (in.is("tagged")) {
      throw start.unsupported("a tagged union");
    }
    boolean packed = in.accept("packed");
    boolean signed = in.acceptAny(SIGNS).equals("signed");
    in.expect("{");
    List<Item.Variables> members = new ArrayList<>();
    do {
      Token first = in.peek();
      DataType type = type();
      if (type.isImplicit()) {
        in.lapse(first, NO_TYPE);
      }
      members.add(new Item.Variables(first, "", "", "", type, in.list(this::declarator)));
      in.expect(";");
    } while (!in.accept("}"));
    return new DataType.Structure(start, packed, signed, members, dimensions());
  }

  List<Dimension> dimensions() {
    List<Dimension> dimensions = new ArrayList<>(0);
    while (in.is("[")) {
      Token open = in.next();
      if (in.systemVerilog
          && (in.is("]") || in.is("*") || startsWithKeyword() && !in.peek(1).is("'"))) {
        throw open.unsupported("an array whose size is not fixed");
      }
      Expression left = expressions.expression();
      if (in.is("]")) {
        in.newer(open, "a size in place of a range");
      }
      dimensions.add(new Dimension(open, left, in.accept(":") ? expressions.expression() : null));
      in.expect("]");
    }
    return dimensions;
  }

  Declarator declarator() {
    return new Declarator(
        in.name("a name"), dimensions(), in.accept("=") ? expressions.expression() : null);
  }

  /** One declaration, with its semicolon. */
  List<Item> declaration() {
    Token start = in.peek();
    List<Item> items;
    if (in.is("parameter") || in.is("localparam") || in.is("specparam")) {
      boolean local = !in.next().is("parameter");
      boolean isType = in.accept("type");
      Item.Parameters parameters =
          new Item.Parameters(start, local, isType, optionalType(), in.list(this::declarator));
      parameters.names().stream()
          .filter(one -> one.value() == null)
          .forEach(one -> in.lapse(one.name(), one.name().text() + " needs a value here"));
      items = List.of(parameters);
    } else if (in.accept("typedef")) {
      items = typedef();
    } else if (in.accept("import")) {
      if (in.peek().kind() == Kind.STRING) {
        throw start.unsupported("DPI");
      }
      items = in.list(this::imported);
    } else {
      Item.Variables head = head();
      if (head.direction().isEmpty() && head.net().isEmpty() && head.type().isImplicit()) {
        in.lapse(start, NO_TYPE);
      }
      items = List.of(head.with(in.list(this::declarator)));
    }
    in.expect(";");
    return items;
  }

  private List<Item> typedef() {
    if (in.is("class") || in.is("interface")) {
      throw in.peek().unsupported("a class");
    }
    if (in.isName(0) && in.peek(1).is(";")
        || in.isName(1) && in.peek(2).is(";") && OTHERS.contains(in.word())) {
      // A forward declaration.
      while (!in.is(";")) {
        in.next();
      }
      announced.put(in.peek(-1).text(), in.peek(-1));
      return List.of();
    }
    DataType type = type();
    Token name = in.name("a type's name");
    // From its forward declaration on, the name may be used.
    Token first = defined.add(name.text()) ? announced.getOrDefault(name.text(), name) : name;
    return List.of(new Item.Typedef(first, type, dimensions()));
  }

  void checkForwardTypes() {
    announced.keySet().removeAll(defined);
    announced
        .values()
        .forEach(name -> in.lapse(name, "no typedef says what " + name.text() + " is"));
  }

  private Item imported() {
    Token owner = in.name("a package's name");
    in.expect("::");
    return new Item.Import(owner, in.is("*") ? in.next() : in.name("a name"));
  }

  /** All that stands before the names of ports, nets or variables. */
  Item.Variables head() {
    Token start = in.peek();
    String lifetime = in.acceptAny(LIFETIMES);
    String direction = in.acceptAny(DIRECTIONS);
    String net = in.acceptAny(NETS);
    boolean variable = in.accept("var");
    if (lifetime.isEmpty() || LIFETIMES.contains(in.word())) {
      lifetime += in.acceptAny(LIFETIMES);
    }
    if (FOREIGN.contains(in.word())) {
      throw start.unsupported("'" + in.word() + "'");
    }
    if (!net.isEmpty()) {
      weak();
      in.acceptAny(Set.of("vectored", "scalared"));
    }
    DataType type = optionalType();
    expressions.delay();
    if (!net.isEmpty() && type instanceof DataType.Basic basic && !type.isImplicit()) {
      if (!basic.keyword().matches("logic|integer|time")) {
        in.lapse(type.at(), "a " + net + " cannot also be " + basic.keyword());
      }
      in.newer(type.at(), "a net with a type");
    }
    if (!lifetime.isEmpty() && direction.matches("input|output|inout")) {
      in.lapse(start, "a port cannot be " + lifetime);
    }
    if (direction.equals("inout") && net.isEmpty() && variable) {
      in.lapse(start, "an inout must be a net, and here it is one");
    }
    if (variable && type instanceof DataType.Basic basic && type.isImplicit()) {
      type = new DataType.Basic(start, "logic", basic.sign(), basic.packed());
    }
    return new Item.Variables(start, direction, net, lifetime, type, List.of());
  }

  private Token strength() {
    if (!STRENGTHS.contains(in.word())) {
      throw in.expected("a strength");
    }
    return in.next();
  }

  /** Takes a drive strength, if there is one, and tells whether both levels give way to others. */
  boolean weak() {
    if (!in.is("(") || !STRENGTHS.contains(in.peek(1).text())) {
      return false;
    }
    Token open = in.next();
    List<Token> levels = in.list(this::strength);
    in.expect(")");
    long weak = levels.stream().filter(level -> level.text().matches("(weak|pull).")).count();
    if (weak % levels.size() != 0
        || levels.stream().anyMatch(level -> level.text().startsWith("highz"))) {
      throw open.unsupported("a driver whose two levels differ in strength");
    }
    return weak > 0;
  }
}
