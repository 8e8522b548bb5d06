package ttyboard.logic;

import ttyboard.format.text.SafeText;

/** Writes characters into text RAM at a cursor: wrapping, scrolling, moving and erasing. */
public final class Typewriter {
  private static final int TAB_STOP = 8;
  private static final int DEL = 0x7f;

  private final TextScanout screen;
  private final TextRam ram;

  /** For each row, whether its text ran over into the next. */
  private final boolean[] wrapped;

  /** One past the last column after a full row: the wrap waits for the next character. */
  private int column;

  private int row;
  private int colors = TextRam.PLAIN;

  public Typewriter(TextScanout screen) {
    this.screen = screen;
    ram = screen.ram();
    wrapped = new boolean[ram.rows()];
  }

  public int column() {
    return Math.min(column, ram.columns() - 1);
  }

  public int row() {
    return row;
  }

  /** Sets the colours of what is written and erased from now on; see {@link TextRam#colors}. */
  public void useColors(int newColors) {
    colors = newColors;
  }

  public void write(String text) {
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      write(text.codePointAt(i));
    }
  }

  /** Prints a character, or obeys CR, LF, Backspace, DEL, Tab or Form Feed. */
  public void write(int codePoint) {
    switch (codePoint) {
      case '\r' -> moveTo(0, row);
      case '\n' -> newLine(false);
      case '\b', DEL -> backspace();
      case '\t' -> moveTo((column / TAB_STOP + 1) * TAB_STOP, row);
      case '\f' -> clear();
      default -> {
        if (SafeText.printable(codePoint)) {
          print(codePoint);
        }
      }
    }
  }

  /** Puts the cursor in the nearest cell that the screen has. */
  public void moveTo(int newColumn, int newRow) {
    place(
        Math.max(0, Math.min(newColumn, ram.columns() - 1)),
        Math.max(0, Math.min(newRow, ram.rows() - 1)));
  }

  /** Moves one character left, from a row's start to the last cell of the row above. */
  public void left() {
    if (column > 0) {
      moveTo(startOf(column - 1), row);
    } else if (row > 0) {
      moveTo(ram.columns() - 1, row - 1);
    }
  }

  /** Moves one character right, from a row's last cell to the start of the row below. */
  public void right() {
    int next = endOf(column());
    if (next < ram.columns()) {
      moveTo(next, row);
    } else if (row + 1 < ram.rows()) {
      moveTo(0, row + 1);
    }
  }

  /** Moves to just after the row's text. */
  public void end() {
    int end = ram.columns();
    while (end > 0 && ram.character(end - 1, row) == TextRam.EMPTY) {
      end--;
    }
    place(end, row);
  }

  /** Removes the character at the cursor, and closes the gap from the right. */
  public void delete() {
    if (column == ram.columns()) {
      return;
    }
    int from = startOf(column);
    int gap = endOf(column) - from;
    for (int to = from; to + gap < ram.columns(); to++) {
      ram.set(to, row, ram.character(to + gap, row), ram.colorsAt(to + gap, row));
    }
    ram.erase(row, ram.columns() - gap, ram.columns(), colors);
    place(from, row);
  }

  /** Empties columns of the cursor's row, from one up to but not including another. */
  public void eraseColumns(int from, int to) {
    ram.erase(row, startOf(from), endOf(Math.min(to, ram.columns()) - 1), colors);
  }

  /** Empties whole rows, from one up to but not including another. */
  public void eraseRows(int from, int to) {
    for (int i = from; i < to; i++) {
      ram.erase(i, 0, ram.columns(), colors);
      wrapped[i] = false;
    }
  }

  /** Empties the screen and moves to its top left. */
  public void clear() {
    eraseRows(0, ram.rows());
    place(0, 0);
  }

  private void print(int codePoint) {
    int cells = Math.min(screen.font().cells(codePoint), ram.columns());
    if (column + cells > ram.columns()) {
      newLine(true);
    }
    eraseColumns(column, column + cells);
    for (int i = 0; i < cells; i++) {
      ram.set(column + i, row, codePoint + i * FontRom.RIGHT_HALF, colors);
    }
    place(column + cells, row);
  }

  private void newLine(boolean wrap) {
    wrapped[row] = wrap;
    if (row + 1 < ram.rows()) {
      place(0, row + 1);
      return;
    }
    ram.scroll(colors);
    System.arraycopy(wrapped, 1, wrapped, 0, row);
    wrapped[row] = false;
    place(0, row);
  }

  /** At a row's start it takes back the line end, or after a wrap, the character before that. */
  private void backspace() {
    if (column == 0 && row > 0) {
      row--;
      end();
      if (!wrapped[row]) {
        return;
      }
    }
    if (column > 0) {
      int start = startOf(column - 1);
      eraseColumns(start, column);
      place(start, row);
    }
  }

  /** The first cell of the character that covers a cell. */
  private int startOf(int cell) {
    return cell > 0 && ram.character(cell, row) >= FontRom.RIGHT_HALF ? cell - 1 : cell;
  }

  /** The cell after the character that covers a cell. */
  private int endOf(int cell) {
    int next = cell + 1;
    return next < ram.columns() && ram.character(next, row) >= FontRom.RIGHT_HALF ? next + 1 : next;
  }

  private void place(int newColumn, int newRow) {
    column = newColumn;
    row = newRow;
    screen.moveCursor(column(), row);
  }
}
