package ttyboard.cli;

import java.io.IOException;
import java.nio.file.Path;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.text.TextFiles;

/** Reads the script that a command line names, where {@code -} is standard input. */
final class ScriptFiles {
  private ScriptFiles() {}

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  static String name(Path file) {
    return isStandardInput(file) ? "<stdin>" : file.toString();
  }

  /** What the script's own paths are relative to. */
  static Path folder(Path file) {
    return file.resolveSibling("");
  }

  static String read(Path file) {
    if (!isStandardInput(file)) {
      return TextFiles.decodeCommented(InputFiles.read(file), file.toString());
    }
    try {
      return TextFiles.decodeCommented(InputFiles.read(System.in, name(file)), name(file));
    } catch (IOException e) {
      throw BadInputException.of(name(file), e);
    }
  }
}
