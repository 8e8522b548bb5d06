package ttyboard.logic;

import java.util.function.IntConsumer;

/** Shows a UTF-8 byte stream on a text screen, with the common colour, cursor and erase codes. */
public final class AnsiTerminal implements IntConsumer {
  private static final int CURSOR_MODE = 25;

  private final TextScanout screen;
  private final Typewriter typewriter;
  private final AnsiColors colors = new AnsiColors();
  private final AnsiParser parser = new AnsiParser(new Actions());
  private int savedColumn;
  private int savedRow;

  public AnsiTerminal(TextScanout screen) {
    this.screen = screen;
    typewriter = new Typewriter(screen);
  }

  /** For writing to the same screen at the same cursor, past the byte stream. */
  public Typewriter typewriter() {
    return typewriter;
  }

  @Override
  public void accept(int data) {
    parser.accept(data);
  }

  /** Back to the state at power-on. */
  public void reset() {
    parser.reset();
    colors.reset();
    typewriter.useColors(colors.colors());
    typewriter.clear();
    screen.showCursor(true);
    saveCursor();
  }

  private void saveCursor() {
    savedColumn = typewriter.column();
    savedRow = typewriter.row();
  }

  private void restoreCursor() {
    typewriter.moveTo(savedColumn, savedRow);
  }

  /** Part 0 runs from the cursor on, 1 up to the cursor, and 2 is the whole. */
  private void eraseInLine(int part) {
    int column = typewriter.column();
    typewriter.eraseColumns(
        part == 0 ? column : 0, part == 1 ? column + 1 : screen.ram().columns());
  }

  private void eraseInDisplay(int part) {
    int row = typewriter.row();
    eraseInLine(part);
    typewriter.eraseRows(part == 0 ? row + 1 : 0, part == 1 ? row : screen.ram().rows());
  }

  private void deleteCharacters(int count) {
    for (int i = Math.min(count, screen.ram().columns()); i > 0; i--) {
      typewriter.delete();
    }
  }

  private final class Actions implements AnsiParser.Listener {
    @Override
    public void character(int codePoint) {
      typewriter.write(codePoint);
    }

    @Override
    public void escape(char command) {
      switch (command) {
        case '7' -> saveCursor();
        case '8' -> restoreCursor();
        case 'c' -> reset();
        default -> {}
      }
    }

    @Override
    public void control(char command, boolean privateMode, int[] parameters) {
      if (privateMode) {
        if (parameters[0] == CURSOR_MODE && (command == 'h' || command == 'l')) {
          screen.showCursor(command == 'h');
        }
        return;
      }
      int column = typewriter.column();
      int row = typewriter.row();
      int count = Math.max(1, parameters[0]);
      switch (command) {
        case 'A' -> typewriter.moveTo(column, row - count);
        case 'B' -> typewriter.moveTo(column, row + count);
        case 'C' -> typewriter.moveTo(column + count, row);
        case 'D' -> typewriter.moveTo(column - count, row);
        case 'E' -> typewriter.moveTo(0, row + count);
        case 'F' -> typewriter.moveTo(0, row - count);
        case 'G' -> typewriter.moveTo(count - 1, row);
        case 'd' -> typewriter.moveTo(column, count - 1);
        case 'H', 'f' ->
            typewriter.moveTo(parameters.length > 1 ? parameters[1] - 1 : 0, count - 1);
        case 'J' -> eraseInDisplay(parameters[0]);
        case 'K' -> eraseInLine(parameters[0]);
        case 'P' -> deleteCharacters(count);
        case 'X' -> typewriter.eraseColumns(column, column + count);
        case 's' -> saveCursor();
        case 'u' -> restoreCursor();
        case 'm' -> {
          colors.select(parameters);
          typewriter.useColors(colors.colors());
        }
        default -> {}
      }
    }
  }
}
