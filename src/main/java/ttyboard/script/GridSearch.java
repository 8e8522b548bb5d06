package ttyboard.script;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.format.font.Font;

/**
 * Finds text that does not start at a multiple of its font's size. Around each of some spots it
 * slides a cell over every place, and each letter or digit that fits votes for that grid.
 */
final class GridSearch {
  private final Font font;

  /** The hashes of the letters and digits. A collision only costs a needless reading. */
  private final Set<Integer> glyphs = new HashSet<>();

  GridSearch(Font font) {
    this.font = font;
    for (int character = '0'; character <= 'z'; character++) {
      int[] rows = font.glyph(character);
      if (Character.isLetterOrDigit(character) && Arrays.stream(rows).anyMatch(row -> row != 0)) {
        glyphs.add(Arrays.hashCode(rows));
      }
    }
  }

  /** A pixel in or near something that may be a glyph. */
  record Spot(int x, int y) {}

  /** The grid with most votes, or null if there are none. */
  @Nullable TextGrid around(Frame frame, List<Spot> spots) {
    int[] votes = new int[font.width() * font.height()];
    spots.forEach(spot -> vote(frame, spot, votes));
    int best = 0;
    for (int i = 1; i < votes.length; i++) {
      best = votes[i] > votes[best] ? i : best;
    }
    return votes[best] == 0 ? null : new TextGrid(font, best % font.width(), best / font.width());
  }

  private void vote(Frame frame, Spot spot, int[] votes) {
    int width = font.width();
    int height = font.height();
    int left = Math.max(0, spot.x - width + 1);
    int top = Math.max(0, spot.y - height + 1);
    int columns = Math.min(2 * width - 1, frame.width() - left);
    long[] ink = ink(frame, left, top, columns, Math.min(2 * height - 1, frame.height() - top));
    int[] cell = new int[height];
    for (int y = 0; y + height <= ink.length; y++) {
      for (int x = 0; x + width <= columns; x++) {
        for (int row = 0; row < height; row++) {
          cell[row] = (int) (ink[y + row] >> columns - width - x) & -1 >>> -width;
        }
        if (glyphs.contains(Arrays.hashCode(cell))) {
          votes[(top + y) % height * width + (left + x) % width]++;
        }
      }
    }
  }

  /** A bit for each pixel of an area that lacks the colour of its majority. */
  private static long[] ink(Frame frame, int left, int top, int columns, int rows) {
    int paper = 0;
    int lead = 0;
    for (int y = top; y < top + rows; y++) {
      int[] pixels = frame.row(y);
      for (int x = left; x < left + columns; x++) {
        paper = lead == 0 ? pixels[x] : paper;
        lead += pixels[x] == paper ? 1 : -1;
      }
    }
    long[] ink = new long[rows];
    for (int y = 0; y < rows; y++) {
      int[] pixels = frame.row(top + y);
      for (int x = left; x < left + columns; x++) {
        ink[y] = ink[y] << 1 | (pixels[x] == paper ? 0 : 1);
      }
    }
    return ink;
  }
}
