package ttyboard.verilog.source;

import java.util.List;
import java.util.Set;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.ClockedBlock.Assignment;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unit.Declaration;

/**
 * Lets a long loop write an array with {@code <=}. Verilator can only unroll such a loop, and then
 * checks every element at every clock. Here all writes go to a twin of the array, and the rows that
 * were touched are copied across just after the edge, which is what {@code <=} means.
 */
final class ArrayLoops {
  /** A loop up to this long is as well unrolled. */
  private static final int SHORT = 32;

  private static final String COMMIT =
      """
      %2$s %1$s$next %3$s;
      integer %1$s$low = 32'h7fffffff, %1$s$high = -1, %1$s$row;
      reg %1$s$turn = 0;
      initial
        for (%1$s$row = %4$s; %1$s$row <= %5$s; %1$s$row = %1$s$row + 1)
          %1$s$next[%1$s$row] = %1$s[%1$s$row];
      always @(posedge %1$s$turn or negedge %1$s$turn) begin
        for (%1$s$row = %1$s$low; %1$s$row <= %1$s$high; %1$s$row = %1$s$row + 1)
          %1$s[%1$s$row] = %1$s$next[%1$s$row];
        %1$s$low = 32'h7fffffff;
        %1$s$high = -1;
      end
      """;

  /** The index keeps its own width, as it does between square brackets. */
  private static final String MARK =
      """
      begin
        %1$s$at = $unsigned(%2$s);
        if (%1$s$at >= %3$s && %1$s$at <= %4$s) begin
          if (%1$s$at < %1$s$low) %1$s$low = %1$s$at;
          if (%1$s$at > %1$s$high) %1$s$high = %1$s$at;
          %1$s$turn <= !%1$s$turn;
      """;

  private ArrayLoops() {}

  static List<Token> cure(Unit unit) {
    List<Token> tokens = unit.tokens();
    List<ClockedBlock> blocks = ClockedBlock.in(tokens);
    List<Assignment> all = blocks.stream().flatMap(block -> block.assignments().stream()).toList();
    Set<String> hidden = ClockedBlock.namesInRoutines(tokens);
    Constants constants = new Constants(unit.parameters());
    Edits edits = new Edits(tokens);
    List<String> names =
        all.stream()
            .filter(one -> !one.blocking() && !one.targets().isEmpty() && isLong(one, constants))
            .map(one -> one.targets().get(0))
            .distinct()
            .toList();
    for (String name : names) {
      List<Assignment> writes = all.stream().filter(one -> one.targets().contains(name)).toList();
      boolean plain =
          writes.stream()
              .allMatch(one -> !one.blocking() && Tokens.is(tokens, one.start() + 1, "["));
      if (plain && !hidden.contains(name) && !writtenElsewhere(tokens, blocks, name)) {
        unit.vector(name)
            .filter(Declaration::isArray)
            .ifPresent(array -> rewrite(tokens, array, writes, edits));
      }
    }
    return edits.apply();
  }

  /** A loop whose length cannot be told counts as long. */
  private static boolean isLong(Assignment assignment, Constants constants) {
    double turns = 1;
    for (List<Token> header : assignment.loops()) {
      List<List<Token>> parts = Tokens.split(header, ";");
      if (parts.size() != 3 || parts.get(1).size() < 3) {
        return true;
      }
      List<Token> first = parts.get(0);
      List<Token> from =
          first.subList(Math.min(Tokens.find(first, 0, "=") + 1, first.size()), first.size());
      List<Token> to = parts.get(1).subList(2, parts.get(1).size());
      try {
        turns *= Math.abs(constants.value(to, to.get(0)) - constants.value(from, to.get(0)));
      } catch (BadInputException notConstant) {
        return true;
      }
    }
    return turns > SHORT;
  }

  /** Whether an {@code always} block that was not followed may write the array. */
  private static boolean writtenElsewhere(
      List<Token> tokens, List<ClockedBlock> blocks, String name) {
    boolean inAlways = false;
    for (int at = 0; at < tokens.size(); at++) {
      int index = at;
      if (tokens.get(at).text().startsWith("always") || tokens.get(at).is("initial")) {
        inAlways =
            !tokens.get(at).is("initial") && blocks.stream().noneMatch(b -> b.always() == index);
      } else if (inAlways && ClockedBlock.names(tokens, at, name)) {
        int after = at + 1;
        while (Tokens.is(tokens, after, "[")) {
          after = Tokens.close(tokens, after) + 1;
        }
        if (Tokens.is(tokens, after, "<=") || Tokens.is(tokens, after, "=")) {
          return true;
        }
      }
    }
    return false;
  }

  private static void rewrite(
      List<Token> tokens, Declaration array, List<Assignment> writes, Edits edits) {
    String name = array.name().text();
    List<List<Token>> ends = Tokens.split(array.dimensions().get(0), ":");
    String left = "(" + Tokens.spaced(ends.get(0)) + (ends.size() == 1 ? " - 1)" : ")");
    String right = ends.size() == 1 ? "0" : "(" + Tokens.spaced(ends.get(1)) + ")";
    String lowest = "(%1$s < %2$s ? %1$s : %2$s)".formatted(left, right);
    String highest = "(%1$s < %2$s ? %2$s : %1$s)".formatted(left, right);
    StringBuilder dimensions = new StringBuilder();
    array
        .dimensions()
        .forEach(dimension -> dimensions.append("[" + Tokens.spaced(dimension) + "]"));
    for (Assignment write : writes) {
      String row = Tokens.spaced(Tokens.inside(tokens, write.start() + 1));
      edits.insert(write.start(), MARK.formatted(name, row, lowest, highest));
      edits.replace(write.start(), Kind.WORD, name + "$next");
      edits.replace(write.operator(), Kind.SYMBOL, "=");
      edits.append(write.semicolon(), "end end");
    }
    edits.insert(
        tokens.size() - 1,
        "integer "
            + name
            + "$at;"
            + COMMIT.formatted(name, array.type(), dimensions, lowest, highest));
  }
}
