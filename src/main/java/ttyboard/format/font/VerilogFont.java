package ttyboard.format.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.rom.Rom;

/**
 * Finds a font that is written out in Verilog, a row to a line: {@code 11'h410: data = 8'b…;} or
 * {@code rom[1040] = 8'h…;}. The text is only searched, not parsed. That is enough, since a glyph
 * counts only where the monitor shows exactly its pixels.
 */
final class VerilogFont {
  private static final String NUMBER =
      "((?:\\d{1,4}\\s?)?'[bodhBODH]\\s?[\\p{XDigit}_]{1,300}+|\\d{1,6})";
  private static final String ROW = "\\s*+<?=\\s*+" + NUMBER + "\\s*+;";

  /** A case item or an assignment to a word; else a comment or the end of a table. */
  private static final Pattern PART =
      Pattern.compile(
          "(?<![\\w'])"
              + NUMBER
              + "\\s*+(?::\\s*+(?:begin\\s++)?\\w++|\\])"
              + ROW
              + "|//.*+|/\\*(?s:.*?)(?:\\*/|\\z)|\\bendmodule\\b");

  private static final Pattern NAMED =
      Pattern.compile("(?i)module\\s++\\w{0,60}(font|char|asc|glyph|letter|text)");

  /** The usual ROM has 16 rows for each of 256 characters. One of 64 rows is the highest. */
  private static final int USUAL_HEIGHT = 16;

  private static final int MOST_WORDS = 256 * Font.MAX_HEIGHT;

  private VerilogFont() {}

  static boolean isVerilog(Path file) {
    return InputFiles.extension(file).matches("s?v");
  }

  /**
   * Whether a module's name speaks of a font. Most large tables are pictures, and slow to search.
   */
  static boolean likely(byte[] source) {
    return NAMED.matcher(text(source)).find();
  }

  /** The font of the first module that has one. */
  static Font parse(byte[] source, String name) {
    Rom.Builder table = new Rom.Builder(name);
    for (Matcher part = PART.matcher(text(source)); part.find(); ) {
      if (part.group(1) != null) {
        add(table, part.group(1), part.group(2));
      } else if (part.group().equals("endmodule") && table.depth() > 0) {
        Font font = fontIn(table.build(), name);
        if (font != null) {
          return font;
        }
        table = new Rom.Builder(name);
      }
    }
    throw BadInputException.in(
        name,
        "has no font; one in Verilog is a table of rows in the order of ASCII, as in 11'h410: data = 8'b00010000;");
  }

  private static void add(Rom.Builder table, String address, String row) {
    BigInteger at = value(address);
    BigInteger word = value(row);
    int quote = row.indexOf('\'');
    if (at != null && word != null && at.compareTo(BigInteger.valueOf(MOST_WORDS)) < 0) {
      table.set(at.intValue(), word);
      table.reserve(quote > 0 ? Integer.parseInt(row.substring(0, quote).strip()) : 1, 0);
    }
  }

  /** Null if its digits do not suit its base. */
  private static @Nullable BigInteger value(String number) {
    int quote = number.indexOf('\'');
    int radix =
        quote < 0
            ? 10
            : switch (Character.toLowerCase(number.charAt(quote + 1))) {
              case 'b' -> 2;
              case 'o' -> 8;
              case 'd' -> 10;
              default -> 16;
            };
    try {
      return new BigInteger(
          number.substring(quote < 0 ? 0 : quote + 2).replace("_", "").strip(), radix);
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static @Nullable Font fontIn(Rom rom, String name) {
    Font whole = RomFont.ascii(rom, name);
    // Many tables leave out the characters that the design never shows.
    boolean partial =
        rom.width() == 8
            && !inked(rom, ' ')
            && (allInked(rom, '0', '9') || allInked(rom, 'A', 'Z'));
    if (whole != null || !partial) {
      return whole;
    }
    return RomFont.parse(
        Rom.of(8, IntStream.range(0, 128 * USUAL_HEIGHT).map(rom::intWord).toArray()), name);
  }

  private static boolean allInked(Rom rom, char first, char last) {
    return IntStream.rangeClosed(first, last).allMatch(character -> inked(rom, character));
  }

  private static boolean inked(Rom rom, int character) {
    return IntStream.range(0, USUAL_HEIGHT)
        .anyMatch(row -> rom.intWord(character * USUAL_HEIGHT + row) != 0);
  }

  /** Only ASCII matters, and without its zero bytes ASCII in UTF-16 reads as ASCII. */
  private static String text(byte[] source) {
    return new String(source, ISO_8859_1).replace("\0", "");
  }
}
