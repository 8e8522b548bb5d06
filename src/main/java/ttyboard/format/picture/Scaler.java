package ttyboard.format.picture;

import java.util.Arrays;

/** Scales by area: a new pixel is the mean of what it covers, so thin lines are not lost. */
final class Scaler {
  /** A source of pixels, asked once for each row from the top. */
  interface Rows {
    void read(int y, int[] rgb);
  }

  private Scaler() {}

  static Picture scale(Size from, Rows source, Size to) {
    int[] pixels = new int[to.width() * to.height()];
    int[] row = new int[from.width()];
    if (from.equals(to)) {
      for (int y = 0; y < to.height(); y++) {
        source.read(y, row);
        System.arraycopy(row, 0, pixels, y * row.length, row.length);
      }
      return new Picture(to.width(), to.height(), pixels);
    }
    // Lengths are whole numbers: an old row is to.height units high, and a new one from.height.
    long[] across = new long[3 * to.width()];
    long[] sums = new long[across.length];
    long area = from.area();
    int nextRow = 0;
    int unused = 0;
    for (int y = 0; y < to.height(); y++) {
      Arrays.fill(sums, area / 2);
      int wanted = from.height();
      while (wanted > 0) {
        if (unused == 0) {
          source.read(nextRow++, row);
          sumAcross(row, across);
          unused = to.height();
        }
        int share = Math.min(wanted, unused);
        for (int i = 0; i < sums.length; i++) {
          sums[i] += share * across[i];
        }
        wanted -= share;
        unused -= share;
      }
      for (int x = 0; x < to.width(); x++) {
        pixels[y * to.width() + x] =
            (int) (sums[3 * x] / area << 16 | sums[3 * x + 1] / area << 8 | sums[3 * x + 2] / area);
      }
    }
    return new Picture(to.width(), to.height(), pixels);
  }

  private static void sumAcross(int[] row, long[] sums) {
    int width = sums.length / 3;
    int next = 0;
    int rgb = 0;
    int unused = 0;
    for (int x = 0; x < width; x++) {
      long red = 0;
      long green = 0;
      long blue = 0;
      int wanted = row.length;
      while (wanted > 0) {
        if (unused == 0) {
          rgb = row[next++];
          unused = width;
        }
        int share = Math.min(wanted, unused);
        red += (long) share * (rgb >> 16 & 0xff);
        green += (long) share * (rgb >> 8 & 0xff);
        blue += (long) share * (rgb & 0xff);
        wanted -= share;
        unused -= share;
      }
      sums[3 * x] = red;
      sums[3 * x + 1] = green;
      sums[3 * x + 2] = blue;
    }
  }
}
