package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import ttyboard.verilog.source.ClockedBlock.Assignment;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unit.Declaration;

/**
 * Lets an {@code always} block write {@code z}, of which Vivado makes a buffer. Verilator follows a
 * {@code z} through {@code assign} only. So the block writes two copies, {@code v$low} with 0 for
 * {@code z} and {@code v$high} with 1, and a bit of the variable floats while they differ.
 */
final class Tristates {
  private static final Pattern FLOATING = Pattern.compile("[zZ?]");
  private static final Set<String> BEFORE_STATEMENT =
      Set.of(";", ")", ":", "begin", "end", "else", "endcase", "default");
  private static final Set<String> MATCHING =
      Set.of("inside", "==?", "!=?", "===", "!==", "casez", "casex");

  private static final String BUFFER =
      "assign %1$s%2$s = %1$s$low%2$s == %1$s$high%2$s ? %1$s$low%2$s : {$bits(%1$s$low%2$s){1'bz}};";
  private static final String EACH_BIT =
      """
      genvar %1$s$bit;
      for (%1$s$bit = $low(%1$s$low); %1$s$bit <= $high(%1$s$low); %1$s$bit = %1$s$bit + 1)
      """;

  private final Unit unit;
  private final List<Token> tokens;
  private final Edits edits;

  private Tristates(Unit unit) {
    this.unit = unit;
    tokens = unit.tokens();
    edits = new Edits(tokens);
  }

  static Unit cure(Unit unit) {
    if (IntStream.range(0, unit.tokens().size()).noneMatch(new Tristates(unit)::floats)) {
      return unit;
    }
    Unit cured = unit;
    for (String name : new Tristates(unit).floatingVariables()) {
      cured = cured.with(new Tristates(cured).cure(name));
    }
    return cured.with(new Tristates(cured).passOn());
  }

  /** Verilator carries a {@code z} across {@code assign a = b} if {@code a} has one of its own. */
  private List<Token> passOn() {
    Set<String> floating = new HashSet<>();
    Map<Integer, String> sources = new TreeMap<>();
    for (int at = 0; at < tokens.size(); at++) {
      int operator = operator(at);
      if (operator > 0) {
        int end = endOfValue(operator);
        if (IntStream.range(operator, end).anyMatch(this::floats)) {
          floating.add(tokens.get(at).text());
        } else if (Tokens.is(tokens, at - 1, "assign") && end == at + 3 && isItem(at - 1, end)) {
          sources.put(at, tokens.get(at + 2).text());
        }
      }
    }
    // What is read from a line that others drive or pull up is its level, and not our own drive.
    sources.values().removeIf(this::isShared);
    for (int known = 0; known < floating.size(); ) {
      known = floating.size();
      sources.forEach(
          (at, source) -> {
            String name = tokens.get(at).text();
            if (floating.contains(source) && floating.add(name)) {
              edits.append(at + 3, "assign %1$s = {$bits(%1$s){1'bz}};".formatted(name));
            }
          });
    }
    return edits.apply();
  }

  private boolean isShared(String name) {
    return unit.ports().stream().anyMatch(p -> p.name().is(name) && p.keyword().equals("inout"))
        || unit.instances().stream()
            .flatMap(instance -> instance.connections().stream())
            .anyMatch(connection -> Tokens.text(connection.value()).equals(name));
  }

  /** Whether another statement can follow this one. */
  private boolean isItem(int first, int end) {
    return Tokens.is(tokens, end, ";")
        && !Set.of(")", ":", "else").contains(tokens.get(first - 1).text());
  }

  private Set<String> floatingVariables() {
    Set<String> names = new LinkedHashSet<>();
    String target = "";
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.get(at).is(";")) {
        target = "";
      } else if (tokens.get(at).is("assign") || MATCHING.contains(tokens.get(at).text())) {
        target = "";
        at = tokens.get(at).is("assign") ? at + 1 : at;
      } else if (target.isEmpty() && operator(at) > 0) {
        target = tokens.get(at).text();
      } else if (!target.isEmpty() && floats(at)) {
        names.add(target);
      }
    }
    return names;
  }

  /** Where the operator is, if an assignment or a first value starts here; otherwise -1. */
  private int operator(int name) {
    if (name < 2 || !tokens.get(name).isName()) {
      return -1;
    }
    int at = name + 1;
    while (Tokens.is(tokens, at, "[")) {
      at = Tokens.close(tokens, at) + 1;
    }
    return Tokens.is(tokens, at, "=") || startsStatement(name) && Tokens.is(tokens, at, "<=")
        ? at
        : -1;
  }

  /** The token, or the number that it stands for if it names a parameter. */
  private Token literal(int at) {
    List<Token> value = unit.parameters().getOrDefault(tokens.get(at).text(), List.of());
    return value.size() == 1 ? value.get(0) : tokens.get(at);
  }

  private boolean floats(int at) {
    Token literal = literal(at);
    return literal.kind() == Kind.NUMBER && FLOATING.matcher(literal.text()).find();
  }

  private List<Token> cure(String name) {
    List<ClockedBlock> writers =
        ClockedBlock.withUnclocked(tokens).stream()
            .filter(block -> !block.writing(name).isEmpty())
            .toList();
    Optional<Declaration> variable = unit.vector(name).filter(v -> !v.isArray());
    if (writers.size() == 1
        && variable.isPresent()
        && writers.get(0).writing(name).stream().allMatch(one -> one.targets().size() == 1)) {
      twin(variable.get(), writers.get(0));
    } else {
      // A memory cell has no buffer.
      writers.forEach(
          block -> block.writing(name).forEach(one -> ground(one.start(), one.semicolon())));
    }
    return edits.apply();
  }

  private void twin(Declaration variable, ClockedBlock block) {
    String name = variable.name().text();
    edits.insert(block.always(), "%s %2$s$low, %2$s$high;".formatted(variable.type(), name));
    edits.insert(
        block.always(),
        variable.ranges().isEmpty() || block.writing(name).stream().allMatch(this::isWhole)
            ? BUFFER.formatted(name, "")
            : EACH_BIT.formatted(name) + BUFFER.formatted(name, "[" + name + "$bit]"));
    for (int at = 0; at < tokens.size(); at++) {
      if (at >= block.start() && at < block.end() && ClockedBlock.names(tokens, at, name)) {
        edits.replace(at, Kind.WORD, name + "$low");
      } else if (tokens.get(at).is(name) && Tokens.is(tokens, at + 1, "=")) {
        moveFirstValue(name, at, block);
      }
    }
    for (Assignment write : block.writing(name)) {
      edits.insert(
          write.start(), "begin " + copy(name, write.start(), write.semicolon(), true) + ";");
      ground(write.start(), write.semicolon());
      edits.append(write.semicolon(), "end");
    }
  }

  /** Whether all the bits float together, so that one buffer will do. */
  private boolean isWhole(Assignment write) {
    return write.operator() == write.start() + 1
        && IntStream.range(write.start(), write.semicolon())
            .noneMatch(at -> tokens.get(at).is("{") || floats(at) && !isLone(at));
  }

  private boolean isLone(int at) {
    return literal(at).text().matches("(?i).*'s?[bodh]?[z?_]+");
  }

  /** From a declaration or an {@code initial} block to the copies. */
  private void moveFirstValue(String name, int from, ClockedBlock block) {
    int end = endOfValue(from);
    edits.insert(
        block.always(),
        "initial begin %s; %s; end"
            .formatted(copy(name, from, end, false), copy(name, from, end, true)));
    boolean statement = startsStatement(from) || Tokens.is(tokens, from - 1, "initial");
    for (int at = statement ? from : from + 1; at < end; at++) {
      edits.remove(at);
    }
  }

  private boolean startsStatement(int at) {
    return BEFORE_STATEMENT.contains(tokens.get(at - 1).text())
        || Tokens.is(tokens, at - 2, "@")
        || Tokens.is(tokens, at - 2, ":") && Tokens.is(tokens, at - 3, "begin");
  }

  private int endOfValue(int from) {
    int at = from;
    while (at < tokens.size() && !Set.of(",", ";", ")").contains(tokens.get(at).text())) {
      at = Tokens.close(tokens, at) + 1;
    }
    return Math.min(at, tokens.size());
  }

  private void ground(int from, int to) {
    for (int at = from; at < to; at++) {
      if (floats(at)) {
        edits.replace(at, Kind.NUMBER, grounded(at));
      }
    }
  }

  private String grounded(int at) {
    return literal(at).text().replaceAll("[zZ?]", "0");
  }

  /** A lone {@code z} fills the whole number. */
  private String raised(int at) {
    String number = literal(at).text().toLowerCase(Locale.ROOT);
    if (isLone(at)) {
      return "(~" + grounded(at) + ")";
    }
    return number.replaceAll("[z?]", number.contains("h") ? "f" : number.contains("o") ? "7" : "1");
  }

  /** An assignment to one of the two copies. */
  private String copy(String name, int from, int to, boolean high) {
    List<String> words = new ArrayList<>();
    for (int at = from; at < to; at++) {
      if (floats(at)) {
        words.add(high ? raised(at) : grounded(at));
      } else {
        String suffix = high ? "$high" : "$low";
        words.add(tokens.get(at).text() + (ClockedBlock.names(tokens, at, name) ? suffix : ""));
      }
    }
    return String.join(" ", words);
  }
}
