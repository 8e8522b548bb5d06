package ttyboard.logic;

import java.util.Arrays;

/**
 * A screen of character cells, each a {@link FontRom} address and two colours. It scrolls as video
 * hardware does, by moving the address of the top row.
 */
public final class TextRam {
  /** Light grey on black. See {@link #colors(int, int)}. */
  public static final int PLAIN = colors(0xccc, 0x000);

  /** The character in a cell that has not been written. */
  public static final int EMPTY = 0;

  private final int columns;
  private final int rows;
  private final int[] characters;
  private final int[] colors;
  private final long[] versions;
  private int top;

  public TextRam(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    characters = new int[columns * rows];
    colors = new int[columns * rows];
    versions = new long[rows];
    Arrays.fill(colors, PLAIN);
  }

  /** A cell's colours, each four bits a channel with red highest. */
  public static int colors(int ink, int paper) {
    return ink << 12 | paper;
  }

  static int ink(int colors) {
    return colors >> 12 & 0xfff;
  }

  static int paper(int colors) {
    return colors & 0xfff;
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public int character(int column, int row) {
    return characters[bank(row) * columns + column];
  }

  public int colorsAt(int column, int row) {
    return colors[bank(row) * columns + column];
  }

  public void set(int column, int row, int character, int cellColors) {
    int bank = bank(row);
    characters[bank * columns + column] = character;
    colors[bank * columns + column] = cellColors;
    versions[bank]++;
  }

  /** Empties the cells of a row from one column up to, but not including, another. */
  public void erase(int row, int from, int to, int cellColors) {
    for (int column = from; column < to; column++) {
      set(column, row, EMPTY, cellColors);
    }
  }

  /** Moves every row up one, and empties the bottom row. */
  public void scroll(int cellColors) {
    top = bank(1);
    erase(rows - 1, 0, columns, cellColors);
  }

  /** Where a row is stored. Its text keeps that place as it scrolls. */
  int bank(int row) {
    int bank = top + row;
    return bank < rows ? bank : bank - rows;
  }

  /** Counts the writes to a bank. */
  long version(int bank) {
    return versions[bank];
  }
}
