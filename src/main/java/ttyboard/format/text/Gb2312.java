package ttyboard.format.text;

import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * Goes between Unicode and the internal codes of GB2312, whose two bytes are the zone and the
 * position, each plus {@code A0}.
 */
public final class Gb2312 {
  /** Positions in a zone. */
  public static final int POSITIONS = 94;

  /** Places up to the end of zone 87, the last that has characters. */
  public static final int PLACES = 87 * POSITIONS;

  private static final int[] CODE_POINTS = new int[PLACES];
  private static final char[] CODES = new char[0x10000];

  static {
    Arrays.fill(CODE_POINTS, -1);
    Charset strict = Charset.forName("GB2312");
    Charset gbk = Charset.forName("GBK");
    for (int index = 0; index < PLACES; index++) {
      int code = codeAt(index);
      byte[] bytes = {(byte) (code >> 8), (byte) code};
      char character = new String(bytes, strict).charAt(0);
      if (character != 0xfffd) {
        // The two tables differ on the middle dot and the dash. Both spellings lead to the code.
        CODE_POINTS[index] = new String(bytes, gbk).charAt(0);
        CODES[CODE_POINTS[index]] = (char) code;
        CODES[character] = (char) code;
      }
    }
  }

  private Gb2312() {}

  /** The internal code, as {@code 0xB0A1} for U+554A, or -1 if there is none, as for ASCII. */
  public static int code(int codePoint) {
    return Character.isBmpCodePoint(codePoint) && CODES[codePoint] != 0 ? CODES[codePoint] : -1;
  }

  /** The character that has this internal code, or -1. */
  public static int codePoint(int code) {
    int index = index(code);
    return index < 0 ? -1 : CODE_POINTS[index];
  }

  /** The full-width twin that GB2312 has for a printable ASCII character; any other as it is. */
  public static int fullWidth(int codePoint) {
    if (codePoint == ' ') {
      return 0x3000;
    }
    return codePoint > ' ' && codePoint <= '~' ? codePoint + 0xfee0 : codePoint;
  }

  /** The glyph's number in an HZK16 ROM, {@code 94 * (zone - 1) + position - 1}, or -1. */
  public static int index(int code) {
    int zone = (code >> 8) - 0xa0;
    int position = (code & 0xff) - 0xa0;
    boolean inside = zone >= 1 && zone <= 87 && position >= 1 && position <= POSITIONS;
    return inside ? POSITIONS * (zone - 1) + position - 1 : -1;
  }

  /** The character of the glyph with this number, or -1. */
  public static int codePointAt(int index) {
    return CODE_POINTS[index];
  }

  private static int codeAt(int index) {
    return 0xa1 + index / POSITIONS << 8 | 0xa1 + index % POSITIONS;
  }
}
