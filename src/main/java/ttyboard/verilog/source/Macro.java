package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Token.Kind;

/**
 * A {@code `define}.
 *
 * @param formals each a name, perhaps with {@code = default}; null when it takes no brackets
 */
record Macro(Token name, @Nullable List<List<Token>> formals, List<Token> body) {
  private static final int MAX_JOINED = 4096;

  /** Reads what stands between {@code `define} and the end of its line. */
  static Macro of(List<Token> tokens) {
    if (tokens.size() < 2 || tokens.get(1).kind() != Kind.MACRO_ARGUMENTS) {
      return new Macro(tokens.get(0), null, tokens.subList(1, tokens.size()));
    }
    int body = Math.min(Tokens.close(tokens, 1) + 1, tokens.size());
    return new Macro(
        tokens.get(0),
        Tokens.split(Tokens.inside(tokens, 1), ","),
        tokens.subList(body, tokens.size()));
  }

  boolean hasSoundFormals() {
    return formals == null
        || formals.stream().allMatch(formal -> formal.size() < 2 || formal.get(1).is("="));
  }

  /** Whether it can be used with this many arguments. Those left out need a default. */
  boolean takes(int count) {
    return formals != null
        && count <= formals.size()
        && formals.stream().skip(Math.max(count, 1)).allMatch(formal -> formal.size() > 1);
  }

  /**
   * The body with the arguments put in, standing where the macro was used.
   *
   * @param expander carries out the macros that stand between {@code `"} marks
   */
  List<Token> expand(Token use, List<List<Token>> arguments, UnaryOperator<List<Token>> expander) {
    List<Token> result = new ArrayList<>();
    int quoteStart = -1;
    boolean paste = false;
    Token before = name;
    for (Token token : body) {
      if (quoteStart >= 0 && !token.touches(before)) {
        result.add(use.with(Kind.SYMBOL, " "));
      }
      if (token.is("``")) {
        paste =
            !result.isEmpty()
                && (token.touches(before) || !Keywords.VERILOG.contains(before.text()));
      } else if (token.is("`\\`\"")) {
        result.add(use.with(Kind.SYMBOL, "\\\""));
      } else if (token.is("`\"") && quoteStart < 0) {
        quoteStart = result.size();
      } else if (token.is("`\"")) {
        List<Token> quoted = expander.apply(takeFrom(quoteStart, result));
        result.addAll(
            quoted.stream().anyMatch(one -> one.kind() == Kind.ERROR)
                ? quoted
                : lex('"' + text(quoted) + '"', use));
        quoteStart = -1;
      } else {
        int previous = result.size() - 1;
        Token last = null;
        for (Token one : substitute(token, arguments)) {
          if (quoteStart >= 0
              && last != null
              && one.offset() != last.offset()
              && !one.touches(last)) {
            result.add(use.with(Kind.SYMBOL, " "));
          }
          result.add(use.with(one.kind(), one.text()));
          last = one;
        }
        if (paste
            && previous >= Math.max(quoteStart, 0)
            && previous + 1 < result.size()
            && !result.get(previous).is(" ")) {
          List<Token> tail = takeFrom(previous, result);
          result.addAll(lex(Tokens.text(tail.subList(0, 2)), use));
          result.addAll(tail.subList(2, tail.size()));
        }
        paste = false;
      }
      before = token;
    }
    return result;
  }

  private static List<Token> takeFrom(int start, List<Token> tokens) {
    List<Token> tail = tokens.subList(Math.min(start, tokens.size()), tokens.size());
    List<Token> taken = List.copyOf(tail);
    tail.clear();
    return taken;
  }

  /** Two words that a macro inside made are kept apart. */
  private static String text(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      boolean apart =
          i > 0 && tokens.get(i).kind() == Kind.WORD && tokens.get(i - 1).kind() == Kind.WORD;
      text.append(apart ? " " : "").append(tokens.get(i).text());
    }
    return text.toString();
  }

  private static List<Token> lex(String text, Token use) {
    return text.length() > MAX_JOINED
        ? List.of(
            use.with(Kind.ERROR, "this macro makes a word of over " + MAX_JOINED + " letters"))
        : Tokens.of(text, use);
  }

  private List<Token> substitute(Token token, List<List<Token>> arguments) {
    for (int i = 0; formals != null && i < formals.size(); i++) {
      List<Token> formal = formals.get(i);
      if (Tokens.is(formal, 0, token.text())) {
        boolean given = i < arguments.size() && !arguments.get(i).isEmpty();
        return given ? arguments.get(i) : formal.subList(Math.min(2, formal.size()), formal.size());
      }
    }
    return List.of(token);
  }
}
