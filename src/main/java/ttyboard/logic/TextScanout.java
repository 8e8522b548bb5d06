package ttyboard.logic;

import java.util.Arrays;
import ttyboard.signal.ColorPins;
import ttyboard.signal.VideoMode;

/**
 * Makes scan lines from text RAM and the font ROM, with an underline cursor. A line is rendered
 * again only after a write to its row.
 */
public final class TextScanout implements PixelSource {
  /** The cursor is on for this many frames and then off for as many: 1.9 blinks a second. */
  private static final int BLINK_FRAMES = 16;

  private final FontRom font;
  private final TextRam ram;
  private final int width;
  private final int[][] rendered;
  private final long[] renderedVersions;
  private final int[] margin;
  private final int[] underlined;
  private int cursorColumn;
  private int cursorRow;
  private boolean cursorShown = true;
  private int framesSinceMove;

  /** Makes the text RAM too, with as many cells as fit the mode. */
  public TextScanout(FontRom font, VideoMode mode) {
    this.font = font;
    width = mode.width();
    ram = new TextRam(width / font.width(), mode.height() / font.height());
    rendered = new int[ram.rows() * font.height()][width];
    renderedVersions = new long[rendered.length];
    margin = new int[width];
    underlined = new int[width];
  }

  public TextRam ram() {
    return ram;
  }

  public FontRom font() {
    return font;
  }

  /** Moves the cursor and starts its blink again, so that it stays lit while text arrives. */
  public void moveCursor(int column, int row) {
    cursorColumn = column;
    cursorRow = row;
    framesSinceMove = 0;
  }

  public void showCursor(boolean shown) {
    cursorShown = shown;
  }

  @Override
  public int[] line(int y) {
    if (y == 0) {
      framesSinceMove++;
    }
    int row = y / font.height();
    if (row >= ram.rows()) {
      return margin;
    }
    int glyphRow = y - row * font.height();
    int bank = ram.bank(row);
    int slot = bank * font.height() + glyphRow;
    if (renderedVersions[slot] != ram.version(bank)) {
      renderedVersions[slot] = ram.version(bank);
      render(row, glyphRow, rendered[slot]);
    }
    return row == cursorRow && cursorLit(glyphRow) ? underline(rendered[slot]) : rendered[slot];
  }

  private void render(int row, int glyphRow, int[] pixels) {
    int x = 0;
    for (int column = 0; column < ram.columns(); column++) {
      int bits = font.cell(ram.character(column, row))[glyphRow];
      int colors = ram.colorsAt(column, row);
      int paper = ColorPins.rgb444(TextRam.paper(colors));
      int difference = paper ^ ColorPins.rgb444(TextRam.ink(colors));
      for (int bit = font.width() - 1; bit >= 0; bit--) {
        pixels[x++] = paper ^ difference & -(bits >>> bit & 1);
      }
    }
  }

  private boolean cursorLit(int glyphRow) {
    return cursorShown
        && (framesSinceMove & BLINK_FRAMES) == 0
        && glyphRow >= font.height() - Math.max(1, font.height() / 8)
        && cursorColumn >= 0
        && cursorColumn < ram.columns();
  }

  private int[] underline(int[] pixels) {
    System.arraycopy(pixels, 0, underlined, 0, width);
    int left = cursorColumn * font.width();
    int ink = ColorPins.rgb444(TextRam.ink(ram.colorsAt(cursorColumn, cursorRow)));
    Arrays.fill(underlined, left, left + font.width(), ink);
    return underlined;
  }
}
