package ttyboard.format.font;

import java.util.Arrays;
import java.util.stream.IntStream;
import ttyboard.format.rom.Rom;
import ttyboard.format.text.Gb2312;

/** Lays a font out as a ROM. */
public final class FontRoms {
  /** Bytes in a glyph of HZK16: two a row, with the left pixel in the first one's high bit. */
  static final int HZK_GLYPH = 32;

  private FontRoms() {}

  /** Whether the font is one for {@link #hzk16} rather than for {@link #table}. */
  public static boolean isChinese(Font font) {
    return !font.has('A') && font.height() == 16 && font.has(Gb2312.codePoint(0xb0a1));
  }

  /** ASCII, or Latin-1 if the font has any of it, as {@link #rows}. Controls are mostly blank. */
  public static Rom table(Font font) {
    int count = IntStream.range(128, 256).anyMatch(font::has) ? 256 : 128;
    return rows(font, IntStream.range(0, count).toArray(), font.width());
  }

  /** A word a row, glyph after glyph, with the left pixel high. One that is too wide is blank. */
  public static Rom rows(Font font, int[] codePoints, int width) {
    int[] words = new int[codePoints.length * font.height()];
    for (int i = 0; i < codePoints.length; i++) {
      int spare = width - font.glyphWidth(codePoints[i]);
      int[] rows = font.glyph(codePoints[i]);
      for (int y = 0; y < rows.length && spare >= 0; y++) {
        words[i * rows.length + y] = rows[y] << spare;
      }
    }
    return Rom.of(width, words);
  }

  /** All of GB2312 as bytes, by zone and position. The font must be 16 rows high. */
  public static Rom hzk16(Font font) {
    int[] characters = new int[Gb2312.PLACES];
    Arrays.setAll(characters, Gb2312::codePointAt);
    Rom rows = rows(font, characters, 16);
    int[] bytes = new int[HZK_GLYPH * characters.length];
    Arrays.setAll(bytes, at -> rows.intWord(at / 2) >> (at % 2 == 0 ? 8 : 0) & 0xff);
    return Rom.of(8, bytes);
  }
}
