package ttyboard.script;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;

/** Says which files a script's {@code screenshot} and {@code expect screen} lines mean. */
final class PictureFiles {
  private final Path folder;
  private final @Nullable Path own;

  /** Where each screenshot is saved, by the file that the script names. */
  private final Map<Path, Path> screenshots = new HashMap<>();

  /**
   * @param own a folder that takes every screenshot, wherever the script would put it; or null
   */
  PictureFiles(Path folder, @Nullable Path own) {
    this.folder = folder;
    this.own = own;
  }

  Command screenshot(String name) {
    Path file = path(name);
    Path parent = file.getParent();
    if (own == null && parent != null && !Files.isDirectory(parent)) {
      throw BadInputException.in(parent, "no such folder");
    }
    Path saved = own == null ? file : own.resolve(below(Path.of(name).normalize()));
    if (screenshots.putIfAbsent(file.normalize(), saved) == null
        && own != null
        && Collections.frequency(screenshots.values(), saved) > 1) {
      throw BadInputException.in(
          name, "would be saved over another screenshot; give it another name");
    }
    return new Command.Screenshot(saved);
  }

  private static Path below(Path name) {
    Path last = name.getFileName();
    if (last == null || last.toString().matches("\\.{0,2}")) {
      throw new BadInputException("a screenshot needs a file's name, not a folder's");
    }
    return name.isAbsolute() || name.startsWith("..") ? last : name;
  }

  Check screen(String name) {
    Path file = path(name);
    Path saved = screenshots.get(file.normalize());
    if (saved == null && !Files.exists(file)) {
      throw BadInputException.in(file, "no such file; make it with screenshot");
    }
    return saved == null ? new Check.Screen(file, false) : new Check.Screen(saved, true);
  }

  private Path path(String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + name + "' is not a file name here: " + e.getReason());
    }
  }
}
