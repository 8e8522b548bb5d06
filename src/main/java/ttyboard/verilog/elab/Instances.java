package ttyboard.verilog.elab;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.verilog.elab.Context.Setting;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/** One instance of a module or an interface, or an array of them, and its connections. */
final class Instances {
  private final Scope parent;
  private final Context context;
  private final Expressions outside;
  private final Item.Instance written;
  private final Token name;
  private final List<Scope> scopes = new ArrayList<>();
  private final List<Body> bodies = new ArrayList<>();
  private Map<String, Argument> connections = Map.of();

  Instances(Scope parent, Item.Instance written) {
    this.parent = parent;
    this.written = written;
    context = parent.context;
    outside = new Expressions(parent);
    // Vivado lets an instance have the name of a signal.
    name =
        parent.declares(written.name().text()) && !parent.declaresInstance(written.name())
            ? written.name().with(Token.Kind.WORD, written.name().text() + "$instance")
            : written.name();
    parent.declareInstance(name, this::make);
  }

  void instantiate() {
    blamed(
        () -> {
          parent.member(name);
          bodies.forEach(Body::instantiate);
        });
  }

  /** What goes wrong inside the model of a core comes of how the user's instance sets it up. */
  private void blamed(Runnable work) {
    try {
      work.run();
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(Unit.MODEL) && !written.at().source().isOwn()
          ? written.at().error(written.at().text() + message.substring(message.indexOf(": ")))
          : e;
    }
  }

  private Symbol make() {
    Token module = written.at();
    Unit unit = context.inputs.units().get(module.text());
    if (unit == null || unit.isPackage()) {
      Item.Foreign foreign = context.mentioning(module);
      throw foreign != null
          ? foreign.at().unsupported(foreign.construct())
          : context.inputs.missing().isEmpty()
              ? module.error("no file defines the module " + module.text())
              : new BadInputException(context.inputs.missing());
    }
    for (Item item : unit.checked().items()) {
      if (item instanceof Item.Foreign foreign && foreign.tokens().isEmpty()) {
        throw foreign.at().unsupported(foreign.construct());
      }
    }
    connections = Arguments.byName(written.connections(), unit.portNames(), module.text(), "port");
    Map<String, Setting> settings = new HashMap<>();
    Arguments.byName(written.parameters(), unit.parameterNames(), module.text(), "parameter")
        .forEach(
            (parameter, given) ->
                Optional.ofNullable(given.value())
                    .ifPresent(
                        value -> settings.put(parameter, new Setting(given.at(), value, parent))));
    return make(
        unit,
        settings,
        name.text(),
        new Types(parent).arrayOf(BasicTypes.BIT, written.dimensions(), false, false));
  }

  private Symbol make(Unit unit, Map<String, Setting> settings, String path, Type shape) {
    if (shape instanceof Type.Array array) {
      Map<Integer, Symbol> members = new LinkedHashMap<>();
      for (int i = 0; i < array.count(); i++) {
        members.put(
            array.index(i),
            make(unit, settings, path + "[" + array.index(i) + "]", array.element()));
      }
      return new Symbol.Group(members);
    }
    Scope scope =
        context.counted(
            Scope.of(context, unit, path, context.outside(unit), parent), written.name());
    int position = scopes.size();
    scopes.add(scope);
    bodies.add(new Body(scope, settings, port -> connectedInterface(port, position)));
    return scope;
  }

  private Symbol connectedInterface(Token port, int position) {
    Expression value = connection(port);
    if (value == null) {
      throw written.name().error("the interface port " + port.text() + " is not connected");
    }
    Symbol symbol = outside.symbol(value);
    boolean spread =
        !written.dimensions().isEmpty()
            && symbol instanceof Symbol.Group group
            && position < group.members().size();
    return spread ? List.copyOf(((Symbol.Group) symbol).members().values()).get(position) : symbol;
  }

  private @Nullable Expression connection(Token port) {
    Argument given = connections.get(port.text());
    if (given == null && written.wildcard() && parent.knows(port.text())) {
      return new Expression.Name(written.name().with(Token.Kind.WORD, port.text()));
    }
    return given == null ? null : given.value();
  }

  void bind() {
    for (int position = 0; position < scopes.size(); position++) {
      blamed(bodies.get(position)::bind);
      Scope scope = scopes.get(position);
      for (Unit.Port port : scope.unit.ports()) {
        Expression inner = port.inner();
        if (inner != null) {
          connect(scope, port.name(), inner, position);
        }
      }
    }
  }

  private void connect(Scope scope, Token port, Expression inside, int position) {
    Token first = Trees.targets(inside).stream().findFirst().orElse(port);
    if (!scope.declares(first.text())) {
      throw undeclared(first);
    }
    boolean used = scope.isUsed(first.text());
    // A header may name a port before the body declares it.
    Symbol symbol = context.warnings.unless(true, () -> new Expressions(scope).symbol(inside));
    if (!(symbol instanceof Operand inner)) {
      return;
    }
    Signal signal = Exprs.root(Exprs.places(inner.value()).get(0));
    String direction = context.directions.get(signal);
    if (signal == null || direction == null) {
      throw signal == null && inner.type() instanceof Type.Text
          ? first.unsupported("a string port")
          : undeclared(first);
    } else if (direction.equals("input") && !used && scope.unit.isModule()) {
      context.warnings.add(first, "the input " + first.text() + " is never used");
    }
    Token driver = context.driven.get(signal);
    if (direction.equals("input") && driver != null) {
      context.warnings.add(
          driver,
          signal.name() + " is an input, and its own module drives it; declare it as an output");
    }
    Expression outer = connection(port);
    if (outer == null) {
      if (direction.equals("input")) {
        open(scope, first, inner, signal, used);
      } else if (written.wildcard() && !connections.containsKey(port.text())) {
        context.warnings.add(written.name(), ".* finds no signal for the port " + port.text());
      }
    } else if (direction.equals("output")) {
      output(inner, outer, position);
    } else if (direction.equals("input") && !context.driven.containsKey(signal)
        || !isSignal(outer)) {
      if (direction.equals("inout")) {
        context.warnings.add(
            outer.at(), "an inout needs a net; this is an expression, which it can only read");
      }
      input(inner, outer, position);
    } else {
      join(inner, signal, outer, position);
    }
  }

  private static BadInputException undeclared(Token port) {
    return port.error("the port " + port.text() + " is not declared as input, output or inout");
  }

  private boolean isSignal(Expression outer) {
    return Expressions.isPlace(outer)
        && Exprs.places(outside.operand(outer).value()).stream()
            .allMatch(place -> Exprs.root(place) != null);
  }

  /** An input that is left out takes its default, and else floats. */
  private void open(Scope scope, Token port, Operand inner, Signal signal, boolean used) {
    Expression otherwise = context.defaults.get(signal);
    if (otherwise != null
        && (!connections.containsKey(port.text()) || connections.get(port.text()).name() == null)) {
      drive(port, inner.value(), new Expressions(scope).assigned(otherwise, inner.type()));
    } else if (written.wildcard() && !connections.containsKey(port.text())) {
      throw written.name().error(".* finds no signal for the port " + port.text());
    } else if (used
        && !context.driven.containsKey(signal)
        && signal.kind() == Signal.Kind.WIRE
        && !scope.unit.name().source().isOwn()) {
      context.warnings.add(
          written.name(),
          "the input "
              + port.text()
              + " of "
              + written.at().text()
              + " is not connected, and reads 0");
    }
  }

  private void input(Operand inner, Expression outer, int position) {
    boolean plain =
        scopes.size() == 1 && !Expressions.isPlace(outer)
            || outer instanceof Expression.Aggregate
            || inner.type().isAggregate() && outer instanceof Expression.Concat;
    if (plain) {
      drive(outer.at(), inner.value(), outside.assigned(outer, inner.type()));
    } else {
      Operand value = share(outside.operand(outer), inner, position);
      Lint.checkImplicit(context, value.value(), inner.width(), outer.at());
      drive(outer.at(), inner.value(), outside.assigned(value, inner.type(), outer.at()));
    }
  }

  private void output(Operand inner, Expression outer, int position) {
    if (outer instanceof Expression.Numeral) {
      context.warnings.add(outer.at(), "an output is connected to a number, and so to nothing");
      return;
    } else if (!Expressions.isPlace(outer) && !(outer instanceof Expression.Streaming)) {
      throw outer
          .at()
          .error(
              "this is an output of "
                  + written.at().text()
                  + ", so it can drive only a signal, not an expression");
    }
    Operand target = share(outside.target(outer), inner, position);
    Lint.checkImplicit(context, target.value(), inner.width(), outer.at());
    new Processes(parent)
        .drive(
            outer.at(), target.value(), outside.assigned(inner, target.type(), outer.at()), false);
  }

  /** Vivado also turns an input round when its own module drives it. */
  private void join(Operand inner, Signal signal, Expression outer, int position) {
    Expr target = share(outside.target(outer), inner, position).value();
    Lint.checkImplicit(context, target, inner.width(), outer.at());
    int width = Math.min(target.width(), inner.width());
    context.joins.add(
        new Rtl.Join(
            outer.at(), Exprs.slice(inner.value(), 0, width), Exprs.slice(target, 0, width)));
    if (context.driven.containsKey(signal)) {
      Exprs.places(target)
          .forEach(
              place -> context.driven.putIfAbsent(requireNonNull(Exprs.root(place)), outer.at()));
    }
    Exprs.places(target).forEach(place -> context.assigned.add(requireNonNull(Exprs.root(place))));
  }

  private void drive(Token at, Expr target, Expr value) {
    context.drives.add(new Rtl.Drive(at, target, value, false));
  }

  /**
   * In an array of instances, each takes its part of a signal that is as wide as all their ports.
   */
  private Operand share(Operand outer, Operand inner, int position) {
    if (scopes.size() == 1 && written.dimensions().isEmpty()
        || outer.width() != (long) inner.width() * scopes.size()) {
      return outer;
    }
    return Operand.of(
        inner.type(),
        Exprs.slice(outer.value(), (scopes.size() - 1 - position) * inner.width(), inner.width()));
  }
}
