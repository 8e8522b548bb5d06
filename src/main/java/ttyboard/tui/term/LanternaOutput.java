package ttyboard.tui.term;

import com.googlecode.lanterna.SGR;
import com.googlecode.lanterna.TerminalPosition;
import com.googlecode.lanterna.TerminalSize;
import com.googlecode.lanterna.TextColor;
import com.googlecode.lanterna.input.KeyStroke;
import com.googlecode.lanterna.terminal.AbstractTerminal;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lanterna's terminal, as text for {@link Display} to send. It says as little as it can: a colour
 * only when a character needs it, and both colours in one sequence. Modes and input are {@link
 * Tty}'s business.
 */
final class LanternaOutput extends AbstractTerminal {
  private static final int UNKNOWN = -1;

  private final Palette palette;
  private final TerminalSize size;
  private final StringBuilder out = new StringBuilder();

  // What Lanterna asked for.
  private int x;
  private int y;
  private int ink;
  private int paper;
  private boolean underline;

  // What the terminal has.
  private int penX = UNKNOWN;
  private int penY = UNKNOWN;
  private int penInk = UNKNOWN;
  private int penPaper = UNKNOWN;
  private boolean penUnderline;

  LanternaOutput(Palette palette, TerminalSize size) {
    this.palette = palette;
    this.size = size;
  }

  /** What has been drawn since the last call. */
  String take() {
    String text = out.toString();
    out.setLength(0);
    return text;
  }

  /** Call it when something else has moved the cursor. */
  void forgetPlace() {
    penY = UNKNOWN;
  }

  @Override
  public void putString(String drawn) {
    String text = drawn.charAt(0) == Cells.UNDER_IMAGE ? " " : drawn;
    move();
    char character = text.charAt(0);
    pen(character == ' ' && !underline ? penInk : ink, paper);
    out.append(text);
    int width = Cells.width(character);
    x += width;
    // Terminals disagree on the width of some characters, so the place is not trusted after one.
    boolean sure = character < 0x300 || (character >= '─' && character <= '▟');
    penX = x;
    penY = sure && x < size.getColumns() ? y : UNKNOWN;
  }

  private void move() {
    if (y != penY || x < penX) {
      out.append("\033[").append(y + 1);
      if (x > 0) {
        out.append(';').append(x + 1);
      }
      out.append('H');
    } else if (x > penX) {
      out.append("\033[").append(x - penX).append('C');
    }
  }

  private void pen(int newInk, int newPaper) {
    boolean mono = palette == Palette.NONE;
    if (newPaper == penPaper && underline == penUnderline && (mono || newInk == penInk)) {
      return;
    }
    out.append("\033[");
    if (mono) {
      // A VT100 can turn its attributes off only all at once.
      out.append('0').append(newPaper == 0 ? "" : ";7").append(underline ? ";4;" : ";");
    } else {
      if (underline != penUnderline) {
        out.append(underline ? "4;" : "24;");
      }
      if (newInk != penInk) {
        palette.select(out, newInk, false);
        out.append(';');
      }
      if (newPaper != penPaper) {
        palette.select(out, newPaper, true);
        out.append(';');
      }
    }
    out.setCharAt(out.length() - 1, 'm');
    penInk = newInk;
    penPaper = newPaper;
    penUnderline = underline;
  }

  private static int rgb(TextColor color) {
    return color.getRed() << 16 | color.getGreen() << 8 | color.getBlue();
  }

  @Override
  public void putCharacter(char character) {
    putString(String.valueOf(character));
  }

  @Override
  public void setForegroundColor(TextColor color) {
    ink = rgb(color);
  }

  @Override
  public void setBackgroundColor(TextColor color) {
    paper = rgb(color);
  }

  @Override
  public void enableSGR(SGR attribute) {
    underline |= attribute == SGR.UNDERLINE;
  }

  @Override
  public void disableSGR(SGR attribute) {
    underline &= attribute != SGR.UNDERLINE;
  }

  @Override
  public void resetColorAndSGR() {
    underline = false;
  }

  @Override
  public void setCursorPosition(int column, int row) {
    x = column;
    y = row;
  }

  @Override
  public void setCursorPosition(TerminalPosition position) {
    setCursorPosition(position.getColumn(), position.getRow());
  }

  @Override
  public TerminalPosition getCursorPosition() {
    return new TerminalPosition(x, y);
  }

  @Override
  public TerminalSize getTerminalSize() {
    return size;
  }

  @Override
  public void clearScreen() {
    out.append("\033[0m\033[2J");
    penInk = UNKNOWN;
    penPaper = UNKNOWN;
    penUnderline = false;
  }

  @Override
  public void bell() {
    out.append('\007');
  }

  @Override
  public byte[] enquireTerminal(int timeout, TimeUnit unit) {
    return new byte[0];
  }

  @Override
  public @Nullable KeyStroke pollInput() {
    return null;
  }

  @Override
  public KeyStroke readInput() {
    throw new UnsupportedOperationException("keys come from InputDecoder");
  }

  @Override
  public void setCursorVisible(boolean visible) {}

  @Override
  public void enterPrivateMode() {}

  @Override
  public void exitPrivateMode() {}

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
