package ttyboard.verilog.elab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.syntax.Unit;

/**
 * Turns a top module and all below it into signals and processes. First every scope is made, so
 * that any name can be reached; then the code in them is bound; then the initial blocks run.
 */
public final class Elaborator {
  private Elaborator() {}

  /**
   * @throws Unsupported for legal code that the engine does not run, once no error has been found
   */
  public static Rtl elaborate(Unit top, Inputs inputs, Warnings warnings) {
    Context context = start(inputs, warnings);
    Scope scope = Scope.of(context, top.checked(), top.name().text(), context.outside(top), null);
    Body body = new Body(scope, Map.of(), Body.NO_INTERFACES);
    body.instantiate();
    body.bind();
    context.completeShared();
    context.throwDeferred();
    context.defparams.values().stream()
        .findFirst()
        .ifPresent(
            unused -> {
              throw unused.at().error("this defparam names no parameter of an instance below it");
            });
    PowerOn start = new PowerOn(context, top.name());
    start.run();
    new Lint(context).check();
    List<Rtl.Port> ports = new ArrayList<>();
    for (Unit.Port port : top.ports()) {
      if (scope.declares(port.name().text())
          && scope.member(port.name()) instanceof Operand operand
          && operand.value() instanceof Expr.Ref ref) {
        ports.add(
            new Rtl.Port(
                port.name().text(),
                "input".equals(context.directions.get(ref.signal())),
                ref.signal()));
      }
    }
    List<Signal> outputs =
        context.directions.keySet().stream()
            .filter(signal -> !"input".equals(context.directions.get(signal)))
            .toList();
    return new Rtl(
        ports,
        outputs,
        context.drives,
        context.joins,
        context.processes,
        new Shapes(context),
        start.printed(),
        start.halt());
  }

  static Context start(Inputs inputs, Warnings warnings) {
    Context context = new Context(inputs, warnings);
    context.declareOutside();
    return context;
  }
}
