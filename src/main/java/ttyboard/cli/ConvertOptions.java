package ttyboard.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ttyboard.format.BadInputException;
import ttyboard.format.picture.PixelFormat;
import ttyboard.format.picture.Size;
import ttyboard.format.rom.Rom;

/** The options of {@code ttyboard convert}. */
final class ConvertOptions {
  @Option(
      names = "--size",
      paramLabel = "WxH",
      description =
          "Fit a picture to this size, on black; or the size of the picture in a ROM file.")
  @Nullable Size size;

  @Option(
      names = "--pixel",
      paramLabel = "FORMAT",
      description = "rgb444 (the default), bgr444 (red in the low bits), rgb565, rgb332 or rgb888.")
  @Nullable PixelFormat pixel;

  @Option(names = "--stretch", description = "Fill --size, even if the picture changes shape.")
  boolean stretch;

  @Option(names = "--dither", description = "Mix neighbouring pixels, so shades do not form bands.")
  boolean dither;

  @Option(
      names = "--chars",
      paramLabel = "TEXT",
      description = "Take only these characters of a font, in this order.")
  @Nullable String chars;

  @Option(
      names = "--width",
      paramLabel = "BITS",
      description = "Bits in a word. Programs and raw binary have 32 unless this is given.")
  @Nullable Integer width;

  @Option(
      names = "--depth",
      paramLabel = "WORDS",
      description = "Fill up with zeros to this many words.")
  @Nullable Integer depth;

  @Option(
      names = "--radix",
      paramLabel = "2|16",
      description = "Read IN as text for $$readmemb or $$readmemh.")
  @Nullable Integer radix;

  void check() {
    within("--width", width, Rom.MAX_WIDTH);
    within("--depth", depth, Rom.MAX_DEPTH / (width == null ? 1 : (width + 31) / 32));
    if (radix != null && radix != 2 && radix != 16) {
      throw new BadInputException("--radix must be 2 or 16, not " + radix);
    }
    if (stretch && size == null) {
      throw new BadInputException("--stretch needs a --size to stretch to");
    }
    if (chars != null && chars.isEmpty()) {
      throw new BadInputException("--chars needs at least one character");
    }
  }

  private static void within(String option, @Nullable Integer value, int most) {
    if (value != null && (value < 1 || value > most)) {
      throw new BadInputException(option + " must be from 1 to " + most + ", not " + value);
    }
  }
}
