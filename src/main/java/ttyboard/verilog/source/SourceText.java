package ttyboard.verilog.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ttyboard.format.BadInputException;
import ttyboard.format.TextFiles;

/** Turns the bytes of a source file, or of a model's output, into text for people. */
public final class SourceText {
  private SourceText() {}

  /** Decodes a string that holds one byte a character. */
  public static String decode(String bytes) {
    if (bytes.chars().allMatch(c -> c < 0x80)) {
      return bytes;
    }
    try {
      return TextFiles.decode(bytes.getBytes(ISO_8859_1), "text");
    } catch (BadInputException notUtf8OrGbk) {
      return bytes;
    }
  }

  /** What stands between a string's quotes, with its backslashes as written. */
  public static String unquote(Token string) {
    return decode(string.text().substring(1, string.text().length() - 1));
  }
}
