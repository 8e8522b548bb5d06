package ttyboard.board;

import ttyboard.signal.VideoMode;

/**
 * One finished picture on the monitor. Nothing writes to it, so any thread may read it. A row that
 * did not change is the same array as in the frame before, which makes changes cheap to find.
 */
public final class Frame {
  private final VideoMode mode;
  private final int[][] rows;

  public Frame(VideoMode mode, int[][] rows) {
    this.mode = mode;
    this.rows = rows;
  }

  public VideoMode mode() {
    return mode;
  }

  public int width() {
    return mode.width();
  }

  public int height() {
    return mode.height();
  }

  /** The pixels of one line as {@code 0xRRGGBB}. Do not write to the array. */
  public int[] row(int y) {
    return rows[y];
  }

  public int pixel(int x, int y) {
    return rows[y][x];
  }

  /** A copy of all the pixels, line after line. */
  public int[] pixels() {
    int[] pixels = new int[width() * height()];
    for (int y = 0; y < height(); y++) {
      System.arraycopy(rows[y], 0, pixels, y * width(), width());
    }
    return pixels;
  }

  /** Whether the lines from {@code top} up to {@code bottom} are the very ones of another frame. */
  public boolean sharesRows(Frame other, int top, int bottom) {
    if (!mode.equals(other.mode)) {
      return false;
    }
    for (int y = top; y < bottom; y++) {
      if (rows[y] != other.rows[y]) {
        return false;
      }
    }
    return true;
  }
}
