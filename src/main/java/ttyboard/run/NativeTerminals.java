package ttyboard.run;

import org.jline.terminal.impl.jni.JniTerminalProvider;
import ttyboard.format.BadInputException;

/** The way to JLine's native library, which it unpacks into the temporary folder. */
public final class NativeTerminals {
  private NativeTerminals() {}

  public static JniTerminalProvider provider() {
    // JLine logs each failed attempt with a stack trace; the message below says it all.
    try {
      return new JniTerminalProvider();
    } catch (LinkageError | RuntimeException e) {
      throw new BadInputException(
          "cannot load the terminal library from "
              + System.getProperty("java.io.tmpdir")
              + "; set TMPDIR to a folder that you can write to and that is not mounted noexec");
    }
  }
}
