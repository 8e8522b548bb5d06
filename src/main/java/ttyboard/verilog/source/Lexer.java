package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import ttyboard.verilog.source.Token.Kind;

/**
 * Splits a source file into tokens. Comments, most attributes and what synthesis is told to skip
 * are left out.
 */
public final class Lexer {
  /**
   * The wide, no-break and empty spaces of code pasted from a handout, in UTF-8, GBK and Latin-1.
   */
  private static final Pattern PASTED_SPACE =
      Pattern.compile(
          "\\xc2\\xa0|\\xe3\\x80\\x80|\\xe2\\x80[\\x80-\\x8f\\xa8-\\xaf]|\\xef\\xbb\\xbf|\\xa1\\xa1|\\xa0|\\x7f");

  /** By their first character, and then the longest first. */
  private static final String[][] OPERATORS =
      byFirstCharacter(
          "<<<= >>>= === !== ==? !=? <<< >>> <<= >>= |-> |=> <-> == != <= >= && || ** << >> ~& ~| ~^"
              + " ^~ +: -: :: ++ -- += -= *= /= %= &= |= ^= -> => .* ## '{");

  private static final Pattern TRANSLATE =
      Pattern.compile("\\s*(?:synthesis|synopsys|pragma|xilinx)\\s+translate_(on|off)\\b");

  private static final Pattern DIRECTION =
      Pattern.compile("(?i)\\s*(?:synthesis|altera|pragma|synopsys)\\s");
  private static final Pattern SIGNIFICANT =
      Pattern.compile("(?i)ram_init_file|attribute\\s+CLK(FX|DV|IN)_");
  private static final Pattern TIMESCALE =
      Pattern.compile("[ \\t]*\\d+ *[a-z]+[ \\t]*/[ \\t]*\\d+ *[a-z]+");

  private static final Pattern TIME_SCALE =
      Pattern.compile("\\s*(10{0,2}) *([munpf]?s)\\s*/\\s*(10{0,2}) *([munpf]?s)\\s*");
  private static final Pattern LINE = Pattern.compile("\\s*\\d+\\s+\"[^\"]*\"\\s+[012]\\b.*");
  private static final List<String> TIME_UNITS = List.of("fs", "ps", "ns", "us", "ms", "s");

  /** The text of each token of one character. */
  private static final String[] SINGLES =
      IntStream.range(0, 128).mapToObj(c -> Character.toString(c).intern()).toArray(String[]::new);

  private final String text;

  /** The same, for code that Java has not yet optimised, with a 0 after the end. */
  private final char[] chars;

  private final SourceText source;
  private final List<Token> tokens = new ArrayList<>();
  private final Map<String, String> spellings = new HashMap<>();
  private int at;
  private int line = 1;
  private boolean inMacro;
  private boolean translating = true;

  private Lexer(SourceText source) {
    this.source = source;
    text = source.text();
    chars = new char[text.length() + 1];
    text.getChars(0, text.length(), chars, 0);
  }

  private static String[][] byFirstCharacter(String operators) {
    String[][] table = new String[128][0];
    for (String operator : operators.split(" ")) {
      char first = operator.charAt(0);
      table[first] = Arrays.copyOf(table[first], table[first].length + 1);
      table[first][table[first].length - 1] = operator;
    }
    return table;
  }

  public static List<Token> tokens(SourceText source) {
    Lexer lexer = new Lexer(source);
    while (lexer.at < lexer.chars.length - 1) {
      lexer.next();
    }
    lexer.endMacro();
    return lexer.tokens;
  }

  private void next() {
    char c = chars[at];
    if (c == '\n') {
      endMacro();
      line++;
      at++;
    } else if (c <= ' ') {
      at++;
    } else if (c > '~') {
      foreignCharacter();
    } else if (c == '/' && chars[at + 1] == '/') {
      int end = endOf("\n", at);
      comment(end, inMacro && peek(end - 1) == '\\' ? end + 1 : end);
    } else if (c == '/' && chars[at + 1] == '*') {
      int end = endOf("*/", at + 2);
      if (end == text.length()) {
        emit(Kind.ERROR, "this comment has no closing */");
      }
      comment(end, end + 2);
    } else if (c == '(' && peek(at + 1) == '*' && isWordStart(peek(afterSpaces(at + 2)))) {
      attribute(endOf("*)", at + 2));
      skipTo(endOf("*)", at + 2) + 2);
    } else if (isWordStart(c)) {
      take(Kind.WORD, afterWord(at));
    } else if (isDigit(c) || c == '\'' && afterBase(at) > 0) {
      number();
    } else {
      punctuation(c);
    }
  }

  private void foreignCharacter() {
    Matcher space = PASTED_SPACE.matcher(text).region(at, text.length());
    if (space.lookingAt()) {
      at = space.end();
      return;
    }
    emit(
        Kind.ERROR,
        "this character is not ASCII; outside comments and strings, type it again on an English layout");
    while (peek(at) > '~') {
      at++;
    }
  }

  private void punctuation(char c) {
    switch (c) {
      case '"' -> string();
      case '`' -> directive();
      case '\\' -> backslash();
      case '$' -> take(Kind.SYSTEM, afterWord(at + 1));
      case '(', ')', '[', ']', '{', '}', ',', ';' -> single();
      default -> {
        if (c == '\'' && "01xXzZ".indexOf(peek(at + 1)) >= 0) {
          take(Kind.NUMBER, at + 2);
        } else {
          operator(c);
        }
      }
    }
  }

  private void operator(char first) {
    for (String operator : OPERATORS[first]) {
      if (text.startsWith(operator, at)) {
        add(Kind.SYMBOL, operator);
        at += operator.length();
        return;
      }
    }
    single();
  }

  private void single() {
    add(Kind.SYMBOL, SINGLES[chars[at]]);
    at++;
  }

  private void comment(int end, int resume) {
    int word = at + 2;
    while (word < end && chars[word] <= ' ') {
      word++;
    }
    if ("spxaSPA".indexOf(peek(word)) >= 0) {
      pragma(end);
    }
    skipTo(resume);
  }

  private void pragma(int end) {
    Matcher pragma = TRANSLATE.matcher(text).region(at + 2, end);
    if (pragma.lookingAt()) {
      translating = pragma.group(1).equals("on");
    } else if (DIRECTION.matcher(text).region(at + 2, end).lookingAt()) {
      if (SIGNIFICANT.matcher(text).region(at, end).find()) {
        emit(Kind.ATTRIBUTE, text.substring(at, end));
      }
    }
  }

  private void attribute(int end) {
    String written = text.substring(at + 2, end);
    if (end == text.length()) {
      emit(Kind.ERROR, "this attribute has no closing *)");
      return;
    }
    AttributeText attribute = new AttributeText(written);
    if (SIGNIFICANT.matcher(written).find() || !attribute.names().isEmpty()) {
      emit(Kind.ATTRIBUTE, text.substring(at, end));
    } else if (!attribute.isSound()) {
      emit(Kind.LAPSE, "an attribute is written (* name = value, ... *); this one is ignored");
    }
  }

  private void directive() {
    if (text.startsWith("`\\`\"", at)) {
      take(Kind.DIRECTIVE, at + 4);
      return;
    } else if (peek(at + 1) == '`' || peek(at + 1) == '"') {
      take(Kind.DIRECTIVE, at + 2);
      return;
    }
    int end = afterWord(at + 1);
    switch (text.substring(at + 1, end)) {
      case "begin_keywords", "default_decay_time", "default_trireg_strength" ->
          at = endOf("\n", at);
      case "line", "pragma" -> {
        String rest = text.substring(end, endOf("\n", at));
        if (text.startsWith("`line", at) ? !LINE.matcher(rest).matches() : rest.isBlank()) {
          emit(Kind.LAPSE, "this directive is not complete, and is ignored");
        }
        at = endOf("\n", at);
      }
      case "timescale" -> timescale(end);
      case "define" -> {
        take(Kind.DIRECTIVE, end);
        inMacro = true;
        at = afterSpaces(at);
        take(Kind.WORD, afterWord(at));
        if (peek(at) == '(') {
          take(Kind.MACRO_ARGUMENTS, at + 1);
        }
      }
      default -> take(Kind.DIRECTIVE, end);
    }
  }

  private void timescale(int start) {
    Matcher written = TIMESCALE.matcher(text).region(start, text.length());
    int end = written.lookingAt() ? written.end() : endOf("\n", at);
    Matcher scale = TIME_SCALE.matcher(text).region(start, end);
    boolean plain = !text.substring(start, end).matches(".*(`|/[/*]).*");
    if (plain && (!scale.matches() || magnitude(scale, 1) < magnitude(scale, 3))) {
      emit(
          Kind.LAPSE,
          "`timescale takes a unit and a precision no coarser, as in 1ns / 1ps; it is ignored");
    } else {
      emit(Kind.TIME_SCALE, "`timescale");
    }
    at = end;
  }

  private static int magnitude(Matcher scale, int group) {
    return scale.group(group).length() + 3 * TIME_UNITS.indexOf(scale.group(group + 1));
  }

  private void endMacro() {
    if (inMacro) {
      emit(Kind.END_OF_MACRO, "");
      inMacro = false;
    }
  }

  /** A macro's next line, or an escaped name. */
  private void backslash() {
    if (peek(afterSpaces(at + 1)) == '\n') {
      skipTo(afterSpaces(at + 1) + 1);
      return;
    }
    int end = at + 1;
    while (peek(end) > ' '
        && peek(end) <= '~'
        && peek(end) != '`'
        && !(inMacro && peek(end) == '"')) {
      end++;
    }
    // The backslash is no part of the name, but it keeps a keyword from being one.
    String name = text.substring(at + 1, end);
    boolean plain =
        isWordStart(peek(at + 1))
            && afterWord(at + 1) == end
            && !Keywords.VERILOG.contains(name)
            && !Keywords.SYSTEM_VERILOG.contains(name);
    emit(name.isEmpty() ? Kind.SYMBOL : Kind.WORD, plain ? name : text.substring(at, end));
    at = end;
  }

  private void string() {
    int end = at + 1;
    while (end < text.length() && peek(end) != '"' && peek(end) != '\n') {
      end += peek(end) == '\\' ? 2 : 1;
    }
    if (peek(end) == '"') {
      emit(Kind.STRING, text.substring(at, end + 1));
      skipTo(end + 1);
    } else {
      emit(Kind.ERROR, "this string has no closing quote");
      skipTo(end);
    }
  }

  /** Digits are those of the number's base, so that the {@code ?} in {@code 4'd1?a:b} is left. */
  private void number() {
    int sizeEnd = at;
    while (isDigit(peek(sizeEnd)) || peek(sizeEnd) == '_') {
      sizeEnd++;
    }
    int baseEnd = afterBase(afterSpaces(sizeEnd));
    if (baseEnd < 0) {
      boolean fraction = peek(sizeEnd) == '.' && isDigit(peek(sizeEnd + 1));
      int end = afterWord(fraction ? sizeEnd + 1 : sizeEnd);
      boolean exponent = "eE".indexOf(peek(end - 1)) >= 0 && "+-".indexOf(peek(end)) >= 0;
      take(Kind.NUMBER, exponent ? afterWord(end + 1) : end);
      return;
    }
    String digits =
        switch (Character.toLowerCase(peek(baseEnd - 1))) {
          case 'b' -> "01_xXzZ?";
          case 'd' -> peek(afterSpaces(baseEnd)) == '?' ? "?_" : "0123456789_xXzZ";
          default -> "0123456789abcdefABCDEF_xXzZ?";
        };
    int end = afterSpaces(baseEnd);
    while (digits.indexOf(chars[end]) >= 0) {
      end++;
    }
    String rest = text.substring(end, afterWord(end));
    if (rest.isEmpty() || Keywords.VERILOG.contains(rest)) {
      emit(Kind.NUMBER, text.substring(at, end).replace(" ", "").replace("\t", ""));
      at = end;
    } else {
      at = end;
      emit(Kind.ERROR, "'" + rest.charAt(0) + "' is not a digit in the base '" + peek(baseEnd - 1));
      at = afterWord(end);
    }
  }

  /** The index after a base such as {@code 'h} or {@code 'sd}, or -1. */
  private int afterBase(int index) {
    int letter = Character.toLowerCase(peek(index + 1)) == 's' ? index + 2 : index + 1;
    return peek(index) == '\'' && "bodhBODH".indexOf(peek(letter)) >= 0 ? letter + 1 : -1;
  }

  private int afterWord(int index) {
    int end = index;
    for (char c = peek(end); isWordStart(c) || isDigit(c) || c == '$'; c = chars[end]) {
      end++;
    }
    return end;
  }

  private int afterSpaces(int index) {
    int end = index;
    while (peek(end) == ' ' || peek(end) == '\t') {
      end++;
    }
    return end;
  }

  private int endOf(String closer, int from) {
    int end = text.indexOf(closer, from);
    return end < 0 ? text.length() : end;
  }

  private void skipTo(int end) {
    for (int stop = Math.min(end, text.length()); at < stop; at++) {
      line += chars[at] == '\n' ? 1 : 0;
    }
  }

  private void take(Kind kind, int end) {
    emit(kind, text.substring(at, end));
    at = end;
  }

  private void emit(Kind kind, String word) {
    String known = spellings.putIfAbsent(word, word);
    add(kind, known == null ? word : known);
  }

  private void add(Kind kind, String word) {
    if (translating) {
      tokens.add(new Token(kind, word, source, line, at));
    }
  }

  private char peek(int index) {
    return index < chars.length ? chars[index] : '\0';
  }

  private static boolean isWordStart(char c) {
    return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '_';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
