package ttyboard.script;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.format.Font;
import ttyboard.format.SafeText;

/** Finds a character by its pixels, among the glyphs of one size. */
final class GlyphIndex {
  record Match(int codePoint, boolean underlined) {}

  private record Glyph(int codePoint, int[] rows) {}

  /** The glyphs by their upper rows, which no cursor covers. */
  private final Map<IntBuffer, List<Glyph>> byTop = new HashMap<>();

  private final int top;
  private final int solid;

  /** Where characters look alike, the one with the lowest code wins: a Latin A, not a Greek one. */
  GlyphIndex(int width, int height, Font... fonts) {
    top = height - Math.max(1, height / 5);
    solid = -1 >>> -width;
    List<Glyph> glyphs = new ArrayList<>(List.of(new Glyph(' ', new int[height])));
    for (Font font : fonts) {
      for (int codePoint : font.height() == height ? font.codePoints() : new int[0]) {
        if (font.glyphWidth(codePoint) == width && SafeText.printable(codePoint)) {
          glyphs.add(new Glyph(codePoint, font.glyph(codePoint)));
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
