package ttyboard.verilog.verilator;

import static java.util.Objects.requireNonNull;
import static ttyboard.verilog.verilator.ExpressionPrinter.copy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import ttyboard.verilog.pins.Wrapper;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.syntax.DataType;
import ttyboard.verilog.syntax.DataType.Declarator;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Level;
import ttyboard.verilog.syntax.StartValues;
import ttyboard.verilog.syntax.Statement;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;
import ttyboard.verilog.verilator.ExpressionPrinter.Spelling;

/**
 * Prints the {@code always} and {@code initial} blocks of one scope so that a simulator does what
 * the FPGA would. A variable gets copies where it needs them:
 *
 * <pre>
 * v$now            a clocked block reads this, and writes it with =; one &lt;= stores it at the end
 * v$next, v$mask   what the block writes with &lt;=, which wins in the bits that the mask marks
 * </pre>
 */
final class ProcessPrinter {
  private final ExpressionPrinter out;

  private final List<Item> items;
  private final StartValues startValues;
  private final RomPrinter roms;
  private final TriStatePrinter triStates;
  private final Map<String, Integer> arrays = new HashMap<>();

  /** The variables of this scope that are plain bits. */
  private final Map<String, Declarator> vectors = new LinkedHashMap<>();

  private final Map<String, Set<Token>> writers = new HashMap<>();

  /** The variables that count loops, have a first value, or are known to a routine. */
  private final Set<String> counters = new HashSet<>();

  private final Set<String> initialised = new HashSet<>();

  ProcessPrinter(
      ExpressionPrinter out,
      Unit unit,
      List<Item> items,
      StartValues startValues,
      UnaryOperator<String> store) {
    this.out = out;

    this.items = items;
    this.startValues = startValues;
    roms = new RomPrinter(out, store);
    triStates = new TriStatePrinter(out, unit, items);
    Trees.all(unit.items(), Item.Variables.class)
        .forEach(
            all ->
                all.names()
                    .forEach(
                        one ->
                            arrays.merge(one.name().text(), one.dimensions().size(), Math::max)));
    items.forEach(this::learnDeclaration);
    Trees.all(items, Item.Procedure.class).forEach(this::learnProcess);
    Trees.all(unit.items(), Item.Routine.class)
        .forEach(
            routine ->
                routine
                    .body()
                    .forEach(
                        statement ->
                            Trees.assignments(statement)
                                .forEach(assign -> counters.addAll(names(assign)))));
  }

  private void learnDeclaration(Item item) {
    if (item instanceof Item.Variables all
        && !(all.type() instanceof DataType.Basic basic
            && basic.keyword().matches(".*real.*|string"))) {
      all.names().stream()
          .filter(one -> one.dimensions().isEmpty())
          .forEach(one -> vectors.put(one.name().text(), one));
      all.names().stream()
          .filter(one -> one.value() != null)
          .forEach(one -> initialised.add(one.name().text()));
    } else if (item instanceof Item.Parameters all) {
      triStates.learn(all);
    }
  }

  private void learnProcess(Item.Procedure process) {
    Trees.walk(
        process.body(),
        statement -> {
          if (statement instanceof Statement.Loop loop) {
            loop.start()
                .forEach(
                    first ->
                        Trees.assignments(first).forEach(assign -> counters.addAll(names(assign))));
          } else if (statement instanceof Statement.Assign assign) {
            for (String name : names(assign)) {
              if (process.at().is("initial")) {
                initialised.add(name);
              } else {
                writers.computeIfAbsent(name, key -> new HashSet<>()).add(process.at());
              }
              Declarator vector = vectors.get(name);
              if (vector != null) {
                triStates.learn(vector, assign.value());
              }
            }
          }
        });
  }

  private static List<String> names(Statement.Assign assign) {
    return Trees.targets(assign.target()).stream().map(Token::text).toList();
  }

  /** Names these variables by their copies, and the floating ones by those for this level of z. */
  private Spelling spelling(Set<String> registers, String suffix, char level) {
    return new Spelling(
        name ->
            registers.contains(name.at().text())
                ? new Expression.Name(copy(name.at(), suffix))
                : triStates.spell(name, level),
        level);
  }

  void print(Item.Procedure process) {
    Set<String> registers = new LinkedHashSet<>();
    for (Statement.Assign assign :
        process.isClocked() ? Trees.assignments(process.body()) : List.<Statement.Assign>of()) {
      names(assign).stream()
          .filter(name -> assign.blocking() && isRegister(name, process))
          .forEach(registers::add);
    }
    out.put(
        process.at().is("initial")
            ? "initial"
            : process.isClocked()
                ? "always @ ("
                : process.at().is("always") ? "always @ *" : "always_comb");
    for (int i = 0; process.isClocked() && i < process.events().size(); i++) {
      event(process, process.events().get(i), i == process.events().size() - 1);
    }
    out.put("begin");
    List<Token> names =
        registers.stream().map(name -> requireNonNull(vectors.get(name)).name()).toList();
    names.forEach(
        name ->
            out.put("var type (")
                .name(name)
                .put(")")
                .list(List.of("now", "next", "mask"), suffix -> out.name(copy(name, suffix)))
                .put(";"));
    names.forEach(
        name ->
            out.name(copy(name, "now"))
                .put("=")
                .name(name)
                .put(";")
                .name(copy(name, "next"))
                .put("= 0 ;")
                .name(copy(name, "mask"))
                .put("= 0 ;"));
    out.spelt(spelling(registers, "now", 'z'), () -> statements(registers).print(process.body()));
    names.forEach(
        name ->
            out.name(name)
                .put("<=")
                .name(copy(name, "now"))
                .put("& ~")
                .name(copy(name, "mask"))
                .put("|")
                .name(copy(name, "next"))
                .put(";"));
    out.put("end");
    for (Statement.Assign assign : startValues.of(process)) {
      if (vectors.containsKey(names(assign).get(0))
          && isConstant(assign.value())
          && initialised.add(names(assign).get(0))) {
        print(
            new Item.Procedure(
                assign.at().with(Kind.WORD, "initial"),
                List.of(),
                new Statement.Assign(assign.at(), assign.target(), null, assign.value(), true)));
      }
    }
  }

  private boolean isRegister(String name, Item.Procedure process) {
    boolean[] hidden = {false};
    Trees.walk(
        process.body(),
        statement ->
            hidden[0] |=
                statement instanceof Statement.Block block
                        && Trees.all(block.declarations(), Item.Variables.class).stream()
                            .anyMatch(
                                all -> all.names().stream().anyMatch(one -> one.name().is(name)))
                    || statement instanceof Statement.Assign assign
                        && !assign.blocking()
                        && names(assign).size() > 1
                        && names(assign).contains(name));
    return vectors.containsKey(name)
        && !triStates.has(name)
        && !counters.contains(name)
        && writers.getOrDefault(name, Set.of()).size() == 1
        && items.contains(process)
        && !hidden[0];
  }

  private boolean isConstant(Expression value) {
    if (value instanceof Expression.Binary binary) {
      return isConstant(binary.left()) && isConstant(binary.right());
    } else if (value instanceof Expression.Concat concat) {
      return concat.parts().stream().allMatch(this::isConstant);
    }
    return value instanceof Expression.Unary unary
        ? isConstant(unary.operand())
        : value instanceof Expression.Numeral
            || value instanceof Expression.Name && !arrays.containsKey(value.at().text());
  }

  /**
   * An asynchronous reset that is held from power-on has no edge, yet it resets. So it is given
   * one.
   */
  private void event(Item.Procedure process, Item.Event event, boolean last) {
    boolean rising = event.edge().equals("posedge");
    boolean reset =
        process.events().size() > 1
            && !event.edge().isEmpty()
            && !Level.of(event.signal()).signal().isEmpty()
            && Level.testedBy(process).equals(Level.of(event.signal()).when(rising));
    out.put(event.edge()).put(reset ? "(" : "").print(event.signal());
    out.put(reset ? (rising ? "& " : "| ! ") + Wrapper.POWERED.replace(".", " . ") + " )" : "")
        .after("iff", event.guard())
        .put(last ? ")" : "or");
  }

  private StatementPrinter statements(Set<String> registers) {
    StatementPrinter plain = new StatementPrinter(out, arrays, statement -> false);
    return new StatementPrinter(
        out,
        arrays,
        statement ->
            statement instanceof Statement.Assign assign
                ? assign(assign, registers, plain)
                : roms.print(statement, statements(registers)::print));
  }

  private boolean assign(Statement.Assign assign, Set<String> registers, StatementPrinter plain) {
    boolean twins = names(assign).stream().anyMatch(triStates::has);
    if (twins || triStates.floats(assign.value())) {
      // Elsewhere, as in a memory, a z is 0.
      out.put("begin");
      (twins ? "01" : "0")
          .chars()
          .forEach(
              level ->
                  out.spelt(spelling(registers, "now", (char) level), () -> plain.print(assign)));
      out.put("end");
      return true;
    } else if (assign.blocking()
        || !registers.containsAll(names(assign))
        || names(assign).isEmpty()) {
      return false;
    }
    out.put("begin");
    target(assign.target(), "mask");
    out.put("= '1 ;");
    target(assign.target(), "next");
    out.put("=").print(assign.value()).put("; end");
    return true;
  }

  /** Only the variable that is written gets the suffix, and not those in its indices. */
  private void target(Expression target, String suffix) {
    Token root = Trees.targets(target).get(0);
    Spelling outer = out.spelling();
    out.spelt(
        new Spelling(
            name ->
                name.at().equals(root)
                    ? new Expression.Name(copy(root, suffix))
                    : outer.names().apply(name),
            'z'),
        () -> out.print(target));
  }

  /** Prints what the blocks have needed. */
  void finish() {
    roms.finish();
    triStates.finish(this::print);
  }

  Item declared(Item.Variables variables) {
    return triStates.declared(variables);
  }
}
