package ttyboard.format.font;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.text.Spelling;

/** The bundled fonts, each read when it is first asked for, and the way to users' own. */
public final class Fonts {
  /** What {@code --font} takes besides a file. */
  public static final List<String> NAMES = List.of("spleen-8x16", "spleen-5x8", "song-16x16");

  private static final class Standard {
    static final Font FONT = bundled(NAMES.get(0));
  }

  private static final class Small {
    static final Font FONT = bundled(NAMES.get(1));
  }

  private static final class Cjk {
    static final Font FONT = bundled(NAMES.get(2));
  }

  private Fonts() {}

  /** Spleen 8x16. */
  public static Font standard() {
    return Standard.FONT;
  }

  /** Spleen 5x8. */
  public static Font small() {
    return Small.FONT;
  }

  /** Song 16x16: exactly the characters of GB2312, so Latin letters only in full width. */
  public static Font cjk() {
    return Cjk.FONT;
  }

  /** A bundled font by its name, or a font file. */
  public static Font load(String nameOrFile) {
    if (NAMES.contains(nameOrFile)) {
      return bundled(nameOrFile);
    }
    Path file = Path.of(nameOrFile);
    if (!Files.exists(file) && !nameOrFile.contains(".") && !nameOrFile.contains("/")) {
      throw new BadInputException(Spelling.unknown("font", nameOrFile, NAMES));
    }
    return FontFiles.parse(InputFiles.read(file), file);
  }

  private static Font bundled(String name) {
    // Asking the module skips a search through all of the JDK's own resources.
    try (InputStream in = Fonts.class.getModule().getResourceAsStream("fonts/" + name + ".hex")) {
      return HexFont.parse(Objects.requireNonNull(in, name).readAllBytes(), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
