package ttyboard.tui.pane;

import ttyboard.board.Matrix;
import ttyboard.tui.picture.Colors;
import ttyboard.tui.term.Canvas;

/** The LED matrix, as large as its area allows. */
public final class MatrixPane {
  private static final int UNLIT = 0x261c12;
  private static final int LIT = 0xffa01e;

  private MatrixPane() {}

  public static void draw(Canvas area, Glow glow) {
    int pitch = Math.max(1, Math.min(area.width(), 2 * area.height()) / Matrix.SIZE);
    Canvas canvas = area.part(area.bounds().centered(pitch * Matrix.SIZE, pitch * Matrix.SIZE / 2));
    for (int y = 0; y < canvas.height(); y++) {
      for (int x = 0; x < canvas.width(); x++) {
        if (pitch == 2 && level(glow, x / 2, y) == 0) {
          canvas.put(x, y, x % 2 == 0 ? '·' : ' ', Theme.LINE, 0);
        } else {
          canvas.pixels(x, y, color(glow, pitch, x, 2 * y), color(glow, pitch, x, 2 * y + 1));
        }
      }
    }
  }

  /** Where there is room, a dark gap parts each LED from the next. */
  private static int color(Glow glow, int pitch, int x, int y) {
    boolean gap = pitch > 2 && (x % pitch == pitch - 1 || y % pitch == pitch - 1);
    double level = level(glow, x / pitch, y / pitch);
    return gap ? Colors.mix(0, LIT, level / 4) : Colors.mix(UNLIT, LIT, level);
  }

  private static double level(Glow glow, int x, int y) {
    return glow.level(Matrix.SIZE * y + Matrix.SIZE - 1 - x);
  }
}
