package ttyboard.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells a terminal from a pipe or a file, without the cost of loading a native library. */
public final class Streams {
  private static final int FILE_TYPE = 0170000;
  private static final int CHARACTER_DEVICE = 0020000;

  private Streams() {}

  /** The stream is {@code /dev/stdout} or {@code /dev/stderr}. Any device counts as a terminal. */
  public static boolean isTerminal(String stream) {
    try {
      int mode = (Integer) Files.getAttribute(Path.of(stream), "unix:mode");
      return (mode & FILE_TYPE) == CHARACTER_DEVICE;
    } catch (IOException | UnsupportedOperationException e) {
      return true;
    }
  }
}
