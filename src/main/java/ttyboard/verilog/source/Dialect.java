package ttyboard.verilog.source;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unit.Declaration;
import ttyboard.verilog.source.Unit.Instance;

/** Rewrites what Vivado lets pass, and Verilator does not, into plain Verilog. */
public final class Dialect {
  private static final Pattern SIZED =
      Pattern.compile("(\\d{1,4})('[sS]?)([bodhBODH])([0-9a-fA-FxXzZ?_]+)");
  private static final Pattern WINDOWS_PATH = Pattern.compile("\"[^%]*\\\\[^%]*\\.\\w{1,4}\"");

  private Dialect() {}

  /** The unit with every cure applied. */
  public static Unit cure(Unit unit, Predicate<String> isModule) {
    List<Token> tokens = nameInstances(unit, isModule);
    tokens = dropSecondDeclarations(unit, tokens);
    tokens = dropTrailingCommas(dropInputDefaults(tokens));
    tokens.replaceAll(Dialect::literal);
    return unit.with(tokens);
  }

  /** Vivado turns an input round when the module drives it with {@code assign}. */
  public static Unit turnDrivenInputs(Unit unit) {
    List<Token> tokens = unit.tokens();
    Set<String> driven = new HashSet<>();
    for (int at = 0; at + 1 < tokens.size(); at++) {
      if (tokens.get(at).is("assign")) {
        driven.add(tokens.get(at + 1).text());
      }
    }
    unit.ports().stream()
        .filter(port -> !port.keyword().equals("input"))
        .forEach(port -> driven.remove(port.name().text()));
    driven.retainAll(unit.portNames());
    Edits edits = new Edits(tokens);
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.get(at).is("input")) {
        int name = at + 1;
        while (name + 3 < tokens.size()
            && (!tokens.get(name).isName() || tokens.get(name).is("logic"))) {
          name = Tokens.close(tokens, name) + 1;
        }
        // One that shares its keyword with the next port is left for Verilator to report.
        boolean shares =
            Tokens.is(tokens, name + 1, ",")
                && name + 2 < tokens.size()
                && tokens.get(name + 2).isName();
        if (name < tokens.size() && !shares && driven.contains(tokens.get(name).text())) {
          edits.replace(at, Kind.WORD, "output");
        }
      }
    }
    return unit.with(edits.apply());
  }

  private static List<Token> nameInstances(Unit unit, Predicate<String> isModule) {
    List<Token> tokens = new ArrayList<>(unit.tokens());
    for (int i = unit.instances().size() - 1; i >= 0; i--) {
      Instance instance = unit.instances().get(i);
      if (!instance.named() && isModule.test(instance.module().text())) {
        tokens.add(instance.open(), tokens.get(instance.open()).with(Kind.WORD, "unnamed$" + i));
      }
    }
    return tokens;
  }

  /** Removes a declaration of what the header, or an earlier line, has declared in full. */
  private static List<Token> dropSecondDeclarations(Unit unit, List<Token> tokens) {
    int body = Math.min(Outline.bodyStart(tokens), tokens.size());
    Set<String> declared = new HashSet<>();
    if (tokens.subList(0, body).stream().anyMatch(t -> Keywords.DIRECTIONS.contains(t.text()))) {
      unit.ports().stream().map(Declaration::name).forEach(name -> declared.add(name.text()));
    }
    List<Token> result = new ArrayList<>(tokens.subList(0, body));
    int depth = 0;
    for (int at = body; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      depth += Outline.scope(token);
      boolean starts = depth == 0 && Keywords.DECLARATIONS.contains(token.text());
      int end = starts ? Tokens.find(tokens, at, ";") : at;
      if (starts && end < tokens.size()) {
        result.addAll(without(declared, tokens.subList(at, end), tokens.get(end)));
        at = end;
      } else {
        result.add(token);
      }
    }
    return result;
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

  /** As in {@code module m(input a = 0);}. An input that is left open reads 0 anyway. */
  private static List<Token> dropInputDefaults(List<Token> tokens) {
    int body = Outline.bodyStart(tokens);
    List<Token> result = new ArrayList<>(tokens.size());
    boolean input = false;
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      input = Keywords.DIRECTIONS.contains(token.text()) ? token.is("input") : input;
      if (at < body && input && token.is("=")) {
        at = Math.min(Tokens.find(tokens, at, ","), Tokens.find(tokens, at, ")")) - 1;
      } else {
        result.add(token);
      }
    }
    return result;
  }

  /** As in {@code module m(input a, output b,);}. Among named connections it means nothing too. */
  private static List<Token> dropTrailingCommas(List<Token> tokens) {
    int body = Outline.bodyStart(tokens);
    List<Token> result = new ArrayList<>(tokens.size());
    for (int at = 0; at < tokens.size(); at++) {
      boolean idle =
          tokens.get(at).is(",")
              && (at < body || Tokens.is(tokens, at - 1, ")"))
              && Tokens.is(tokens, at + 1, ")");
      if (!idle) {
        result.add(tokens.get(at));
      }
    }
    return result;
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

  /** Cuts a number down to its stated size, as in {@code 3'b1010} or {@code 4'd20}. */
  private static Token truncate(Token number) {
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
