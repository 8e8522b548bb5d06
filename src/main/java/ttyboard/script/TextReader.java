package ttyboard.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;

/**
 * Reads text from the monitor's pixels. A cell is a character if it has two colours that make
 * exactly one of the font's glyphs, with or without an underline cursor over its lowest rows.
 */
public final class TextReader {
  /** A cell that is no glyph. */
  public static final int UNKNOWN = -1;

  /** The right half of a character that is two cells wide. */
  public static final int CONTINUED = -2;

  /** One cell of the screen. Ink and paper mean nothing in an unknown one. */
  public record Cell(int codePoint, int ink, int paper, boolean underlined) {}

  private static final Cell UNREADABLE = new Cell(UNKNOWN, 0, 0, false);

  private boolean readsWide;
  private Font font;
  private TextGrid grid;
  private @Nullable GlyphIndex narrow;
  private @Nullable GlyphIndex wide;
  private @Nullable Frame last;
  private Cell[][] cells = {};

  public TextReader(Font font) {
    this(font, true);
  }

  private TextReader(Font font, boolean readsWide) {
    this.font = font;
    this.readsWide = readsWide;
    grid = TextGrid.of(font);
  }

  /** A quicker reader, to which a character that is two cells wide is unknown. */
  public static TextReader narrow(Font font) {
    return new TextReader(font, false);
  }

  /** Reads such characters from now on, and says whether it did not before. */
  public boolean widen() {
    boolean wasNarrow = !readsWide;
    readsWide = true;
    last = wasNarrow ? null : last;
    return wasNarrow;
  }

  public TextGrid grid() {
    return grid;
  }

  public void use(TextGrid next) {
    if (!next.font().equals(font)) {
      font = next.font();
      narrow = null;
      wide = null;
    }
    last = next.equals(grid) ? last : null;
    grid = next;
  }

  public int cellWidth() {
    return font.width();
  }

  public int cellHeight() {
    return font.height();
  }

  /** The cells by row and column. Only the rows that changed since the last call are read again. */
  public Cell[][] read(Frame frame) {
    if (frame == last) {
      return cells;
    }
    int height = font.height();
    Cell[][] rows = new Cell[(frame.height() - grid.top()) / height][];
    for (int row = 0; row < rows.length; row++) {
      int top = grid.top() + row * height;
      boolean same = last != null && frame.sharesRows(last, top, top + height);
      rows[row] = same ? cells[row] : readRow(frame, top);
    }
    last = frame;
    cells = rows;
    return rows;
  }

  /** Each row as a string, with {@code ?} for a cell that is no glyph. */
  List<String> lines(Frame frame) {
    List<String> lines = new ArrayList<>();
    for (Cell[] row : read(frame)) {
      StringBuilder line = new StringBuilder();
      for (Cell cell : row) {
        if (cell.codePoint != CONTINUED) {
          line.appendCodePoint(cell.codePoint == UNKNOWN ? '?' : cell.codePoint);
        }
      }
      lines.add(line.toString());
    }
    return lines;
  }

  private Cell[] readRow(Frame frame, int top) {
    if (narrow == null) {
      narrow = new GlyphIndex(font, 1, font, Fonts.standard());
    }
    int width = font.width();
    Cell[] row = new Cell[(frame.width() - grid.left()) / width];
    for (int column = 0; column < row.length; column++) {
      Patch patch = Patch.of(frame, grid.left() + column * width, top, width, font.height());
      row[column] = patch == null ? UNREADABLE : patch.match(narrow);
    }
    if (readsWide && 2 * width <= Integer.SIZE && Arrays.asList(row).contains(UNREADABLE)) {
      readWide(frame, top, row);
    }
    return row;
  }

  /** The Chinese font is large, so it is loaded only when a pair of cells might be in it. */
  private void readWide(Frame frame, int top, Cell[] row) {
    int width = 2 * font.width();
    for (int column = 0; column + 1 < row.length; column++) {
      if (row[column].codePoint != UNKNOWN && row[column + 1].codePoint != UNKNOWN) {
        continue;
      }
      Patch patch = Patch.of(frame, grid.left() + column * font.width(), top, width, font.height());
      if (patch == null) {
        continue;
      }
      if (wide == null) {
        wide = new GlyphIndex(font, 2, font, Fonts.cjk());
      }
      Cell cell = patch.match(wide);
      if (cell.codePoint != UNKNOWN) {
        row[column] = cell;
        row[++column] = new Cell(CONTINUED, cell.ink, cell.paper, cell.underlined);
      }
    }
  }

  /** A rectangle of at most two colours. A set bit has the second, unlike the top left pixel. */
  private record Patch(int[] bits, int width, int first, int second) {
    static @Nullable Patch of(Frame frame, int left, int top, int width, int height) {
      int first = frame.pixel(left, top);
      int second = first;
      int[] bits = new int[height];
      for (int y = 0; y < height; y++) {
        int[] pixels = frame.row(top + y);
        for (int x = left; x < left + width; x++) {
          bits[y] <<= 1;
          if (pixels[x] != first) {
            if (second != first && pixels[x] != second) {
              return null;
            }
            second = pixels[x];
            bits[y] |= 1;
          }
        }
      }
      return new Patch(bits, width, first, second);
    }

    Cell match(GlyphIndex index) {
      if (first == second) {
        return new Cell(' ', first, first, false);
      }
      int[] inverse = Arrays.stream(bits).map(row -> ~row & -1 >>> -width).toArray();
      Cell plain = cell(index.find(bits), second, first);
      Cell inverted = cell(index.find(inverse), first, second);
      boolean better =
          inverted.codePoint != UNKNOWN && inverted.codePoint < 0x80 && !inverted.underlined;
      return plain.codePoint == UNKNOWN || (better && plain.codePoint >= 0x80) ? inverted : plain;
    }

    private static Cell cell(GlyphIndex.@Nullable Match match, int ink, int paper) {
      return match == null
          ? UNREADABLE
          : new Cell(match.codePoint(), ink, paper, match.underlined());
    }
  }
}
