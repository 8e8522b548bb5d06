package ttyboard.run;

/**
 * Decides which frames a design that is too slow has to draw. The design's time comes before the
 * frame rate, but drawing always gets a share of the wall clock, so the picture never stands still.
 */
final class FrameSkipper {
  /** In nanoseconds: a board that is further behind than this leaves frames out to catch up. */
  private static final long LATE = 12_000_000;

  /** In nanoseconds: the longest wait for a picture, unless drawing one takes longer still. */
  private static final long LONGEST_GAP = 25_000_000;

  /**
   * In nanoseconds: a board that is catching up may take this long from one picture to the next.
   */
  private static final long SLOWEST_PICTURES = 100_000_000;

  /** In nanoseconds: a frame that took longer was held up, as by a pause. */
  private static final long DEAREST = 300_000_000;

  /** Leaving a frame out has to save this much of its time. */
  private static final double WORTH_IT = 0.25;

  /**
   * After at most this many frames one is left out anyway, to see if that saves time by now. The
   * first tries come sooner, since code that Java has not yet compiled misleads.
   */
  private static final int LONGEST_PROBE = 32;

  private int probe = 2;

  private long frameStart;
  private long drawnEnd;
  private long drawnCost;
  private long omittedCost;
  private long lastLag;
  private boolean drawing = true;

  /** Negative until the first frame. */
  private int drawnInARow = -1;

  /**
   * Whether to draw the frame that is beginning.
   *
   * @param wall the wall clock, in nanoseconds
   * @param lag how far the board is behind it
   */
  boolean draws(long wall, long lag) {
    if (drawnInARow < 0) {
      drawnEnd = wall;
    } else if (drawing) {
      drawnCost = Math.min(DEAREST, wall - frameStart);
      drawnEnd = wall;
    } else {
      omittedCost = wall - frameStart;
    }
    frameStart = wall;
    boolean saved = omittedCost < drawnCost * (1 - WORTH_IT);
    boolean saves = saved || drawnInARow >= probe;
    boolean gaining = !drawing && lag < lastLag;
    lastLag = lag;
    long gap = Math.max(drawnCost, gaining ? SLOWEST_PICTURES - drawnCost : LONGEST_GAP);
    drawing = lag < LATE || !saves || wall - drawnEnd >= gap;
    if (!drawing) {
      probe = saved ? 2 : Math.min(LONGEST_PROBE, probe + 2);
    }
    drawnInARow = drawing ? drawnInARow + 1 : 0;
    return drawing;
  }

  /** In nanoseconds, of the last frame that was drawn. */
  long drawnCost() {
    return drawnCost;
  }
}
