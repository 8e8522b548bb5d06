package ttyboard.script;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.font.Font;
import ttyboard.format.font.FontCells;
import ttyboard.format.text.SafeText;

/** Finds a character by its pixels, among the glyphs of one size. */
final class GlyphIndex {
  record Match(int codePoint, boolean underlined) {}

  private record Glyph(int codePoint, int[] rows) {}

  /** The glyphs by their upper rows, which no cursor covers. */
  private final Map<IntBuffer, List<Glyph>> byTop = new HashMap<>();

  private final int top;
  private final int solid;

  /**
   * The characters of some fonts that take this many of a font's cells. Where they look alike, the
   * one with the lowest code wins: a Latin A, not a Greek one.
   */
  GlyphIndex(Font font, int cells, Font... sources) {
    int height = font.height();
    top = height - Math.max(1, height / 5);
    solid = -1 >>> -cells * font.width();
    List<Glyph> glyphs = new ArrayList<>(List.of(new Glyph(' ', new int[height])));
    for (Font source : Stream.of(sources).distinct().toList()) {
      for (int codePoint : source.codePoints()) {
        int[][] drawn = FontCells.of(font, codePoint);
        if (drawn.length == cells && SafeText.printable(codePoint)) {
          glyphs.add(new Glyph(codePoint, sideBySide(drawn, font.width())));
        }
      }
    }
    glyphs.sort(Comparator.comparingInt(Glyph::codePoint));
    for (Glyph glyph : glyphs) {
      byTop.computeIfAbsent(key(glyph.rows), key -> new ArrayList<>()).add(glyph);
    }
  }

  @Nullable Match find(int[] rows) {
    List<Glyph> candidates = byTop.getOrDefault(key(rows), List.of());
    Match exact = null;
    for (Glyph glyph : candidates) {
      if (exact == null && Arrays.equals(rows, glyph.rows)) {
        exact = new Match(glyph.codePoint, false);
      }
    }
    // A cursor on an empty cell looks like a block-drawing character, but is far likelier.
    if (exact != null && exact.codePoint < 0x80) {
      return exact;
    }
    for (Glyph glyph : candidates) {
      if ((exact == null || glyph.codePoint == ' ') && underlined(rows, glyph.rows)) {
        return new Match(glyph.codePoint, true);
      }
    }
    return exact;
  }

  private static int[] sideBySide(int[][] cells, int width) {
    int[] rows = cells[0];
    for (int y = 0; cells.length == 2 && y < rows.length; y++) {
      rows[y] = rows[y] << width | cells[1][y];
    }
    return rows;
  }

  /** A cursor fills its rows, or inverts them. */
  private boolean underlined(int[] rows, int[] glyph) {
    for (int y = top; y < rows.length; y++) {
      if (rows[y] != glyph[y] && rows[y] != solid && rows[y] != (glyph[y] ^ solid)) {
        return false;
      }
    }
    return true;
  }

  private IntBuffer key(int[] rows) {
    return IntBuffer.wrap(rows, 0, top);
  }
}
