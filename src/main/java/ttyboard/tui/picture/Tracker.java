package ttyboard.tui.picture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.tui.term.Rect;

/**
 * Finds where the action is, from pixels alone: the last place, in reading order, where something
 * appeared. A spot that only blinks draws the eye once and no more.
 */
public final class Tracker {
  /** About a line of text. */
  private static final int BAND = 16;

  private @Nullable Frame last;
  private int x;
  private int y;
  private long blinker = -1;

  /** The pixel at the lower right of what appeared last. */
  public Rect spot() {
    return new Rect(x, y, 1, 1);
  }

  public void see(Frame frame) {
    Frame before = last;
    last = frame;
    if (before == frame) {
      return;
    }
    int ground = ground(frame);
    if (before == null || !before.mode().equals(frame.mode())) {
      aim(frame, null, ground);
      return;
    }
    int rowsWithInk = 0;
    boolean erased = false;
    for (int row = 0; row < frame.height(); row++) {
      if (frame.row(row) != before.row(row)) {
        rowsWithInk += lastInk(frame, before, row, ground) >= 0 ? 1 : 0;
        erased = erased || lastInk(before, frame, row, ground) >= 0;
      }
    }
    if (rowsWithInk > 6 * BAND) {
      // A scroll changes everything, and leaves the news at the bottom.
      blinker = -1;
      aim(frame, null, ground);
    } else if (rowsWithInk > 0) {
      int oldX = x;
      int oldY = y;
      aim(frame, before, ground);
      long place = (long) y << 32 | x;
      if (!erased && place == blinker) {
        x = oldX;
        y = oldY;
      }
      blinker = erased ? blinker : place;
    }
  }

  private void aim(Frame frame, @Nullable Frame before, int ground) {
    int bottom = frame.height() - 1;
    while (bottom >= 0 && lastInk(frame, before, bottom, ground) < 0) {
      bottom--;
    }
    if (bottom >= 0) {
      y = bottom;
      x = 0;
      for (int row = bottom / BAND * BAND; row <= bottom; row++) {
        x = Math.max(x, lastInk(frame, before, row, ground));
      }
    }
  }

  /** The last pixel of a row that is not the ground and was not there before, or -1. */
  private static int lastInk(Frame frame, @Nullable Frame before, int row, int ground) {
    int[] now = frame.row(row);
    int[] then = before == null ? null : before.row(row);
    for (int column = now == then ? -1 : now.length - 1; column >= 0; column--) {
      if (now[column] != ground && (then == null || now[column] != then[column])) {
        return column;
      }
    }
    return -1;
  }

  /** The middle one of a scatter of pixels, which is the commonest if any has the majority. */
  private static int ground(Frame frame) {
    int[] sample = new int[101];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = frame.pixel(i * 277 % frame.width(), i * frame.height() / sample.length);
    }
    Arrays.sort(sample);
    return sample[sample.length / 2];
  }
}
