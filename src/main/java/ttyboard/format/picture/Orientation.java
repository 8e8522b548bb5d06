package ttyboard.format.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a camera was held, as the steps that lead from an upright pixel to the stored one. */
record Orientation(boolean transposed, boolean mirrored, boolean upsideDown) {
  static final Orientation UPRIGHT = new Orientation(false, false, false);

  private static final int TAG = 0x0112;

  /** From EXIF's TIFF structure. Damage there is no reason to refuse the picture. */
  static Orientation ofExif(ByteBuffer exif) {
    try {
      ByteBuffer tiff = exif.slice();
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = tiff.getInt(4);
      for (int i = 0; i < tiff.getChar(directory); i++) {
        int entry = directory + 2 + 12 * i;
        if (tiff.getChar(entry) == TAG) {
          return of(tiff.getChar(entry + 8));
        }
      }
      return UPRIGHT;
    } catch (IndexOutOfBoundsException e) {
      return UPRIGHT;
    }
  }

  private static Orientation of(int value) {
    return switch (value) {
      case 2 -> new Orientation(false, true, false);
      case 3 -> new Orientation(false, true, true);
      case 4 -> new Orientation(false, false, true);
      case 5 -> new Orientation(true, false, false);
      case 6 -> new Orientation(true, false, true);
      case 7 -> new Orientation(true, true, true);
      case 8 -> new Orientation(true, true, false);
      default -> UPRIGHT;
    };
  }

  Size turn(Size size) {
    int across = transposed ? size.height() : size.width();
    int down = transposed ? size.width() : size.height();
    return new Size(across, down);
  }

  Picture upright(Picture stored) {
    if (!transposed && !mirrored && !upsideDown) {
      return stored;
    }
    Size size = turn(stored.size());
    int[] pixels = new int[stored.pixels().length];
    for (int y = 0; y < size.height(); y++) {
      for (int x = 0; x < size.width(); x++) {
        int column = transposed ? y : x;
        int row = transposed ? x : y;
        pixels[y * size.width() + x] =
            stored.pixel(
                mirrored ? stored.width() - 1 - column : column,
                upsideDown ? stored.height() - 1 - row : row);
      }
    }
    return new Picture(size.width(), size.height(), pixels);
  }
}
