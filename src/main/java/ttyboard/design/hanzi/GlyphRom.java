package ttyboard.design.hanzi;

import java.util.Arrays;
import ttyboard.format.BadInputException;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;
import ttyboard.format.text.Gb2312;

/** A font ROM in the HZK16 layout: 32 bytes a glyph, two a row, MSB on the left. */
final class GlyphRom {
  static final int SIZE = 16;

  private static final int GLYPH_BYTES = 32;

  /** Zone 16, where the symbols end and the Chinese characters begin. */
  private static final int FIRST_HANZI = 15 * Gb2312.POSITIONS;

  private final byte[] rom = new byte[Gb2312.PLACES * GLYPH_BYTES];

  /** Fills the ROM from a font, and from the bundled one where that has no 16x16 glyph. */
  GlyphRom(Font font) {
    int top = font.height() == SIZE ? 0 : top(font);
    boolean usable = false;
    for (int place = 0; place < Gb2312.PLACES; place++) {
      int codePoint = Gb2312.codePointAt(place);
      boolean fits = top >= 0 && fullWidth(font, codePoint);
      usable |= fits;
      int[] rows =
          fits
              ? Arrays.copyOfRange(font.glyph(codePoint), top, top + SIZE)
              : Fonts.cjk().glyph(codePoint);
      for (int row = 0; row < SIZE; row++) {
        rom[place * GLYPH_BYTES + 2 * row] = (byte) (rows[row] >> 8);
        rom[place * GLYPH_BYTES + 2 * row + 1] = (byte) rows[row];
      }
    }
    if (!usable) {
      throw new BadInputException(
          "--font: hanzi needs Chinese glyphs of 16x16 pixels, as HZK16 and Unifont have");
    }
  }

  /**
   * A font's cell can be higher than its Chinese glyphs, to leave room for descenders. This is the
   * first of the 16 rows that hold them all, or -1 if they take more.
   */
  private static int top(Font font) {
    long inked = 0;
    for (int place = FIRST_HANZI; place < Gb2312.PLACES; place++) {
      int[] rows = font.glyph(Gb2312.codePointAt(place));
      for (int row = 0; row < rows.length; row++) {
        inked |= rows[row] == 0 ? 0 : 1L << row;
      }
    }
    int top = Math.min(Long.numberOfTrailingZeros(inked), font.height() - SIZE);
    return inked != 0 && top >= 0 && inked >>> top >>> SIZE == 0 ? top : -1;
  }

  private static boolean fullWidth(Font font, int codePoint) {
    return font.has(codePoint) && font.glyphWidth(codePoint) == SIZE;
  }

  /** One row of the glyph for an internal code, with the left pixel in bit 15. */
  int row(int code, int row) {
    int address = Gb2312.index(code) * GLYPH_BYTES + 2 * row;
    return (rom[address] & 0xff) << 8 | rom[address + 1] & 0xff;
  }
}
