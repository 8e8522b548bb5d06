package ttyboard.verilog.synth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Routine;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Uses;

/** What must be known of the whole design before any of it becomes logic. */
final class Survey {
  /**
   * An array that a loop writes with {@code =} and reads back is registers, up to this many words.
   */
  private static final int MAX_REGISTER_WORDS = 4096;

  private final IdentityHashMap<Stmt, Uses> uses = new IdentityHashMap<>();
  private final Set<Signal> notMemories = new HashSet<>();
  private final Map<Signal, Store> memories = new HashMap<>();

  /** For each signal that can be z, a signal of the bits that are. */
  private final Map<Signal, Signal> shadows = new HashMap<>();

  private final Map<Signal, Signal> shadowed = new HashMap<>();

  Survey(Rtl rtl) {
    Uses continuous = new Uses();
    rtl.drives()
        .forEach(
            drive ->
                continuous.add(new Stmt.Assign(drive.at(), drive.target(), drive.value(), true)));
    for (Rtl.Join join : rtl.joins()) {
      Expr both = Exprs.concat(List.of(join.inner(), join.outer()));
      continuous.add(new Stmt.Assign(join.at(), both, Exprs.floating(both.width()), true));
    }
    notMemories.addAll(continuous.blocking);
    rtl.ports().forEach(port -> notMemories.add(port.signal()));
    List<Stmt.Assign> assignments = new ArrayList<>(continuous.assignments);
    for (Rtl.Procedure process : rtl.processes()) {
      Uses own = uses(process.body());
      assignments.addAll(own.assignments);
      if (process.events().isEmpty()) {
        notMemories.addAll(own.blocking);
        notMemories.addAll(own.nonBlocking);
      }
      own.blockingInLoop.stream()
          .filter(signal -> own.read.contains(signal) && signal.words() <= MAX_REGISTER_WORDS)
          .forEach(notMemories::add);
    }
    findFloating(assignments, rtl);
  }

  Uses uses(Stmt code) {
    return uses.computeIfAbsent(code, Uses::of);
  }

  boolean isMemory(Signal signal) {
    return signal.words() > 1
        && signal.kind() == Signal.Kind.VARIABLE
        && !notMemories.contains(signal)
        && !shadowed.containsKey(signal);
  }

  Store memory(Signal signal) {
    return memories.computeIfAbsent(
        signal, key -> new Store(key.path(), key.at(), key.wordWidth(), key.first()));
  }

  @Nullable Signal shadow(Signal signal) {
    return shadows.get(signal);
  }

  /** The signal whose z bits this one holds, if it is a shadow. */
  @Nullable Signal shadowed(Signal shadow) {
    return shadowed.get(shadow);
  }

  /** A z goes wherever its bits are copied to. In a memory it is 0. */
  private void findFloating(List<Stmt.Assign> assignments, Rtl rtl) {
    Map<Signal, List<Signal>> copiedTo = new LinkedHashMap<>();
    Set<Signal> written = new HashSet<>();
    Deque<Signal> floating = new ArrayDeque<>();
    rtl.ports().forEach(port -> written.add(port.signal()));
    for (Stmt.Assign assign : assignments) {
      List<Signal> targets = new ArrayList<>(1);
      for (Expr place : Exprs.places(assign.target())) {
        Signal target = requireNonNull(Exprs.root(place));
        targets.add(target);
        written.add(target);
      }
      if (sources(
          assign.value(),
          source -> copiedTo.computeIfAbsent(source, key -> new ArrayList<>()).addAll(targets))) {
        floating.addAll(targets);
      }
    }
    copiedTo.keySet().stream()
        .filter(signal -> signal.startsFloating() || signal.isNet() && !written.contains(signal))
        .forEach(floating::add);
    while (!floating.isEmpty()) {
      Signal signal = floating.remove();
      if (!shadows.containsKey(signal) && !isMemory(signal)) {
        Signal.Kind kind = signal.isNet() ? Signal.Kind.VARIABLE : signal.kind();
        Signal shadow =
            new Signal(
                "", signal.at(), kind, signal.width(), signal.isArray() ? signal.wordWidth() : 0);
        if (signal.startsFloating()) {
          shadow.first().set(0, signal.width(), signal.firstFloating().value());
        }
        shadows.put(signal, shadow);
        shadowed.put(shadow, signal);
        floating.addAll(copiedTo.getOrDefault(signal, List.of()));
      }
    }
  }

  /** Tells of the signals that a value copies bits from, and whether it has a z of its own. */
  private static boolean sources(Expr value, Consumer<Signal> found) {
    if (value instanceof Expr.Ref ref) {
      found.accept(ref.signal());
    }
    boolean own = value instanceof Expr.Const known && known.floating().signum() != 0;
    for (Expr part : copied(value)) {
      own |= sources(part, found);
    }
    return own;
  }

  private static List<Expr> copied(Expr value) {
    if (value instanceof Expr.Select select) {
      return List.of(select.of());
    } else if (value instanceof Expr.Extend extend) {
      return List.of(extend.of());
    } else if (value instanceof Expr.Repeat repeat) {
      return List.of(repeat.of());
    } else if (value instanceof Expr.Choice choice) {
      return List.of(choice.yes(), choice.no());
    } else if (value instanceof Expr.Call call) {
      return List.of(call.routine().result());
    }
    return value instanceof Expr.Concat concat ? concat.parts() : List.of();
  }

  /** An expression for the bits of a value that are z. */
  Expr floating(Expr value) {
    Expr none = Exprs.constant(value.width(), 0);
    if (value instanceof Expr.Const known) {
      return Exprs.constant(value.width(), known.floating());
    } else if (value instanceof Expr.Ref ref) {
      return shadows.containsKey(ref.signal()) ? new Expr.Ref(shadows.get(ref.signal())) : none;
    }
    List<Expr> parts = copied(value).stream().map(this::floating).toList();
    if (parts.stream()
        .allMatch(part -> part instanceof Expr.Const known && known.value().signum() == 0)) {
      return none;
    } else if (value instanceof Expr.Select select) {
      return new Expr.Select(parts.get(0), select.index(), select.stride(), select.width());
    } else if (value instanceof Expr.Extend extend) {
      return Exprs.resize(parts.get(0), value.width(), extend.signed());
    } else if (value instanceof Expr.Choice choice) {
      return Exprs.choice(choice.condition(), parts.get(0), parts.get(1));
    } else if (value instanceof Expr.Call call) {
      Routine again = new Routine();
      again.temporaries().addAll(call.routine().temporaries());
      again.define(call.routine().body(), parts.get(0));
      return new Expr.Call(call.at(), again, call.inputs(), List.of(), call.width());
    }
    return value instanceof Expr.Repeat
        ? new Expr.Repeat(parts.get(0), value.width())
        : Exprs.concat(parts);
  }
}
