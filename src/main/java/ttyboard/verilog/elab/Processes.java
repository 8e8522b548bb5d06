package ttyboard.verilog.elab;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import ttyboard.format.BadInputException;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Uses;
import ttyboard.verilog.source.SourceText;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Statement;

/** The code of one scope: assignments, gates, {@code always} and {@code initial} blocks. */
final class Processes {
  private final Scope scope;
  private final Context context;
  private final Expressions expressions;

  Processes(Scope scope) {
    this.scope = scope;
    context = scope.context;
    expressions = new Expressions(scope);
  }

  void bind(Item item) {
    if (item instanceof Item.Assign assign) {
      Operand target = expressions.target(assign.target());
      Expr value = expressions.assigned(assign.value(), target.type());
      if (target.value() instanceof Expr.Ref ref
          && ref.signal().kind() == Signal.Kind.IMPLICIT
          && !(assign.value() instanceof Expression.Aggregate)) {
        Lint.checkImplicit(
            context,
            ref,
            Lint.significantBits(expressions.operand(assign.value()).value()),
            assign.at());
      }
      drive(assign.at(), target.value(), value, assign.weak());
    } else if (item instanceof Item.Procedure process) {
      process(process);
    } else if (item instanceof Item.Instance gate) {
      new Gates(expressions, gate)
          .drives()
          .forEach(one -> drive(one.at(), one.target(), one.value(), one.weak()));
    } else if (item instanceof Item.Report report) {
      report(report);
    }
  }

  void drive(Token at, Expr target, Expr value, boolean weak) {
    for (Expr place : Exprs.places(target)) {
      Signal signal = requireNonNull(Exprs.root(place));
      context.driven.putIfAbsent(signal, at);
      if (scope.unit.verilog() && !signal.isNet()) {
        context.warnings.add(
            at, signal.name() + " is a reg, and this drives it; in Verilog it must be a wire");
      }
    }
    context.drives.add(new Rtl.Drive(at, target, value, weak));
  }

  private void process(Item.Procedure process) {
    Statements statements = Statements.ofProcess(scope);
    Stmt body = statements.statement(process.body());
    if (process.at().is("initial")) {
      context.initials.add(new Context.Start(process.at(), body));
      return;
    }
    if (process.at().is("always_latch") && Uses.of(body).read.isEmpty()) {
      context.warnings.add(process.at(), "this always_latch reads no signal, so it is no latch");
    }
    List<Rtl.Event> events = new ArrayList<>();
    Expr enabled = Exprs.FALSE;
    for (Item.Event event : process.events()) {
      // Gates follow all their inputs, whichever of them a list without edges names.
      Operand signal = expressions.operand(event.signal());
      if (process.isClocked()) {
        Rtl.Event bound = event(event, signal);
        events.add(bound);
        Expression guard = event.guard();
        enabled =
            Exprs.apply(
                Op.OR,
                enabled,
                guard != null
                    ? expressions.truth(guard)
                    : bound.anyChange() ? Exprs.TRUE : bound.signal());
      }
    }
    if (process.isClocked() && process.events().stream().anyMatch(event -> event.guard() != null)) {
      body = new Stmt.If(List.of(enabled), List.of(body, Stmt.nothing()));
    }
    context.processes.add(new Rtl.Procedure(process.at(), events, body));
    for (Statement.Assign written : context.inputs.startValues().of(process)) {
      if (isVisible(written)
          && statements.statement(written) instanceof Stmt.Assign assign
          && assign.value() instanceof Expr.Const) {
        context.resetValues.add(assign);
      }
    }
  }

  /** Whether it names nothing that only its block declares. */
  private boolean isVisible(Statement.Assign assign) {
    try {
      Statements.ofProcess(scope).statement(assign);
      return true;
    } catch (BadInputException local) {
      return false;
    }
  }

  private Rtl.Event event(Item.Event event, Operand signal) {
    Token at = event.signal().at();
    Expr value = signal.integral(at).value();
    if (event.edge().isEmpty()) {
      context.warnings.add(
          at,
          "this list mixes edges with a plain signal, which Vivado refuses; here any change of it runs the block");
      return new Rtl.Event(value, true);
    }
    Expr bit = Exprs.slice(value, 0, 1);
    return new Rtl.Event(
        event.edge().equals("negedge") ? Exprs.not(bit) : bit, event.edge().equals("edge"));
  }

  private void report(Item.Report report) {
    Token at = report.at();
    if (!at.text().matches("\\$(fatal|error|warning|info)")) {
      throw at.error(at.text() + " must be inside an initial or an always block");
    }
    SystemTasks task = new SystemTasks(expressions, report.call());
    Stmt.Print print = task.message("", task.words(), 'd', "");
    String text =
        SourceText.decode(
            print
                .message()
                .format(
                    print.values().stream()
                        .map(value -> context.constant(value, at).value())
                        .toList(),
                    0));
    if (at.is("$fatal") || at.is("$error")) {
      throw at.error(text.isEmpty() ? "stopped by " + at.text() : text);
    }
    context.warnings.add(at, text);
  }
}
