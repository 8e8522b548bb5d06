package ttyboard.design.shell;

import ttyboard.format.text.SafeText;

/** Collects and echoes a line, hands it to the interpreter, and prints the answer. */
final class LineCollector {
  /** With the prompt and the cursor, this fills a row of the screen. */
  private static final int LONGEST_LINE = 78;

  private static final int CTRL_C = 0x03;
  private static final int CTRL_U = 0x15;
  private static final int DEL = 0x7f;

  private final Echo echo;
  private final ShellCommands interpreter;
  private final int[] line = new int[LONGEST_LINE];

  /**
   * Counts on past the end of {@link #line}, so that erasing can shorten a line that is too long.
   */
  private long length;

  private boolean afterReturn;

  LineCollector(Echo echo, ShellCommands interpreter) {
    this.echo = echo;
    this.interpreter = interpreter;
  }

  void prompt() {
    length = 0;
    echo.print(">");
  }

  /** Like {@link #edit}, but the LF of a CRLF does not end a second line. */
  void fromSerial(int codePoint) {
    if (codePoint != '\n' || !afterReturn) {
      edit(codePoint);
    }
    afterReturn = codePoint == '\r';
  }

  /** Takes a character. Control characters that mean nothing here, and -1, are ignored. */
  void edit(int codePoint) {
    switch (codePoint) {
      case '\r', '\n' -> enter();
      case '\b', DEL -> erase(1);
      case CTRL_C, CTRL_U -> erase(length);
      case '\t' -> append(' ');
      default -> {
        if (codePoint >= 0 && SafeText.printable(codePoint)) {
          append(codePoint);
        }
      }
    }
  }

  private void append(int codePoint) {
    if (length < LONGEST_LINE) {
      line[(int) length] = codePoint;
    }
    length++;
    echo.print(Character.toString(codePoint));
  }

  private void erase(long count) {
    long kept = Math.max(0, length - count);
    while (length > kept) {
      length--;
      echo.erase(length < LONGEST_LINE ? line[(int) length] : ' ');
    }
  }

  private void enter() {
    String answer =
        length > LONGEST_LINE
            ? ShellCommands.ERROR
            : interpreter.answer(new String(line, 0, (int) length));
    echo.print(answer.isEmpty() ? "\r\n" : "\r\n" + answer + "\r\n");
    prompt();
  }
}
