package ttyboard.verilog.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.syntax.Statement.Arm;

/** Statements. */
final class StatementParser {
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("@", "an event control inside a block"),
          Map.entry("wait", "wait"),
          Map.entry("wait_order", "wait"),
          Map.entry("fork", "fork"),
          Map.entry("force", "force"),
          Map.entry("release", "release"),
          Map.entry("assign", "assign inside a block"),
          Map.entry("deassign", "deassign"),
          Map.entry("->", "a named event"),
          Map.entry("##", "a cycle delay"),
          Map.entry("expect", "expect"),
          Map.entry("randcase", "randcase"),
          Map.entry("randsequence", "randsequence"));

  private static final Set<String> OUTSIDE =
      Keywords.words(
          "always always_ff always_comb always_latch initial endmodule endfunction endtask endcase module");

  private final Cursor in;
  private final ExpressionParser expressions;
  private final TypeParser types;

  StatementParser(Cursor in, ExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
    types = expressions.types;
  }

  Statement statement() {
    int level = in.enter();
    Token label = null;
    if (in.isName(0) && in.peek(1).is(":") && in.systemVerilog) {
      label = in.next();
      in.next();
    }
    if (label != null && in.is("begin") && in.peek(1).is(":")) {
      in.lapse(label, "a block can have a label or a name, not both");
    }
    Statement statement = unlabelled();
    in.leave(level);
    return label == null
        ? statement
        : new Statement.Block(label, label, List.of(), List.of(statement));
  }

  private Statement unlabelled() {
    Token start = in.peek();
    String word = in.word();
    if (FOREIGN.containsKey(word)) {
      throw start.unsupported(FOREIGN.get(word));
    }
    return switch (word) {
      case ";" -> Statement.empty(in.next());
      case "begin" -> block();
      case "if" -> chain();
      case "case", "casez", "casex" -> choice();
      case "unique", "unique0", "priority" -> {
        // An FPGA has no checks, and where the promise holds the plain statement does the same.
        in.next();
        yield in.is("if") ? chain() : choice();
      }
      case "#" -> {
        expressions.delay();
        yield statement();
      }
      case "for" -> forLoop();
      case "while" -> loop(in.next(), expressions.bracketed(), statement());
      case "forever" -> loop(in.next(), null, statement());
      case "do" -> doLoop();
      case "repeat" -> new Statement.Repeat(in.next(), expressions.bracketed(), statement());
      case "foreach" -> foreach();
      case "break", "continue", "return", "disable" -> jump();
      case "assert", "assume", "cover" -> assertion();
      case "else" ->
          throw start.error(
              "syntax error: this else has no if; several statements after an if need begin and end");
      default -> {
        Statement simple = simple();
        in.expect(";");
        yield simple;
      }
    };
  }

  private Statement block() {
    Token begin = in.next();
    Token name = in.accept(":") ? in.name("a block's name") : null;
    List<Item> declarations = new ArrayList<>(0);
    List<Statement> body = body(begin, declarations, "end");
    if (name == null && !declarations.isEmpty()) {
      in.newer(declarations.get(0).at(), "a declaration in a block with no name");
    }
    in.endLabel(name);
    return new Statement.Block(begin, name, declarations, body);
  }

  /** Declarations and statements up to a closing word, which is taken too. */
  List<Statement> body(Token opener, List<Item> declarations, String closer) {
    List<Statement> body = new ArrayList<>(2);
    while (!in.accept(closer)) {
      if (in.atEnd() || OUTSIDE.contains(in.word())) {
        throw in.expected(
            "the '" + closer + "' of the '" + opener.text() + "' on line " + opener.line());
      } else if (TypeParser.NETS.contains(in.word())) {
        throw in.peek().error("a wire cannot be declared inside a block; declare it in the module");
      } else if (opener.is("begin") && TypeParser.DIRECTIONS.contains(in.word())) {
        throw in.peek().error("a port cannot be declared between begin and end");
      } else if (types.startsDeclaration() && !(in.isName(0) && in.peek(2).is("("))) {
        if (!body.isEmpty()) {
          in.lapse(in.peek(), "a declaration belongs before the block's first statement");
        }
        for (Item item : types.declaration()) {
          if (item instanceof Item.Variables variables
              && variables.direction().isEmpty()
              && variables.names().stream().anyMatch(one -> one.value() != null)) {
            in.newer(item.at(), "a first value inside a block");
          }
          declarations.add(item);
        }
      } else {
        body.add(statement());
      }
    }
    return body;
  }

  private Statement chain() {
    Token start = in.peek();
    List<Arm> arms = new ArrayList<>(1);
    while (in.accept("if")) {
      arms.add(new Arm(List.of(expressions.bracketed()), statement()));
      if (!in.accept("else")) {
        return new Statement.If(start, arms, null);
      }
    }
    return new Statement.If(start, arms, statement());
  }

  private Statement choice() {
    if (!in.word().startsWith("case")) {
      throw in.expected("if or case");
    }
    Token start = in.next();
    Expression key = expressions.bracketed();
    if (in.is("matches")) {
      throw in.peek().unsupported("pattern matching");
    }
    boolean inside = in.accept("inside");
    List<Arm> arms = new ArrayList<>();
    Statement otherwise = null;
    while (!in.accept("endcase")) {
      if (in.is("default")) {
        if (otherwise != null) {
          throw in.peek().error("this case has a default already");
        }
        in.next();
        in.accept(":");
        otherwise = statement();
      } else if (in.is("end") || in.atEnd() || OUTSIDE.contains(in.word())) {
        throw in.expected("the 'endcase' of the case on line " + start.line());
      } else {
        List<Expression> labels =
            in.list(inside ? expressions::valueOrRange : expressions::expression);
        in.expect(":");
        arms.add(new Arm(labels, statement()));
      }
    }
    return new Statement.Case(start, key, inside, arms, otherwise);
  }

  private static Statement loop(Token start, @Nullable Expression condition, Statement body) {
    return new Statement.Loop(start, List.of(), List.of(), condition, List.of(), body);
  }

  private Statement doLoop() {
    Token start = in.next();
    Statement body = statement();
    in.expect("while");
    Statement loop = loop(start, expressions.bracketed(), body);
    in.expect(";");
    return loop;
  }

  private Statement forLoop() {
    Token start = in.next();
    in.expect("(");
    List<Item> declarations = new ArrayList<>(0);
    List<Statement> first = new ArrayList<>(1);
    Item.Variables head = null;
    while (!in.is(";") && (first.isEmpty() || in.accept(","))) {
      head = types.startsDeclaration() ? types.head() : head;
      if (head != null && head.at().is("var") && head.type().at().is("var")) {
        in.lapse(head.at(), "a loop's variable needs a type");
      }
      if (head != null) {
        declarations.add(head.with(List.of(new DataType.Declarator(in.peek(), List.of(), null))));
      }
      first.add(simple());
    }
    in.expect(";");
    Expression condition = in.is(";") ? null : expressions.expression();
    in.expect(";");
    List<Statement> step = in.is(")") ? List.of() : in.list(this::simple);
    in.expect(")");
    if (!declarations.isEmpty()) {
      in.newer(start, "declaring a loop's variable in its brackets");
    } else if (first.size() != 1 || condition == null || step.size() != 1) {
      in.newer(start, "a for without one start, one test and one step");
    }
    return new Statement.Loop(start, declarations, first, condition, step, statement());
  }

  private Statement foreach() {
    Token start = in.next();
    in.expect("(");
    Expression array = new Expression.Name(in.name("an array's name"));
    while (!in.is("[") || !in.peek(in.afterGroup(0)).is(")")) {
      if (in.is("[")) {
        array = new Expression.Index(in.next(), array, expressions.expression());
        in.expect("]");
      } else if (in.accept("::")) {
        array = new Expression.Scoped(array.at(), in.name("an array's name"));
      } else {
        in.expect(".");
        array = new Expression.Member(array, in.name("an array's name"));
      }
    }
    in.next();
    List<Token> variables = in.list(() -> in.isName(0) ? in.next() : in.peek().with(Kind.WORD, ""));
    in.expect("]");
    in.expect(")");
    return new Statement.Foreach(start, array, variables, statement());
  }

  private Statement jump() {
    Token start = in.next();
    if (in.is("fork")) {
      throw start.unsupported("fork");
    }
    boolean operand = start.is("disable") || start.is("return") && !in.is(";");
    Statement jump = new Statement.Jump(start, operand ? expressions.expression() : null);
    in.expect(";");
    return jump;
  }

  Statement assertion() {
    Token start = in.next();
    if (in.is("property") || in.is("sequence")) {
      throw start.unsupported("a concurrent assertion");
    }
    in.accept("final");
    expressions.delay();
    Expression condition = expressions.bracketed();
    Statement passed = in.is("else") ? null : statement();
    Statement failed =
        start.is("cover") ? Statement.empty(start) : in.accept("else") ? statement() : null;
    return new Statement.Assert(start, condition, passed, failed);
  }

  /** An assignment or a call, without its semicolon. */
  Statement simple() {
    if (in.is("++") || in.is("--")) {
      Token operator = in.next();
      return update(expressions.primary(), operator);
    }
    Token start = in.peek();
    if (!in.isName(0)
        && start.kind() != Kind.SYSTEM
        && !Set.of("{", "'{", "void", "this", "super").contains(start.text())) {
      throw in.expected("a statement");
    }
    if (in.isName(0)
        && (in.peek(1).is("#")
            || in.isName(1) && in.peek(2).is("(") && in.peek(1).line() == start.line())) {
      throw start.error(
          "a module cannot be used inside a block; put this instance outside the always");
    }
    Expression target = expressions.primary();
    if (ExpressionParser.isUpdate(in.peek())) {
      return update(target, in.next());
    } else if (in.is("=") || in.is("<=")) {
      Token operator = in.next();
      expressions.delay();
      if (in.is("@") || in.is("repeat")) {
        throw in.peek().unsupported("an event control inside a block");
      }
      return new Statement.Assign(
          operator, target, null, expressions.expression(), operator.is("="));
    } else if (target instanceof Expression.Cast cast && start.is("void")) {
      return new Statement.Invoke(start, cast.operand());
    }
    boolean keyword =
        target instanceof Expression.Name
            && Keywords.SYSTEM_VERILOG.contains(start.text())
            && start.text().matches("break|continue|return");
    if (keyword
        || !in.is(";") && target instanceof Expression.Name
        || target instanceof Expression.Index
        || target instanceof Expression.Part) {
      throw in.expected("'=' or '<='");
    }
    return new Statement.Invoke(start, target);
  }

  private Statement update(Expression target, Token mark) {
    boolean byOne = !mark.text().endsWith("=");
    Token operator = mark.with(Kind.SYMBOL, mark.text().substring(0, mark.text().length() - 1));
    Expression value =
        byOne ? new Expression.Numeral(mark.with(Kind.NUMBER, "1")) : expressions.expression();
    return new Statement.Assign(mark, target, operator, value, true);
  }
}
