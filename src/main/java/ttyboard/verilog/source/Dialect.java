package ttyboard.verilog.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Unit.Connection;
import ttyboard.verilog.source.Unit.Instance;

/** Rewrites what Vivado lets pass, and Verilator does not, into plain Verilog. */
public final class Dialect {
  private Dialect() {}

  /** The unit with every cure applied. */
  public static Unit cure(Unit unit, Predicate<String> isModule) {
    List<Token> tokens = nameInstances(unit, isModule);
    tokens = Redeclarations.cure(unit, tokens);
    tokens = dropIdleCommas(cureHeader(tokens));
    return unit.with(Formats.cure(Literals.cure(unit, tokens)));
  }

  /** Vivado turns an input round when an {@code assign} or an instance in its module drives it. */
  public static Unit turnDrivenInputs(Unit unit, Map<String, Unit> modules) {
    List<Token> tokens = unit.tokens();
    Set<String> driven = new HashSet<>();
    for (int at = 0; at + 1 < tokens.size(); at++) {
      if (tokens.get(at).is("assign")) {
        driven.add(tokens.get(at + 1).text());
      }
    }
    for (Instance instance : unit.instances()) {
      Unit child = modules.get(instance.module().text());
      driven.addAll(child == null ? List.of() : drivenBy(instance, child));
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

  private static List<String> drivenBy(Instance instance, Unit child) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < instance.connections().size(); i++) {
      Connection connection = instance.connections().get(i);
      int port = connection.port().isEmpty() ? i : child.portNames().indexOf(connection.port());
      if (port >= 0
          && port < child.ports().size()
          && child.ports().get(port).keyword().equals("output")) {
        names.add(Tokens.text(connection.value()));
      }
    }
    return names;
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

  /**
   * Mends {@code input a = 0}, since an open input reads 0 anyway; {@code output b = 1}, which
   * needs a variable; and {@code m(a[7:0])}, where the body gives the range again.
   */
  private static List<Token> cureHeader(List<Token> tokens) {
    int body = Outline.bodyStart(tokens);
    List<Token> result = new ArrayList<>(tokens.size());
    int direction = -1;
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      direction = Keywords.DIRECTIONS.contains(token.text()) ? result.size() : direction;
      if (at < body && token.is("=") && Tokens.is(result, direction, "input")) {
        at = Math.min(Tokens.find(tokens, at, ","), Tokens.find(tokens, at, ")")) - 1;
      } else if (at < body && token.is("=") && isNet(result, direction)) {
        result.add(direction + 1, token.with(Kind.WORD, "reg"));
        result.add(token);
      } else if (at < body && direction < 0 && selectsPort(tokens, at)) {
        at = Tokens.close(tokens, at);
      } else {
        result.add(token);
      }
    }
    return result;
  }

  /** Whether this is an {@code output} with no type. */
  private static boolean isNet(List<Token> header, int direction) {
    return Tokens.is(header, direction, "output")
        && (Tokens.is(header, direction + 1, "[")
            || Tokens.is(header, direction + 1, "signed")
            || Tokens.is(header, direction + 2, ",")
            || direction + 2 == header.size());
  }

  private static boolean selectsPort(List<Token> tokens, int at) {
    int after = Tokens.close(tokens, at) + 1;
    return tokens.get(at).is("[")
        && !Tokens.is(tokens, 2, "#")
        && (Tokens.is(tokens, at - 2, "(") || Tokens.is(tokens, at - 2, ","))
        && (Tokens.is(tokens, after, ")") || Tokens.is(tokens, after, ","));
  }

  /** As in {@code module m(input a, output b,);}, or {@code (.a(x),, .b(y))}. */
  private static List<Token> dropIdleCommas(List<Token> tokens) {
    List<Token> result = new ArrayList<>(tokens.size());
    for (int at = 0; at < tokens.size(); at++) {
      boolean beforeName =
          Tokens.is(tokens, at + 1, ".")
              && (Tokens.is(tokens, at - 1, ",") || Tokens.is(tokens, at - 1, "("));
      if (!tokens.get(at).is(",") || !beforeName && !Tokens.is(tokens, at + 1, ")")) {
        result.add(tokens.get(at));
      }
    }
    return result;
  }
}
