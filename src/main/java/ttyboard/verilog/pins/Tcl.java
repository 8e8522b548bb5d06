package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits Tcl into commands and words, which is as much of it as constraints and project files use.
 */
public final class Tcl {
  /** Words keep square brackets round them, and lose braces and quotes. */
  public record Command(int line, List<String> words) {
    /** The word after an option such as {@code -to}; "" if there is none. */
    public String option(String name) {
      int at = words.indexOf(name);
      return at < 0 || at + 1 == words.size() ? "" : words.get(at + 1);
    }
  }

  private final String text;
  private int at;

  private Tcl(String text) {
    this.text = text;
  }

  public static List<Command> commands(String text) {
    Tcl reader = new Tcl(text);
    List<Command> commands = new ArrayList<>();
    int line = 1;
    while (reader.at < text.length()) {
      int start = reader.at;
      List<String> words = reader.command();
      if (!words.isEmpty()) {
        commands.add(new Command(line, words));
      }
      for (int i = start; i < reader.at; i++) {
        line += text.charAt(i) == '\n' ? 1 : 0;
      }
    }
    return commands;
  }

  /** The words of a list, or of what stands in square brackets. */
  static List<String> words(String text) {
    return new Tcl(text.replace("\\\n", " ").replace('\n', ' ')).command();
  }

  private List<String> command() {
    List<String> words = new ArrayList<>();
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '\n' || c == ';') {
        at++;
        break;
      } else if (text.startsWith("\\\n", at)) {
        at += 2;
      } else if (isSpace(c)) {
        at++;
      } else if (c == '#' || text.startsWith("//", at)) {
        at = endOfLine();
      } else {
        words.add(word(c));
      }
    }
    return words;
  }

  private String word(char first) {
    int start = at;
    if (first == '{' || first == '"' || first == '[') {
      int end = first == '"' ? text.indexOf('"', at + 1) : partner(first, (char) (first + 2));
      // One that is never closed spoils its own line only.
      at = end < 0 ? endOfLine() : end + 1;
      return first == '[' || end < 0 ? text.substring(start, at) : text.substring(start + 1, end);
    }
    while (at < text.length()
        && !isSpace(text.charAt(at))
        && text.charAt(at) != ';'
        && !text.startsWith("\\\n", at)) {
      at++;
    }
    return text.substring(start, at);
  }

  private int partner(char open, char close) {
    int depth = 0;
    for (int i = at; i < text.length() && !text.startsWith("\nset_", i); i++) {
      depth += text.charAt(i) == open ? 1 : text.charAt(i) == close ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  /** Anything beyond ASCII is a space that was pasted in, or a comment that lost its mark. */
  private static boolean isSpace(char c) {
    return c <= ' ' || c > '~';
  }
}
