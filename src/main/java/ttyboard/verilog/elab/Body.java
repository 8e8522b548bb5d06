package ttyboard.verilog.elab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.elab.Context.Setting;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;

/** The items of one instance, with its generate constructs carried out. */
final class Body {
  static final Function<Token, Symbol> NO_INTERFACES =
      port -> {
        throw port.error("the interface port " + port.text() + " is not connected");
      };

  private record Placed(Scope scope, Item item) {}

  private final Context context;
  private final List<Scope> scopes = new ArrayList<>();
  private final List<Placed> code = new ArrayList<>();
  private final List<Instances> instances = new ArrayList<>();

  Body(Scope scope, Map<String, Setting> settings, Function<Token, Symbol> interfaces) {
    context = scope.context;
    Declarations declarations = new Declarations(scope).given(settings, interfaces);
    declarations.declare(scope.unit.parameters());
    expand(scope, scope.unit.items(), declarations);
  }

  /** Makes the scopes of all instances below. */
  void instantiate() {
    instances.forEach(instance -> context.attempt(instance::instantiate));
  }

  /** An instance comes before what it is connected to, which depends on what it drives. */
  void bind() {
    instances.forEach(instance -> context.attempt(instance::bind));
    scopes.forEach(Scope::complete);
    code.forEach(placed -> context.attempt(() -> new Processes(placed.scope).bind(placed.item)));
    scopes.forEach(Scope::complete);
  }

  private void expand(Scope scope, List<Item> items, Declarations declarations) {
    scopes.add(scope);
    declarations.declare(items);
    for (Item item : items) {
      if (item instanceof Item.Instance instance && !instance.isGate()) {
        instances.add(new Instances(scope, instance));
      } else if (item instanceof Item.Instance
          || item instanceof Item.Assign
          || item instanceof Item.Procedure
          || item instanceof Item.Report) {
        code.add(new Placed(scope, item));
      } else if (item instanceof Item.Defparam defparam) {
        context.defparams.put(
            path(scope, defparam.target()), new Setting(defparam.at(), defparam.value(), scope));
      }
    }
    items.forEach(item -> implicitNets(scope, item));
    int number = 0;
    for (Item item : items) {
      if (item instanceof Item.Branch || item instanceof Item.Loop || item instanceof Item.Block) {
        String unnamed = "genblk" + ++number;
        context.attempt(() -> generate(scope, item, unnamed));
      }
    }
  }

  /** A path leads down from the nearest scope that has its first name, or is called by it. */
  private static String path(Scope scope, Expression target) {
    if (target instanceof Expression.Member member) {
      return path(scope, member.of()) + "." + member.at().text();
    } else if (target instanceof Expression.Index index) {
      return path(scope, index.of()) + "[" + new Expressions(scope).integer(index.index()) + "]";
    }
    String first = target.at().text();
    for (Scope owner = scope; owner != null; owner = owner.above) {
      if (owner.declares(first) || owner.isInstance() && owner.unit.name().is(first)) {
        return owner.declares(first) ? owner.path + "." + first : owner.path;
      }
    }
    return scope.path + "." + first;
  }

  private void implicitNets(Scope scope, Item item) {
    if (item instanceof Item.Assign assign) {
      implicitNets(scope, assign.target());
    } else if (item instanceof Item.Instance instance) {
      for (Expression.Argument connection : instance.connections()) {
        // In the short form .name, the signal has to be there.
        if (connection.name() == null
            || connection.value() == null
            || !connection.value().at().equals(connection.at())) {
          implicitNets(scope, connection.value());
        }
      }
    }
  }

  private void implicitNets(Scope scope, @Nullable Expression expression) {
    if (expression instanceof Expression.Name name) {
      Token at = name.at();
      if (!scope.knows(at.text()) && scope.unit.implicitNets()) {
        scope.declare(
            at,
            () ->
                Operand.of(
                    BasicTypes.BIT,
                    new Expr.Ref(context.signal(scope, at, Signal.Kind.IMPLICIT, BasicTypes.BIT))));
      }
    } else if (expression instanceof Expression.Concat concat) {
      concat.parts().forEach(part -> implicitNets(scope, part));
    } else if (expression instanceof Expression.Unary unary) {
      implicitNets(scope, unary.operand());
    } else if (expression instanceof Expression.Binary binary) {
      implicitNets(scope, binary.left());
      implicitNets(scope, binary.right());
    }
  }

  private void generate(Scope scope, Item item, String unnamed) {
    if (item instanceof Item.Loop loop) {
      loop(scope, loop, unnamed);
      return;
    }
    Item.Block block =
        item instanceof Item.Branch branch
            ? chosen(new Expressions(scope), branch)
            : (Item.Block) item;
    if (block == null) {
      return;
    } else if (!block.at().is("begin")
        && block.name() == null
        && block.items().size() == 1
        && block.items().get(0) instanceof Item.Branch nested) {
      generate(scope, nested, unnamed);
      return;
    }
    // A bare begin and end, which Verilog-2001 allowed inside generate, makes no scope.
    boolean bare = item instanceof Item.Block && block.name() == null;
    Token name = name(scope, block, unnamed);
    Scope inner = bare ? scope : context.counted(scope.inner(name.text()), name);
    if (!bare) {
      scope.declare(name, () -> inner);
    }
    expand(inner, block.items(), new Declarations(inner));
  }

  private static Token name(Scope scope, Item.Block block, String unnamed) {
    String free = unnamed;
    while (scope.declares(free)) {
      free = free.replace("genblk", "genblk0");
    }
    return Objects.requireNonNullElse(block.name(), block.at().with(Token.Kind.WORD, free));
  }

  private Item.@Nullable Block chosen(Expressions expressions, Item.Branch branch) {
    Expression key = branch.key();
    for (Item.Arm arm : branch.arms()) {
      for (Expression label : arm.labels()) {
        if (holds(
            expressions,
            key == null
                ? label
                : new Expression.Binary(label.at().with(Token.Kind.SYMBOL, "==="), key, label))) {
          return arm.body();
        }
      }
    }
    return branch.otherwise();
  }

  private boolean holds(Expressions expressions, Expression condition) {
    return context.constant(expressions.truth(condition), condition.at()).value().signum() != 0;
  }

  private void loop(Scope scope, Item.Loop loop, String unnamed) {
    Token name = name(scope, loop.body(), unnamed);
    Token variable = loop.variable();
    if (!loop.declares()
        && !(scope.knows(variable.text()) && scope.find(variable) instanceof Symbol.Other)) {
      context.warnings.add(
          variable, variable.text() + " must be a genvar that no loop around this one uses");
    }
    Map<Integer, Symbol> members = new LinkedHashMap<>();
    scope.declare(name, () -> new Symbol.Group(members));
    int value = new Expressions(scope).constant(loop.start(), BasicTypes.INT).value().intValue();
    while (true) {
      Scope inner = scope.inner(name.text() + "[" + value + "]");
      Operand index = Operand.integer(value);
      inner.declare(loop.variable(), () -> index);
      Expressions expressions = new Expressions(inner);
      if (!holds(expressions, loop.condition())) {
        return;
      } else if (members.put(value, context.counted(inner, loop.at())) != null) {
        throw loop.at()
            .error("this loop never ends: " + loop.variable().text() + " is " + value + " again");
      }
      value = expressions.constant(loop.next(), BasicTypes.INT).value().intValue();
      expand(inner, loop.body().items(), new Declarations(inner));
    }
  }
}
