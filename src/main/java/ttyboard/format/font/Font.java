package ttyboard.format.font;

import java.util.Arrays;
import ttyboard.format.BadInputException;

/** A bitmap font. All glyphs are equally high, and some may be wider than the cell. */
public final class Font {
  public static final int MAX_WIDTH = 32;
  public static final int MAX_HEIGHT = 64;

  /** Twice what Unifont has in all its planes. */
  public static final int MAX_GLYPHS = 1 << 18;

  private final int width;
  private final int height;
  private final int[] codePoints;
  private final Glyph[] glyphs;

  private record Glyph(int width, int[] rows) {}

  private Font(int width, int height, int[] codePoints, Glyph[] glyphs) {
    this.width = width;
    this.height = height;
    this.codePoints = codePoints;
    this.glyphs = glyphs;
  }

  /** The cell's width, which is that of {@code M} if the font has one. */
  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public boolean has(int codePoint) {
    return Arrays.binarySearch(codePoints, codePoint) >= 0;
  }

  /** In rising order. */
  public int[] codePoints() {
    return codePoints.clone();
  }

  /** One int a row, in which bit {@code glyphWidth - 1} is the left pixel. Blank if missing. */
  public int[] glyph(int codePoint) {
    int index = Arrays.binarySearch(codePoints, codePoint);
    return index < 0 ? new int[height] : glyphs[index].rows().clone();
  }

  public int glyphWidth(int codePoint) {
    int index = Arrays.binarySearch(codePoints, codePoint);
    return index < 0 ? width : glyphs[index].width();
  }

  /** Its glyphs that are no wider than the cell, with each pixel repeated across and down. */
  Font enlarged(int across, int down) {
    Builder font = new Builder("an enlarged font", across * width, down * height);
    for (int i = 0; i < glyphs.length; i++) {
      Glyph glyph = glyphs[i];
      int[] rows = new int[down * height];
      for (int bit = 0; bit < across * glyph.width() && glyph.width() <= width; bit++) {
        for (int y = 0; y < rows.length; y++) {
          rows[y] |= (glyph.rows()[y / down] >> bit / across & 1) << bit;
        }
      }
      if (glyph.width() <= width) {
        font.add(codePoints[i], across * glyph.width(), rows);
      }
    }
    return font.build();
  }

  /** Collects a file's glyphs in any order. The first one for a code point counts. */
  static final class Builder {
    private final String file;
    private final int height;

    /** The code point in the high half and the glyph's index in the low, ready to be sorted. */
    private long[] keys = new long[1024];

    private Glyph[] glyphs = new Glyph[1024];
    private int count;

    public Builder(String file, int width, int height) {
      if (width < 1 || width > MAX_WIDTH || height < 1 || height > MAX_HEIGHT) {
        throw BadInputException.in(
            file,
            "has glyphs of %dx%d pixels; they must be from 1x1 to %dx%d"
                .formatted(width, height, MAX_WIDTH, MAX_HEIGHT));
      }
      this.file = file;
      this.height = height;
    }

    void add(int codePoint, int width, int[] rows) {
      if (count == MAX_GLYPHS) {
        throw BadInputException.in(file, "has more than the limit of " + MAX_GLYPHS + " glyphs");
      }
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, 2 * count);
        glyphs = Arrays.copyOf(glyphs, 2 * count);
      }
      keys[count] = (long) codePoint << 32 | count;
      glyphs[count++] = new Glyph(width, rows);
    }

    Font build() {
      if (count == 0) {
        throw BadInputException.in(file, "has no glyphs");
      }
      Arrays.sort(keys, 0, count);
      int[] codePoints = new int[count];
      Glyph[] sorted = new Glyph[count];
      int kept = 0;
      int width = 0;
      for (int i = 0; i < count; i++) {
        int codePoint = (int) (keys[i] >> 32);
        if (kept == 0 || codePoint != codePoints[kept - 1]) {
          Glyph glyph = glyphs[(int) keys[i]];
          width = kept == 0 || codePoint == 'M' ? glyph.width() : width;
          codePoints[kept] = codePoint;
          sorted[kept++] = glyph;
        }
      }
      return new Font(width, height, Arrays.copyOf(codePoints, kept), sorted);
    }
  }
}
