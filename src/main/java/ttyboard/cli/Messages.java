package ttyboard.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import ttyboard.format.BadInputException;
import ttyboard.format.text.SafeText;

/** Standard error: a line or two that is safe for a terminal, and never a stack trace. */
final class Messages {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** EX_SOFTWARE in sysexits.h, so that a grader can tell our fault from a student's. */
  static final int INTERNAL_ERROR = 70;

  private final PrintWriter err;

  Messages(PrintWriter err) {
    this.err = err;
  }

  void say(String message) {
    if (!message.isEmpty()) {
      log("ttyboard: " + message);
    }
  }

  /** A design's own words, without our name before them. */
  void log(String line) {
    err.println(SafeText.lines(line));
    err.flush();
  }

  /** Explains a failure and gives the exit status for it. */
  int fail(Throwable failure) {
    if (failure instanceof BadInputException) {
      say(String.valueOf(failure.getMessage()));
      return BAD_INPUT;
    }
    if (failure instanceof InvalidPathException path) {
      say(path.getInput() + ": cannot be used as a file name; try LC_ALL=C.UTF-8");
      return BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      say("out of memory; give Java more with TTYBOARD_JAVA_OPTS=-Xmx4g");
      return BAD_INPUT;
    }
    String place =
        Arrays.stream(failure.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("ttyboard."))
            .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
            .findFirst()
            .orElse("");
    say("internal error, please report it: " + failure + place);
    return INTERNAL_ERROR;
  }
}
