package ttyboard.verilog.source;

import java.nio.file.Path;
import ttyboard.format.BadInputException;

/** A word of Verilog and the place in the user's files that it came from. */
public record Token(Kind kind, String text, Path file, int line) {
  /** What a token is. Keywords are words. */
  public enum Kind {
    WORD,
    SYSTEM,
    NUMBER,
    STRING,
    SYMBOL,
    DIRECTIVE,
    /** The bracket that touches a macro's name in its definition, and so opens its arguments. */
    MACRO_ARGUMENTS,
    END_OF_MACRO,
    /** A fault, with its message as the text. It counts only if its module is used. */
    ERROR
  }

  public boolean is(String word) {
    return text.equals(word);
  }

  /** Whether this could name a module, a port or a signal. */
  public boolean isName() {
    return kind == Kind.WORD && !Keywords.VERILOG.contains(text);
  }

  public boolean isEdge() {
    return is("posedge") || is("negedge");
  }

  /** Another token in the same place. */
  public Token with(Kind newKind, String newText) {
    return new Token(newKind, newText, file, line);
  }

  public String place() {
    return file + ":" + line;
  }

  public BadInputException error(String cause) {
    return BadInputException.at(file, line, cause);
  }
}
