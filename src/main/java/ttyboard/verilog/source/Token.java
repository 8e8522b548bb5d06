package ttyboard.verilog.source;

import java.nio.file.Path;
import ttyboard.format.BadInputException;

/**
 * A word of Verilog and the place that it came from.
 *
 * @param offset where it starts in its source
 */
public record Token(Kind kind, String text, SourceText source, int line, int offset) {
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
    /** What follows {@code `default_nettype}. */
    NET_TYPE,
    /** A {@code `timescale}, of which only the place matters. */
    TIME_SCALE,
    /** An attribute or a comment that changes the circuit or uses a name, with all its text. */
    ATTRIBUTE,
    /** A breach of the standard that is let pass, with its warning as the text. */
    LAPSE,
    /** A fault, with its message as the text. It counts only if its module is used. */
    ERROR
  }

  public boolean is(String word) {
    return text.equals(word);
  }

  /** Whether the grammar is about it. */
  public boolean isCode() {
    return kind != Kind.NET_TYPE
        && kind != Kind.TIME_SCALE
        && kind != Kind.ATTRIBUTE
        && kind != Kind.LAPSE;
  }

  /** Whether this could name a module, a port or a signal. */
  public boolean isName() {
    return kind == Kind.WORD && !Keywords.VERILOG.contains(text);
  }

  /** Another token in the same place. */
  public Token with(Kind newKind, String newText) {
    return new Token(newKind, newText, source, line, offset);
  }

  /** The place just after this token, where something is missing. */
  public Token end() {
    boolean written = source.text().startsWith(text, offset);
    return new Token(kind, text, source, line, offset + (written ? text.length() : 0));
  }

  public Path file() {
    return source.file();
  }

  public String place() {
    return file() + ":" + line;
  }

  /** As {@code file:line: cause}, and then the source line with a caret. */
  public String describe(String cause) {
    return place() + ": " + cause + (source.isOwn() ? "" : source.quote(offset));
  }

  public BadInputException error(String cause) {
    return new BadInputException(describe(cause));
  }

  public Token lapse(String cause) {
    return with(Kind.LAPSE, cause);
  }

  /** Whether it is written right after another, with no space between. */
  boolean touches(Token before) {
    return before.source == source && before.offset + before.text.length() == offset;
  }

  public Unsupported unsupported(String construct) {
    return new Unsupported(this, construct);
  }
}
