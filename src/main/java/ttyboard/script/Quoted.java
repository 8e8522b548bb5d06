package ttyboard.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import ttyboard.format.text.SafeText;

/** Writes text and bytes as a script's strings, which are safe to show. */
public final class Quoted {
  private Quoted() {}

  static String text(String text) {
    return '"' + SafeText.line(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  static String bytes(byte[] bytes) {
    return '"' + escape(bytes, "", "\\\"") + '"';
  }

  /** UTF-8 with its line ends, tabs and backspaces kept, and other controls written as escapes. */
  public static String transcript(byte[] bytes) {
    return escape(bytes, "\r\n\t\b", "");
  }

  private static String escape(byte[] bytes, String kept, String backslashed) {
    StringBuilder out = new StringBuilder();
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    while (in.hasRemaining()) {
      boolean stuck = decoder.decode(in, decoded.clear(), true).isError();
      for (int c : decoded.flip().codePoints().toArray()) {
        if (SafeText.printable(c) || kept.indexOf(c) >= 0) {
          out.append(backslashed.indexOf(c) >= 0 ? "\\" : "").appendCodePoint(c);
        } else {
          for (byte part : Character.toString(c).getBytes(UTF_8)) {
            out.append(escape(part));
          }
        }
      }
      if (stuck) {
        out.append(escape(in.get()));
      }
    }
    return out.toString();
  }

  private static String escape(byte value) {
    return value >= 0 ? SafeText.line(Character.toString(value)) : String.format("\\x%02x", value);
  }
}
