package ttyboard.tui.pane;

import ttyboard.tui.picture.Colors;
import ttyboard.tui.term.Canvas;

/**
 * Draws seven-segment digits in half blocks. A digit is as many rows high as it is columns wide.
 */
final class DigitArt {
  private static final int GLASS = 0x000000;
  private static final int UNLIT = 0x1e1616;
  private static final int LIT = 0xff2820;

  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int D = 3;
  private static final int E = 4;
  private static final int F = 5;
  private static final int G = 6;
  private static final int POINT = 7;

  private DigitArt() {}

  /** From one digit to the next. */
  static int pitch(int size) {
    return size == 3 ? 4 : size + 2;
  }

  static void draw(Canvas canvas, Glow glow, int count, int size) {
    int pitch = pitch(size);
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < count * pitch + 1; x++) {
        int base = 8 * (count - 1 - (x - 1) / pitch);
        int across = x == 0 ? -1 : (x - 1) % pitch;
        canvas.pixels(
            x,
            y,
            color(glow, base, size, across, 2 * y),
            color(glow, base, size, across, 2 * y + 1));
      }
    }
  }

  /** Three rows of bars and underscores, for a terminal with no blocks. */
  static void drawAscii(Canvas canvas, Glow glow, int count) {
    String segments = " 0  561 4327";
    String strokes = " _  |_| |_|.";
    for (int digit = 0; digit < count; digit++) {
      for (int i = 0; i < segments.length(); i++) {
        boolean lit =
            segments.charAt(i) != ' ' && glow.level(8 * digit + segments.charAt(i) - '0') > 0.5;
        canvas.put(
            1 + 4 * (count - 1 - digit) + i % 4, i / 4, lit ? strokes.charAt(i) : ' ', LIT, GLASS);
      }
    }
  }

  private static int color(Glow glow, int base, int size, int x, int y) {
    int last = 2 * size - 2;
    if (x == size && y == last + 1) {
      return glow.level(base + POINT) == 0 ? GLASS : shade(glow.level(base + POINT));
    }
    if (x < 0 || x >= size || y > last) {
      return GLASS;
    }
    int bar = y == 0 ? A : y == size - 1 ? G : y == last ? D : -1;
    int upper = x == 0 ? F : B;
    int lower = x == 0 ? E : C;
    if (x > 0 && x < size - 1) {
      return bar < 0 ? GLASS : shade(glow.level(base + bar));
    }
    if (bar < 0) {
      return shade(glow.level(base + (y < size ? upper : lower)));
    }
    // Large digits have gaps between their segments. Small ones need the joints to be legible.
    double joint =
        Math.max(bar == D ? 0 : glow.level(base + upper), bar == A ? 0 : glow.level(base + lower));
    return size > 3 ? GLASS : shade(Math.max(joint, glow.level(base + bar)));
  }

  private static int shade(double level) {
    return Colors.mix(UNLIT, LIT, level);
  }
}
