package ttyboard.verilog.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ttyboard.format.BadInputException;
import ttyboard.format.text.SafeText;
import ttyboard.format.text.TextFiles;

/**
 * The text of one source. It is held one character a byte, so that strings keep their bytes in any
 * encoding.
 */
public final class SourceText {
  private static final int MAX_MEGABYTES = 32;
  private static final int QUOTED_BYTES = 100;

  /** Characters from here on take two columns, near enough to place a caret. */
  private static final int FIRST_WIDE = 0x2e80;

  private final Path file;
  private final String text;
  private final boolean own;

  private SourceText(Path file, String text, boolean own) {
    this.file = file;
    this.text = text;
    this.own = own;
  }

  public static SourceText of(Path file) {
    return new SourceText(file, read(file), false);
  }

  /** Verilog that the program wrote, such as a model of a core. The label stands for its file. */
  public static SourceText own(String label, String text) {
    return new SourceText(Path.of(label.replaceAll("[^\\w-]", "_")), text, true);
  }

  /** A file's text, one character a byte, with no byte-order mark and with line feeds. */
  public static String read(Path file) {
    try {
      if (Files.size(file) > MAX_MEGABYTES << 20) {
        throw BadInputException.in(file, "a source file can have at most " + MAX_MEGABYTES + " MB");
      }
      byte[] bytes = Files.readAllBytes(file);
      String text = new String(bytes, ISO_8859_1);
      if (text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff")) {
        text = new String(new String(bytes, UTF_16).getBytes(UTF_8), ISO_8859_1);
      } else if (text.startsWith("\u00ef\u00bb\u00bf")) {
        text = text.substring(3);
      }
      return text.replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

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

  public Path file() {
    return file;
  }

  String text() {
    return text;
  }

  /** Whether the program wrote it, so that a warning about it would help nobody. */
  public boolean isOwn() {
    return own;
  }

  /** The line that holds an offset, and under it a caret. A long line is cut to the part nearby. */
  String quote(int offset) {
    int at = Math.min(offset, text.length());
    int start = text.lastIndexOf('\n', at - 1) + 1;
    int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    if (end - start > QUOTED_BYTES) {
      start = Math.max(start, at - QUOTED_BYTES * 2 / 3);
      end = Math.min(end, start + QUOTED_BYTES);
    }
    String before = shown(start, at).stripLeading();
    int columns = before.codePoints().map(c -> c >= FIRST_WIDE ? 2 : 1).sum();
    return "\n    "
        + (before + shown(at, end)).stripTrailing()
        + "\n    "
        + " ".repeat(columns)
        + "^";
  }

  private String shown(int from, int to) {
    return SafeText.line(decode(text.substring(from, to)).replace('\t', ' '));
  }
}
