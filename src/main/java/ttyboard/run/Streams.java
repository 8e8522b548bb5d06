package ttyboard.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells a terminal from a pipe or a file, without the cost of loading a native library. */
public final class Streams {
  private static final int FILE_TYPE = 0170000;
  private static final int CHARACTER_DEVICE = 0020000;

  private static final int PIPE = 0010000;
  private static final int SOCKET = 0140000;

  private Streams() {}

  /** The stream is {@code /dev/stdout} or {@code /dev/stderr}. Any device counts as a terminal. */
  public static boolean isTerminal(String stream) {
    return type(stream) == CHARACTER_DEVICE;
  }

  /** A write that fails there has only found its reader gone, which is nobody's fault. */
  public static boolean outputIsPipe() {
    int type = type("/dev/stdout");
    return type == PIPE || type == SOCKET;
  }

  private static int type(String stream) {
    try {
      return (Integer) Files.getAttribute(Path.of(stream), "unix:mode") & FILE_TYPE;
    } catch (IOException | UnsupportedOperationException e) {
      return CHARACTER_DEVICE;
    }
  }
}
