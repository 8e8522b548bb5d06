package ttyboard.signal;

/** The shapes of characters on a seven-segment digit, as {@code gfedcba} with 1 for lit. */
public final class Segments {
  /** The decimal point, above the seven segments. */
  public static final int POINT = 0x80;

  /** Where two characters have one shape, the earlier is how that shape is read. */
  private static final String CHARACTERS = " 0123456789AbCdEFPHLnortUuyJhcGq-_=\"'?gSOIl";

  private static final int[] SHAPES = {
    0x00, 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79,
    0x71, 0x73, 0x76, 0x38, 0x54, 0x5c, 0x50, 0x78, 0x3e, 0x1c, 0x6e, 0x1e, 0x74, 0x58, 0x3d, 0x67,
    0x40, 0x08, 0x48, 0x22, 0x02, 0x53, 0x6f, 0x6d, 0x3f, 0x06, 0x30
  };

  private Segments() {}

  /** The shape of a hex digit. */
  public static int hex(int nibble) {
    return SHAPES[1 + (nibble & 15)];
  }

  /** The shape of a character, or of its other case if it has none; -1 if neither has one. */
  public static int of(char character) {
    int index = CHARACTERS.indexOf(character);
    if (index < 0) {
      boolean upper = Character.isUpperCase(character);
      index =
          CHARACTERS.indexOf(
              upper ? Character.toLowerCase(character) : Character.toUpperCase(character));
    }
    return index < 0 ? -1 : SHAPES[index];
  }

  /** The character that a shape looks like, or {@code ?}. The point is ignored. */
  public static char read(int shape) {
    for (int i = 0; i < SHAPES.length; i++) {
      if (SHAPES[i] == (shape & ~POINT)) {
        return CHARACTERS.charAt(i);
      }
    }
    return '?';
  }
}
