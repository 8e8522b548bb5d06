package ttyboard.verilog.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Tokens;

/** A place in a list of tokens, and the syntax errors that can be told from there. */
final class Cursor {
  static final String IDLE_COMMA = "this list has a comma too many";
  private static final Set<String> CLOSERS = Keywords.words("; ) ] } , :");

  /** Whether SystemVerilog's keywords are reserved. */
  final boolean systemVerilog;

  /** The breaches of the standard that were let pass. */
  final List<Token> lapses = new ArrayList<>(0);

  /** The first use of each construct that only SystemVerilog has, in what is read as Verilog. */
  final Map<String, Token> newer = new LinkedHashMap<>(0);

  private final List<Token> tokens;

  /** The same for speed, and after them one that stands for the end. */
  private final Token[] array;

  private int at;
  private int depth;

  Cursor(List<Token> tokens, boolean systemVerilog) {
    this.tokens = tokens;
    this.systemVerilog = systemVerilog;
    array = tokens.toArray(new Token[tokens.size() + 1]);
    array[tokens.size()] = tokens.get(tokens.size() - 1).end().with(Kind.SYMBOL, "");
  }

  Token peek() {
    Token token = array[at];
    if (token.kind() == Kind.ERROR) {
      throw token.error(token.text());
    }
    return token;
  }

  Token peek(int ahead) {
    return array[Math.min(at + ahead, array.length - 1)];
  }

  /** The next token's text; but empty for a name, so that a name is never taken for a keyword. */
  String word() {
    Token token = peek();
    return token.kind() == Kind.WORD && isName(0) ? "" : token.text();
  }

  Token next() {
    Token token = peek();
    if (atEnd()) {
      throw expected("more");
    }
    at++;
    return token;
  }

  boolean atEnd() {
    return at >= array.length - 1;
  }

  boolean is(String word) {
    Token token = peek();
    return token.text().equals(word) && (token.kind() != Kind.WORD || !isName(0));
  }

  boolean accept(String word) {
    boolean there = is(word);
    at += there ? 1 : 0;
    return there;
  }

  /** Takes one of these words if it is next, and gives it; else gives an empty string. */
  String acceptAny(Set<String> words) {
    return words.contains(word()) ? next().text() : "";
  }

  Token expect(String word) {
    if (!is(word)) {
      throw CLOSERS.contains(word) && at > 0 && peek().line() > peek(-1).line()
          ? peek(-1)
              .end()
              .error("syntax error: a '" + word + "' is missing after '" + peek(-1).text() + "'")
          : expected("'" + word + "'");
    }
    return next();
  }

  boolean isName(int ahead) {
    Token token = peek(ahead);
    return token.isName() && !(systemVerilog && Keywords.SYSTEM_VERILOG.contains(token.text()));
  }

  Token name(String what) {
    if (!isName(0)) {
      throw peek().kind() == Kind.WORD && peek().line() == peek(at > 0 ? -1 : 0).line()
          ? peek()
              .error("syntax error: '" + peek().text() + "' is a keyword, and cannot be " + what)
          : expected(what);
    }
    return next();
  }

  /** Takes the {@code : name} that may follow an end keyword. */
  void endLabel(@Nullable Token name) {
    if (is(":") && isName(1)) {
      next();
      Token label = next();
      newer(label, "a name after an end");
      if (name != null && !label.is(name.text())) {
        throw label.error("this ends " + name.text() + ", not " + label.text());
      }
    }
  }

  /** How far ahead the token after some pairs of square brackets lies. */
  int afterBrackets(int ahead) {
    int index = ahead;
    while (peek(index).is("[")) {
      index = afterGroup(index);
    }
    return index;
  }

  /** How far ahead the token after a bracket's partner lies. */
  int afterGroup(int ahead) {
    return Tokens.close(tokens, at + ahead) + 1 - at;
  }

  void skipGroup() {
    int close = at + afterGroup(0);
    while (at < close) {
      next();
    }
  }

  /** Items with commas between them. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>(1);
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  /** Notes the comma that was just read, if nothing follows it in its list. */
  void noteIdleComma() {
    if (is(")")) {
      lapse(peek(-1), IDLE_COMMA);
    }
  }

  void lapse(Token place, String cause) {
    lapses.add(place.lapse(cause));
  }

  void newer(Token place, String construct) {
    if (!systemVerilog) {
      newer.putIfAbsent(construct, place);
    }
  }

  BadInputException expected(String what) {
    String found = atEnd() ? "the end of the module" : "'" + Spelling.brief(peek().text()) + "'";
    return peek().error("syntax error: expected " + what + ", but found " + found);
  }

  /** Counts one more level of nesting, and gives the level to go back to. */
  int enter() {
    if (depth >= Limits.NESTING) {
      throw peek().error("this is nested more than " + Limits.NESTING + " deep");
    }
    return depth++;
  }

  void leave(int level) {
    depth = level;
  }

  int position() {
    return at;
  }

  void rewind(int position) {
    at = position;
  }

  /**
   * The tokens from a position up to here, with those names escaped that SystemVerilog reserves.
   */
  List<Token> since(int position) {
    return tokens.subList(position, at).stream()
        .map(
            token ->
                !systemVerilog && Keywords.SYSTEM_VERILOG.contains(token.text())
                    ? token.with(Kind.WORD, "\\" + token.text())
                    : token)
        .toList();
  }
}
