package ttyboard.tui.picture;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.tui.term.Rect;

/**
 * Scales a part of a frame by averaging areas. A plain mean would lose a thin line, so a colour
 * that has only a small share of an area counts for more than its share, unless it is just the edge
 * of something next door. Flat areas stay exact.
 */
public final class Shrinker {
  /** How far the mean is pulled to the rare colour, in 256ths, by that colour's share in 256ths. */
  private static final int[] PULL = pulls();

  /** A difference of brightness below this is texture, not a line. */
  private static final int FAINT = 200;

  private @Nullable Frame last;
  private Rect lastPart = Rect.NONE;
  private int[][] rows = {};

  private static int[] pulls() {
    int[] pulls = new int[129];
    for (int i = 1; i < pulls.length; i++) {
      double share = i / 256.0;
      pulls[i] = (int) Math.round(256 * (0.5 * Math.pow(2 * share, 0.3) - share) / (1 - share));
    }
    return pulls;
  }

  /** The pixels by row. Rows whose source has not changed since the last call are not redone. */
  public int[][] scale(Frame frame, Rect part, int width, int height) {
    Frame before = last;
    if (!part.equals(lastPart)
        || rows.length != height
        || (height > 0 && rows[0].length != width)) {
      rows = new int[height][width];
      before = null;
    }
    for (int y = 0; y < height; y++) {
      int top = part.y() + y * part.height() / height;
      int bottom = Math.max(top + 1, part.y() + (y + 1) * part.height() / height);
      int reach = bottom - top;
      if (before == null
          || !frame.sharesRows(
              before, Math.max(0, top - reach), Math.min(frame.height(), bottom + reach))) {
        for (int x = 0; x < width; x++) {
          int left = part.x() + x * part.width() / width;
          int right = Math.max(left + 1, part.x() + (x + 1) * part.width() / width);
          rows[y][x] = blend(frame, left, top, right, bottom);
        }
      }
    }
    last = frame;
    lastPart = part;
    return rows;
  }

  /** One colour for an area. */
  static int blend(Frame frame, int left, int top, int right, int bottom) {
    int first = frame.pixel(left, top);
    int others = 0;
    for (int y = top; y < bottom && others == 0; y++) {
      int[] row = frame.row(y);
      for (int x = left; x < right; x++) {
        others |= row[x] ^ first;
      }
    }
    return others == 0 ? first : mix(frame, left, top, right, bottom);
  }

  private static int mix(Frame frame, int left, int top, int right, int bottom) {
    int red = 0;
    int green = 0;
    int blue = 0;
    // A pixel's brightness above its colour, so that comparing the two together keeps the colour.
    long darkest = Long.MAX_VALUE;
    long brightest = 0;
    for (int y = top; y < bottom; y++) {
      int[] row = frame.row(y);
      for (int x = left; x < right; x++) {
        int pixel = row[x];
        red += pixel >> 16;
        green += pixel >> 8 & 0xff;
        blue += pixel & 0xff;
        long ranked = (long) brightness(pixel) << 24 | pixel;
        darkest = Math.min(darkest, ranked);
        brightest = Math.max(brightest, ranked);
      }
    }
    int count = (right - left) * (bottom - top);
    int mean =
        (red + count / 2) / count << 16
            | (green + count / 2) / count << 8
            | (blue + count / 2) / count;
    long range = (brightest >> 24) - (darkest >> 24);
    if (range < FAINT) {
      return mean;
    }
    int brightShare =
        (int) (256 * (2L * red + 5L * green + blue - count * (darkest >> 24)) / (count * range));
    int rare = (int) (brightShare <= 128 ? brightest : darkest) & 0xffffff;
    Rect area = new Rect(left, top, right - left, bottom - top);
    if (continuesNextDoor(frame, area, brightness(rare), (int) range / 3)) {
      return mean;
    }
    return Colors.mix(mean, rare, PULL[Math.min(brightShare, 256 - brightShare)] / 256.0);
  }

  /** Whether a brightness fills one of the eight areas around this one, by four samples of each. */
  private static boolean continuesNextDoor(Frame frame, Rect area, int brightness, int slack) {
    for (int neighbour = 0; neighbour < 9; neighbour++) {
      boolean filled = neighbour != 4;
      for (int sample = 0; sample < 4 && filled; sample++) {
        int x = area.x() + area.width() * (4 * (neighbour % 3) + 2 * (sample % 2) - 3) / 4;
        int y = area.y() + area.height() * (4 * (neighbour / 3) + 2 * (sample / 2) - 3) / 4;
        filled =
            x >= 0
                && x < frame.width()
                && y >= 0
                && y < frame.height()
                && Math.abs(brightness(frame.pixel(x, y)) - brightness) <= slack;
      }
      if (filled) {
        return true;
      }
    }
    return false;
  }

  /** From 0 to 2040. */
  static int brightness(int pixel) {
    return 2 * (pixel >> 16) + 5 * (pixel >> 8 & 0xff) + (pixel & 0xff);
  }
}
