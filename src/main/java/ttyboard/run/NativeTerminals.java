package ttyboard.run;

import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jline.nativ.JLineNativeLoader;
import org.jline.terminal.impl.jni.JniTerminalProvider;
import ttyboard.format.BadInputException;

/** The way to JLine's native library, which has to be unpacked into a folder to be loaded. */
public final class NativeTerminals {
  /**
   * JLine would log a stack trace for each folder that fails. Only a kept logger keeps its level.
   */
  private static final Logger LOG = Logger.getLogger("org.jline");

  private NativeTerminals() {}

  /** Shared machines often mount /tmp noexec, so other folders are tried after it. */
  public static synchronized JniTerminalProvider provider() {
    LOG.setLevel(Level.OFF);
    String temporary = System.getProperty("java.io.tmpdir");
    if (Stream.of(
            temporary, System.getenv("XDG_RUNTIME_DIR"), System.getenv("HOME"), "/tmp", "/var/tmp")
        .filter(Objects::nonNull)
        .anyMatch(NativeTerminals::loadsFrom)) {
      return new JniTerminalProvider();
    }
    throw new BadInputException(
        "cannot load the terminal library from "
            + temporary
            + "; set TMPDIR to a folder that you can write to and that is not mounted noexec");
  }

  private static boolean loadsFrom(String folder) {
    System.setProperty("jline.tmpdir", folder);
    try {
      return JLineNativeLoader.initialize();
    } catch (LinkageError | RuntimeException e) {
      return false;
    }
  }
}
