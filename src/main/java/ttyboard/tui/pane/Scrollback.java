package ttyboard.tui.pane;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import ttyboard.format.text.SafeText;
import ttyboard.format.text.Utf8Stream;
import ttyboard.script.Quoted;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;

/**
 * Text from the serial port or the log, written by the board's thread and read by the screen's. It
 * obeys CR, LF, Backspace and Tab, and shows every other control as an escape.
 */
public final class Scrollback {
  private static final int LINES = 2000;
  private static final int LINE_LENGTH = 1000;

  private final Utf8Stream characters = new Utf8Stream();
  private final Deque<String> lines = new ArrayDeque<>();
  private final StringBuilder current = new StringBuilder();
  private int column;
  private long written;

  /** How far the reader has scrolled back, in rows, and how wide those are. */
  private int back;

  private int width = 80;
  private int height = 1;

  public synchronized void add(int value) {
    written++;
    for (char c : Quoted.transcript(characters.whole(new byte[] {(byte) value})).toCharArray()) {
      switch (c) {
        case '\n' -> endLine();
        case '\r' -> column = 0;
        case '\b' -> column = Math.max(0, column - 1);
        case '\t' -> {
          do {
            put(' ');
          } while (column % 8 != 0);
        }
        default -> put(c);
      }
    }
  }

  public synchronized void addLine(String text) {
    for (byte value : (SafeText.lines(text) + "\n").getBytes(UTF_8)) {
      add(value);
    }
  }

  /** Parts what has come so far from what a new design sends. Two rules in a row become one. */
  public synchronized void rule(String name) {
    if (current.length() > 0) {
      endLine();
    } else if (!lines.isEmpty() && lines.getLast().startsWith("── ")) {
      lines.removeLast();
    }
    if (!lines.isEmpty()) {
      addLine("── " + name + " ──");
    }
  }

  /** How many bytes it has ever been given. */
  public synchronized long written() {
    return written;
  }

  /** Goes back by rows, or forward if negative. */
  public synchronized void scroll(int rows) {
    back = (int) Math.max(0, Math.min(Integer.MAX_VALUE / 2, (long) back + rows));
  }

  public synchronized void scrollPages(int pages) {
    scroll(pages * Math.max(1, height - 1));
  }

  public synchronized void toEnd() {
    back = 0;
  }

  public synchronized int scrolledBack() {
    return back;
  }

  /** Draws the rows in view, with a cursor after the last if asked. The wheel scrolls them. */
  public synchronized void draw(Canvas canvas, boolean cursor) {
    if (canvas.bounds().empty()) {
      return;
    }
    width = Math.max(2, canvas.width());
    height = canvas.height();
    List<String> rows = new ArrayList<>();
    String last = current.toString().stripTrailing();
    if (cursor) {
      addRows(rows, last + " ".repeat(Math.max(0, column - last.length())) + "▁");
    } else if (!last.isEmpty()) {
      addRows(rows, last);
    }
    for (Iterator<String> older = lines.descendingIterator();
        older.hasNext() && rows.size() < back + height; ) {
      addRows(rows, older.next());
    }
    back = Math.max(0, Math.min(back, rows.size() - height));
    int shown = Math.min(height, rows.size());
    for (int y = 0; y < shown; y++) {
      canvas.text(0, y, rows.get(back + shown - 1 - y), Theme.TEXT, Theme.GROUND);
    }
  }

  /** Adds a line's rows to a list that has the newest first. */
  private void addRows(List<String> rows, String line) {
    int at = rows.size();
    String rest = line;
    do {
      int fits = Cells.fitting(rest, width);
      // A row ends after a space, unless that would leave half of it empty.
      int word = rest.lastIndexOf(' ', fits) + 1;
      int end = fits < rest.length() && word > fits / 2 ? word : fits;
      rows.add(at, rest.substring(0, end));
      rest = rest.substring(end);
    } while (!rest.isEmpty());
  }

  private void put(char c) {
    if (column == LINE_LENGTH) {
      endLine();
    }
    if (column < current.length()) {
      current.setCharAt(column, c);
    } else {
      current.append(c);
    }
    column++;
  }

  private void endLine() {
    String line = current.toString().stripTrailing();
    if (lines.size() == LINES) {
      lines.remove();
    }
    lines.add(line);
    // What is being read stays where it is.
    if (back > 0) {
      List<String> rows = new ArrayList<>();
      addRows(rows, line);
      back += rows.size();
    }
    current.setLength(0);
    column = 0;
  }
}
