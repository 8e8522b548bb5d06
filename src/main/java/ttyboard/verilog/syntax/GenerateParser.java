package ttyboard.verilog.syntax;

import java.util.ArrayList;
import java.util.List;
import ttyboard.verilog.source.Token;

/** Generate constructs. */
final class GenerateParser {
  private final Cursor in;
  private final ExpressionParser expressions;
  private final StatementParser statements;
  private final ItemParser items;

  GenerateParser(
      Cursor in, ExpressionParser expressions, StatementParser statements, ItemParser items) {
    this.in = in;
    this.expressions = expressions;
    this.statements = statements;
    this.items = items;
  }

  Item construct() {
    return switch (in.word()) {
      case "if" -> chain();
      case "case" -> choice();
      case "for" -> loop();
      default -> block();
    };
  }

  private Item chain() {
    Token start = in.peek();
    List<Item.Arm> arms = new ArrayList<>();
    while (in.accept("if")) {
      arms.add(new Item.Arm(List.of(expressions.bracketed()), block()));
      if (!in.accept("else")) {
        return new Item.Branch(start, null, arms, null);
      }
    }
    return new Item.Branch(start, null, arms, block());
  }

  private Item choice() {
    Token start = in.next();
    Expression key = expressions.bracketed();
    List<Item.Arm> arms = new ArrayList<>();
    Item.Block otherwise = null;
    while (!in.accept("endcase")) {
      if (in.is("default") && otherwise != null) {
        throw in.peek().error("this case has a default already");
      } else if (in.accept("default")) {
        in.accept(":");
        otherwise = block();
      } else {
        List<Expression> labels = in.list(expressions::expression);
        in.expect(":");
        arms.add(new Item.Arm(labels, block()));
      }
    }
    return new Item.Branch(start, key, arms, otherwise);
  }

  private Item loop() {
    Token start = in.next();
    in.expect("(");
    boolean declares = in.accept("genvar");
    if (declares) {
      in.newer(start, "declaring a loop's variable in its brackets");
    }
    Token variable = in.name("a genvar");
    in.expect("=");
    Expression first = expressions.expression();
    in.expect(";");
    Expression condition = expressions.expression();
    in.expect(";");
    Statement step = statements.simple();
    if (!(step instanceof Statement.Assign assign)
        || !Trees.brief(assign.target()).equals(variable.text())) {
      throw step.at().error("this step must assign the loop's own genvar, " + variable.text());
    }
    in.expect(")");
    Token operator = assign.operator();
    Expression next =
        operator == null
            ? assign.value()
            : new Expression.Binary(operator, assign.target(), assign.value());
    return new Item.Loop(start, variable, declares, first, condition, next, block());
  }

  private Item.Block block() {
    Token start = in.peek();
    Token name = null;
    if (in.isName(0) && in.peek(1).is(":") && in.peek(2).is("begin")) {
      name = in.next();
      in.next();
    }
    List<Item> body = new ArrayList<>();
    if (!in.accept("begin")) {
      items.item(body);
      return new Item.Block(start, null, body);
    }
    name = in.accept(":") ? in.name("a block's name") : name;
    while (!in.accept("end")) {
      if (in.atEnd() || in.is("endmodule")) {
        throw in.expected("the 'end' of the 'begin' on line " + start.line());
      }
      items.item(body);
    }
    in.endLabel(name);
    return new Item.Block(start, name, body);
  }
}
