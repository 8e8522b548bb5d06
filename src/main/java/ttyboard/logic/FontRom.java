package ttyboard.logic;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.format.Font;
import ttyboard.format.Fonts;

/**
 * The glyphs of a font, cut into character cells. A wide glyph takes two cells. What the font lacks
 * comes from the standard or the Chinese font, scaled to the cell, and failing that is a box.
 */
public final class FontRom {
  /** Added to a wide character's code point, it addresses the right-hand cell. */
  public static final int RIGHT_HALF = 1 << 21;

  private static final int LATIN_END = 0xa0;

  private final Font font;
  private final int[] blank;
  private final int[][] box;
  private final Map<Integer, int[][]> glyphs = new HashMap<>();

  public FontRom(Font font) {
    this.font = font;
    blank = new int[height()];
    box = new int[][] {box(width(), height())};
  }

  public int width() {
    return font.width();
  }

  public int height() {
    return font.height();
  }

  /** How many cells a character takes: 1 or 2. */
  public int cells(int codePoint) {
    return glyph(codePoint).length;
  }

  /** A cell's rows, top first, with the left pixel in bit {@code width() - 1}. 0 is blank. */
  public int[] cell(int address) {
    int[][] halves = glyph(address & ~RIGHT_HALF);
    int half = address >= RIGHT_HALF ? 1 : 0;
    return address == 0 || half == halves.length ? blank : halves[half];
  }

  private int[][] glyph(int codePoint) {
    int[][] known = glyphs.get(codePoint);
    if (known != null) {
      return known;
    }
    Font source = source(codePoint);
    if (source == null) {
      return box;
    }
    int[][] cut = cut(source, codePoint);
    glyphs.put(codePoint, cut);
    return cut;
  }

  private @Nullable Font source(int codePoint) {
    if (font.has(codePoint)) {
      return font;
    }
    if (Fonts.standard().has(codePoint)) {
      return Fonts.standard();
    }
    return codePoint >= LATIN_END && Fonts.cjk().has(codePoint) ? Fonts.cjk() : null;
  }

  /** Samples a glyph into cells. The ROM's own glyphs may be squeezed, but are never stretched. */
  private int[][] cut(Font source, int codePoint) {
    int[] rows = source.glyph(codePoint);
    int sourceWidth = source.glyphWidth(codePoint);
    boolean own = source.equals(font);
    int usualWidth = own ? width() : Fonts.standard().width();
    int[][] halves = new int[2 * sourceWidth > 3 * usualWidth ? 2 : 1][height()];
    int span = Math.min(halves.length * width(), own ? sourceWidth : Integer.MAX_VALUE);
    for (int y = 0; y < height(); y++) {
      int row = rows[y * rows.length / height()];
      for (int x = 0; x < span; x++) {
        int pixel = row >>> sourceWidth - 1 - x * sourceWidth / span & 1;
        halves[x / width()][y] |= pixel << width() - 1 - x % width();
      }
    }
    return halves;
  }

  private static int[] box(int width, int height) {
    int[] rows = new int[height];
    int top = height / 8;
    int bottom = height - 1 - height / 4;
    int full = (int) ((1L << width) - 2);
    for (int y = top; y <= bottom; y++) {
      rows[y] = y == top || y == bottom ? full : full & (1 << width - 1 | 2);
    }
    return rows;
  }
}
