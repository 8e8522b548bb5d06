package ttyboard.format.font;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.rom.Rom;
import ttyboard.format.text.Gb2312;

/**
 * Finds the font in a ROM, which says nothing of its own layout. A word is a row of a glyph, or a
 * whole glyph if it is wider than 32 bits. The right layout has a blank space, low punctuation and
 * ink in the other ASCII characters, and its {@code L} shows which way round the bits are.
 */
public final class RomFont {
  private static final int[] HEIGHTS = {
    16, 8, 12, 14, 10, 20, 24, 32, 7, 9, 11, 13, 15, 18, 22, 28
  };

  /** Of the 94 characters that should have ink. */
  private static final int ENOUGH_INKED = 90;

  private final Rom rom;
  private final int height;
  private final int width;

  /** The character of the first glyph. */
  private final int first;

  private RomFont(Rom rom, int height, int first) {
    this.rom = rom;
    this.height = height;
    this.width = glyphAWord(rom) ? rom.width() / height : rom.width();
    this.first = first;
  }

  static Font parse(Rom rom, String name) {
    if (rom.width() == 8 && rom.depth() >= FontRoms.HZK_GLYPH * Gb2312.PLACES) {
      return hzk16(rom, name);
    }
    Font ascii = ascii(rom, name);
    if (ascii != null) {
      return ascii;
    }
    for (int height : new int[] {16, 8}) {
      RomFont usual = new RomFont(rom, height, 0);
      if (usual.possible() && (usual.count() == 128 || usual.count() == 256)) {
        return usual.font(name, false);
      }
    }
    throw BadInputException.in(
        name,
        ("has %d words of %d bits, in which no font was found; a font ROM holds ASCII"
                + " in order, a row a word, as 2048 words of 8 bits for 8x16")
            .formatted(rom.depth(), rom.width()));
  }

  /** Null unless the ROM has nearly all of ASCII in some layout. */
  static @Nullable Font ascii(Rom rom, String name) {
    for (int height : HEIGHTS) {
      for (int first : new int[] {0, ' '}) {
        RomFont layout = new RomFont(rom, height, first);
        if (layout.possible() && layout.hasAscii()) {
          return layout.font(name, true);
        }
      }
    }
    return null;
  }

  public static Font hzk16(Rom bytes, String name) {
    if (bytes.depth() % FontRoms.HZK_GLYPH != 0) {
      throw BadInputException.in(
          name, "has " + bytes.depth() + " bytes, which is not 32 for each glyph of HZK16");
    }
    Font.Builder font = new Font.Builder(name, 16, 16);
    for (int index = 0; index < bytes.depth() / FontRoms.HZK_GLYPH; index++) {
      int codePoint = index < Gb2312.PLACES ? Gb2312.codePointAt(index) : -1;
      if (codePoint >= 0) {
        int start = index * FontRoms.HZK_GLYPH;
        int[] rows = new int[16];
        Arrays.setAll(
            rows, y -> bytes.intWord(start + 2 * y) << 8 | bytes.intWord(start + 2 * y + 1));
        font.add(codePoint, 16, rows);
      }
    }
    return font.build();
  }

  private static boolean glyphAWord(Rom rom) {
    return rom.width() > Font.MAX_WIDTH;
  }

  private boolean possible() {
    if (rom.signed() || width < 4 || width > Font.MAX_WIDTH) {
      return false;
    }
    return !glyphAWord(rom) || (width * height == rom.width() && 2 * width >= height - 6);
  }

  private int count() {
    return glyphAWord(rom) ? rom.depth() : rom.depth() / height;
  }

  private boolean hasAscii() {
    return inkedRows(' ') == 0
        && "-._".chars().allMatch(c -> inkedRows(c) <= height / 3)
        && IntStream.rangeClosed('!', '~').filter(c -> inkedRows(c) > 0).count() >= ENOUGH_INKED;
  }

  private long inkedRows(int character) {
    return Arrays.stream(glyph(character)).filter(row -> row != 0).count();
  }

  private int[] glyph(int character) {
    int index = character - first;
    int[] rows = new int[height];
    Arrays.setAll(
        rows,
        y ->
            glyphAWord(rom)
                ? rom.word(index).shiftRight((height - 1 - y) * width).intValue()
                    & -1 >>> 32 - width
                : rom.intWord(index * height + y));
    return rows;
  }

  private Font font(String name, boolean orient) {
    int[] ell = Arrays.stream(glyph('L')).filter(row -> row != 0).toArray();
    boolean mirrored = false;
    boolean upsideDown = false;
    if (orient && ell.length > 2) {
      int stem = ell[ell.length / 2];
      int foot = Arrays.stream(ell).reduce(0, (a, b) -> a | b);
      int left = Integer.numberOfLeadingZeros(stem) - Integer.numberOfLeadingZeros(foot);
      int right = Integer.numberOfTrailingZeros(stem) - Integer.numberOfTrailingZeros(foot);
      mirrored = left > right;
      upsideDown =
          glyphAWord(rom) && Integer.bitCount(ell[0]) > Integer.bitCount(ell[ell.length - 1]);
    }
    Font.Builder font = new Font.Builder(name, width, height);
    for (int character = first; character < Math.min(first + count(), 256); character++) {
      int[] stored = glyph(character);
      int[] rows = new int[height];
      for (int y = 0; y < height; y++) {
        int row = stored[upsideDown ? height - 1 - y : y];
        rows[y] = mirrored ? Integer.reverse(row) >>> 32 - width : row;
      }
      font.add(character, width, rows);
    }
    return font.build();
  }
}
