package ttyboard.verilog.verilator;

import static ttyboard.verilog.verilator.ExpressionPrinter.copy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Literal;
import ttyboard.verilog.syntax.Statement;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/**
 * Prints the variables of one scope that a block sets to z, which Verilator cannot do. Each has two
 * copies: {@code v$low} is written with 0 for z, and {@code v$high} with 1. A bit of v floats while
 * they differ.
 */
final class TriStatePrinter {
  private final ExpressionPrinter out;
  private final Unit unit;
  private final List<Item> items;

  /** The parameters that are a number with a z in it. */
  private final Map<String, Expression> floatingParameters = new HashMap<>();

  private final Map<String, Declarator> floating = new LinkedHashMap<>();

  TriStatePrinter(ExpressionPrinter out, Unit unit, List<Item> items) {
    this.out = out;
    this.unit = unit;
    this.items = items;
  }

  void learn(Item.Parameters parameters) {
    parameters.names().stream()
        .filter(one -> floats(one.value()))
        .forEach(one -> floatingParameters.put(one.name().text(), one.value()));
  }

  /** Takes note that a block gives the variable this value. */
  void learn(Declarator variable, Expression value) {
    if (floats(value)) {
      floating.put(variable.name().text(), variable);
    }
  }

  boolean has(String variable) {
    return floating.containsKey(variable);
  }

  /** What stands for a name where z is written as {@code level}. */
  Expression spell(Expression name, char level) {
    String text = name.at().text();
    if (has(text)) {
      return new Expression.Name(copy(name.at(), level == '1' ? "high" : "low"));
    }
    return level == 'z' ? name : floatingParameters.getOrDefault(text, name);
  }

  boolean floats(@Nullable Expression value) {
    if (value instanceof Expression.Choice choice) {
      return floats(choice.yes()) || floats(choice.no());
    } else if (value instanceof Expression.Concat concat) {
      return concat.parts().stream().anyMatch(this::floats);
    }
    return value instanceof Expression.Name && floatingParameters.containsKey(value.at().text())
        || value instanceof Expression.Numeral
            && !Literal.isReal(value.at())
            && Literal.of(value.at()).floating().signum() != 0;
  }

  /** A declaration, less the first values that go to copies. */
  Item declared(Item.Variables variables) {
    return variables.with(
        variables.names().stream()
            .map(
                one ->
                    has(one.name().text())
                        ? new Declarator(one.name(), one.dimensions(), null)
                        : one)
            .toList());
  }

  /** Declares the copies and joins them. First values go to {@code processes}. */
  void finish(Consumer<Item.Procedure> processes) {
    for (Declarator one : floating.values()) {

      Token name = one.name();
      Token bit = copy(name, "bit");
      out.put("var type (")
          .name(name)
          .put(")")
          .name(copy(name, "low"))
          .put(",")
          .name(copy(name, "high"))
          .put(";");
      out.put("wire [ $bits (")
          .name(name)
          .put(") - 1 : 0 ]")
          .name(copy(name, "l"))
          .put("=")
          .name(copy(name, "low"))
          .put(",")
          .name(copy(name, "h"))
          .put("=")
          .name(copy(name, "high"))
          .put(",")
          .name(copy(name, "z"))
          .put(";");
      out.put("for ( genvar")
          .name(bit)
          .put("= 0 ;")
          .name(bit)
          .put("< $bits (")
          .name(name)
          .put(") ;")
          .name(bit)
          .put("++ ) assign");
      Consumer<String> part = suffix -> out.name(copy(name, suffix)).put("[").name(bit).put("]");
      List.of("z =", "l ==", "h ?", "l : 1'bz ;")
          .forEach(
              step -> {
                part.accept(step.substring(0, 1));
                out.put(step.substring(2));
              });
      out.put("assign")
          .name(name)
          .put("=")
          .name(copy(name, "z"))
          .put("; assign")
          .name(name)
          .put("= 'z ;");
      Optional.ofNullable(one.value())
          .ifPresent(
              value ->
                  processes.accept(
                      new Item.Procedure(
                          name.with(Kind.WORD, "initial"),
                          List.of(),
                          new Statement.Assign(
                              name, new Expression.Name(name), null, value, true))));
    }
    passOn();
  }

  /** Verilator carries a z across {@code assign a = b} only if {@code a} has one of its own. */
  private void passOn() {
    Set<String> sources = new HashSet<>(floating.keySet());
    List<Item.Assign> assigns =
        items.stream().filter(Item.Assign.class::isInstance).map(Item.Assign.class::cast).toList();
    assigns.stream()
        .filter(assign -> floats(assign.value()))
        .forEach(assign -> sources.add(Trees.brief(assign.target())));
    // What is read from a line that others drive or pull up is its level, and not our own drive.
    Set<String> shared = new HashSet<>();
    unit.instances()
        .forEach(
            instance ->
                instance
                    .connections()
                    .forEach(connection -> shared.add(Trees.brief(connection.value()))));
    for (int known = 0; known < sources.size(); ) {
      known = sources.size();
      for (Item.Assign assign : assigns) {
        String source = Trees.brief(assign.value());
        boolean own =
            sources.contains(source)
                && !shared.contains(source)
                && !unit.direction(source).equals("inout");
        if (own
            && assign.value() instanceof Expression.Name
            && assign.target() instanceof Expression.Name
            && sources.add(Trees.brief(assign.target()))) {
          out.put("assign").print(assign.target()).put("= 'z ;");
        }
      }
    }
  }
}
