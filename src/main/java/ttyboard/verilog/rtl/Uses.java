package ttyboard.verilog.rtl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The signals that some code reads and writes, also in the routines that it calls. */
public final class Uses {
  public final Set<Signal> read = new LinkedHashSet<>();
  public final Set<Signal> blocking = new LinkedHashSet<>();
  public final Set<Signal> nonBlocking = new LinkedHashSet<>();

  /** Those of {@link #blocking} that are written inside a loop. */
  public final Set<Signal> blockingInLoop = new HashSet<>();

  public final List<Stmt.Assign> assignments = new ArrayList<>();

  /** The labels that it jumps to and does not hold. */
  public final Set<Stmt.Label> exits = new HashSet<>();

  private final Set<Routine> visited = new HashSet<>();
  private boolean speaks;
  private boolean loads;
  private int loops;

  public static Uses of(Stmt code) {
    Uses uses = new Uses();
    uses.add(code);
    return uses;
  }

  public static Uses of(Expr value) {
    Uses uses = new Uses();
    uses.add(value);
    return uses;
  }

  /** Whether it prints or halts. */
  public boolean speaks() {
    return speaks;
  }

  /** Whether it reads a memory file. */
  public boolean loads() {
    return loads;
  }

  public void add(Stmt code) {
    if (code instanceof Stmt.Assign assign) {
      assign(assign);
    } else if (code instanceof Stmt.Block block) {
      block.body().forEach(this::add);
      exits.remove(block.label());
    } else if (code instanceof Stmt.If chain) {
      chain.conditions().forEach(this::add);
      chain.arms().forEach(this::add);
    } else if (code instanceof Stmt.Case choice) {
      add(choice.key());
      choice.arms().forEach(this::add);
    } else if (code instanceof Stmt.Loop loop) {
      loops++;
      add(loop.condition());
      add(loop.body());
      add(loop.step());
      loops--;
    } else if (code instanceof Stmt.Leave leave) {
      exits.add(leave.label());
    } else if (code instanceof Stmt.Invoke invoke) {
      add(invoke.value());
    } else if (code instanceof Stmt.Print print) {
      speaks = true;
      print.values().forEach(this::add);
    } else {
      speaks = true;
      loads |= code instanceof Stmt.Load;
    }
  }

  private void assign(Stmt.Assign assign) {
    assignments.add(assign);
    add(assign.value());
    for (Expr place : Exprs.places(assign.target())) {
      Signal signal = requireNonNull(Exprs.root(place));
      (assign.blocking() ? blocking : nonBlocking).add(signal);
      if (assign.blocking() && loops > 0) {
        blockingInLoop.add(signal);
      }
      for (Expr step = place; step instanceof Expr.Select select; step = select.of()) {
        add(select.index());
      }
    }
  }

  public void add(Expr value) {
    if (value instanceof Expr.Ref ref) {
      read.add(ref.signal());
    } else if (value instanceof Expr.Select select) {
      add(select.of());
      add(select.index());
    } else if (value instanceof Expr.Apply apply) {
      add(apply.left());
      if (!apply.isUnary()) {
        add(apply.right());
      }
    } else if (value instanceof Expr.Extend extend) {
      add(extend.of());
    } else if (value instanceof Expr.Repeat repeat) {
      add(repeat.of());
    } else if (value instanceof Expr.Concat concat) {
      concat.parts().forEach(this::add);
    } else if (value instanceof Expr.Choice choice) {
      add(choice.condition());
      add(choice.yes());
      add(choice.no());
    } else if (value instanceof Expr.Real real) {
      real.operands().forEach(this::add);
    } else if (value instanceof Expr.Call call) {
      call.inputs().forEach(this::add);
      call.outputs().forEach(this::add);
      if (visited.add(call.routine())) {
        add(call.routine().body());
      }
    }
  }
}
