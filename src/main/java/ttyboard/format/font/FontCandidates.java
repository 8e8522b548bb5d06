package ttyboard.format.font;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;

/**
 * The fonts that the text on a monitor may be in: the usual one, and any that a project's memory
 * files hold. The files are read only when they are first needed, on whichever thread that is.
 */
public final class FontCandidates {
  /** More than 256 glyphs of 32x64 take as binary digits. Larger memories hold pictures. */
  private static final long LARGEST_FILE = 600 << 10;

  private static final long ALL_FILES = 8 << 20;
  private static final int MOST_FONTS = 8;

  private final Font usual;
  private final Supplier<List<Path>> files;
  private @Nullable List<Font> found;

  public FontCandidates(Font usual, Supplier<List<Path>> files) {
    this.usual = usual;
    this.files = files;
  }

  public static FontCandidates only(Font font) {
    return new FontCandidates(font, List::of);
  }

  public Font usual() {
    return usual;
  }

  /** The fonts in the files, each also at twice its height and size, as designs often draw them. */
  public synchronized List<Font> others() {
    if (found == null) {
      found = search();
    }
    return found;
  }

  /** Call it when the files may have changed. */
  public synchronized void forget() {
    found = null;
  }

  private List<Font> search() {
    List<Font> fonts = new ArrayList<>();
    long budget = ALL_FILES;
    for (Path file : files.get()) {
      long size = size(file);
      if (size > LARGEST_FILE || size > budget || fonts.size() == MOST_FONTS) {
        continue;
      }
      budget -= size;
      Font font = fontIn(file);
      if (font != null) {
        fonts.add(font);
      }
    }
    for (Font font : List.copyOf(fonts)) {
      if (2 * font.height() <= Font.MAX_HEIGHT) {
        fonts.add(font.enlarged(1, 2));
        if (2 * font.width() <= Font.MAX_WIDTH) {
          fonts.add(font.enlarged(2, 2));
        }
      }
    }
    return List.copyOf(fonts);
  }

  /** Null if the file holds something else, as most do. */
  private static @Nullable Font fontIn(Path file) {
    try {
      byte[] bytes = InputFiles.read(file);
      return VerilogFont.isVerilog(file) && !VerilogFont.likely(bytes)
          ? null
          : FontFiles.parse(bytes, file);
    } catch (BadInputException noFont) {
      return null;
    }
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
  }
}
