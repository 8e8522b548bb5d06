package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import ttyboard.verilog.source.ClockedBlock.Assignment;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unit.Declaration;

/**
 * Makes a flip-flop of a variable that a clocked block writes with {@code =}. In a simulator other
 * blocks race with such a write, and Verilator loses it altogether if the variable is also written
 * with {@code <=}. So the block works on copies, and ends with one {@code <=}:
 *
 * <pre>
 * v$now    what the block reads, and writes with =
 * v$next   what it writes with &lt;=, which wins in the bits that v$mask marks
 * </pre>
 */
final class Registers {
  private Registers() {}

  static List<Token> cure(Unit unit) {
    List<Token> tokens = unit.tokens();
    List<ClockedBlock> blocks = ClockedBlock.in(tokens);
    Set<String> hidden = ClockedBlock.namesInRoutines(tokens);
    Edits edits = new Edits(tokens);
    for (ClockedBlock block : blocks) {
      List<Declaration> variables = new ArrayList<>();
      block.assignments().stream()
          .filter(Assignment::blocking)
          .flatMap(assignment -> assignment.targets().stream())
          .distinct()
          .filter(name -> !hidden.contains(name) && needsCure(unit, block, name))
          .filter(name -> blocks.stream().filter(b -> !b.writing(name).isEmpty()).count() == 1)
          .forEach(name -> unit.vector(name).filter(v -> !v.isArray()).ifPresent(variables::add));
      if (!variables.isEmpty()) {
        rewrite(tokens, block, variables, edits);
      }
    }
    return edits.apply();
  }

  /** One that no other block sees, and that only {@code =} writes, is right as it is. */
  private static boolean needsCure(Unit unit, ClockedBlock block, String name) {
    List<Assignment> late = block.writing(name).stream().filter(one -> !one.blocking()).toList();
    long outside = 0;
    for (int at = 0; at < unit.tokens().size(); at++) {
      if (unit.tokens().get(at).is(name)) {
        if (Tokens.is(unit.tokens(), at - 2, "for")) {
          return false;
        }
        outside += at < block.start() || at >= block.end() ? 1 : 0;
      }
    }
    boolean shared = outside > 1 || unit.portNames().contains(name);
    return late.isEmpty() ? shared : late.stream().allMatch(one -> one.targets().size() == 1);
  }

  private static void rewrite(
      List<Token> tokens, ClockedBlock block, List<Declaration> variables, Edits edits) {
    edits.insert(block.start(), "begin : registers$" + block.start());
    for (Declaration variable : variables) {
      String name = variable.name().text();
      edits.insert(
          block.start(), "%s %2$s$now, %2$s$next, %2$s$mask;".formatted(variable.type(), name));
      for (int at = block.start(); at < block.end(); at++) {
        if (ClockedBlock.names(tokens, at, name)) {
          edits.replace(at, Kind.WORD, name + "$now");
        }
      }
    }
    StringBuilder last = new StringBuilder();
    for (Declaration variable : variables) {
      String name = variable.name().text();
      edits.insert(block.start(), "%1$s$now = %1$s; %1$s$next = 0; %1$s$mask = 0;".formatted(name));
      last.append("%1$s <= %1$s$now & ~%1$s$mask | %1$s$next;".formatted(name));
    }
    for (Assignment late : block.assignments()) {
      String name = late.targets().isEmpty() ? "" : late.targets().get(0);
      if (!late.blocking() && variables.stream().anyMatch(variable -> variable.name().is(name))) {
        int target = tokens.get(late.start()).is("{") ? late.start() + 1 : late.start();
        edits.replace(target, Kind.WORD, name + "$mask");
        edits.insert(late.start(), "begin " + edits.text(late.start(), late.operator()) + "= -1;");
        edits.replace(target, Kind.WORD, name + "$next");
        edits.replace(late.operator(), Kind.SYMBOL, "=");
        edits.append(late.semicolon(), "end");
      }
    }
    edits.append(block.end() - 1, last + " end");
  }
}
