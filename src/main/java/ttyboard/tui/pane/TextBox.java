package ttyboard.tui.pane;

import com.googlecode.lanterna.input.KeyStroke;
import java.util.List;
import ttyboard.format.text.SafeText;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Rect;

/** Text to read and scroll. Any key that does not scroll closes it. */
public final class TextBox implements Overlay {
  private static final int WIDEST = 78;

  private final String title;
  private final String text;
  private final Runnable close;
  private int top;
  private int page = 1;

  public TextBox(String title, String text, Runnable close) {
    this.title = title;
    this.text = SafeText.lines(text);
    this.close = close;
  }

  /** The rows that a box of errors needs at a width. */
  public static int errorRows(String errors, int width) {
    return Cells.wrap(SafeText.lines(errors), width - 4).size() + 2;
  }

  /** Errors in a box that fills a canvas, and takes no keys. */
  public static void drawErrors(Canvas canvas, String title, String errors, String footer) {
    List<String> lines = Cells.wrap(SafeText.lines(errors), canvas.width() - 4);
    drawLines(Theme.box(canvas, title, footer, Theme.BAD), lines, 0, Theme.BAR);
  }

  /** Indented lines are tables or examples, and stand out. */
  public static void drawLines(Canvas canvas, List<String> lines, int first, int paper) {
    for (int y = 0; y < canvas.height() && first + y < lines.size(); y++) {
      String line = lines.get(first + y);
      canvas.text(0, y, line, line.startsWith(" ") ? Theme.BRIGHT : Theme.TEXT, paper);
    }
  }

  @Override
  public void draw(Canvas canvas) {
    int width = Math.min(WIDEST, canvas.width());
    List<String> lines = Cells.wrap(text, width - 6);
    Rect area = canvas.bounds().centered(width, lines.size() + 2);
    page = Math.max(1, area.height() - 2);
    top = Math.max(0, Math.min(top, lines.size() - page));
    String more = top + page < lines.size() ? "↓ for more; " : top > 0 ? "↑ to go back; " : "";
    Canvas box = canvas.part(area);
    Canvas inside = Theme.box(box, title, more + "Esc closes", Theme.ACCENT);
    drawLines(inside.part(inside.bounds().after(1)), lines, top, Theme.BAR);
    box.onMouse(pointer -> top -= 3 * pointer.wheel());
  }

  @Override
  public void key(KeyStroke key) {
    switch (key.getKeyType()) {
      case ArrowUp -> top--;
      case ArrowDown -> top++;
      case PageUp -> top -= page;
      case PageDown -> top += page;
      default -> close.run();
    }
  }
}
