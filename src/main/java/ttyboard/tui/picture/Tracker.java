package ttyboard.tui.picture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.tui.term.Rect;

/**
 * Finds where the action is, from pixels alone: the last place, in reading order, where something
 * appeared. What only comes back where it has just vanished, as a cursor does, is no news.
 */
public final class Tracker {
  /** About a line of text. */
  private static final int BAND = 16;

  /** A run of colour this wide is a canvas or a panel, and what counts is what stands on it. */
  private static final int PANEL = 128;

  private @Nullable Frame last;
  private int ground;
  private Rect spot = new Rect(0, 0, 1, 1);
  private @Nullable Rect vanished;

  /** After a change of the whole picture the spot is a guess, which the next blink may correct. */
  private boolean guessing;

  /** The pixel at the lower right of what appeared last. */
  public Rect spot() {
    return spot;
  }

  public void see(Frame frame) {
    Frame before = last;
    last = frame;
    if (before == frame) {
      return;
    }
    ground = ground(frame);
    if (before == null
        || !before.mode().equals(frame.mode())
        || rowsWithNewInk(frame, before) > 6 * BAND) {
      // A scroll changes everything, and leaves the news at the bottom.
      Rect end = lastInk(frame, null);
      spot = end == null ? spot : end;
      guessing = true;
      return;
    }
    Rect appeared = lastInk(frame, before);
    Rect gone = lastInk(before, frame);
    if (appeared == null) {
      vanished = gone;
    } else if (guessing || gone != null || !appeared.equals(vanished)) {
      spot = appeared;
      guessing = false;
    }
  }

  private int rowsWithNewInk(Frame frame, Frame before) {
    int rows = 0;
    for (int y = 0; y < frame.height(); y++) {
      rows += lastInk(frame, before, y) >= 0 ? 1 : 0;
    }
    return rows;
  }

  /** The lower right corner of the lowest ink that the other frame does not have. */
  private @Nullable Rect lastInk(Frame frame, @Nullable Frame other) {
    for (int bottom = frame.height() - 1; bottom >= 0; bottom--) {
      int right = lastInk(frame, other, bottom);
      if (right >= 0) {
        for (int y = bottom / BAND * BAND; y < bottom; y++) {
          right = Math.max(right, lastInk(frame, other, y));
        }
        return new Rect(right, bottom, 1, 1);
      }
    }
    return null;
  }

  /** The last pixel of a row that is ink and is not so in the other frame, or -1. */
  private int lastInk(Frame frame, @Nullable Frame other, int y) {
    int[] row = frame.row(y);
    int[] otherRow = other == null ? null : other.row(y);
    if (row == otherRow) {
      return -1;
    }
    int end = row.length;
    while (end > 0 && row[end - 1] == ground) {
      end--;
    }
    int start = 0;
    while (start < end && row[start] == ground) {
      start++;
    }
    int paper = end - start < PANEL ? ground : paper(row, start, end);
    for (int x = end - 1; x >= start; x--) {
      if (row[x] != paper && (otherRow == null || row[x] != otherRow[x])) {
        return x;
      }
    }
    return -1;
  }

  /** The colour that three quarters of a stretch have, or else the ground. */
  private int paper(int[] row, int start, int end) {
    for (int candidate : new int[] {row[start], row[end - 1]}) {
      if (4 * Arrays.stream(row, start, end).filter(pixel -> pixel == candidate).count()
          >= 3L * (end - start)) {
        return candidate;
      }
    }
    return ground;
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
