package ttyboard.logic;

import java.util.HashMap;
import java.util.Map;
import ttyboard.format.font.Font;
import ttyboard.format.font.FontCells;

/** The glyphs of a font, cut into {@link FontCells}. A character that no font has is a box. */
public final class FontRom {
  /** Added to a wide character's code point, it addresses the right-hand cell. */
  public static final int RIGHT_HALF = 1 << 21;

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
    int[][] cut = FontCells.of(font, codePoint);
    if (cut.length == 0) {
      return box;
    }
    glyphs.put(codePoint, cut);
    return cut;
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
