package ttyboard.format.font;

import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Gb2312;

/** X11's Bitmap Distribution Format. Each glyph's box is set on the baseline of a common cell. */
final class BdfFont {
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern ROW = Pattern.compile("\\p{XDigit}{1,256}");

  /** Of a box's size and offset, in pixels. */
  private static final int REACH = 1024;

  /** The offset is that of the lower left corner from the origin, with y upwards. */
  private record Box(int width, int height, int x, int y) {}

  private final Iterator<String> lines;
  private final String name;
  private int line;
  private String[] fields = {""};
  private Box cell = new Box(0, 0, 0, 0);
  private String registry = "";
  private String encoding = "";

  private BdfFont(String text, String name) {
    this.lines = text.lines().iterator();
    this.name = name;
  }

  static Font parse(String text, String name) {
    return new BdfFont(text, name).font();
  }

  private Font font() {
    header();
    Font.Builder font = new Font.Builder(name, Math.min(cell.width, Font.MAX_WIDTH), cell.height);
    IntUnaryOperator toUnicode = toUnicode();
    while (!next().equals("ENDFONT")) {
      if (fields[0].equals("STARTCHAR")) {
        glyph(font, toUnicode);
      }
    }
    return font.build();
  }

  private void header() {
    int ascent = -1;
    int descent = -1;
    while (!next().equals("CHARS")) {
      switch (fields[0]) {
        case "FONTBOUNDINGBOX" -> cell = box();
        case "FONT_ASCENT" -> ascent = number(1, REACH);
        case "FONT_DESCENT" -> descent = number(1, REACH);
        case "CHARSET_REGISTRY" -> registry = string();
        case "CHARSET_ENCODING" -> encoding = string();
        default -> {}
      }
    }
    if (cell.width == 0) {
      throw BadInputException.at(name, line, "FONTBOUNDINGBOX must come before CHARS");
    }
    if (ascent > 0 && descent >= 0) {
      cell = new Box(cell.width, ascent + descent, cell.x, -descent);
    }
  }

  private IntUnaryOperator toUnicode() {
    if (registry.startsWith("GB2312")) {
      return code -> Gb2312.codePoint(code | 0x8080);
    }
    try {
      Charset charset = Charset.forName(registry + "-" + encoding);
      return code -> code > 0xff ? code : new String(new byte[] {(byte) code}, charset).charAt(0);
    } catch (IllegalArgumentException noSuchCodePage) {
      return code -> code;
    }
  }

  private void glyph(Font.Builder font, IntUnaryOperator toUnicode) {
    int code = -1;
    int width = cell.width;
    Box box = cell;
    while (!next().equals("BITMAP")) {
      switch (fields[0]) {
        case "ENCODING" -> code = number(1, Character.MAX_CODE_POINT);
        case "DWIDTH" -> width = number(1, REACH);
        case "BBX" -> box = box();
        case "ENDCHAR" -> throw BadInputException.at(name, line, "the glyph has no BITMAP");
        default -> {}
      }
    }
    int[] rows = new int[cell.height];
    int top = cell.height + cell.y - box.height - box.y;
    for (int y = top; y < top + box.height; y++) {
      String digits = next();
      if (!ROW.matcher(digits).matches()) {
        throw BadInputException.at(name, line, "expected a row of the glyph in hex digits");
      }
      if (y >= 0 && y < rows.length) {
        BigInteger ink = new BigInteger(digits, 16).shiftRight(4 * digits.length() - box.width);
        rows[y] = ink.shiftLeft(width - box.width - box.x).intValue() & -1 >>> 32 - width;
      }
    }
    if (!next().equals("ENDCHAR")) {
      throw BadInputException.at(name, line, "expected ENDCHAR after " + box.height + " rows");
    }
    int codePoint = code < 0 ? -1 : toUnicode.applyAsInt(code);
    if (codePoint >= 0 && width > 0 && width <= Font.MAX_WIDTH) {
      font.add(codePoint, width, rows);
    }
  }

  /** Moves to the next line that is not blank, and gives its first field. */
  private String next() {
    do {
      if (!lines.hasNext()) {
        throw BadInputException.in(name, "is cut short before ENDFONT");
      }
      line++;
      fields = SPACE.split(lines.next().strip(), 6);
    } while (fields[0].isEmpty());
    return fields[0];
  }

  private Box box() {
    return new Box(number(1, REACH), number(2, REACH), number(3, REACH), number(4, REACH));
  }

  private String string() {
    return fields[fields.length - 1].replace("\"", "").toUpperCase(Locale.ROOT);
  }

  private int number(int field, int limit) {
    try {
      int value = Integer.parseInt(field < fields.length ? fields[field] : "");
      if (value < -limit || value > limit) {
        throw BadInputException.at(name, line, fields[0] + " is beyond the limit of " + limit);
      }
      return value;
    } catch (NumberFormatException e) {
      throw BadInputException.at(name, line, fields[0] + " lacks a whole number");
    }
  }
}
