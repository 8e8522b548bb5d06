package ttyboard.verilog.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ttyboard.verilog.source.Token.Kind;

/**
 * A file after preprocessing.
 *
 * @param outside what stands outside its units, such as typedefs and imports
 */
public record SourceFile(Path path, boolean systemVerilog, List<Unit> units, List<Token> outside) {
  private static final Map<String, String> ENDS =
      Map.of(
          "module", "endmodule",
          "macromodule", "endmodule",
          "interface", "endinterface",
          "package", "endpackage");

  public static SourceFile of(Path path, List<Token> tokens) {
    List<Unit> units = new ArrayList<>();
    List<Token> outside = new ArrayList<>();
    int at = 0;
    while (at < tokens.size()) {
      String end = ENDS.get(tokens.get(at).text());
      int name = Tokens.is(tokens, at + 1, "automatic") ? at + 2 : at + 1;
      if (end == null || name >= tokens.size() || !tokens.get(name).isName()) {
        outside.add(tokens.get(at++));
        continue;
      }
      int last = name;
      while (last + 1 < tokens.size() && !tokens.get(last).is(end)) {
        last++;
      }
      List<Token> body = new ArrayList<>(tokens.subList(at, last + 1));
      if (!tokens.get(last).is(end)) {
        body.add(tokens.get(name).with(Kind.ERROR, tokens.get(name).text() + " has no " + end));
      }
      units.add(Outline.read(body, name - at));
      at = last + (Tokens.is(tokens, last + 1, ":") ? 3 : 1);
    }
    boolean byName = path.toString().toLowerCase(Locale.ROOT).endsWith(".sv");
    return new SourceFile(path, byName || usesSystemVerilog(tokens), units, outside);
  }

  /** The parameters that are declared outside any unit. */
  public Map<String, List<Token>> parameters() {
    return Outline.parametersIn(outside);
  }

  /** Vivado lets a {@code .v} file be marked as SystemVerilog, and a folder has lost that mark. */
  private static boolean usesSystemVerilog(List<Token> tokens) {
    for (int i = 0; i + 1 < tokens.size(); i++) {
      boolean telling =
          switch (tokens.get(i).text()) {
            case "always_ff", "always_comb", "always_latch", "typedef", "::", "'{", "+=", "-=" ->
                true;
            case "++", "--" -> tokens.get(i + 1).is(")") || tokens.get(i + 1).is(";");
            case "logic", "int", "bit", "import" -> startsDeclaration(tokens, i + 1);
            default -> false;
          };
      if (telling) {
        return true;
      }
    }
    return false;
  }

  /** A word is a type, and not a name, when a name follows it, perhaps after a range. */
  private static boolean startsDeclaration(List<Token> tokens, int at) {
    int name = tokens.get(at).is("[") ? Tokens.close(tokens, at) + 1 : at;
    boolean instance = Tokens.is(tokens, name + 1, "(");
    boolean label = Tokens.is(tokens, at - 2, ":");
    return name < tokens.size()
        && (tokens.get(name).isName() && !instance && !label
            || tokens.get(name).kind() == Kind.STRING);
  }
}
