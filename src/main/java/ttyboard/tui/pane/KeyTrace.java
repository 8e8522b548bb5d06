package ttyboard.tui.pane;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Capture;
import ttyboard.board.Frame;
import ttyboard.script.TextReader;
import ttyboard.signal.Ps2Port;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Rect;

/**
 * The last key's way from finger to screen. Like all else it is read from the pins: the key from
 * its scan codes, and the glyph from the monitor's pixels.
 */
public final class KeyTrace {
  public static final int WIDTH = 19;

  private final TextReader reader;

  public KeyTrace(TextReader reader) {
    this.reader = reader;
  }

  /** The spot is where the picture last changed. */
  public void draw(Canvas canvas, List<Capture> bytes, @Nullable Frame frame, Rect spot) {
    Press press = Press.lastIn(bytes);
    int gap = canvas.height() >= 22 ? 1 : 0;
    int y = step(canvas, 0, "1 Key", press == null ? "" : name(press)) + gap;
    y = step(canvas, y, "2 Scan codes", press == null ? "" : hex(press.codes())) + gap;
    y = step(canvas, y, "3 Frame", press == null ? "" : bits(press.key().code())) + gap;
    Theme.title(canvas.part(0, y, canvas.width(), 1), "4 On the monitor", false);
    Rect cell = press == null || frame == null ? null : glyph(press, frame, spot);
    if (frame != null && cell != null) {
      Canvas area = canvas.part(0, y + 1, canvas.width(), canvas.height() - y - 1);
      int zoom =
          Math.max(1, Math.min(area.width() / cell.width(), 2 * area.height() / cell.height()));
      Canvas glyph =
          area.part(
              (area.width() - zoom * cell.width()) / 2,
              0,
              zoom * cell.width(),
              zoom * cell.height() / 2);
      for (int row = 0; row < glyph.height(); row++) {
        for (int x = 0; x < glyph.width(); x++) {
          int column = cell.x() + x / zoom;
          glyph.pixels(
              x,
              row,
              frame.pixel(column, cell.y() + 2 * row / zoom),
              frame.pixel(column, cell.y() + (2 * row + 1) / zoom));
        }
      }
    } else if (press != null) {
      canvas.text(1, y + 1, "no glyph", Theme.FAINT, Theme.GROUND);
    }
  }

  private static int step(Canvas canvas, int y, String title, String text) {
    Theme.title(canvas.part(0, y, canvas.width(), 1), title, false);
    canvas.text(1, y + 1, Cells.cut(text, canvas.width() - 1), Theme.BRIGHT, Theme.GROUND);
    return y + 2;
  }

  private static String name(Press press) {
    char character = press.key().character(press.shifted());
    String keys = (press.shifted() ? "shift+" : "") + press.key().label();
    return character <= ' ' || keys.length() == 1 ? keys : character + "  " + keys;
  }

  public static String hex(List<Integer> codes) {
    return codes.stream().map(code -> String.format("%02X", code)).collect(Collectors.joining(" "));
  }

  /** In the order of the wire: start, data from the lowest bit, parity, stop. */
  private static String bits(int code) {
    StringBuilder bits = new StringBuilder();
    for (int bit = 0; bit < Ps2Port.FRAME_BITS; bit++) {
      bits.append(bit == 1 || bit >= 9 ? " " : "").append(Ps2Port.frame(code) >> bit & 1);
    }
    return bits.toString();
  }

  /**
   * The cell with the key's character that is nearest before the spot. On a screen in a font that
   * cannot be read, it is the cell of the spot itself.
   */
  private @Nullable Rect glyph(Press press, Frame frame, Rect spot) {
    char character = Character.toLowerCase(press.key().character(press.shifted()));
    TextReader.Cell[][] cells = reader.read(frame);
    int width = reader.cellWidth();
    int height = reader.cellHeight();
    int columns = cells[0].length;
    int start =
        Math.min(cells.length - 1, spot.y() / height) * columns
            + Math.min(columns - 1, spot.x() / width);
    for (int i = start; i >= 0 && character > ' '; i--) {
      int found = cells[i / columns][i % columns].codePoint();
      if (found == TextReader.UNKNOWN
          ? i >= start - 1
          : Character.toLowerCase(found) == character) {
        return new Rect(
            reader.grid().left() + i % columns * width,
            reader.grid().top() + i / columns * height,
            width,
            height);
      }
    }
    return null;
  }
}
