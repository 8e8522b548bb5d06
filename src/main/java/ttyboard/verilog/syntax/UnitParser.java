package ttyboard.verilog.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.Commands;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Tokens;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.syntax.SourceFile.Dialect;
import ttyboard.verilog.syntax.Unit.Port;

/** A whole module, interface or package, with its header. */
final class UnitParser {
  private static final Set<String> NEWER_SYMBOLS =
      Keywords.words("'{ ' :: .* ==? !=? <-> '0 '1 'x 'X 'z 'Z " + ExpressionParser.UPDATE_SYMBOLS);

  private final Cursor in;
  private final ExpressionParser expressions;
  private final ItemParser parser;
  private final Attributes attributes;
  private final List<Item> parameters = new ArrayList<>();
  private final List<Port> ports = new ArrayList<>();
  private final List<Item> items = new ArrayList<>();
  private @Nullable BadInputException fault;

  private UnitParser(List<Token> tokens, boolean systemVerilog) {
    attributes = new Attributes(tokens);
    in = new Cursor(attributes.code(), systemVerilog);
    expressions = new ExpressionParser(in);
    parser = new ItemParser(in, expressions, attributes);
  }

  /**
   * Vivado lets a {@code .v} file be marked as SystemVerilog, and a folder has lost that mark. So
   * what is not Verilog is read again as SystemVerilog. If both fail, the later fault counts.
   */
  static Unit unit(List<Token> all, Dialect dialect, boolean implicitNets) {
    Token keyword = all.get(0);
    boolean plain =
        dialect != Dialect.SYSTEM_VERILOG && !keyword.is("interface") && !keyword.is("package");
    UnitParser read = new UnitParser(all, !plain).whole();
    Token firstFault = plain ? read.in.peek(0) : keyword;
    if (read.fault != null && plain) {
      UnitParser again = new UnitParser(all, true).whole();
      read = again.fault == null || again.in.position() > read.in.position() ? again : read;
    }
    List<Token> tokens = read.attributes.code();
    Token name = tokens.get(tokens.get(1).is("automatic") || tokens.get(1).is("static") ? 2 : 1);
    if (read.fault != null) {
      read.guessPorts(tokens);
    }
    Cursor in = read.in;
    if (in.systemVerilog) {
      in.newer.put("this", firstFault);
    }
    for (Token token : all) {
      if (token.kind() == Kind.NET_TYPE || token.kind() == Kind.TIME_SCALE) {
        in.lapse(
            token,
            "`resetall, `default_nettype and `timescale belong outside a module; here this is ignored");
      } else if (isNewer(token)) {
        in.newer(token, token.is("'") ? "a cast" : token.text());
      }
    }
    return read.finish(keyword, name, all, dialect, implicitNets);
  }

  private static boolean isNewer(Token token) {
    return token.kind() != Kind.WORD && NEWER_SYMBOLS.contains(token.text());
  }

  /** What stands between the units of a file. */
  static Unit outside(List<Token> all, Dialect dialect) {
    List<Token> tokens = new Attributes(all).code();
    Token name = new Token(Kind.WORD, "$unit", SourceText.own("unit", ""), 1, 0);
    UnitParser read =
        new UnitParser(tokens.isEmpty() ? List.of(name.with(Kind.SYMBOL, ";")) : tokens, true);
    try {
      while (!read.in.atEnd()) {
        if (!read.expressions.types.startsDeclaration()
            && !read.in
                .word()
                .matches(
                    ";|function|task|class|export|bind|time(unit|precision)|extern|virtual|interface|constraint|property|sequence|covergroup")) {
          throw read.in.expected("'module'");
        }
        read.parser.item(read.items);
      }
    } catch (BadInputException e) {
      read.fault = e;
    }
    tokens.stream()
        .findFirst()
        .ifPresent(
            first ->
                read.in.newer.put(
                    first.is(";") ? ItemParser.IDLE_SEMICOLON : "a declaration outside a module",
                    first));
    return read.finish(name, name, all, dialect, true);
  }

  private Unit finish(
      Token keyword, Token name, List<Token> tokens, Dialect dialect, boolean implicitNets) {
    expressions.types.checkForwardTypes();
    if (dialect == Dialect.VERILOG) {
      in.newer.forEach((construct, place) -> in.lapse(place, Unit.newer(construct)));
    }
    long digest = 0;
    for (Token token : tokens) {
      if (token.kind() == Kind.LAPSE) {
        in.lapses.add(token);
      }
      digest = digest * 1_000_003 + token.text().hashCode();
    }
    return new Unit(
        keyword,
        name,
        parameters,
        ports,
        items,
        Unit.wordsOf(tokens),
        Commands.first(tokens),
        digest,
        implicitNets,
        dialect == Dialect.VERILOG && !in.systemVerilog,
        in.lapses,
        fault);
  }

  /** A broken module must still be recognised as the top, or another would run in its place. */
  private void guessPorts(List<Token> tokens) {
    ports.clear();
    Set<String> seen = new HashSet<>();
    for (int at = 2;
        at < tokens.size() && !(tokens.get(at).is(";") && (at == 2 || tokens.get(at - 1).is(")")));
        at++) {
      Token token = tokens.get(at);
      boolean last =
          Tokens.is(tokens, at + 1, ",")
              || Tokens.is(tokens, at + 1, ")")
              || Tokens.is(tokens, at + 1, ";")
              || at + 1 < tokens.size()
                  && TypeParser.DIRECTIONS.contains(tokens.get(at + 1).text());
      if (token.isName() && last && seen.add(token.text())) {
        ports.add(new Port(token, null));
      }
    }
  }

  private UnitParser whole() {
    try {
      Token keyword = in.next();
      parser.automaticByDefault(in.acceptAny(Set.of("automatic", "static")).equals("automatic"));
      Token name = in.next();
      String closer = keyword.is("macromodule") ? "endmodule" : "end" + keyword.text();
      if (keyword.is("primitive") || keyword.is("program")) {
        items.add(
            new Item.Foreign(
                keyword,
                keyword.is("program") ? "a program block" : "a user-defined primitive",
                List.of()));
        return this;
      }
      header();
      while (!in.accept(closer)) {
        if (in.atEnd()) {
          throw name.error("syntax error: " + name.text() + " has no " + closer);
        }
        parser.item(items);
      }
      parser.finish();
      in.endLabel(name);
      if (!in.systemVerilog) {
        new NewerForms(in).find(parameters, items);
      }
      attributes.finish(items, in, this::mayBeConstant);
    } catch (BadInputException e) {
      fault = e;
    } catch (Unsupported e) {
      fault = e.at().error(e.construct() + " is not supported in a module's header");
    }
    return this;
  }

  private boolean mayBeConstant(String name) {
    return in.systemVerilog && !Trees.all(items, Item.Import.class).isEmpty()
        || Stream.concat(parameters.stream(), Trees.all(items, Item.Parameters.class).stream())
            .flatMap(item -> ((Item.Parameters) item).names().stream())
            .anyMatch(one -> one.name().is(name))
        || Trees.all(items, Item.Loop.class).stream().anyMatch(loop -> loop.variable().is(name));
  }

  private void header() {
    while (in.is("import")) {
      items.addAll(expressions.types.declaration());
    }
    if (in.accept("#")) {
      in.expect("(");
      parameters();
    }
    if (in.accept("(")) {
      boolean declared =
          expressions.types.startsDeclaration()
              || in.is("interface")
              || in.isName(0) && in.peek(1).is(".");
      if (declared) {
        for (Item.Variables port : parser.ports("inout")) {
          Token name = port.names().get(0).name();
          items.add(port);
          ports.add(new Port(name, new Expression.Name(name)));
        }
      } else {
        names();
      }
    }
    in.expect(";");
  }

  /** Each takes its keyword and its type from the one before, unless it has either of its own. */
  private void parameters() {
    Item.Parameters head =
        new Item.Parameters(in.peek(), false, false, DataType.implicit(in.peek()), List.of());
    while (!in.accept(")")) {
      Token start = in.peek();
      String keyword = in.acceptAny(Set.of("parameter", "localparam"));
      boolean typed = expressions.types.startsDeclaration() || in.is("[");
      if (keyword.equals("localparam")) {
        in.newer(start, "a localparam in #( )");
      } else if (keyword.isEmpty() && (typed || parameters.isEmpty())) {
        in.newer(start, "leaving out the word parameter");
      }
      if (!keyword.isEmpty() || typed) {
        if (keyword.isEmpty() && (in.is("[") || in.is("signed"))) {
          in.lapse(start, "a range or a sign needs the word parameter before it");
        }
        boolean local = keyword.isEmpty() ? head.local() : keyword.equals("localparam");
        head =
            new Item.Parameters(
                start, local, in.accept("type"), expressions.types.optionalType(), List.of());
      }
      parameters.add(
          new Item.Parameters(
              start,
              head.local(),
              head.isType(),
              head.type(),
              List.of(expressions.types.declarator())));
      comma();
    }
  }

  /**
   * The old style, where the body declares the ports. It may give a range that it repeats there.
   */
  private void names() {
    while (!in.accept(")")) {
      Token start = in.peek();
      Token nameless = start.with(Kind.WORD, "port$" + ports.size());
      if (in.is(",")) {
        ports.add(new Port(nameless, null));
      } else if (in.accept(".")) {
        Token name = in.name("a port's name");
        in.expect("(");
        ports.add(new Port(name, in.is(")") ? null : expressions.primary()));
        in.expect(")");
      } else if (in.is("{")) {
        ports.add(new Port(nameless, expressions.primary()));
      } else if (TypeParser.DIRECTIONS.contains(in.word())) {
        throw start.error(
            "syntax error: the ports before this one have no direction; give every port one here, or none");
      } else {
        in.name("a port's name");
        in.rewind(in.position() - 1);
        ports.add(new Port(start, expressions.primary()));
      }
      comma();
    }
  }

  private void comma() {
    if (!in.is(")")) {
      in.expect(",");
      in.noteIdleComma();
    }
  }
}
