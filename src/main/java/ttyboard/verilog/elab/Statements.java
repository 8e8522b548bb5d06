package ttyboard.verilog.elab;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Stmt.Label;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Statement;
import ttyboard.verilog.syntax.Trees;

/** Gives the statements of one block their meanings. */
final class Statements {
  /** The end of a block, and for a function the variable that {@code return} sets. */
  record Target(Label label, @Nullable Operand result) {}

  private final Scope scope;
  private final Context context;
  private final Expressions expressions;
  private final @Nullable List<Signal> temporaries;

  /** The blocks that can be left from here: by name, or by the keyword that leaves them. */
  private final Map<String, Target> exits;

  private Statements(Scope scope, @Nullable List<Signal> temporaries, Map<String, Target> exits) {
    this.scope = scope;
    context = scope.context;
    expressions = new Expressions(scope);
    this.temporaries = temporaries;
    this.exits = exits;
  }

  static Statements ofProcess(Scope scope) {
    return new Statements(scope, null, Map.of());
  }

  static Statements ofRoutine(Scope scope, @Nullable List<Signal> temporaries, Target exit) {
    return new Statements(
        scope, temporaries, Map.of("return", exit, "disable " + scope.name, exit));
  }

  private Statements with(Scope inner, String exit, Label label) {
    Map<String, Target> more = new HashMap<>(exits);
    more.put(exit, new Target(label, null));
    return new Statements(inner, temporaries, more);
  }

  Stmt statement(@Nullable Statement statement) {
    if (statement instanceof Statement.Assign assign) {
      return assign(assign);
    } else if (statement instanceof Statement.Block block) {
      return block(block);
    } else if (statement instanceof Statement.If chain) {
      return chain(chain);
    } else if (statement instanceof Statement.Case choice) {
      return new Cases(expressions, choice, this::statement).bind();
    } else if (statement instanceof Statement.Loop loop) {
      return loop(loop);
    } else if (statement instanceof Statement.Repeat loop) {
      return repeat(loop);
    } else if (statement instanceof Statement.Foreach loop) {
      return foreach(loop);
    } else if (statement instanceof Statement.Jump jump) {
      return jump(jump);
    } else if (statement instanceof Statement.Invoke invoke) {
      if (invoke.at().is("void")
          && invoke.call() instanceof Expression.Call call
          && expressions.call(call, true).width() == 0) {
        context.warnings.add(invoke.at(), "this call gives no value for void' to drop");
      }
      return invoke(invoke.call());
    } else if (statement instanceof Statement.Assert check) {
      Stmt failed =
          check.failed() == null ? SystemTasks.failure(check.at()) : statement(check.failed());
      return new Stmt.If(
          List.of(expressions.truth(check.condition())),
          List.of(statement(check.passed()), failed));
    }
    return Stmt.nothing();
  }

  private Stmt assign(Statement.Assign assign) {
    Operand target = expressions.target(assign.target());
    Token at = assign.at();
    Expr place = target.value();
    for (Expr part : Exprs.places(place)) {
      checkVariable(requireNonNull(Exprs.root(part)), assign);
    }
    Token operator = assign.operator();
    Expr value;
    if (operator != null) {
      value =
          expressions.assigned(
              new Operators(expressions, operator)
                  .binary(target, expressions.operand(assign.value())),
              target.type(),
              at);
    } else if (assign.target() instanceof Expression.Streaming) {
      Expr stream = expressions.operand(assign.value()).value();
      if (stream.width() < place.width()) {
        throw at.error(
            "this stream needs " + place.width() + " bits, and is given " + stream.width());
      }
      value = Exprs.slice(stream, stream.width() - place.width(), place.width());
    } else {
      value = expressions.assigned(assign.value(), target.type());
    }
    Signal root = Exprs.root(place);
    boolean passing = root != null && root.kind() == Signal.Kind.TEMPORARY;
    if (passing && !assign.blocking()) {
      context.warnings.add(
          at, "a variable that ends with its block cannot wait for <=; here it is =");
    }
    return new Stmt.Assign(at, place, value, assign.blocking() || passing);
  }

  private void checkVariable(Signal signal, Statement.Assign assign) {
    context.assigned.add(signal);
    if (signal.isNet()) {
      Token at =
          Trees.targets(assign.target()).stream()
              .filter(name -> name.is(signal.name()))
              .findFirst()
              .orElse(assign.at());
      if ("input".equals(context.directions.get(signal))) {
        throw at.error(signal.name() + " is an input, and cannot be assigned to");
      }
      context.warnings.add(
          signal.at(),
          signal.name()
              + " is a wire, and a block assigns to it; Vivado needs it declared as reg or logic");
    }
  }

  private Stmt block(Statement.Block block) {
    Token name = block.name();
    List<Stmt> body = new ArrayList<>(block.body().size());
    Statements inner = this;
    Label label = name == null ? null : new Label();
    if (name != null || !block.declarations().isEmpty()) {
      Scope own = scope.inner(name == null ? "" : name.text());
      body.addAll(declare(own, block.declarations(), temporaries));
      inner =
          label == null
              ? new Statements(own, temporaries, exits)
              : with(own, "disable " + own.name, label);
      if (name != null) {
        scope.declareIfFree(name, own);
      }
    }
    for (Statement statement : block.body()) {
      body.add(inner.statement(statement));
    }
    return label == null ? Stmt.of(body) : new Stmt.Block(label, body);
  }

  private static List<Stmt> declare(
      Scope own, List<Item> items, @Nullable List<Signal> temporaries) {
    Declarations declarations = new Declarations(own).automatic(temporaries);
    declarations.declare(items);
    own.complete();
    return declarations.onEntry();
  }

  private Stmt chain(Statement.If chain) {
    List<Expr> conditions = new ArrayList<>();
    List<Stmt> arms = new ArrayList<>();
    boolean decided = false;
    for (Statement.Arm arm : chain.arms()) {
      Expr condition =
          context.warnings.unless(decided, () -> expressions.truth(arm.labels().get(0)));
      int known = condition instanceof Expr.Const constant ? constant.value().signum() : -1;
      conditions.add(condition);
      arms.add(context.warnings.unless(decided || known == 0, () -> statement(arm.body())));
      decided |= known == 1;
    }
    arms.add(context.warnings.unless(decided, () -> statement(chain.otherwise())));
    return new Stmt.If(conditions, arms);
  }

  private Stmt loop(Statement.Loop loop) {
    Scope own = scope.inner("");
    List<Stmt> body =
        new ArrayList<>(
            declare(
                own, loop.declarations(), temporaries == null ? new ArrayList<>() : temporaries));
    Label end = new Label();
    Statements inner = with(own, "break", end);
    loop.start().forEach(first -> body.add(inner.statement(first)));
    Expression condition = loop.condition();
    Expr test = condition == null ? Exprs.TRUE : inner.expressions.truth(condition);
    Stmt step = Stmt.of(loop.step().stream().map(inner::statement).toList());
    body.add(new Stmt.Loop(loop.at(), test, inner.turn(loop.body()), step, loop.at().is("do")));
    return new Stmt.Block(end, body);
  }

  private Stmt turn(Statement body) {
    Label next = new Label();
    return new Stmt.Block(next, List.of(with(scope, "continue", next).statement(body)));
  }

  private Expr counter(Token at) {
    Signal signal = context.signal(scope, at, Signal.Kind.TEMPORARY, BasicTypes.INT);
    Optional.ofNullable(temporaries).ifPresent(list -> list.add(signal));
    return new Expr.Ref(signal);
  }

  private static Stmt count(Token at, Expr counter, long first, Expr test, int step, Stmt body) {
    Stmt next =
        new Stmt.Assign(
            at, counter, Exprs.apply(Op.ADD, counter, Exprs.constant(Integer.SIZE, step)), true);
    return Stmt.of(
        List.of(
            new Stmt.Assign(at, counter, Exprs.constant(Integer.SIZE, first), true),
            new Stmt.Loop(at, test, body, next, false)));
  }

  private Stmt repeat(Statement.Repeat loop) {
    Token at = loop.at();
    Expr turns = counter(at);
    Expr turn = counter(at);
    Label end = new Label();
    Operand given = expressions.operand(loop.count());
    Stmt limit =
        new Stmt.Assign(
            at,
            turns,
            given.type().isReal()
                ? given.as(BasicTypes.INT, at)
                : Exprs.resize(given.integral(at).value(), Integer.SIZE, given.signed()),
            true);
    Stmt body = with(scope, "break", end).turn(loop.body());
    return new Stmt.Block(
        end,
        List.of(limit, count(at, turn, 0, Exprs.apply(Op.SIGNED_LESS, 1, turn, turns), 1, body)));
  }

  private Stmt foreach(Statement.Foreach loop) {
    List<Type.Array> dimensions =
        SystemFunctions.dimensions(expressions.operand(loop.array()).type());
    if (loop.variables().size() > dimensions.size()) {
      throw loop.at().error("this has more variables than the array has dimensions");
    }
    Scope own = scope.inner("");
    TreeMap<Integer, Expr> counters = new TreeMap<>();
    for (int i = 0; i < loop.variables().size(); i++) {
      Token name = loop.variables().get(i);
      if (!name.is("")) {
        Expr counter = counter(name);
        own.declare(name, () -> Operand.of(BasicTypes.INT, counter));
        counters.put(i, counter);
      }
    }
    Label end = new Label();
    Stmt body = with(own, "break", end).turn(loop.body());
    for (Map.Entry<Integer, Expr> counter : counters.descendingMap().entrySet()) {
      Type.Array array = dimensions.get(counter.getKey());
      Expr going =
          Exprs.not(
              Exprs.equal(
                  counter.getValue(), Exprs.constant(Integer.SIZE, array.index(array.count()))));
      body =
          count(
              loop.at(),
              counter.getValue(),
              array.left(),
              going,
              array.index(1) - array.left(),
              body);
    }
    return new Stmt.Block(end, counters.isEmpty() ? List.of() : List.of(body));
  }

  private Stmt jump(Statement.Jump jump) {
    Token at = jump.at();
    Expression operand = jump.operand();
    String block = at.is("disable") && operand != null ? operand.at().text() : null;
    Target exit = exits.get(block == null ? at.text() : "disable " + block);
    if (exit == null) {
      throw block != null
          ? at.unsupported("disabling a block from outside it")
          : at.error(
              at.text() + " is not inside a " + (at.is("return") ? "function or a task" : "loop"));
    }
    Stmt leave = new Stmt.Leave(exit.label());
    Operand result = exit.result();
    if (at.is("return") && (operand == null) != (result == null)) {
      throw at.error(
          result == null
              ? "this routine gives no value, so return takes none"
              : "this function gives a value, so return needs one");
    } else if (block != null || operand == null || result == null) {
      return leave;
    }
    return Stmt.of(
        List.of(
            new Stmt.Assign(at, result.value(), expressions.assigned(operand, result.type()), true),
            leave));
  }

  private Stmt invoke(Expression call) {
    if (call instanceof Expression.SystemCall system) {
      return new SystemTasks(expressions, system).call();
    } else if (call instanceof Expression.Call given) {
      return new Stmt.Invoke(expressions.call(given, true).value());
    } else if (!Expressions.isPlace(call) || call instanceof Expression.Concat) {
      throw call.at().error("this is not a statement; is an '=' missing?");
    }
    return invoke(new Expression.Call(call.at(), call, List.of()));
  }
}
