package ttyboard.format.picture;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;

/** How a ROM word holds a pixel. The name gives the channels from the high bits down. */
public enum PixelFormat {
  RGB444(4, 4, 4),
  BGR444(4, 4, 4),
  RGB565(5, 6, 5),
  RGB332(3, 3, 2),
  RGB888(8, 8, 8);

  private final int highBits;
  private final int greenBits;
  private final int lowBits;

  PixelFormat(int highBits, int greenBits, int lowBits) {
    this.highBits = highBits;
    this.greenBits = greenBits;
    this.lowBits = lowBits;
  }

  /** From its name, in either case. */
  public static PixelFormat parse(String name) {
    List<String> names = Arrays.stream(values()).map(PixelFormat::toString).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException(Spelling.unknown("pixel format", name, names));
    }
    return values()[index];
  }

  public int bits() {
    return highBits + greenBits + lowBits;
  }

  /** The word for {@code 0xRRGGBB}: the top bits of each channel. */
  public int pack(int rgb) {
    int ordered = inOrder(rgb);
    return (ordered >> 16 & 0xff) >> 8 - highBits << greenBits + lowBits
        | (ordered >> 8 & 0xff) >> 8 - greenBits << lowBits
        | (ordered & 0xff) >> 8 - lowBits;
  }

  /** The {@code 0xRRGGBB} of a word. A channel's bits repeat, so a 4-bit c becomes c * 17. */
  public int unpack(int word) {
    return inOrder(
        widen(word >> greenBits + lowBits, highBits) << 16
            | widen(word >> lowBits, greenBits) << 8
            | widen(word, lowBits));
  }

  private int inOrder(int rgb) {
    return this == BGR444 ? Integer.reverseBytes(rgb) >>> 8 : rgb;
  }

  private static int widen(int channel, int bits) {
    int value = channel << 8 - bits & 0xff;
    for (int filled = bits; filled < 8; filled *= 2) {
      value |= value >> filled;
    }
    return value;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
