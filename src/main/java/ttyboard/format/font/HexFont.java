package ttyboard.format.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ttyboard.format.BadInputException;

/**
 * Unifont HEX: a line for each glyph, as {@code 0041:00007CC6...}. Glyphs are 16 rows high, unless
 * {@code # Height:} and {@code # Width:} lines come first. It works on bytes, since the standard
 * font is read at start-up, before the JIT compiler can help.
 */
final class HexFont {
  private final byte[] text;
  private final String name;
  private int line;
  private int cellWidth = 8;
  private int height = 16;

  private HexFont(byte[] text, String name) {
    this.text = text;
    this.name = name;
  }

  static Font parse(byte[] text, String name) {
    return new HexFont(text, name).font();
  }

  private Font font() {
    Font.Builder font = null;
    int end;
    for (int start = 0; start < text.length; start = end + 1) {
      line++;
      end = find('\n', start, text.length);
      int from = start;
      int to = end;
      while (from < to && text[from] <= ' ') {
        from++;
      }
      while (to > from && text[to - 1] <= ' ') {
        to--;
      }
      if (from < to && text[from] != '#') {
        font = font == null ? new Font.Builder(name, cellWidth, height) : font;
        glyph(font, from, to);
      } else if (from < to && font == null) {
        String comment = new String(text, from + 1, to - from - 1, ISO_8859_1).trim();
        cellWidth = setting(comment, "Width:", cellWidth);
        height = setting(comment, "Height:", height);
      }
    }
    if (font == null) {
      throw BadInputException.in(name, "has no glyphs");
    }
    return font.build();
  }

  private int setting(String comment, String key, int otherwise) {
    try {
      return comment.startsWith(key)
          ? Integer.parseInt(comment.substring(key.length()).trim())
          : otherwise;
    } catch (NumberFormatException e) {
      throw BadInputException.at(name, line, "'" + key + "' needs a number of pixels");
    }
  }

  private void glyph(Font.Builder font, int from, int to) {
    int colon = find(':', from, to);
    int codePoint = colon == from || colon == to || colon > from + 8 ? -1 : hex(from, colon);
    if (!Character.isValidCodePoint(codePoint)) {
      throw BadInputException.at(name, line, "expected a code point, a colon and the glyph's rows");
    }
    int digits = to - colon - 1;
    if (digits == 0 || digits % (2 * height) != 0 || digits > 8 * height) {
      throw BadInputException.at(
          name, line, digits + " hex digits do not make " + height + " rows of 1 to 4 bytes");
    }
    int rowDigits = digits / height;
    int width = rowDigits == (cellWidth + 7) / 8 * 2 ? cellWidth : 4 * rowDigits;
    int[] rows = new int[height];
    for (int y = 0; y < height; y++) {
      int at = colon + 1 + y * rowDigits;
      rows[y] = hex(at, at + rowDigits) >>> (4 * rowDigits - width);
    }
    font.add(codePoint, width, rows);
  }

  private int find(char wanted, int from, int to) {
    int at = from;
    while (at < to && text[at] != wanted) {
      at++;
    }
    return at;
  }

  private int hex(int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      int c = text[i];
      if (c >= '0' && c <= '9') {
        value = value << 4 | c - '0';
      } else if ((c | 0x20) >= 'a' && (c | 0x20) <= 'f') {
        value = value << 4 | (c | 0x20) - 'a' + 10;
      } else {
        throw BadInputException.at(name, line, "'" + (char) (c & 0xff) + "' is not a hex digit");
      }
    }
    return value;
  }
}
