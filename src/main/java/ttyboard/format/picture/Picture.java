package ttyboard.format.picture;

import java.util.Arrays;

/** Pixels as {@code 0xRRGGBB}, row by row from the top left. */
public record Picture(int width, int height, int[] pixels) {
  /** For a picture that is held at its full size: 4096x4096. */
  public static final int MAX_PIXELS = 1 << 24;

  public Size size() {
    return new Size(width, height);
  }

  public int pixel(int x, int y) {
    return pixels[y * width + x];
  }

  /** Stretched or shrunk to exactly this size. */
  public Picture scaledTo(Size size) {
    return size.equals(size())
        ? this
        : Scaler.scale(
            size(), (y, row) -> System.arraycopy(pixels, y * width, row, 0, width), size);
  }

  /** Exactly this size: enlarged or shrunk with its shape kept, and centred on black. */
  public Picture fitted(Size box) {
    return scaledTo(size().scaledToFit(box)).centredIn(box);
  }

  /** On black, in a box that is at least as large. */
  public Picture centredIn(Size box) {
    if (box.equals(size())) {
      return this;
    }
    int[] framed = new int[box.width() * box.height()];
    int corner = (box.height() - height) / 2 * box.width() + (box.width() - width) / 2;
    for (int y = 0; y < height; y++) {
      System.arraycopy(pixels, y * width, framed, corner + y * box.width(), width);
    }
    return new Picture(box.width(), box.height(), framed);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Picture that
        && width == that.width
        && Arrays.equals(pixels, that.pixels);
  }

  @Override
  public int hashCode() {
    return 31 * width + Arrays.hashCode(pixels);
  }

  @Override
  public String toString() {
    return "a picture of " + size();
  }
}
