package ttyboard.format.picture;

import java.awt.image.WritableRaster;

/**
 * ImageIO scrambles an interlaced GIF of under five rows, which has empty passes. Such a file is
 * read as if it were not interlaced, and its rows, stored as 0, 2, 1, 3, are then put in order.
 */
final class ShortGif {
  static final int MAX_ROWS = 4;

  private static final int EXTENSION = 0x21;
  private static final int HAS_PALETTE = 0x80;
  private static final int INTERLACED = 0x40;

  private ShortGif() {}

  /** Clears the first frame's interlace flag, and says whether it was set. */
  static boolean clearInterlace(byte[] gif) {
    int at = 13 + ((gif[10] & HAS_PALETTE) == 0 ? 0 : 6 << (gif[10] & 7));
    while (gif[at] == EXTENSION) {
      at += 2;
      while (gif[at] != 0) {
        at += 1 + (gif[at] & 0xff);
      }
      at++;
    }
    boolean interlaced = (gif[at + 9] & INTERLACED) != 0;
    gif[at + 9] &= ~INTERLACED;
    return interlaced;
  }

  static void orderRows(WritableRaster raster) {
    int width = raster.getWidth();
    if (raster.getHeight() > 2) {
      int[] second = raster.getPixels(0, 2, width, 1, new int[width]);
      raster.setPixels(0, 2, width, 1, raster.getPixels(0, 1, width, 1, new int[width]));
      raster.setPixels(0, 1, width, 1, second);
    }
  }
}
