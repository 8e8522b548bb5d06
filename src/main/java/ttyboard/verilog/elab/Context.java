package ttyboard.verilog.elab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Evaluator;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.SourceFile;
import ttyboard.verilog.syntax.Unit;

/** What all parts of one elaboration share, and what they have made so far. */
final class Context {
  /** An assignment or a block that runs once, at power-on. */
  record Start(Token at, Stmt code) {}

  /** The value that a {@code defparam} or an instance gives a parameter, and where to read it. */
  record Setting(Token at, Expression value, Scope scope) {}

  final Inputs inputs;
  final Warnings warnings;
  final Evaluator evaluator;
  final List<Rtl.Drive> drives = new ArrayList<>();
  final List<Rtl.Join> joins = new ArrayList<>();
  final List<Rtl.Procedure> processes = new ArrayList<>();
  final List<Start> firstValues = new ArrayList<>();
  final List<Start> initials = new ArrayList<>();

  /** The assignments that {@code --start-reset} adds. */
  final List<Stmt.Assign> resetValues = new ArrayList<>();

  /** By the path of the parameter. Each is taken off when it is used. */
  final Map<String, Setting> defparams = new LinkedHashMap<>();

  final List<Signal> signals = new ArrayList<>();

  /** That of each signal. */
  final List<Type> types = new ArrayList<>();

  /** The signals that any code names, and those that a block assigns to. */
  final Set<Signal> mentioned = new HashSet<>();

  final Set<Signal> assigned = new HashSet<>();

  /** What inputs are when an instance leaves them out. */
  final Map<Signal, Expression> defaults = new HashMap<>();

  final Map<Signal, String> directions = new LinkedHashMap<>();

  /** The signals that a continuous assignment or an instance drives, and where. */
  final Map<Signal, Token> driven = new HashMap<>();

  private final Map<String, Scope> packages = new LinkedHashMap<>();
  private final Map<String, Item.Foreign> foreignNames = new HashMap<>();
  private final Scope outside;
  private final Map<Token, Scope> homes = new HashMap<>();
  private final List<Scope> fileScopes = new ArrayList<>();
  private @Nullable Unsupported unsupported;
  private int scopes;
  private long bits;
  private int calls;
  private int paths;

  Context(Inputs inputs, Warnings warnings) {
    this.inputs = inputs;
    this.warnings = warnings;
    Unit none = SourceFile.of(Path.of(""), List.of(), false).outside();
    evaluator = new Evaluator(new ConstantWorld(none.name()), none.name());
    outside = Scope.of(this, none, "$unit", null, null);
  }

  /** Gives each file a scope for what stands outside its units. It also sees that of the others. */
  void declareOutside() {
    for (SourceFile file : inputs.files()) {
      Scope scope = Scope.of(this, file.outside().checked(), "$unit", outside, null);
      file.units().forEach(unit -> homes.put(unit.name(), scope));
      fileScopes.add(scope);
      outside.importAll(scope);
    }
    for (Scope scope : fileScopes) {
      new Declarations(scope).declare(scope.unit.items());
      new Declarations(outside)
          .declare(scope.unit.items().stream().filter(Item.Import.class::isInstance).toList());
    }
  }

  /** The scope around a unit. */
  Scope outside(Unit unit) {
    return homes.getOrDefault(unit.name(), outside);
  }

  Scope packageNamed(Token name) {
    Scope scope = packages.get(name.text());
    if (scope == null) {
      Unit unit = inputs.units().get(name.text());
      Item.Foreign foreign = mentioning(name);
      if (unit == null && foreign != null) {
        throw foreign.at().unsupported(foreign.construct());
      } else if (name.is("std")) {
        throw name.unsupported("the package std");
      } else if (unit == null || !unit.isPackage()) {
        throw name.error("no file defines the package " + name.text());
      }
      scope = Scope.of(this, unit.checked(), name.text(), outside(unit), null);
      packages.put(name.text(), scope);
      new Declarations(scope).declare(unit.items());
    }
    return scope;
  }

  /** Completes the scopes that belong to no instance. */
  void completeShared() {
    fileScopes.forEach(Scope::complete);
    List.copyOf(packages.values()).forEach(Scope::complete);
  }

  Signal signal(Scope scope, Token name, Signal.Kind kind, Type type) {
    bits += type.width();
    if (bits > Limits.BITS) {
      throw name.error(
          "with "
              + name.text()
              + ", the design has over "
              + Limits.BITS
              + " bits of signals and memories");
    }
    boolean array = type instanceof Type.Array && type.isAggregate();
    signals.add(new Signal(scope.path, name, kind, type.width(), array ? type.word().width() : 0));
    types.add(type);
    return signals.get(signals.size() - 1);
  }

  /** Counts an instance or a generated block against the limits. */
  Scope counted(Scope scope, Token at) {
    if (scope.depth > Limits.DEPTH) {
      throw at.error(
          "instances and blocks are nested more than "
              + Limits.DEPTH
              + " deep here; does a module contain itself?");
    } else if (++scopes > Limits.INSTANCES) {
      throw at.error("the design has over " + Limits.INSTANCES + " instances and generated blocks");
    }
    return scope;
  }

  /** Goes on after code that is not supported, so that an error further on is still found. */
  void attempt(Runnable work) {
    try {
      work.run();
    } catch (Unsupported e) {
      defer(e);
    }
  }

  void defer(Unsupported construct) {
    unsupported = unsupported == null ? construct : unsupported;
  }

  void throwDeferred() {
    if (unsupported != null) {
      throw unsupported;
    }
  }

  void passOver(Item.Foreign foreign) {
    defer(foreign.at().unsupported(foreign.construct()));
    foreign.tokens().forEach(token -> foreignNames.putIfAbsent(token.text(), foreign));
  }

  /** Code that was passed over and may have declared this name. */
  Item.@Nullable Foreign mentioning(Token name) {
    return foreignNames.get(name.text());
  }

  /** How many calls have been bound. An operand that adds to it may have side effects. */
  int calls() {
    return calls;
  }

  void countCall() {
    calls++;
  }

  /** How many names inside other instances have been bound. */
  int paths() {
    return paths;
  }

  void countPath() {
    paths++;
  }

  Expr.Const constant(Expr value, Token at) {
    if (value instanceof Expr.Const known) {
      return known;
    }
    return Exprs.constant(
        value.width(), evaluator.within(new ConstantWorld(at), at, () -> evaluator.value(value)));
  }

  /** A world in which no signal is known, and printing does nothing. */
  private record ConstantWorld(Token at) implements Evaluator.World {
    @Override
    public BitString bits(Signal signal, boolean writing) {
      throw at.error(
          "this must be a constant, and " + signal.name() + " is a signal that can change");
    }

    @Override
    public void act(Stmt statement, Evaluator evaluator) {
      if (statement instanceof Stmt.Stop stop && !stop.success()) {
        throw new BadInputException(stop.reason());
      }
    }
  }
}
