package ttyboard.testing;

import java.util.Arrays;
import ttyboard.board.Frame;
import ttyboard.format.font.Fonts;
import ttyboard.signal.VideoMode;

/** Draws 640x480 frames by hand. */
public final class Frames {
  private final int[][] rows = new int[480][640];

  public Frames fill(int left, int top, int width, int height, int color) {
    for (int y = top; y < top + height; y++) {
      rows[y] = rows[y].clone();
      Arrays.fill(rows[y], left, left + width, color);
    }
    return this;
  }

  /** Text on the grid of 8x16 cells. */
  public Frames text(int column, int row, String text, int ink, int paper) {
    int left = 8 * column;
    for (int c : text.codePoints().toArray()) {
      int width = c < 0x80 ? 8 : 16;
      int[] glyph = (c < 0x80 ? Fonts.standard() : Fonts.cjk()).glyph(c);
      for (int y = 0; y < 16; y++) {
        for (int x = 0; x < width; x++) {
          fill(left + x, 16 * row + y, 1, 1, (glyph[y] >> width - 1 - x & 1) != 0 ? ink : paper);
        }
      }
      left += width;
    }
    return this;
  }

  public Frames cursor(int column, int row, int color) {
    return fill(8 * column, 16 * row + 14, 8, 2, color);
  }

  public Frame frame() {
    return new Frame(VideoMode.VGA, rows.clone());
  }
}
