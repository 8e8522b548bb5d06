package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ttyboard.verilog.source.Token.Kind;

/** Changes to a list of tokens, gathered by index and made all at once. */
final class Edits {
  private final List<Token> tokens;
  private final Map<Integer, List<Token>> inserted = new HashMap<>();
  private final Map<Integer, List<Token>> appended = new HashMap<>();
  private final Map<Integer, Token> replaced = new HashMap<>();
  private final Set<Integer> removed = new HashSet<>();

  Edits(List<Token> tokens) {
    this.tokens = tokens;
  }

  /** Puts Verilog before a token, after whatever has been put there already. */
  void insert(int at, String verilog) {
    inserted
        .computeIfAbsent(at, key -> new ArrayList<>())
        .addAll(Tokens.of(verilog, tokens.get(at)));
  }

  /** Puts Verilog after a token, after whatever has been put there already. */
  void append(int at, String verilog) {
    appended
        .computeIfAbsent(at, key -> new ArrayList<>())
        .addAll(Tokens.of(verilog, tokens.get(at)));
  }

  void replace(int at, Kind kind, String text) {
    replaced.put(at, tokens.get(at).with(kind, text));
  }

  void remove(int at) {
    removed.add(at);
  }

  /** A stretch of the tokens as text, with the replacements so far. */
  String text(int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int at = from; at < to; at++) {
      text.append(replaced.getOrDefault(at, tokens.get(at)).text()).append(' ');
    }
    return text.toString();
  }

  List<Token> apply() {
    List<Token> result = new ArrayList<>(tokens.size());
    for (int at = 0; at < tokens.size(); at++) {
      result.addAll(inserted.getOrDefault(at, List.of()));
      if (!removed.contains(at)) {
        result.add(replaced.getOrDefault(at, tokens.get(at)));
      }
      result.addAll(appended.getOrDefault(at, List.of()));
    }
    return result;
  }
}
