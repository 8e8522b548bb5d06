package ttyboard.logic;

import ttyboard.format.picture.Picture;
import ttyboard.format.picture.PixelFormat;
import ttyboard.signal.VideoMode;

/**
 * Scans a picture out of a ROM of 12 or 16-bit words, magnified, in the middle of a black screen.
 */
public final class PictureRom implements PixelSource {
  private final int[][] rows;
  private final int[] black;
  private final int top;
  private final int zoom;

  /** Each word covers {@code zoom} by {@code zoom} pixels. The result must fit the mode. */
  public PictureRom(Picture picture, PixelFormat words, int zoom, VideoMode mode) {
    this.zoom = zoom;
    black = new int[mode.width()];
    rows = new int[picture.height()][mode.width()];
    top = (mode.height() - picture.height() * zoom) / 2;
    int left = (mode.width() - picture.width() * zoom) / 2;
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width() * zoom; x++) {
        rows[y][left + x] = words.unpack(words.pack(picture.pixel(x / zoom, y)));
      }
    }
  }

  @Override
  public int[] line(int y) {
    return y < top || y >= top + rows.length * zoom ? black : rows[(y - top) / zoom];
  }
}
