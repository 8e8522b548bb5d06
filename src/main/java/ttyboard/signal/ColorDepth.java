package ttyboard.signal;

/** The bits of each colour channel at a board's pins. In a word, red is highest. */
public record ColorDepth(int red, int green, int blue) {
  public static final ColorDepth RGB444 = new ColorDepth(4, 4, 4);

  /** The level, to 255, of a channel of so many bits. Its top bits are repeated below it. */
  public static int level(int value, int bits) {
    int level = 0;
    for (int shift = Byte.SIZE - bits; bits > 0 && shift > -bits; shift -= bits) {
      level |= shift >= 0 ? value << shift : value >> -shift;
    }
    return level;
  }
}
