package ttyboard.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ttyboard.design.BuiltIn;
import ttyboard.design.Catalog;
import ttyboard.design.DesignOptions;
import ttyboard.format.BadInputException;
import ttyboard.format.font.Fonts;
import ttyboard.format.picture.PixelFormat;
import ttyboard.format.picture.Size;
import ttyboard.signal.VideoMode;

/** The options of {@code run} that say what goes into a built-in design. */
final class RomOptions {
  @Option(
      names = "--load",
      paramLabel = "PATH",
      description = "The design's ROM content: a picture, pages, text or a program. Repeatable.")
  private List<Path> load = new ArrayList<>();

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      completionCandidates = CompletionWords.Modes.class,
      description = "The video mode of bars, picture and color, as in 800x600@72.")
  private @Nullable String mode;

  @Option(
      names = "--font",
      paramLabel = "NAME|FILE",
      description =
          "The font ROM, and the font that screen text is read in: a bundled one, or a PSF, BDF, HEX, COE or HZK16 file.")
  private @Nullable String font;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "The size of a picture in a ROM file.")
  private @Nullable Size size;

  @Option(
      names = "--pixel",
      paramLabel = "FORMAT",
      description =
          "The pixels of a picture in a ROM file: rgb444 (default), bgr444, rgb565, rgb332 or rgb888.")
  private @Nullable PixelFormat pixel;

  List<Path> load() {
    return load;
  }

  /** Takes the rest of what a shell made of {@code --load *.png}, if --load was given just once. */
  boolean loadAlso(List<String> paths) {
    return load.size() == 1 && load.addAll(paths.stream().map(Path::of).toList());
  }

  /** Reads the options, and refuses one that would be ignored. Any design can take a font. */
  DesignOptions read(String design, Set<BuiltIn.Option> taken) {
    refuse("--load", !load.isEmpty(), BuiltIn.Option.LOAD, design, taken);
    refuse("--mode", mode != null, BuiltIn.Option.MODE, design, taken);
    refuse("--size", size != null, BuiltIn.Option.PICTURE, design, taken);
    refuse("--pixel", pixel != null, BuiltIn.Option.PICTURE, design, taken);
    return new DesignOptions(
        List.copyOf(load),
        mode == null
            ? null
            : VideoMode.named(Usage.choice("--mode", mode, VideoMode.names())).orElseThrow(),
        font == null ? null : Fonts.load(font),
        size,
        pixel);
  }

  private static void refuse(
      String name, boolean given, BuiltIn.Option option, String design, Set<BuiltIn.Option> taken) {
    if (given && !taken.contains(option)) {
      List<String> takers =
          Catalog.ALL.stream()
              .filter(each -> each.takes().contains(option))
              .map(BuiltIn::name)
              .toList();
      throw new BadInputException(
          design + " takes no " + name + "; it is for " + String.join(", ", takers));
    }
  }
}
