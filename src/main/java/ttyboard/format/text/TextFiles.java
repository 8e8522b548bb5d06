package ttyboard.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;

/** Reads text as editors save it: UTF-8, UTF-16 or GBK, with any line ends. */
public final class TextFiles {
  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final String UNKNOWN_ENCODING =
      "is not UTF-8, UTF-16 or GBK text; save it as UTF-8";

  /** One of Unicode's noncharacters, which are set aside for a program's own use. */
  private static final String UNDECODED = Character.toString(0xfdd0);

  /** Above this, decoding a data file's comments is not worth twice the memory. */
  private static final int LARGE = 1 << 22;

  /** The text up to the first bytes that are wrong in its encoding. */
  private record Attempt(String text, boolean whole) {}

  private TextFiles() {}

  public static String read(Path file) {
    return decode(InputFiles.read(file), file.toString());
  }

  /** The text without its byte-order mark, and with {@code \n} for every line end. */
  public static String decode(byte[] bytes, String name) {
    Attempt attempt = attempt(bytes);
    String text = tidy(attempt.text(), name);
    if (!attempt.whole()) {
      int line = 1 + (int) text.chars().filter(c -> c == '\n').count();
      throw BadInputException.at(name, line, UNKNOWN_ENCODING);
    }
    return text;
  }

  /**
   * For text with comments, where an unknown code page does no harm. Each byte that is not UTF-8
   * becomes a mark, and what is not a comment must then pass {@link #requireDecoded}.
   */
  public static String decodeCommented(byte[] bytes, String name) {
    Attempt attempt = attempt(bytes);
    Charset marked = markedCharset(bytes);
    if (attempt.whole()) {
      return tidy(attempt.text(), name);
    }
    if (marked != null && !marked.equals(UTF_8)) {
      return decode(bytes, name);
    }
    CharBuffer text = CharBuffer.allocate(bytes.length);
    UTF_8
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .replaceWith(UNDECODED)
        .decode(ByteBuffer.wrap(bytes), text, true);
    return tidy(text.flip().toString(), name);
  }

  /** The error has no place. */
  public static void requireDecoded(String text) {
    if (text.contains(UNDECODED)) {
      throw new BadInputException(UNKNOWN_ENCODING);
    }
  }

  /** A file that a tool wrote, with ASCII data among names and comments in the user's code page. */
  public static String readData(Path file) {
    return decodeData(InputFiles.read(file), file.toString());
  }

  /** For formats whose data are ASCII, so that a comment in an unknown code page does no harm. */
  public static String decodeData(byte[] bytes, String name) {
    Charset marked = markedCharset(bytes);
    int start = UTF_8.equals(marked) ? 3 : 0;
    if (bytes.length < LARGE || (marked != null && start == 0)) {
      Attempt attempt = attempt(bytes);
      if (attempt.whole()) {
        return tidy(attempt.text(), name);
      }
    }
    return tidy(new String(bytes, start, bytes.length - start, ISO_8859_1), name);
  }

  /** Whether there are zero bytes that no encoding accounts for. */
  public static boolean isBinary(byte[] bytes) {
    for (byte b : bytes) {
      if (b == 0) {
        Charset marked = markedCharset(bytes);
        return marked == null || attempt(bytes, marked).text().indexOf(0) >= 0;
      }
    }
    return false;
  }

  private static Attempt attempt(byte[] bytes) {
    if (plainAscii(bytes)) {
      return new Attempt(new String(bytes, ISO_8859_1), true);
    }
    Charset marked = markedCharset(bytes);
    if (marked != null) {
      return attempt(bytes, marked);
    }
    Attempt utf8 = attempt(bytes, UTF_8);
    if (utf8.whole()) {
      return utf8;
    }
    Attempt gbk = attempt(bytes, Charset.forName("GB18030"));
    return gbk.whole() || gbk.text().length() > utf8.text().length() ? gbk : utf8;
  }

  private static Attempt attempt(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean whole = !charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    return new Attempt(text.flip().toString(), whole);
  }

  private static boolean plainAscii(byte[] bytes) {
    for (byte b : bytes) {
      if (b <= 0) {
        return false;
      }
    }
    return true;
  }

  /** By the byte-order mark, or by the zero halves that ASCII characters have in UTF-16. */
  private static @Nullable Charset markedCharset(byte[] bytes) {
    if (InputFiles.has(bytes, 0, "\357\273\277")) {
      return UTF_8;
    }
    if (InputFiles.has(bytes, 0, "\377\376\0\0") || InputFiles.has(bytes, 0, "\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (InputFiles.has(bytes, 0, "\377\376")) {
      return UTF_16LE;
    }
    if (InputFiles.has(bytes, 0, "\376\377")) {
      return UTF_16BE;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[1] - zeros[0]) * 20L <= bytes.length) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }

  private static String tidy(String text, String name) {
    if (text.indexOf(0) >= 0) {
      throw BadInputException.in(name, "is a binary file, not text");
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    if (text.indexOf('\r') < 0) {
      return text.substring(start);
    }
    StringBuilder tidy = new StringBuilder(text.length());
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\r' || !text.startsWith("\n", i + 1)) {
        tidy.append(c == '\r' ? '\n' : c);
      }
    }
    return tidy.toString();
  }
}
