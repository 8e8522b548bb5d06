package ttyboard.logic;

import ttyboard.signal.Key;

/** A key going down or repeating, with the modifiers as they stood. */
public record Keystroke(
    Key key, boolean repeat, boolean shift, boolean ctrl, boolean alt, boolean capsLock) {
  private static final String ESCAPE = "\033";

  /** The ASCII character that the stroke makes, or -1. Enter is CR. */
  public int character() {
    char printed = key.character(shift != (capsLock && Character.isLetter(key.character(false))));
    if (printed != 0) {
      return ctrl && printed >= '@' ? printed & 0x1f : printed;
    }
    return switch (key) {
      case ENTER, KPENTER -> '\r';
      case TAB -> '\t';
      case BACKSPACE -> '\b';
      case ESC -> 0x1b;
      default -> -1;
    };
  }

  /** What a serial terminal sends for the stroke; empty for a key that sends nothing. */
  public String sequence() {
    return switch (key) {
      case ENTER, KPENTER -> "\r\n";
      case UP -> ESCAPE + "[A";
      case DOWN -> ESCAPE + "[B";
      case RIGHT -> ESCAPE + "[C";
      case LEFT -> ESCAPE + "[D";
      case HOME -> ESCAPE + "[H";
      case END -> ESCAPE + "[F";
      case INSERT -> ESCAPE + "[2~";
      case DELETE -> ESCAPE + "[3~";
      case PAGEUP -> ESCAPE + "[5~";
      case PAGEDOWN -> ESCAPE + "[6~";
      default -> character() < 0 ? "" : (alt ? ESCAPE : "") + (char) character();
    };
  }
}
