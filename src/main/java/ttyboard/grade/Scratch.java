package ttyboard.grade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ttyboard.format.BadInputException;

/** One worker's temporary folder: the script, the screenshots, and whatever is unpacked. */
public record Scratch(Path folder) implements AutoCloseable {
  private static final String PREFIX = "ttyboard-grade";

  /** It is removed with all that it holds, so it cannot be just any folder. */
  public Scratch {
    if (!String.valueOf(folder.getFileName()).startsWith(PREFIX)) {
      throw new IllegalArgumentException(folder + " is not a worker's folder");
    }
  }

  public static Scratch create() {
    try {
      return new Scratch(Files.createTempDirectory(PREFIX).toAbsolutePath());
    } catch (IOException e) {
      throw new BadInputException(
          BadInputException.of(System.getProperty("java.io.tmpdir"), e).getMessage()
              + "; TMPDIR can name another place for temporary files");
    }
  }

  public Path script() {
    return folder.resolve("script");
  }

  public Path pictures() {
    return folder.resolve("pictures");
  }

  /**
   * Removes it. The command and its worker may both be at it, so what is gone already is no fault.
   */
  @Override
  public void close() {
    delete(folder);
  }

  private static void delete(Path path) {
    String[] names = Files.isSymbolicLink(path) ? null : path.toFile().list();
    for (String name : names == null ? new String[0] : names) {
      delete(path.resolve(name));
    }
    path.toFile().delete();
  }
}
