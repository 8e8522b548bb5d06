package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ttyboard.verilog.source.Unit.Connection;
import ttyboard.verilog.source.Unit.Declaration;
import ttyboard.verilog.source.Unit.Instance;

/** Picks a unit's ports, parameters and instances out of its tokens. Verilator checks the rest. */
final class Outline {
  private static final Set<String> BEFORE_ITEM =
      Set.of(
          ";",
          ")",
          ":",
          "begin",
          "end",
          "else",
          "generate",
          "endgenerate",
          "endcase",
          "endfunction",
          "endtask",
          "endspecify");

  private final List<Token> tokens;
  private final List<Declaration> signals = new ArrayList<>();
  private final Map<String, List<Token>> parameters = new HashMap<>();
  private final List<Instance> instances = new ArrayList<>();

  private Outline(List<Token> tokens) {
    this.tokens = tokens;
  }

  static Unit read(List<Token> tokens, int name) {
    Outline outline = new Outline(tokens);
    List<Declaration> header = outline.header(name + 1);
    outline.body(bodyStart(tokens));
    List<Declaration> ports = header.stream().map(outline::complete).toList();
    return new Unit(
        tokens.get(name), tokens, ports, outline.signals, outline.parameters, outline.instances);
  }

  static Map<String, List<Token>> parametersIn(List<Token> tokens) {
    Outline outline = new Outline(tokens);
    outline.body(0);
    return outline.parameters;
  }

  /** The index after the semicolon that ends the header. */
  static int bodyStart(List<Token> tokens) {
    int at = 2;
    while (Tokens.is(tokens, at, "import")) {
      at = Tokens.find(tokens, at, ";") + 1;
    }
    return Tokens.find(tokens, at, ";") + 1;
  }

  /** 1 where a block with names of its own opens, and -1 where it closes. */
  static int scope(Token token) {
    return switch (token.text()) {
      case "begin", "function", "task" -> 1;
      case "end", "endfunction", "endtask" -> -1;
      default -> 0;
    };
  }

  /** The index of the declared name in one item of a declaration, or -1. */
  static int nameIndex(List<Token> item) {
    int name = -1;
    for (int i = 0; i < item.size() && !item.get(i).is("="); i = Tokens.close(item, i) + 1) {
      if (item.get(i).isName()) {
        name = i;
      }
    }
    return name;
  }

  private List<Declaration> header(int from) {
    int at = from;
    while (Tokens.is(tokens, at, "import")) {
      at = Tokens.find(tokens, at, ";") + 1;
    }
    if (Tokens.is(tokens, at, "#") && Tokens.is(tokens, at + 1, "(")) {
      parameters(Tokens.inside(tokens, at + 1));
      at = Tokens.close(tokens, at + 1) + 1;
    }
    List<Declaration> ports =
        Tokens.is(tokens, at, "(") ? declarations(Tokens.inside(tokens, at)) : List.of();
    ports.stream().filter(port -> !port.keyword().isEmpty()).forEach(signals::add);
    return ports;
  }

  /** A port that the header only names gets its direction and its width from the body. */
  private Declaration complete(Declaration port) {
    String direction = port.keyword();
    List<Token> prefix = port.prefix();
    for (Declaration signal : signals) {
      if (signal.name().is(port.name().text()) && port.keyword().isEmpty()) {
        direction = Keywords.DIRECTIONS.contains(signal.keyword()) ? signal.keyword() : direction;
        prefix = Tokens.bracketed(prefix).isEmpty() ? signal.prefix() : prefix;
      }
    }
    // In a header of names alone, square brackets repeat the port's range.
    boolean repeated = port.prefix().isEmpty() && !Tokens.bracketed(prefix).isEmpty();
    return new Declaration(
        port.name(), direction, prefix, repeated ? List.of() : port.dimensions());
  }

  private void body(int from) {
    int depth = 0;
    for (int at = from; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      depth += scope(token);
      boolean parameter = token.is("parameter") || token.is("localparam");
      if (depth == 0 && (parameter || Keywords.DECLARATIONS.contains(token.text()))) {
        int end = Tokens.find(tokens, at, ";");
        if (parameter) {
          parameters(tokens.subList(at, end));
        } else {
          signals.addAll(declarations(tokens.subList(at, end)));
        }
        at = end;
      } else if (token.isName() && startsItem(at) && !Keywords.STATEMENTS.contains(token.text())) {
        at = instances(at);
      }
    }
  }

  private boolean startsItem(int at) {
    if (at < 3) {
      return false;
    }
    boolean afterLabel = Tokens.is(tokens, at - 2, ":") && tokens.get(at - 1).isName();
    if (Tokens.is(tokens, at - 1, ":") && scope(tokens.get(at - 2)) != 0) {
      return false;
    }
    return BEFORE_ITEM.contains(tokens.get(at - 1).text())
        || afterLabel && scope(tokens.get(at - 3)) != 0;
  }

  private void parameters(List<Token> list) {
    for (List<Token> item : Tokens.split(list, ",")) {
      int name = nameIndex(item);
      int equals = Tokens.find(item, 0, "=");
      if (name >= 0 && equals < item.size()) {
        parameters.put(item.get(name).text(), item.subList(equals + 1, item.size()));
      }
    }
  }

  /** An item that is only a name has the direction and the width of the one before it. */
  static List<Declaration> declarations(List<Token> list) {
    List<Declaration> declared = new ArrayList<>();
    String keyword = "";
    List<Token> prefix = List.of();
    for (List<Token> item : Tokens.split(list, ",")) {
      int name = nameIndex(item);
      if (name > 0) {
        String first = item.get(0).text();
        boolean inherits = Keywords.DIRECTIONS.contains(keyword);
        keyword = Keywords.DIRECTIONS.contains(first) || !inherits ? first : keyword;
        prefix = item.subList(0, name);
      }
      if (name >= 0) {
        List<Token> rest = item.subList(name, item.size());
        declared.add(new Declaration(item.get(name), keyword, prefix, Tokens.bracketed(rest)));
      }
    }
    return declared;
  }

  /**
   * Reads {@code module #(parameters) name (connections), name (connections);} if it is there, and
   * gives the index of the last token read.
   */
  private int instances(int start) {
    int at = start + 1;
    List<Connection> overrides = List.of();
    if (Tokens.is(tokens, at, "#")) {
      if (Tokens.is(tokens, at + 1, "(")) {
        overrides = connections(at + 1);
      }
      at = Tokens.close(tokens, at + 1) + 1;
    }
    List<Instance> found = new ArrayList<>();
    do {
      boolean named = at < tokens.size() && tokens.get(at).isName();
      at += named ? 1 : 0;
      if (named && Tokens.is(tokens, at, "[")) {
        at = Tokens.close(tokens, at) + 1;
      }
      if (!Tokens.is(tokens, at, "(")) {
        return start;
      }
      found.add(new Instance(tokens.get(start), named, at, overrides, connections(at)));
      at = Tokens.close(tokens, at) + 2;
    } while (Tokens.is(tokens, at - 1, ","));
    // With its semicolon forgotten it still counts, so that the error is about the semicolon.
    if (!Tokens.is(tokens, at - 1, ";") && !found.get(0).named()) {
      return start;
    }
    instances.addAll(found);
    return at - 2;
  }

  private List<Connection> connections(int open) {
    List<List<Token>> items = Tokens.split(Tokens.inside(tokens, open), ",");
    boolean byName = items.stream().anyMatch(item -> Tokens.is(item, 0, "."));
    List<Connection> connections = new ArrayList<>();
    for (List<Token> item : items) {
      if (Tokens.is(item, 0, ".") && item.size() > 1) {
        List<Token> value = Tokens.is(item, 2, "(") ? Tokens.inside(item, 2) : item.subList(1, 2);
        connections.add(new Connection(item.get(1).text(), value));
      } else if (!byName && !Tokens.is(item, 0, ".*")) {
        connections.add(new Connection("", item));
      }
    }
    return connections;
  }
}
