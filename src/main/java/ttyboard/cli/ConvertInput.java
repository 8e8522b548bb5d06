package ttyboard.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.font.Font;
import ttyboard.format.font.FontFiles;
import ttyboard.format.font.FontRoms;
import ttyboard.format.font.Fonts;
import ttyboard.format.picture.Picture;
import ttyboard.format.picture.PictureRoms;
import ttyboard.format.picture.Pictures;
import ttyboard.format.picture.PixelFormat;
import ttyboard.format.picture.Size;
import ttyboard.format.program.Program;
import ttyboard.format.program.Programs;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFiles;
import ttyboard.format.rom.RomFormat;
import ttyboard.format.text.Gb2312;

/** The file that {@code convert} reads, as a ROM or as a picture, with notes on how it was read. */
final class ConvertInput {
  private static final int PROGRAM_WIDTH = 32;

  private final Path file;
  private final ConvertOptions options;
  private final @Nullable Size size;
  private final @Nullable PixelFormat pixel;
  private final List<String> notes = new ArrayList<>();

  ConvertInput(Path file, ConvertOptions options) {
    this.file = file;
    this.options = options;
    this.size = options.size;
    this.pixel = options.pixel;
  }

  /** What was found and what was assumed, a line each. */
  List<String> notes() {
    return notes;
  }

  Rom rom() {
    if (namesFont()) {
      return fontRom(Fonts.load(file.toString()));
    }
    if (Pictures.isPicture(file)) {
      return pictureRom(scaled());
    }
    byte[] bytes = InputFiles.read(file);
    if (Programs.placed(bytes, file)) {
      return programRom(Programs.parse(bytes, file));
    }
    if (options.chars != null || FontFiles.isFont(bytes, file)) {
      return fontRom(FontFiles.parse(bytes, file));
    }
    int rawWidth = pixel == null && size == null ? PROGRAM_WIDTH : PictureRoms.rawWidth(pixel);
    Rom rom = romFile(bytes, requireNonNullElse(options.width, rawWidth));
    if (rom.signed() && options.width == null) {
      notes.add("Negative words become two's complement in " + rom.width() + " bits; see --width.");
    }
    if (size != null || pixel != null || options.dither) {
      notes.add("The words are copied as they are. To change a picture, go by way of a PNG.");
    }
    return rom;
  }

  Picture picture() {
    if (!namesFont() && Pictures.isPicture(file)) {
      Picture picture = scaled();
      if (pixel == null && !options.dither) {
        return picture;
      }
      return PictureRoms.toPicture(pictureRom(picture), file.toString(), picture.size(), pixel);
    }
    byte[] bytes = namesFont() ? new byte[0] : InputFiles.read(file);
    if (namesFont() || FontFiles.isFont(bytes, file)) {
      throw BadInputException.in(file, "is a font, which converts to a ROM file but not to a PNG");
    }
    if (Programs.placed(bytes, file)) {
      throw BadInputException.in(
          file, "is a program, which converts to a ROM file but not to a PNG");
    }
    Rom rom = romFile(bytes, requireNonNullElse(options.width, PictureRoms.rawWidth(pixel)));
    Picture picture = PictureRoms.toPicture(rom, file.toString(), size, pixel);
    if (size == null) {
      notes.add("Taken as " + picture.size() + "; if it looks torn, give --size.");
    }
    if (pixel == null) {
      PixelFormat taken = PictureRoms.likelyPixel(rom);
      String other =
          taken == PixelFormat.RGB444 ? "; if red and blue are swapped, give --pixel bgr444" : "";
      notes.add("Taken as " + taken + other + ".");
    }
    return picture;
  }

  /** A bare word that is no file can only be meant as a bundled font. */
  private boolean namesFont() {
    return !Files.exists(file) && file.toString().matches("[a-z]+-?\\d+x\\d+|spleen|song");
  }

  private Picture scaled() {
    Size box = size;
    if (box == null) {
      return Pictures.read(file);
    }
    return Pictures.read(file, own -> options.stretch ? box : own.scaledToFit(box)).centredIn(box);
  }

  private Rom pictureRom(Picture picture) {
    PixelFormat format = requireNonNullElse(pixel, PixelFormat.RGB444);
    notes.add(
        "%s: %s in %s; a pixel is at y * %d + x"
            .formatted(file, picture.size(), format, picture.width()));
    return PictureRoms.toRom(picture, format, options.dither);
  }

  private Rom programRom(Program program) {
    byte[] image = program.image();
    if (image.length == 0) {
      throw BadInputException.in(file, "has no code or data to put in a ROM");
    }
    notes.add(
        "%s: a program of %d bytes; word 0 is address 0x%x, and words are little-endian"
            .formatted(file, image.length, program.start()));
    if (program.entry() != program.start()) {
      notes.add("It starts at 0x%x, not at word 0.".formatted(program.entry()));
    }
    return Rom.ofBytes(image, requireNonNullElse(options.width, PROGRAM_WIDTH), file.toString());
  }

  private Rom romFile(byte[] bytes, int rawWidth) {
    RomFiles.Found found =
        RomFiles.parse(bytes, file, requireNonNullElse(options.radix, 0), rawWidth);
    Rom rom = found.rom();
    notes.add(
        "%s: %s, %d words of %d bits%s"
            .formatted(
                file,
                found.format(),
                rom.depth(),
                rom.width(),
                found.format() == RomFormat.RAW ? ", little-endian" : ""));
    if (found.format() == RomFormat.READMEMB && options.radix == null) {
      notes.add("Its digits are taken as binary; if they are hex, give --radix 16.");
    }
    return rom;
  }

  private Rom fontRom(Font font) {
    String about = "%s: a font of %dx%d; ".formatted(file, font.width(), font.height());
    if (options.chars != null) {
      int[] characters = options.chars.codePoints().map(c -> glyphFor(font, c)).toArray();
      notes.add(about + "a row is at n * " + font.height() + " + y, with its left pixel high");
      int width = Arrays.stream(characters).map(font::glyphWidth).max().orElseThrow();
      return FontRoms.rows(font, characters, width);
    }
    if (FontRoms.isChinese(font)) {
      notes.add(about + "a glyph's 32 bytes are at (94 * (zone - 1) + position - 1) * 32");
      return FontRoms.hzk16(font);
    }
    notes.add(about + "a row is at code * " + font.height() + " + y, with its left pixel high");
    return FontRoms.table(font);
  }

  private int glyphFor(Font font, int character) {
    int drawn = font.has(character) ? character : Gb2312.fullWidth(character);
    if (character == 0xfffd) {
      throw new BadInputException("--chars is not text in this locale; try LC_ALL=C.UTF-8");
    }
    if (!font.has(drawn)) {
      throw BadInputException.in(
          file,
          "has no glyph for '%s' (U+%04X)".formatted(Character.toString(character), character));
    }
    return drawn;
  }
}
