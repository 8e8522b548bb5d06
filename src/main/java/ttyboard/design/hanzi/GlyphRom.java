package ttyboard.design.hanzi;

import ttyboard.format.BadInputException;
import ttyboard.format.Font;
import ttyboard.format.Fonts;
import ttyboard.format.Gb2312;

/** A font ROM in the HZK16 layout: 32 bytes a glyph, two a row, MSB on the left. */
final class GlyphRom {
  static final int SIZE = 16;

  private static final int GLYPH_BYTES = 32;

  private final byte[] rom = new byte[Gb2312.PLACES * GLYPH_BYTES];

  /** Fills the ROM from a font, and from the bundled one where that has no 16x16 glyph. */
  GlyphRom(Font font) {
    boolean usable = false;
    for (int place = 0; place < Gb2312.PLACES; place++) {
      int codePoint = Gb2312.codePoint(Gb2312.codeAt(place));
      boolean fits =
          font.has(codePoint) && font.glyphWidth(codePoint) == SIZE && font.height() == SIZE;
      usable |= fits;
      int[] rows = (fits ? font : Fonts.cjk()).glyph(codePoint);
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

  /** One row of the glyph for an internal code, with the left pixel in bit 15. */
  int row(int code, int row) {
    int address = Gb2312.index(code) * GLYPH_BYTES + 2 * row;
    return (rom[address] & 0xff) << 8 | rom[address + 1] & 0xff;
  }
}
