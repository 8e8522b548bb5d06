package ttyboard.verilog.syntax;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Token.Kind;
import ttyboard.verilog.source.Tokens;

/**
 * A file as a tree.
 *
 * @param outside what stands outside its units, such as typedefs and imports, as one more unit
 */
public record SourceFile(Path path, List<Unit> units, Unit outside) {
  private static final Map<String, String> ENDS =
      Map.of(
          "module", "endmodule",
          "macromodule", "endmodule",
          "interface", "endinterface",
          "package", "endpackage",
          "program", "endprogram",
          "primitive", "endprimitive");

  /** What a file may hold. */
  enum Dialect {
    VERILOG,
    /** It has Verilog's name, and its project lets it be SystemVerilog. */
    EITHER,
    SYSTEM_VERILOG
  }

  /**
   * Each unit is read on its own, so that a broken one spoils no other.
   *
   * @param marked whether its project says that it is SystemVerilog, whatever its name
   */
  public static SourceFile of(Path path, List<Token> tokens, boolean marked) {
    Dialect dialect =
        path.toString().toLowerCase(Locale.ROOT).endsWith(".sv")
            ? Dialect.SYSTEM_VERILOG
            : marked ? Dialect.EITHER : Dialect.VERILOG;
    List<Unit> units = new ArrayList<>();
    List<Token> outside = new ArrayList<>();
    boolean implicitNets = true;
    int at = 0;
    while (at < tokens.size()) {
      Token token = tokens.get(at);
      if (token.kind() == Kind.NET_TYPE) {
        implicitNets = !token.is("none");
        at++;
      } else if (opensUnit(tokens, at)) {
        int end = endOfUnit(tokens, at);
        units.add(UnitParser.unit(tokens.subList(at, end), dialect, implicitNets));
        at = end;
      } else {
        outside.add(tokens.get(at++));
      }
    }
    return new SourceFile(path, units, UnitParser.outside(outside, dialect));
  }

  private static boolean opensUnit(List<Token> tokens, int at) {
    int name =
        Tokens.is(tokens, at + 1, "automatic") || Tokens.is(tokens, at + 1, "static")
            ? at + 2
            : at + 1;
    return ENDS.containsKey(tokens.get(at).text())
        && name < tokens.size()
        && tokens.get(name).isName()
        && !tokens.get(name).is("class")
        && !Tokens.is(tokens, at - 1, "virtual")
        && !Tokens.is(tokens, at - 1, "extern");
  }

  /** The index after a unit's last token. One that is never closed ends where the next begins. */
  private static int endOfUnit(List<Token> tokens, int start) {
    String closer = requireNonNull(ENDS.get(tokens.get(start).text()));
    for (int at = start + 1; at < tokens.size(); at++) {
      if (tokens.get(at).is(closer)) {
        return Math.min(tokens.size(), at + (Tokens.is(tokens, at + 1, ":") ? 3 : 1));
      } else if (tokens.get(at).is("module") && opensUnit(tokens, at)) {
        return at;
      }
    }
    return tokens.size();
  }
}
