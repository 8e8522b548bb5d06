package ttyboard.format.font;

import org.jspecify.annotations.Nullable;

/**
 * Fits characters to the cells of a font, for whatever draws a text screen or reads one. A wide
 * glyph takes two cells. What the font lacks comes from the standard or the Chinese font.
 */
public final class FontCells {
  private static final int LATIN_END = 0xa0;

  private FontCells() {}

  /**
   * A character's one or two cells, or none if no font has it. A cell is one int a row, with the
   * left pixel in bit {@code font.width() - 1}. The font's own glyphs may be squeezed, but are
   * never stretched.
   */
  public static int[][] of(Font font, int codePoint) {
    Font source = source(font, codePoint);
    if (source == null) {
      return new int[0][];
    }
    int width = font.width();
    int[] rows = source.glyph(codePoint);
    int sourceWidth = source.glyphWidth(codePoint);
    boolean own = source.equals(font);
    int usualWidth = own ? width : Fonts.standard().width();
    int[][] cells = new int[2 * sourceWidth > 3 * usualWidth ? 2 : 1][font.height()];
    int span = Math.min(cells.length * width, own ? sourceWidth : Integer.MAX_VALUE);
    for (int y = 0; y < font.height(); y++) {
      int row = rows[y * rows.length / font.height()];
      for (int x = 0; x < span; x++) {
        int pixel = row >>> sourceWidth - 1 - x * sourceWidth / span & 1;
        cells[x / width][y] |= pixel << width - 1 - x % width;
      }
    }
    return cells;
  }

  private static @Nullable Font source(Font font, int codePoint) {
    if (font.has(codePoint)) {
      return font;
    }
    if (Fonts.standard().has(codePoint)) {
      return Fonts.standard();
    }
    return codePoint >= LATIN_END && Fonts.cjk().has(codePoint) ? Fonts.cjk() : null;
  }
}
