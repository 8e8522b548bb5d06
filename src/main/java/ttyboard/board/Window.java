package ttyboard.board;

import ttyboard.signal.VideoMode;

/**
 * Where the monitor looks for the picture along one axis. Like a flat panel's auto-adjust, it
 * slides over to a picture that is the right size but out of place: swapped porches, a late
 * pipeline.
 */
final class Window {
  private final int size;
  private int start;
  private int firstLit = Integer.MAX_VALUE;
  private int lastLit = -1;

  Window(VideoMode.Axis axis) {
    size = axis.active();
    start = axis.lead();
  }

  /** Counted from the start of the sync pulse. */
  int start() {
    return start;
  }

  void lit(int position) {
    firstLit = Math.min(firstLit, position);
    lastLit = Math.max(lastLit, position);
  }

  /** Moves as little as will take in what was lit, and says whether it moved. */
  boolean adjust() {
    int before = start;
    // A lone sprite that wanders into the blanking must not drag the picture with it.
    if (lastLit >= 0 && lastLit - firstLit < size && lastLit - firstLit >= size * 3 / 4) {
      start = Math.max(0, Math.max(lastLit + 1 - size, Math.min(start, firstLit)));
    }
    firstLit = Integer.MAX_VALUE;
    lastLit = -1;
    return start != before;
  }
}
