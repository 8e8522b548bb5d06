package ttyboard.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.signal.BitPattern;

/** Reads the words, numbers and strings of one script line. Errors carry no place. */
final class Words {
  /** A string. In {@code text}, an escape {@code \xNN} is a character; in {@code bytes}, a byte. */
  record Literal(String text, byte[] bytes) {}

  private static final Pattern INTEGER =
      Pattern.compile("([-+]?)(?:0[xX]([\\p{XDigit}_]+)|0[bB]([01_]+)|(\\d[\\d_]*))");
  private static final Pattern COLOR = Pattern.compile("#(\\p{XDigit}{6})(?![^\\s#])");

  private final String line;
  private int at;

  Words(String line) {
    this.line = line;
  }

  /** A decimal, {@code 0x} or {@code 0b} number, or null if the word is none. */
  static @Nullable BigInteger integer(String word) {
    Matcher form = INTEGER.matcher(word);
    if (word.length() <= 40 && form.matches()) {
      int[] radixes = {16, 2, 10};
      for (int i = 0; i < radixes.length; i++) {
        if (form.group(i + 2) != null) {
          return new BigInteger(
              form.group(1) + "0" + form.group(i + 2).replace("_", ""), radixes[i]);
        }
      }
    }
    return null;
  }

  static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** Whether only a comment, or nothing, is left. */
  boolean atEnd() {
    while (at < line.length() && Character.isWhitespace(line.charAt(at))) {
      at++;
    }
    return at == line.length() || line.charAt(at) == '#';
  }

  void end() {
    if (!atEnd()) {
      throw new BadInputException("unexpected '" + word("") + "' at the end of the command");
    }
  }

  /** The line as far as it has been read. */
  String read() {
    return line.substring(0, at).strip();
  }

  String word(String what) {
    if (atEnd()) {
      throw new BadInputException("expected " + what + " after '" + read() + "'");
    }
    int start = at;
    while (at < line.length()
        && !Character.isWhitespace(line.charAt(at))
        && line.charAt(at) != '#'
        && (at == start || line.charAt(at) != '"')) {
      at++;
    }
    return line.substring(start, at);
  }

  /** The next word without taking it; "" at the end. */
  String peek() {
    int start = at;
    String word = atEnd() ? "" : word("");
    at = start;
    return word;
  }

  String oneOf(String kind, Collection<String> known) {
    String word = word("one of " + String.join(", ", known));
    return Spelling.oneOf(kind, word, known);
  }

  <E extends Enum<E>> E oneOf(String kind, E[] values) {
    List<String> labels = Arrays.stream(values).map(Words::label).toList();
    return values[labels.indexOf(oneOf(kind, labels))];
  }

  /** Reads one of two words, and says whether it was the first. */
  boolean either(String first, String second) {
    return oneOf("word", List.of(first, second)).equals(first);
  }

  int number(String what, int least, int most) {
    String word = word(what);
    BigInteger value = integer(word);
    if (value == null) {
      throw new BadInputException("'" + word + "' is not a number; write 12, 0x0c or 0b1100");
    }
    if (value.bitLength() > 31 || value.intValue() < least || value.intValue() > most) {
      throw new BadInputException(
          what + " must be from " + least + " to " + most + ", not " + word);
    }
    return value.intValue();
  }

  BitPattern bits(String what) {
    String word = word(what);
    BitPattern pattern = BitPattern.parse(word);
    if (pattern == null) {
      throw new BadInputException(
          "'"
              + word
              + "' is not a number; write 12, 0x0c or 0b1100, or 0b11xx where bits do not matter");
    }
    return pattern;
  }

  Span span() {
    String word = word("a duration, such as 50ms,");
    boolean bare = integer(word) != null || Character.isDigit(word.charAt(word.length() - 1));
    return Span.parse(bare && !atEnd() ? word + " " + word("") : word);
  }

  int color() {
    atEnd();
    Matcher form = COLOR.matcher(line).region(at, line.length());
    if (!form.lookingAt()) {
      throw new BadInputException("expected a colour such as #ff0000 after '" + read() + "'");
    }
    at = form.end();
    return Integer.parseInt(form.group(1), 16);
  }

  /** A word, or a string for one that has spaces in it. */
  String name(String what) {
    return !atEnd() && line.charAt(at) == '"' ? string().text() : word(what);
  }

  Literal string() {
    if (atEnd() || line.charAt(at) != '"') {
      throw new BadInputException("expected a string in double quotes after '" + read() + "'");
    }
    StringBuilder text = new StringBuilder();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    at++;
    for (int c = next(); c != '"'; c = next()) {
      if (c == '\\') {
        int escaped = escape();
        text.append((char) escaped);
        bytes.write(escaped);
      } else {
        text.appendCodePoint(c);
        bytes.writeBytes(Character.toString(c).getBytes(UTF_8));
      }
    }
    return new Literal(text.toString(), bytes.toByteArray());
  }

  private int escape() {
    int letter = next();
    int index = "nrtbe\\\"".indexOf(letter);
    if (index >= 0) {
      return "\n\r\t\b\033\\\"".charAt(index);
    }
    if (letter != 'x') {
      throw new BadInputException(
          "unknown escape \\"
              + Character.toString(letter)
              + "; a string takes \\n \\r \\t \\b \\e \\\\ \\\" and \\xNN");
    }
    int high = Character.digit(next(), 16);
    int low = high < 0 ? -1 : Character.digit(next(), 16);
    if (low < 0) {
      throw new BadInputException("\\x needs two hex digits, as in \\x1b");
    }
    return high << 4 | low;
  }

  private int next() {
    if (at == line.length()) {
      throw new BadInputException("the string has no closing quote");
    }
    int c = line.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }
}
