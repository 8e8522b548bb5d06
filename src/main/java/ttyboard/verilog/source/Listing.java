package ttyboard.verilog.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Token.Kind;

/**
 * The one file that Verilator reads. It calls the user's files by number, so that their names never
 * reach generated code, and a project that is moved or copied is still found in the cache.
 */
public final class Listing {
  private static final String PREFIX = "ttyboard_source_";
  private static final Pattern PLACE = Pattern.compile(PREFIX + "(\\d{1,6})(?:\\.v)?");
  private static final Pattern RUNS_CODE = Pattern.compile("\\$(system|c\\d*|cpure\\d*)");

  /** The words of configurations, and the classes of the package {@code std}. */
  private static final List<String> TAKEN =
      List.of(
          "cell config design incdir include instance liblist library use mailbox process semaphore"
              .split(" "));

  private static final Pattern TAKEN_WORD =
      Pattern.compile("(?<![\\w$])(" + String.join("|", TAKEN) + ")(?![\\w$])");

  /** Added to a name that Verilator keeps for itself, and Vivado leaves to the user. */
  private static final String RENAMED = "$ttyboard";

  private final String top;
  private final boolean allowSystem;
  private final StringBuilder text = new StringBuilder();
  private final List<Path> files = new ArrayList<>();
  private final List<Token> strings = new ArrayList<>();

  public Listing(String top, boolean allowSystem) {
    this.top = top;
    this.allowSystem = allowSystem;
  }

  /** Adds the user's tokens, and throws the first fault among them. */
  public void add(List<Token> tokens, boolean systemVerilog) {
    text.append("`begin_keywords \"").append(systemVerilog ? "1800-2017" : "1364-2005").append('"');
    Token previous = null;
    for (Token token : tokens) {
      check(token, previous);
      boolean sameFile = previous != null && previous.file().equals(token.file());
      int lines = sameFile && previous != null ? token.line() - previous.line() : -1;
      if (lines >= 0) {
        text.append(lines == 0 ? " " : "\n".repeat(lines));
      } else {
        if (!files.contains(token.file())) {
          files.add(token.file());
        }
        text.append("\n`line ").append(token.line()).append(" \"").append(PREFIX);
        text.append(files.indexOf(token.file())).append(".v\" 0\n");
      }
      text.append(spelling(token, systemVerilog));
      previous = token;
    }
    text.append("\n`end_keywords\n");
  }

  private static String spelling(Token token, boolean systemVerilog) {
    if (token.kind() == Kind.SYSTEM && !systemVerilog) {
      // Vivado takes $fatal and the like in a .v too. Verilator knows them by the keywords.
      return "`begin_keywords \"1800-2017\" " + token.text() + " `end_keywords";
    }
    return TAKEN.contains(token.text()) ? token.text() + RENAMED : token.text();
  }

  /**
   * Adds a module of our own. Verilator reports a fault in it under this label, which has no
   * spaces.
   */
  public void add(String label, String verilog) {
    String renamed =
        TAKEN_WORD.matcher(verilog).replaceAll("$0" + Matcher.quoteReplacement(RENAMED));
    text.append("`line 1 \"").append(label).append("\" 0\n").append(renamed).append('\n');
  }

  private void check(Token token, @Nullable Token previous) {
    if (token.kind() == Kind.ERROR) {
      throw token.error(token.text());
    }
    if (token.kind() == Kind.STRING) {
      strings.add(token);
    }
    boolean dpi =
        token.kind() == Kind.STRING
            && previous != null
            && (previous.is("import") || previous.is("export"));
    boolean runsCode = token.kind() == Kind.SYSTEM && RUNS_CODE.matcher(token.text()).matches();
    if (!allowSystem && (dpi || runsCode)) {
      throw token.error(
          (dpi ? "DPI" : token.text())
              + " can run any program as you, so it is refused; give --allow-system if you trust"
              + " this project");
    }
  }

  /** The name of the user's top module. */
  public String top() {
    return top;
  }

  /** One character a byte. */
  public String text() {
    return text.toString();
  }

  /** A message from Verilator or from the model, with the user's file names put back. */
  public String restore(String message) {
    return PLACE
        .matcher(message.replace(RENAMED, ""))
        .replaceAll(
            place ->
                Matcher.quoteReplacement(
                    file(place.group()).map(Path::toString).orElse(place.group())));
  }

  /** The user's file that Verilator knows by this name. */
  public Optional<Path> file(String name) {
    Matcher place = PLACE.matcher(name);
    int index = place.matches() ? Integer.parseInt(place.group(1)) : files.size();
    return index < files.size() ? Optional.of(files.get(index)) : Optional.empty();
  }

  /** The string literals, among which are the names of memory files. */
  public List<Token> strings() {
    return strings;
  }
}
