package ttyboard.verilog.source;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.verilog.source.Token.Kind;

/** Spells numbers, paths and array patterns the way that Verilator needs them. */
final class Literals {
  private static final Pattern LONG_DECIMAL = Pattern.compile("\\d[\\d_]{9,99}");
  private static final Pattern SIZED =
      Pattern.compile("(\\d{1,4})('[sS]?)([bodhBODH])([0-9a-fA-FxXzZ?_]+)");
  private static final Pattern WINDOWS_PATH = Pattern.compile("\"[^%]*\\\\[^%]*\\.\\w{1,4}\"");

  private Literals() {}

  static List<Token> cure(Unit unit, List<Token> tokens) {
    Edits edits = new Edits(tokens.stream().map(Literals::literal).toList());
    Constants constants = new Constants(unit.parameters());
    for (int at = 2; at + 1 < tokens.size(); at++) {
      Token token = tokens.get(at);
      if (token.is("$clog2") && constants.isReal(Tokens.inside(tokens, at + 1), token)) {
        wrap(edits, tokens, at + 1, "($rtoi(0.5 +", "))");
      } else if (token.is("'{") && isDefaultOfScalars(tokens, at)) {
        int inner = Math.max(0, dimensionsLeft(unit, tokens, at - 1) - 1);
        wrap(edits, tokens, at, "'{default:".repeat(inner), "}".repeat(inner));
      }
    }
    return edits.apply();
  }

  private static void wrap(Edits edits, List<Token> tokens, int open, String before, String after) {
    int close = Tokens.close(tokens, open);
    if (close < tokens.size()) {
      edits.insert(open, before);
      edits.append(close, after);
    }
  }

  /** Verilator takes a {@code default} into one dimension of an array only. */
  private static boolean isDefaultOfScalars(List<Token> tokens, int open) {
    return (Tokens.is(tokens, open - 1, "=") || Tokens.is(tokens, open - 1, "<="))
        && Tokens.is(tokens, open + 1, "default")
        && !Tokens.is(tokens, open + 3, "'{");
  }

  /** How many unpacked dimensions the target of an assignment has. */
  private static int dimensionsLeft(Unit unit, List<Token> tokens, int operator) {
    int at = operator - 1;
    int brackets = 0;
    for (int depth = 0; at > 0 && (depth < 0 || tokens.get(at).is("]")); at--) {
      depth += Tokens.nesting(tokens.get(at));
      brackets += depth == 0 ? 1 : 0;
    }
    Token name = tokens.get(at);
    int indices = brackets;
    return unit.signal(name.text())
        .filter(signal -> tokens.get(operator).is("<=") || !signal.name().equals(name))
        .map(signal -> signal.dimensions().size() - indices)
        .orElse(indices);
  }

  private static Token literal(Token token) {
    if (token.kind() == Kind.STRING && WINDOWS_PATH.matcher(token.text()).matches()) {
      String path = token.text().substring(1, token.text().length() - 1);
      return path.contains("\"") ? token : token.with(Kind.STRING, '"' + slashes(path) + '"');
    }
    return token.kind() == Kind.NUMBER ? truncate(token) : token;
  }

  private static String slashes(String path) {
    return path.replace("\\\\", "/").replace('\\', '/');
  }

  /** Cuts a number down to its stated size, as in {@code 3'b1010}, or with none to 32 bits. */
  private static Token truncate(Token number) {
    if (LONG_DECIMAL.matcher(number.text()).matches()) {
      int low = new BigInteger(number.text().replace("_", "")).intValue();
      return number.with(Kind.NUMBER, Integer.toUnsignedString(low));
    }
    Matcher parts = SIZED.matcher(number.text());
    if (!parts.matches()) {
      return number;
    }
    int size = Integer.parseInt(parts.group(1));
    int radix = Constants.radix(parts.group(3).charAt(0));
    String digits = parts.group(4).replace("_", "");
    String head = parts.group(1) + parts.group(2);
    if (!digits.isEmpty() && digits.chars().allMatch(c -> Character.digit(c, radix) >= 0)) {
      BigInteger value = new BigInteger(digits, radix).mod(BigInteger.ONE.shiftLeft(size));
      return number.with(Kind.NUMBER, head + "h" + value.toString(16));
    }
    int room = (size - 1) / Integer.numberOfTrailingZeros(radix) + 1;
    String kept = digits.substring(Math.max(0, digits.length() - room));
    return number.with(Kind.NUMBER, head + parts.group(3) + kept);
  }
}
