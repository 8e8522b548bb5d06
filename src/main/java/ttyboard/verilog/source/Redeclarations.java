package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ttyboard.verilog.source.Unit.Declaration;

/** Leaves each port with one direction, and after that at most one type. */
final class Redeclarations {
  private final Unit unit;
  private final Set<String> directed = new HashSet<>();
  private final Set<String> typed = new HashSet<>();
  private final List<Token> result = new ArrayList<>();

  private Redeclarations(Unit unit) {
    this.unit = unit;
  }

  static List<Token> cure(Unit unit, List<Token> tokens) {
    return new Redeclarations(unit).read(tokens);
  }

  private List<Token> read(List<Token> tokens) {
    int body = Math.min(Outline.bodyStart(tokens), tokens.size());
    result.addAll(tokens.subList(0, body));
    if (result.stream().anyMatch(token -> Keywords.DIRECTIONS.contains(token.text()))) {
      directed.addAll(unit.portNames());
      typed.addAll(unit.portNames());
    }
    int depth = 0;
    for (int at = body; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      depth += Outline.scope(token);
      boolean starts = depth == 0 && Keywords.DECLARATIONS.contains(token.text());
      int end = starts ? Tokens.find(tokens, at, ";") : at;
      if (starts && end < tokens.size()) {
        declare(tokens.subList(at, end), tokens.get(end));
        at = end;
      } else {
        result.add(token);
      }
    }
    return result;
  }

  private void declare(List<Token> list, Token semicolon) {
    List<String> names = Outline.declarations(list).stream().map(d -> d.name().text()).toList();
    if (Keywords.DIRECTIONS.contains(list.get(0).text())) {
      result.addAll(without(directed, list, semicolon));
      directed.addAll(names);
      typed.addAll(Tokens.is(list, 1, "reg") ? names : List.of());
      return;
    }
    for (Declaration port : unit.ports()) {
      String name = port.name().text();
      if (names.contains(name) && directed.add(name)) {
        result.addAll(Tokens.of(port.keyword(), list.get(0)));
        port.ranges()
            .forEach(r -> result.addAll(Tokens.of("[" + Tokens.spaced(r) + "]", list.get(0))));
        result.addAll(Tokens.of(name + " ;", list.get(0)));
      }
    }
    result.addAll(without(typed, list, semicolon));
  }

  /** One declaration, less the names that are declared already. Their first values are kept. */
  private static List<Token> without(Set<String> declared, List<Token> list, Token semicolon) {
    List<List<Token>> items = Tokens.split(list, ",");
    int typeLength = Math.max(Outline.nameIndex(items.get(0)), 0);
    List<Token> type = list.subList(0, typeLength);
    List<Token> result = new ArrayList<>();
    boolean changed = false;
    for (List<Token> item : Tokens.split(list.subList(typeLength, list.size()), ",")) {
      boolean plain = item.size() == 1 || Tokens.is(item, 1, "=");
      if (!plain || !declared.contains(item.get(0).text())) {
        result.addAll(type);
      } else {
        changed = true;
        if (item.size() == 1) {
          continue;
        }
        result.addAll(Tokens.of(list.get(0).is("wire") ? "assign" : "initial", item.get(0)));
      }
      result.addAll(item);
      result.add(semicolon);
    }
    if (!changed) {
      result = new ArrayList<>(list);
      result.add(semicolon);
    }
    return result;
  }
}
