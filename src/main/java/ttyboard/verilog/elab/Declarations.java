package ttyboard.verilog.elab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.elab.Context.Setting;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Signal.Kind;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Uses;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Unit;

/** Gives one scope its parameters, types, signals and routines. */
final class Declarations {
  /** One mention of a signal. A port may have two or three. */
  private record Mention(Item.Variables head, Declarator one) {}

  private final Scope scope;
  private final Context context;
  private final Types types;
  private final Expressions expressions;
  private final Enumerators enumerators;
  private Map<String, Setting> settings = Map.of();
  private Function<Token, Symbol> interfaces = Body.NO_INTERFACES;

  /** Where temporaries are listed; null where variables are static unless they say otherwise. */
  private @Nullable List<Signal> temporaries;

  private final List<Stmt> onEntry = new ArrayList<>(0);

  Declarations(Scope scope) {
    this.scope = scope;
    context = scope.context;
    types = new Types(scope);
    expressions = new Expressions(scope);
    enumerators = new Enumerators(scope);
  }

  /** For an instance: the values of its parameters, and what its interface ports lead to. */
  Declarations given(Map<String, Setting> values, Function<Token, Symbol> connected) {
    settings = values;
    interfaces = connected;
    return this;
  }

  /** For a block or a routine whose variables are automatic. */
  Declarations automatic(@Nullable List<Signal> list) {
    temporaries = list;
    return this;
  }

  /** What sets up the automatic variables, once the scope is complete. */
  List<Stmt> onEntry() {
    return onEntry;
  }

  void declare(List<Item> items) {
    Map<String, List<Mention>> signals = new HashMap<>();
    for (Item item : items) {
      if (item instanceof Item.Variables variables) {
        enumerators.declare(variables.type());
        variables.names().forEach(one -> mention(new Mention(variables, one), signals));
      } else if (item instanceof Item.Parameters parameters) {
        enumerators.declare(parameters.type());
        parameters
            .names()
            .forEach(one -> scope.declareInOrder(one.name(), () -> parameter(parameters, one)));
      } else if (item instanceof Item.Typedef typedef) {
        enumerators.declare(typedef.type());
        scope.declareInOrder(typedef.at(), () -> types.of(typedef.type(), typedef.dimensions()));
      } else if (item instanceof Item.Import imported) {
        context.attempt(() -> importFrom(context.packageNamed(imported.at()), imported.name()));
      } else if (item instanceof Item.Genvar) {
        scope.declareIfFree(
            item.at(),
            new Symbol.Other("a genvar, which has a value only inside its generate loop"));
      } else if (item instanceof Item.Routine routine) {
        scope.declare(routine.at(), () -> new Subroutine(scope, routine));
      } else if (item instanceof Item.Modport modport) {
        scope.declare(modport.at(), () -> new Symbol.View(scope, modport));
      } else if (item instanceof Item.Foreign foreign) {
        context.passOver(foreign);
      }
    }
  }

  private void importFrom(Scope owner, Token name) {
    if (name.is("*")) {
      scope.importAll(owner);
    } else if (!scope.declares(name.text())) {
      scope.declareImported(name, owner);
    }
  }

  private Symbol parameter(Item.Parameters head, Declarator one) {
    Token name = one.name();
    Setting forced = head.local() ? null : context.defparams.remove(scope.path + "." + name.text());
    Setting setting = forced != null ? forced : settings.get(name.text());
    boolean fixed =
        !scope.isInstance()
            || !scope.unit.parameters().isEmpty()
                && scope.unit.parameters().stream().noneMatch(item -> item.at().equals(head.at()));
    if (setting != null && (fixed || forced != null && head.isType())) {
      context.warnings.add(
          setting.at(),
          name.text()
              + " cannot be set from here by the standard's rules; list it in its module's #( )");
    }
    int paths = context.paths();
    Symbol symbol = parameter(head, one, setting);
    if (context.paths() != paths) {
      context.warnings.add(
          name, name.text() + " depends on a path into an instance, which a constant may not");
    }
    return symbol;
  }

  private Symbol parameter(Item.Parameters head, Declarator one, @Nullable Setting setting) {
    Token name = one.name();
    Expression value = setting != null ? setting.value() : one.value();
    if (value == null) {
      throw name.error("the parameter " + name.text() + " has no value");
    }
    Expressions owner = setting == null ? expressions : new Expressions(setting.scope());
    if (head.isType()) {
      return Types.type(owner.symbol(value), value.at());
    }
    boolean open = head.type().isImplicit() && head.type().packed().isEmpty();
    Type type =
        open
            ? types.arrayOf(BasicTypes.INT, one.dimensions(), false, false)
            : types.of(head.type(), one.dimensions());
    if (type instanceof Type.Text || open && one.dimensions().isEmpty()) {
      return likeValue(head.type(), owner.operand(value), value.at());
    }
    return Operand.of(type, owner.constant(value, type));
  }

  /** A constant that takes its width from its value. */
  private Operand likeValue(DataType written, Operand value, Token at) {
    DataType.Basic basic = written instanceof DataType.Basic plain ? plain : null;
    Type type = value.type();
    if (type.width() == 0) {
      throw at.error("this has no value");
    } else if (basic == null || !basic.isImplicit()) {
      type = new Type.Text(value.integral(at).width());
    } else if (!basic.sign().isEmpty() && type.isIntegral()) {
      type = Type.vector(value.width(), basic.sign().equals("signed"));
    }
    return Operand.of(type, context.constant(value.value(), at));
  }

  /** Vivado lets a port be declared again, as long as its direction stays. */
  private void mention(Mention mention, Map<String, List<Mention>> signals) {
    Token name = mention.one.name();
    List<Mention> before = signals.get(name.text());
    if (before == null) {
      List<Mention> all = new ArrayList<>(List.of(mention));
      signals.put(name.text(), all);
      scope.declareInOrder(name, () -> signal(all));
      return;
    }
    before.add(mention);
    long directions =
        before.stream()
            .map(one -> one.head.direction())
            .filter(word -> !word.isEmpty())
            .distinct()
            .count();
    if (directions > 1 || directions == 0 && !scope.unit.hasPortFor(name.text())) {
      throw name.error(
          name.text() + " is already declared, at " + before.get(0).one.name().place());
    }
    if (!isPair(before)) {
      context.warnings.add(
          name,
          name.text()
              + " is declared again, after line "
              + before.get(0).one.name().line()
              + "; make the two one declaration");
    }
  }

  /** Whether these are a bare direction, in the body, and one net or variable of the same range. */
  private boolean isPair(List<Mention> mentions) {
    Mention first = mentions.get(0);
    Item.Variables port = (first.head.direction().isEmpty() ? mentions.get(1) : first).head;
    Item.Variables data = (first.head.direction().isEmpty() ? first : mentions.get(1)).head;
    return mentions.size() == 2
        && data.direction().isEmpty()
        && port.net().isEmpty()
        && port.type().isImplicit()
        && port.type().packed().size() == data.type().packed().size()
        && scope.unit.ports().stream().noneMatch(one -> one.name().equals(first.one.name()));
  }

  private Symbol signal(List<Mention> mentions) {
    Token name = mentions.get(0).one.name();
    Item.Variables head = mentions.get(0).head;
    if (isInterface(head.type())) {
      Symbol connected = interfaces.apply(name);
      int wanted =
          types.arrayOf(BasicTypes.BIT, mentions.get(0).one.dimensions(), false, false).width();
      if (connected instanceof Symbol.Group group
          && mentions.get(0).one.dimensions().size() == 1
          && group.members().size() != wanted) {
        throw name.error(
            name.text()
                + " is "
                + wanted
                + " interfaces, and is connected to "
                + group.members().size());
      }
      return interfacePort(head.type(), connected, name);
    }
    Type type = type(mentions);
    String direction =
        mentions.stream()
            .map(one -> one.head.direction())
            .filter(word -> !word.isEmpty())
            .findFirst()
            .orElse("");
    Optional<Mention> valued = mentions.stream().filter(one -> one.one.value() != null).findFirst();
    Expression value = valued.map(one -> one.one.value()).orElse(null);
    if (type instanceof Type.Text
        || head.lifetime().contains("const") && direction.isEmpty() && temporaries == null) {
      if (value == null) {
        throw name.unsupported("a string variable");
      }
      if (type instanceof Type.Text
          && !(expressions.operand(value).value() instanceof Expr.Const)) {
        throw name.unsupported("a string variable");
      }
      return type instanceof Type.Text
          ? likeValue(head.type(), expressions.operand(value), name)
          : Operand.of(type, expressions.constant(value, type));
    } else if (type.width() == 0) {
      throw name.error("a variable cannot be void");
    }
    Signal signal = context.signal(scope, name, kind(mentions, direction), type);
    Expr target = new Expr.Ref(signal);
    if (!direction.isEmpty() && scope.isInstance()) {
      port(signal, direction, head, value != null);
    } else if (head.lifetime().contains("automatic") && scope.isInstance()) {
      context.warnings.add(name, name.text() + " cannot be automatic outside a block or a routine");
    }
    if (signal.kind() == Kind.TEMPORARY) {
      Optional.ofNullable(temporaries).ifPresent(list -> list.add(signal));
      if (direction.isEmpty()) {
        scope.later(
            () ->
                onEntry.add(
                    new Stmt.Assign(
                        name,
                        target,
                        first(value, type).orElse(Exprs.constant(type.width(), 0)),
                        true)));
      }
    } else if (value != null && signal.isNet() && valued.get().head.direction().isEmpty()) {
      context.driven.put(signal, name);
      scope.later(
          () ->
              context.drives.add(
                  new Rtl.Drive(name, target, expressions.assigned(value, type), false)));
    } else if (!direction.equals("input")) {
      scope.later(() -> first(value, type).ifPresent(first -> start(name, target, first)));
    } else if (value != null) {
      context.defaults.put(signal, value);
      if (scope.isInstance()) {
        scope.later(() -> checkDefault(name, expressions.assigned(value, type)));
      }
    }
    return Operand.of(type, target);
  }

  private void port(Signal signal, String direction, Item.Variables head, boolean valued) {
    if (!scope.unit.hasPortFor(signal.name())) {
      context.warnings.add(
          signal.at(),
          signal.name() + " has a direction, and is not in the module's list of ports");
      return;
    }
    context.directions.put(signal, direction);
    if (direction.equals("inout")
        && (valued || head.net().isEmpty() && head.type().at().is("reg"))) {
      context.warnings.add(
          signal.at(), signal.name() + " is an inout, which must be a net with no first value");
    }
  }

  private void checkDefault(Token input, Expr value) {
    if (readsSignal(value)) {
      context.warnings.add(input, "the default of " + input.text() + " must be a constant");
    }
  }

  private static boolean readsSignal(Expr value) {
    return Uses.of(value).read.stream().anyMatch(signal -> signal.kind() != Kind.TEMPORARY);
  }

  private Optional<Expr> first(@Nullable Expression value, Type type) {
    return value == null ? Types.firstValue(type) : Optional.of(expressions.assigned(value, type));
  }

  private void start(Token name, Expr target, Expr first) {
    if (readsSignal(first)) {
      context.warnings.add(
          name,
          "this gives "
              + name.text()
              + " its first value only; to make it follow a signal, use a wire or assign");
    }
    context.firstValues.add(new Context.Start(name, new Stmt.Assign(name, target, first, true)));
  }

  /** The first mention that gives a width counts, and any may give a sign. */
  private Type type(List<Mention> mentions) {
    Type type = BasicTypes.BIT;
    boolean signed = false;
    for (Mention mention : mentions) {
      Type own = types.of(mention.head.type(), mention.one.dimensions());
      signed |= own.signed();
      if (type instanceof Type.Scalar || own.isAggregate() && !type.isAggregate()) {
        type = own;
      } else if (!(own instanceof Type.Scalar) && own.width() != type.width()) {
        Token name = mention.one.name();
        context.warnings.add(
            name,
            "%s has %d bits here and %d before; the first counts"
                .formatted(name.text(), own.width(), type.width()));
      }
    }
    if (signed && type instanceof Type.Array array && array.packed()) {
      return new Type.Array(
          array.element(), array.left(), array.right(), true, true, array.width());
    }
    return signed && type instanceof Type.Scalar ? new Type.Scalar(true, type.isFourState()) : type;
  }

  private Kind kind(List<Mention> mentions, String direction) {
    String lifetime = mentions.get(0).head.lifetime();
    if (lifetime.contains("automatic") && !scope.isInstance()
        || temporaries != null && !lifetime.contains("static")) {
      return Kind.TEMPORARY;
    }
    String net =
        mentions.stream()
            .map(one -> one.head.net())
            .filter(word -> !word.isEmpty())
            .findFirst()
            .orElse("");
    boolean typed =
        mentions.stream()
            .anyMatch(one -> !one.head.type().isImplicit() && one.head.net().isEmpty());
    // As in Vivado, a port's own first value makes it a variable.
    boolean valued =
        direction.equals("output") && mentions.get(0).one.value() != null && net.isEmpty();
    return switch (net) {
      case "wand", "triand" -> Kind.WIRED_AND;
      case "wor", "trior" -> Kind.WIRED_OR;
      case "tri1" -> Kind.PULLED_UP;
      case "tri0" -> Kind.PULLED_DOWN;
      case "trireg" -> Kind.CHARGED;
      case "supply0" -> Kind.SUPPLY_0;
      case "supply1" -> Kind.SUPPLY_1;
      default ->
          !scope.isInstance() && net.isEmpty() || (typed || valued) && !direction.startsWith("in")
              ? Kind.VARIABLE
              : Kind.WIRE;
    };
  }

  private boolean isInterface(DataType type) {
    Unit unit = context.inputs.units().get(type.at().text());
    return type instanceof DataType.InterfacePort
        || type instanceof DataType.Named
            && unit != null
            && unit.isInterface()
            && !scope.knows(type.at().text());
  }

  private Symbol interfacePort(DataType type, Symbol connected, Token port) {
    if (connected instanceof Symbol.Group group) {
      Map<Integer, Symbol> members = new LinkedHashMap<>();
      group
          .members()
          .forEach((index, member) -> members.put(index, interfacePort(type, member, port)));
      return new Symbol.Group(members);
    }
    Symbol whole = connected instanceof Symbol.View view ? view.scope() : connected;
    if (!(whole instanceof Scope instance)
        || !instance.unit.isInterface()
        || !type.at().is("interface") && !instance.unit.name().is(type.at().text())) {
      throw port.error(
          "the port " + port.text() + " must be connected to an instance of " + type.at().text());
    }
    Token modport = type instanceof DataType.InterfacePort written ? written.modport() : null;
    return modport == null ? connected : instance.member(modport);
  }
}
