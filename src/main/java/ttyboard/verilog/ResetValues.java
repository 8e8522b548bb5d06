package ttyboard.verilog;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import ttyboard.format.BadInputException;
import ttyboard.verilog.elab.Constants;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Unsupported;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Level;
import ttyboard.verilog.syntax.StartValues;
import ttyboard.verilog.syntax.Statement;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/** Finds the registers that start at 0 here, and that an FPGA may start at their reset values. */
final class ResetValues {
  private ResetValues() {}

  /** A sentence that names the first of them, or "". */
  static String hint(
      Collection<Unit> units, StartValues applied, Function<Unit, Constants> constants) {
    for (Unit unit : units) {
      List<Item.Procedure> processes = Trees.all(unit.items(), Item.Procedure.class);
      for (Statement.Assign assign :
          processes.stream()
              .filter(process -> applied.of(process).isEmpty())
              .flatMap(process -> Level.resetAssignments(process).stream())
              .toList()) {
        Token register = assign.target().at();
        if (!assign.value().at().text().matches("(\\d*'[sS]?[a-zA-Z]?)?[0_]+")
            && !hasFirstValue(unit, processes, register.text())
            && isNotZero(assign.value(), unit, constants)) {
          return "%s (%s) has no initial value and starts at 0, though its reset sets it; an FPGA may start it so. Reset first, or give --start-reset"
              .formatted(register.text(), register.place());
        }
      }
    }
    return "";
  }

  private static boolean hasFirstValue(Unit unit, List<Item.Procedure> processes, String name) {
    return Trees.all(unit.items(), Item.Variables.class).stream()
            .flatMap(variables -> variables.names().stream())
            .anyMatch(one -> one.name().is(name) && one.value() != null)
        || processes.stream()
            .filter(process -> process.at().is("initial"))
            .flatMap(process -> Trees.assignments(process.body()).stream())
            .anyMatch(assign -> assign.target().at().is(name));
  }

  private static boolean isNotZero(
      Expression value, Unit unit, Function<Unit, Constants> constants) {
    try {
      return constants.apply(unit).real(value) != 0;
    } catch (BadInputException | Unsupported noConstant) {
      return false;
    }
  }
}
