package ttyboard.tui.picture;

/** Sums on colours of the form 0xRRGGBB. */
public final class Colors {
  private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

  private Colors() {}

  /** The colour that lies this fraction of the way from one to the other. */
  public static int mix(int from, int to, double fraction) {
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int start = from >> shift & 0xff;
      mixed |= (int) Math.round(start + ((to >> shift & 0xff) - start) * fraction) << shift;
    }
    return mixed;
  }

  /** Whether no channel differs by more than 2, which no eye sees. */
  static boolean alike(int a, int b) {
    for (int shift = 0; shift <= 16; shift += 8) {
      if (Math.abs((a >> shift & 0xff) - (b >> shift & 0xff)) > 2) {
        return false;
      }
    }
    return true;
  }

  /** Black or white, in a pattern that keeps the brightness, for a terminal with no colours. */
  static int dither(int color, int x, int y) {
    // The ends of the scale are cut off, so that light grey text and a dark ground stay clean.
    return Shrinker.brightness(color) > 200 + 90 * BAYER[y % 4 * 4 + x % 4] ? 0xffffff : 0;
  }
}
