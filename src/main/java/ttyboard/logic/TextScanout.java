package ttyboard.logic;

import java.util.Arrays;
import ttyboard.signal.ColorPins;
import ttyboard.signal.VideoMode;

/**
 * Makes scan lines from text RAM and the font ROM, with an underline cursor. The text is latched at
 * the top of each frame, so no glyph tears, and a row is rendered again only after a write to it.
 */
public final class TextScanout implements PixelSource {
  /** The cursor is on for this many frames and then off for as many: 1.9 blinks a second. */
  private static final int BLINK_FRAMES = 16;

  private final FontRom font;
  private final TextRam ram;

  /** By bank of the text RAM and row of the glyph. */
  private final int[][][] rendered;

  private final long[] renderedVersions;

  /** Copies of the lines that the cursor is in. */
  private final int[][] underlined;

  /** This frame's lines, each one of those above or the black margin below the last row. */
  private final int[][] lines;

  private int cursorColumn;
  private int cursorRow;
  private boolean cursorShown = true;
  private int framesSinceMove;

  /** Makes the text RAM too, with as many cells as fit the mode. */
  public TextScanout(FontRom font, VideoMode mode) {
    this.font = font;
    ram = new TextRam(mode.width() / font.width(), mode.height() / font.height());
    rendered = new int[ram.rows()][font.height()][mode.width()];
    renderedVersions = new long[ram.rows()];
    underlined = new int[Math.max(1, font.height() / 8)][mode.width()];
    lines = new int[mode.height()][];
    Arrays.fill(lines, new int[mode.width()]);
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
      latch();
    }
    return lines[y];
  }

  private void latch() {
    for (int row = 0; row < ram.rows(); row++) {
      int bank = ram.bank(row);
      if (renderedVersions[bank] != ram.version(bank)) {
        renderedVersions[bank] = ram.version(bank);
        render(row, rendered[bank]);
      }
      System.arraycopy(rendered[bank], 0, lines, row * font.height(), font.height());
    }
    boolean lit = (framesSinceMove++ & BLINK_FRAMES) == 0;
    boolean onScreen =
        cursorColumn >= 0
            && cursorColumn < ram.columns()
            && cursorRow >= 0
            && cursorRow < ram.rows();
    if (cursorShown && lit && onScreen) {
      underline();
    }
  }

  private void render(int row, int[][] rowLines) {
    int width = font.width();
    for (int column = 0; column < ram.columns(); column++) {
      int[] glyph = font.cell(ram.character(column, row));
      int colors = ram.colorsAt(column, row);
      int paper = ColorPins.rgb444(TextRam.paper(colors));
      int difference = paper ^ ColorPins.rgb444(TextRam.ink(colors));
      int right = (column + 1) * width - 1;
      for (int y = 0; y < glyph.length; y++) {
        int[] pixels = rowLines[y];
        int bits = glyph[y];
        for (int bit = 0; bit < width; bit++) {
          pixels[right - bit] = paper ^ difference & -(bits >>> bit & 1);
        }
      }
    }
  }

  private void underline() {
    int left = cursorColumn * font.width();
    int ink = ColorPins.rgb444(TextRam.ink(ram.colorsAt(cursorColumn, cursorRow)));
    int y = (cursorRow + 1) * font.height() - underlined.length;
    for (int[] copy : underlined) {
      System.arraycopy(lines[y], 0, copy, 0, copy.length);
      Arrays.fill(copy, left, left + font.width(), ink);
      lines[y++] = copy;
    }
  }
}
