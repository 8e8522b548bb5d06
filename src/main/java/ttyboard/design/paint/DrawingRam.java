package ttyboard.design.paint;

import java.util.Arrays;
import ttyboard.logic.PixelSource;
import ttyboard.signal.ColorPins;
import ttyboard.signal.VideoMode;

/** The canvas RAM and the pen's place on it, scanned out in the middle of a black screen. */
final class DrawingRam implements PixelSource {
  private static final int SIZE = 256;
  private static final int WHITE = 0xfff;
  private static final int CROSS_ARM = 5;

  /** 12-bit words at the address {@code {x, y}}. */
  private final short[] ram = new short[SIZE * SIZE];

  private final int[] black;
  private final int[] pixels;
  private final int left;
  private final int top;
  private int penX;
  private int penY;

  DrawingRam(VideoMode mode) {
    black = new int[mode.width()];
    pixels = new int[mode.width()];
    left = (mode.width() - SIZE) / 2;
    top = (mode.height() - SIZE) / 2;
    Arrays.fill(ram, (short) WHITE);
    centrePen();
  }

  int penX() {
    return penX;
  }

  int penY() {
    return penY;
  }

  void centrePen() {
    penX = SIZE / 2;
    penY = SIZE / 2;
  }

  void movePen(int dx, int dy) {
    penX = within(penX + dx);
    penY = within(penY + dy);
  }

  /** Moves the pen and colours every pixel on its way, both ends included. */
  void draw(int dx, int dy, int color) {
    int steps = Math.max(1, Math.max(Math.abs(dx), Math.abs(dy)));
    for (int i = 0; i <= steps; i++) {
      int x = within(penX + Math.round((float) dx * i / steps));
      int y = within(penY + Math.round((float) dy * i / steps));
      ram[x << 8 | y] = (short) color;
    }
    movePen(dx, dy);
  }

  @Override
  public int[] line(int screenY) {
    int y = screenY - top;
    if (y != within(y)) {
      return black;
    }
    for (int x = 0; x < SIZE; x++) {
      pixels[left + x] = ColorPins.rgb444(ram[x << 8 | y]);
    }
    if (Math.abs(y - penY) <= CROSS_ARM) {
      int arm = y == penY ? CROSS_ARM : 0;
      Arrays.fill(pixels, left + penX - arm, left + penX + arm + 1, 0);
    }
    return pixels;
  }

  private static int within(int coordinate) {
    return Math.max(0, Math.min(coordinate, SIZE - 1));
  }
}
