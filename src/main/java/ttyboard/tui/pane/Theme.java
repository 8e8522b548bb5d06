package ttyboard.tui.pane;

import ttyboard.tui.term.Canvas;

/** The screen's colours. Each keeps its sense when a terminal has only 16 colours, or none. */
public final class Theme {
  public static final int GROUND = 0x121212;
  public static final int BAR = 0x262626;
  public static final int LINE = 0x4e4e4e;
  public static final int FAINT = 0x808080;
  public static final int TEXT = 0xd0d0d0;
  public static final int BRIGHT = 0xffffff;
  public static final int ACCENT = 0x5fd7ff;
  public static final int CAPTION = 0xffd75f;
  public static final int GOOD = 0x5fff5f;
  public static final int BAD = 0xff5f5f;

  private Theme() {}

  /** A rule with a pane's name on it, which is lit while the pane has the keys. Gives its end. */
  public static int title(Canvas canvas, String name, boolean focused) {
    for (int x = 0; x < canvas.width(); x++) {
      canvas.put(x, 0, '─', LINE, GROUND);
    }
    return canvas.text(0, 0, " " + name + " ", focused ? GROUND : TEXT, focused ? ACCENT : GROUND);
  }

  /** Draws a framed box with words in its top and bottom edges, and gives its inside. */
  static Canvas box(Canvas canvas, String title, String footer, int color) {
    int right = canvas.width() - 1;
    int bottom = canvas.height() - 1;
    canvas.fill(BAR);
    String edge = "─".repeat(Math.max(0, right - 1));
    canvas.text(0, 0, "╭" + edge + "╮", color, BAR);
    for (int y = 1; y < bottom; y++) {
      canvas.put(0, y, '│', color, BAR);
      canvas.put(right, y, '│', color, BAR);
    }
    canvas.text(0, bottom, "╰" + edge + "╯", color, BAR);
    canvas.part(2, 0, right - 3, 1).text(0, 0, " " + title + " ", BRIGHT, BAR);
    if (!footer.isEmpty()) {
      canvas.part(2, bottom, right - 3, 1).text(0, 0, " " + footer + " ", FAINT, BAR);
    }
    return canvas.part(2, 1, right - 3, bottom - 1);
  }
}
