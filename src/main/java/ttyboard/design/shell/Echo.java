package ttyboard.design.shell;

import ttyboard.logic.FontRom;
import ttyboard.logic.Typewriter;
import ttyboard.logic.UartTransmitter;
import ttyboard.signal.DebugPort;

/** The shell's output, which goes to the screen and the UART alike. */
final class Echo {
  private final Typewriter screen;
  private final FontRom font;
  private final UartTransmitter uart;
  private final DebugPort debug;
  private boolean overflowing;

  Echo(Typewriter screen, FontRom font, UartTransmitter uart, DebugPort debug) {
    this.screen = screen;
    this.font = font;
    this.uart = uart;
    this.debug = debug;
  }

  void print(String text) {
    screen.write(text);
    send(text);
  }

  /** Takes back the last character. A terminal's Backspace only moves, and by one cell. */
  void erase(int codePoint) {
    screen.write('\b');
    send("\b \b".repeat(font.cells(codePoint)));
  }

  private void send(String text) {
    overflowing &= !uart.idle();
    if (!uart.send(text) && !overflowing) {
      overflowing = true;
      debug.log("shell: the UART's FIFO is full, so answers are being dropped; send more slowly");
    }
  }
}
