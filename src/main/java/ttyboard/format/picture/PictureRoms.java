package ttyboard.format.picture;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.rom.Rom;

/** A picture as a ROM: a word a pixel, row by row from the top left. */
public final class PictureRoms {
  /** The video modes, their halves and quarters, and small LCDs. No two have the same area. */
  private static final List<Size> USUAL_SIZES =
      Stream.of(
              "80x60 128x96 160x120 200x150 256x192 320x200 320x240 400x300 480x272 480x320 480x360",
              "512x384 640x360 640x400 640x480 800x480 800x600 1024x768 1280x720 1280x1024 1920x1080")
          .flatMap(sizes -> Stream.of(sizes.split(" ")))
          .map(Size::parse)
          .toList();

  private PictureRoms() {}

  /** Bits in a word of a raw binary picture. */
  public static int rawWidth(@Nullable PixelFormat pixel) {
    return pixel == null ? 16 : pixel.bits();
  }

  /** With dithering, each pixel's error is passed on to its neighbours (Floyd and Steinberg). */
  public static Rom toRom(Picture picture, PixelFormat pixel, boolean dither) {
    int[] words = new int[picture.pixels().length];
    // In sixteenths, three channels a pixel, with a spare pixel at each end.
    int[] errors = new int[3 * (picture.width() + 2)];
    for (int y = 0; y < picture.height(); y++) {
      int[] below = new int[errors.length];
      for (int x = 0; x < picture.width(); x++) {
        int rgb = picture.pixel(x, y);
        words[y * picture.width() + x] =
            dither ? dithered(rgb, pixel, errors, below, 3 * (x + 1)) : pixel.pack(rgb);
      }
      errors = below;
    }
    return Rom.of(pixel.bits(), words);
  }

  private static int dithered(int rgb, PixelFormat pixel, int[] errors, int[] below, int at) {
    int wanted = 0;
    for (int channel = 0; channel < 3; channel++) {
      int level = (rgb >> 8 * channel & 0xff) + (errors[at + channel] + 8 >> 4);
      wanted |= Math.max(0, Math.min(255, level)) << 8 * channel;
    }
    int word = pixel.pack(wanted);
    int shown = pixel.unpack(word);
    for (int channel = 0; channel < 3; channel++) {
      int error = (wanted >> 8 * channel & 0xff) - (shown >> 8 * channel & 0xff);
      errors[at + 3 + channel] += 7 * error;
      below[at - 3 + channel] += 3 * error;
      below[at + channel] += 5 * error;
      below[at + 3 + channel] += error;
    }
    return word;
  }

  /** The picture in a ROM. A size or a pixel format that is not given is told from the words. */
  public static Picture toPicture(
      Rom rom, String name, @Nullable Size size, @Nullable PixelFormat pixel) {
    Size shape = size == null ? likelySize(rom.depth(), name) : size;
    if (shape.area() != rom.depth() && !paddedAfter(rom, shape.area())) {
      throw BadInputException.in(
          name,
          "has %d words, but %s needs %d; %s"
              .formatted(rom.depth(), shape, shape.area(), suggestion(rom.depth())));
    }
    PixelFormat format = pixel == null ? likelyPixel(rom) : pixel;
    int wide = rom.firstWiderThan(format.bits());
    if (wide >= 0) {
      PixelFormat better = likelyPixel(rom);
      throw BadInputException.in(
          name,
          "the word at address %d has %d bits, but %s has %d; %s"
              .formatted(
                  wide,
                  rom.bitsNeeded(wide),
                  format,
                  format.bits(),
                  rom.firstWiderThan(better.bits()) < 0
                      ? "try --pixel " + better
                      : "a picture has one pixel a word"));
    }
    int[] pixels = new int[(int) shape.area()];
    Arrays.setAll(pixels, address -> format.unpack(rom.intWord(address)));
    return new Picture(shape.width(), shape.height(), pixels);
  }

  /** The default, rgb444, unless a word is too wide for it. */
  public static PixelFormat likelyPixel(Rom rom) {
    if (rom.firstWiderThan(12) < 0) {
      return PixelFormat.RGB444;
    }
    return rom.firstWiderThan(16) < 0 ? PixelFormat.RGB565 : PixelFormat.RGB888;
  }

  /** Memories are often filled up with zeros to a round depth. */
  private static boolean paddedAfter(Rom rom, long area) {
    for (long address = area; address < rom.depth(); address++) {
      if (rom.bitsNeeded((int) address) > 0) {
        return false;
      }
    }
    return area < rom.depth();
  }

  private static Size likelySize(int words, String name) {
    int side = (int) Math.sqrt(words);
    return Stream.concat(USUAL_SIZES.stream(), Stream.of(new Size(side, side)))
        .filter(size -> size.area() == words)
        .findFirst()
        .orElseThrow(
            () ->
                BadInputException.in(
                    name,
                    "has "
                        + words
                        + " words, which fit no usual picture size; "
                        + suggestion(words)));
  }

  /** The exact sizes that are nearest to 4:3, and a usual size that is only just missed. */
  private static String suggestion(int words) {
    List<Size> exact = new ArrayList<>();
    for (int side = 1; side * side <= words; side++) {
      if (words % side == 0) {
        exact.add(new Size(words / side, side));
        exact.add(new Size(side, words / side));
      }
    }
    String sizes =
        exact.stream()
            .distinct()
            .sorted(
                Comparator.comparingDouble(s -> Math.abs(Math.log(0.75 * s.width() / s.height()))))
            .limit(4)
            .map(Size::toString)
            .collect(joining(" or "));
    String advice = "try --size " + sizes;
    for (Size usual : USUAL_SIZES) {
      long missed = Math.abs(usual.area() - words);
      if (missed > 0 && missed <= usual.area() / 50) {
        return "%s (it is %d too %s for %s)"
            .formatted(advice, missed, words < usual.area() ? "few" : "many", usual);
      }
    }
    return advice;
  }
}
