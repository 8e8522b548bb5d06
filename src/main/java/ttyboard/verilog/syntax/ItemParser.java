package ttyboard.verilog.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.syntax.Expression.Argument;

/** The items of a module. */
final class ItemParser {
  static final Set<String> GATES =
      Keywords.words(
          "and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1 pullup pulldown nmos pmos rnmos rpmos cmos rcmos");
  static final String IDLE_SEMICOLON = "a ';' that ends nothing";

  private static final Set<String> EDGES = Keywords.words("posedge negedge edge");
  private static final Set<String> FOREIGN =
      Keywords.words(
          """
          class interface covergroup property sequence clocking checker final bind alias export extern default
          global restrict nettype constraint virtual tran tranif0 tranif1 rtran rtranif0 rtranif1 table
          """);

  private final Cursor in;
  private final ExpressionParser expressions;
  private final TypeParser types;
  private final Attributes attributes;
  private final StatementParser statements;
  private final GenerateParser generates;
  private int unnamed;
  private boolean automatic;
  private boolean inRegion;

  ItemParser(Cursor in, ExpressionParser expressions, Attributes attributes) {
    this.attributes = attributes;
    this.in = in;
    this.expressions = expressions;
    types = expressions.types;
    statements = new StatementParser(in, expressions);
    generates = new GenerateParser(in, expressions, statements, this);
  }

  /** As {@code module automatic} asks for its tasks and functions. */
  void automaticByDefault(boolean yes) {
    automatic = yes;
  }

  /** Says what is still open at the end of the unit. */
  void finish() {
    if (inRegion) {
      in.lapse(in.peek(-1), "a generate above has no endgenerate");
    }
  }

  /** Reads one item, which may be several or none in the tree. */
  void item(List<Item> into) {
    int start = in.position();
    int level = in.enter();
    try {
      List<Item> items = read();
      into.addAll(items);
      into.addAll(attributes.loads(items, start, in.position()));
    } catch (Unsupported foreign) {
      in.rewind(start);
      Skipper.item(in);
      into.add(new Item.Foreign(foreign.at(), foreign.construct(), in.since(start)));
    }
    in.leave(level);
  }

  private List<Item> read() {
    if (in.systemVerilog && in.isName(0) && in.peek(1).is(":") && !in.peek(2).is("begin")) {
      Token label = in.next();
      in.next();
      if (!in.word().matches("assert|assume|cover|restrict")) {
        in.lapse(label, "outside a block only an assertion takes a label; this one is ignored");
      }
    }
    Token start = in.peek();
    String word = in.word();
    if (FOREIGN.contains(word)) {
      throw start.unsupported("'" + word + "'");
    }
    return switch (word) {
      case ";" -> {
        in.newer(start, IDLE_SEMICOLON);
        yield nothingUpTo(word);
      }
      case "generate", "endgenerate" -> {
        if (inRegion == word.equals("generate")) {
          in.lapse(
              start,
              inRegion
                  ? "a generate cannot stand inside another"
                  : "this endgenerate has no generate");
        }
        inRegion = word.equals("generate");
        yield nothingUpTo(word);
      }
      case "specify" -> {
        in.lapse(start, "a specify block is for simulators' timing; here it is not read");
        yield nothingUpTo("endspecify");
      }
      case "timeunit", "timeprecision" -> timeUnit();
      case "assign" -> assignments();
      case "initial", "always", "always_ff", "always_comb", "always_latch" -> List.of(process());
      case "assert", "assume", "cover" ->
          List.of(
              new Item.Procedure(
                  start.with(Kind.WORD, "always_comb"), List.of(), statements.assertion()));
      case "function", "task" -> List.of(routine());
      case "genvar" -> listAfterKeyword(() -> new Item.Genvar(in.name("a name")));
      case "defparam" -> listAfterKeyword(this::defparam);
      case "modport" -> listAfterKeyword(this::modport);
      case "specparam" -> {
        in.lapse(start, "a specparam is for simulators' timing; here it is a localparam");
        yield types.declaration();
      }
      case "if", "case", "for", "begin" -> List.of(generates.construct());
      default -> other(start);
    };
  }

  private List<Item> other(Token start) {
    if (start.kind() == Kind.SYSTEM && !in.peek(1).is("::")) {
      Item report = new Item.Report(start, expressions.systemCall());
      in.expect(";");
      return List.of(report);
    } else if (GATES.contains(start.text()) || startsInstance()) {
      return instances();
    } else if (types.startsDeclaration()) {
      return types.declaration();
    } else if (in.isName(0) && in.peek(1).is(":")) {
      return List.of(generates.construct());
    }
    Token after = in.peek(in.afterBrackets(1));
    if (in.isName(0) && (after.is("=") || after.is("<="))) {
      throw start.error(
          "syntax error: outside an always block, an assignment starts with 'assign'");
    } else if (in.is("end") || in.is("else") || in.is("endcase")) {
      throw start.error(
          "syntax error: this '"
              + start.text()
              + "' belongs to nothing; count the begins and ends above");
    }
    throw in.expected("a declaration, an assign, an always block or an instance");
  }

  private List<Item> nothingUpTo(String closer) {
    while (!in.accept(closer)) {
      in.next();
    }
    return List.of();
  }

  private List<Item> timeUnit() {
    Token keyword = in.next();
    int start = in.position();
    nothingUpTo(";");
    String written = in.since(start).stream().map(Token::text).collect(Collectors.joining());
    if (inRegion) {
      in.lapse(keyword, keyword.text() + " cannot stand inside generate");
    } else if (!written.matches("10{0,2}[munpf]?s(/10{0,2}[munpf]?s)?;")) {
      in.lapse(keyword, keyword.text() + " takes a time, such as 1ns; this one is ignored");
    }
    return List.of();
  }

  private List<Item> listAfterKeyword(Supplier<Item> item) {
    in.next();
    List<Item> items = in.list(item);
    in.expect(";");
    return items;
  }

  private List<Item> assignments() {
    in.next();
    boolean weak = types.weak();
    expressions.delay();
    List<Item> items =
        in.list(
            () -> {
              Expression target = expressions.primary();
              if (in.is("<=")) {
                throw in.peek().error("syntax error: assign takes '=', not '<='");
              }
              return new Item.Assign(in.expect("="), target, expressions.expression(), weak);
            });
    in.expect(";");
    return items;
  }

  private Item defparam() {
    Expression target = expressions.primary();
    in.expect("=");
    return new Item.Defparam(target.at(), target, expressions.expression());
  }

  private Item process() {
    Token keyword = in.next();
    List<Item.Event> events = List.of();
    boolean waits = in.is("@");
    if (!keyword.is("initial") && in.accept("@")) {
      events = events();
    } else if (in.is("#") && !keyword.is("initial")) {
      throw in.peek()
          .error(
              "an FPGA cannot make a clock from a delay; this always block needs an event, such as @(posedge clk)");
    }
    Item.Procedure process = new Item.Procedure(keyword, events, statements.statement());
    if (keyword.is("always_ff") && !process.isClocked()) {
      in.lapse(
          keyword, "always_ff needs an edge, as in @(posedge clk); here it makes no flip-flop");
    } else if (keyword.is("always") && !waits) {
      in.lapse(keyword, "this always has no @, so a simulator would hang; here it is always @*");
    }
    return process;
  }

  private List<Item.Event> events() {
    if (in.accept("*")) {
      return List.of();
    } else if (!in.accept("(")) {
      return List.of(new Item.Event("", new Expression.Name(in.name("a signal")), null));
    }
    List<Item.Event> events = new ArrayList<>();
    if (!in.accept("*")) {
      do {
        if (in.is("(") && EDGES.contains(in.peek(1).text())) {
          events.addAll(events());
        } else if (events.isEmpty() || !in.is(")")) {
          events.add(
              new Item.Event(
                  in.acceptAny(EDGES),
                  expressions.expression(),
                  in.accept("iff") ? expressions.expression() : null));
        } else {
          in.lapse(in.peek(-1), "no signal follows this '" + in.peek(-1).text() + "'");
        }
      } while (in.accept("or") || in.accept(","));
    }
    in.expect(")");
    return events;
  }

  private Item routine() {
    Token keyword = in.next();
    String lifetime = in.acceptAny(Set.of("automatic", "static"));
    DataType result =
        keyword.is("task")
            ? new DataType.Basic(keyword, "void", "", List.of())
            : types.optionalType();
    Token name = in.name("a name");
    if (in.is("::")) {
      throw name.unsupported("a class");
    }
    List<Item> declarations = new ArrayList<>();
    if (in.accept("(")) {
      for (Item.Variables port : ports("input")) {
        if (!port.net().isEmpty()) {
          in.lapse(port.at(), "an argument is a variable, and cannot be a " + port.net());
        }
        declarations.add(port);
      }
    }
    in.expect(";");
    List<Statement> body = statements.body(keyword, declarations, "end" + keyword.text());
    in.endLabel(name);
    if (keyword.is("function") && !in.systemVerilog) {
      body.stream()
          .flatMap(statement -> Trees.assignments(statement).stream())
          .filter(assign -> !assign.blocking())
          .findFirst()
          .ifPresent(assign -> in.lapse(assign.at(), "in Verilog a function cannot use <="));
    }
    return new Item.Routine(
        name,
        keyword.is("task"),
        lifetime.isEmpty() && automatic ? "automatic" : lifetime,
        result,
        declarations,
        body);
  }

  /**
   * Ports that are declared in a header, up to its closing bracket. Each takes what it does not say
   * from the one before.
   */
  List<Item.Variables> ports(String firstDirection) {
    List<Item.Variables> ports = new ArrayList<>();
    Item.Variables head =
        new Item.Variables(
            in.peek(), firstDirection, "", "", DataType.implicit(in.peek()), List.of());
    String direction = firstDirection;
    while (!in.accept(")")) {
      if (!TypeParser.DIRECTIONS.contains(in.word()) && (ports.isEmpty() || !in.isName(0))) {
        in.newer(in.peek(), "a port's declaration with no direction");
      }
      if (in.is("interface") || in.isName(0) && in.peek(1).is(".")) {
        DataType type =
            new DataType.InterfacePort(
                in.next(), in.accept(".") ? in.name("a modport") : null, List.of());
        head = new Item.Variables(type.at(), "", "", "", type, List.of());
      } else if (types.startsDeclaration() || in.is("[")) {
        Item.Variables own = types.head();
        direction = own.direction().isEmpty() ? direction : own.direction();
        head =
            new Item.Variables(
                own.at(), direction, own.net(), own.lifetime(), own.type(), List.of());
      }
      if (in.is(".")) {
        throw in.peek().unsupported("a port that is an expression");
      }
      ports.add(head.with(List.of(types.declarator())));
      if (in.is(";")) {
        throw in.peek()
            .error("syntax error: in this list, ports are divided by commas, not by ';'");
      } else if (!in.is(")")) {
        in.expect(types.startsDeclaration() || in.isName(0) ? "," : in.is(",") ? "," : ")");
        in.noteIdleComma();
      }
    }
    return ports;
  }

  private Item modport() {
    Token name = in.name("a modport's name");
    in.expect("(");
    List<Item.Variables> ports = new ArrayList<>();
    String direction = "";
    do {
      if (TypeParser.DIRECTIONS.contains(in.word()) || in.is("import")) {
        direction = in.next().text();
      }
      if (!in.isName(0) && !in.is(")")) {
        throw in.peek().unsupported("this form of modport");
      }
      ports.add(
          new Item.Variables(
              in.peek(), direction, "", "", DataType.implicit(name), List.of(types.declarator())));
    } while (in.accept(","));
    in.expect(")");
    return new Item.Modport(name, ports);
  }

  private boolean startsInstance() {
    if (!in.isName(0)) {
      return false;
    } else if (in.peek(1).is("(") && !in.systemVerilog) {
      return !Keywords.SYSTEM_VERILOG.contains(in.peek().text());
    }
    return in.peek(1).is("#")
        || in.peek(1).is("(")
        || in.isName(1) && in.peek(in.afterBrackets(2)).is("(");
  }

  /** Vivado lets an instance go without a name. */
  private List<Item> instances() {
    Token module = in.next();
    List<Argument> parameters = new ArrayList<>();
    if (GATES.contains(module.text())) {
      if (types.weak() && !module.text().startsWith("pull")) {
        throw module.unsupported("a gate of weak strength");
      }
      expressions.delay();
    } else if (in.accept("#")) {
      Token first = in.peek();
      parameters.addAll(
          in.is("(")
              ? expressions.arguments()
              : List.of(
                  new Argument(
                      first,
                      null,
                      first.kind() == Kind.NUMBER
                          ? new Expression.Numeral(in.next())
                          : new Expression.Name(in.name("a value")))));
    }
    List<Item> items =
        in.list(
            () -> {
              if (in.is("(") && !GATES.contains(module.text())) {
                in.lapse(
                    module,
                    "this instance of "
                        + module.text()
                        + " has no name; write one before the bracket");
              }
              Token name =
                  in.is("(")
                      ? module.with(Kind.WORD, "unnamed$" + unnamed++)
                      : in.name("an instance's name");
              List<DataType.Dimension> dimensions = types.dimensions();
              if (in.systemVerilog && (in.is(";") || in.is("="))) {
                throw module.unsupported("a class");
              }
              List<Argument> connections = expressions.arguments();
              boolean wildcard = connections.removeIf(connection -> "*".equals(connection.name()));
              return new Item.Instance(module, parameters, name, dimensions, connections, wildcard);
            });
    in.expect(";");
    return items;
  }
}
