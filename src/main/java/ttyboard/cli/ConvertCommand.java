package ttyboard.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.picture.Picture;
import ttyboard.format.picture.Pictures;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFormat;
import ttyboard.format.text.SafeText;

/** {@code ttyboard convert}: writes what {@link ConvertInput} reads, and says what it is. */
@Command(
    name = "convert",
    description =
        "Turn a picture, font or program into a ROM file, or a ROM file into another or a PNG.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  ttyboard convert photo.jpg page.coe --size 320x240 --dither",
      "  ttyboard convert page.coe page.png --pixel bgr444",
      "  ttyboard convert spleen-8x16 font.mem",
      "  ttyboard convert program.elf program.coe"
    })
public final class ConvertCommand implements Callable<Integer> {
  /** The block RAM of the Artix-7 100T and 35T. */
  private static final int NEXYS_KBIT = 4860;

  private static final int BASYS_KBIT = 1800;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A picture, a ROM file, a font file or a bundled font's name, or a program.")
  private Path in = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "Its extension says what to write: coe, mem (for $$readmemh), memb (for $$readmemb),"
              + " mif, bin or png.")
  private Path out = Path.of("");

  @Mixin private ConvertOptions options = new ConvertOptions();

  @Override
  public Integer call() {
    options.check();
    RomFormat format = RomFormat.forWriting(out);
    if (format == null && !InputFiles.extension(out).equals("png")) {
      throw BadInputException.in(
          out, "cannot tell what to write; end its name in .coe, .mem, .memb, .mif, .bin or .png");
    }
    ConvertInput input = new ConvertInput(in, options);
    List<String> summary = format == null ? writePng(input.picture()) : write(input.rom(), format);
    input.notes().forEach(this::say);
    summary.forEach(this::say);
    return 0;
  }

  private List<String> writePng(Picture picture) {
    Pictures.writePng(picture, out);
    return List.of(out + ": PNG, " + picture.size());
  }

  private List<String> write(Rom rom, RomFormat format) {
    int width = options.width == null ? rom.width() : options.width;
    int depth = options.depth == null ? rom.depth() : options.depth;
    int wide = rom.firstWiderThan(width);
    if (wide >= 0) {
      throw BadInputException.in(
          in,
          "the word at address %d has %d bits, more than --width %d"
              .formatted(wide, rom.bitsNeeded(wide), width));
    }
    if (depth < rom.depth()) {
      throw BadInputException.in(in, "makes " + rom.depth() + " words, more than --depth " + depth);
    }
    format.write(rom, width, depth, out);
    String written = "%s: %s, %d words of %d bits".formatted(out, format, depth, width);
    int addressBits = Math.max(1, 32 - Integer.numberOfLeadingZeros(depth - 1));
    long kbit = ((long) width * depth + 1023) / 1024;
    String vivado =
        "In Vivado, enter width %d and depth %d (%d address bits, %d Kbit)."
            .formatted(width, depth, addressBits, kbit);
    if (kbit <= BASYS_KBIT) {
      return List.of(written, vivado);
    }
    String room =
        kbit <= NEXYS_KBIT
            ? "That is more block RAM than a Basys 3 has (" + BASYS_KBIT + " Kbit)."
            : "That is more block RAM than a Nexys4 DDR has (" + NEXYS_KBIT + " Kbit).";
    return List.of(written, vivado, room);
  }

  private void say(String line) {
    spec.commandLine().getOut().println(SafeText.line(line));
  }
}
