package ttyboard.design.console;

import java.util.Set;
import ttyboard.design.BuiltIn;
import ttyboard.design.DesignOptions;
import ttyboard.format.font.Font;
import ttyboard.logic.AnsiTerminal;
import ttyboard.logic.BaudGenerator;
import ttyboard.logic.FontRom;
import ttyboard.logic.KeyboardDecoder;
import ttyboard.logic.Keystroke;
import ttyboard.logic.MouseDecoder;
import ttyboard.logic.TextScanout;
import ttyboard.logic.Typewriter;
import ttyboard.logic.UartReceiver;
import ttyboard.logic.UartTransmitter;
import ttyboard.logic.VgaTiming;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.VideoMode;

/**
 * A typewriter and serial terminal.
 *
 * <pre>
 * uartRx ───► receiver ─► ANSI ─┐
 * keyboard ─► decoder ─┬────────┴─► typewriter ─► text RAM ─► font ROM ─► pointer ─► VGA
 *                      └─► transmitter ─► uartTx                             ▲
 * mouse ────► decoder ───────────────────────────────────────────────────────┘
 * </pre>
 */
public final class Console implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "console",
              "A typewriter and ANSI terminal, 80x30, with a mouse",
              "Type anything. F2 moves to the serial pane, and Ctrl+O opens the menu.",
              """
          What you type goes through text RAM and the font ROM to the screen, and out on the \
          UART. Shift, Caps Lock, Tab, Backspace, Delete, the arrows, Home and End work, and \
          Ctrl+L clears the screen.

          What arrives on the UART is shown too, with ANSI colour, cursor and erase sequences, \
          and Chinese in UTF-8.

          The mouse pointer appears when the mouse first moves. A click places the cursor.

          --font loads another font ROM.""",
              Datasheet.Focus.KEYBOARD,
              Datasheet.View.TEXT)
          .using(Peripheral.MONITOR, Peripheral.KEYBOARD, Peripheral.SERIAL);

  public static final BuiltIn BUILT_IN =
      new BuiltIn(DATASHEET, Set.of(BuiltIn.Option.FONT), Console::new);

  /** The UART is faster than the keyboard, so only an escape sequence or two ever waits. */
  private static final int FIFO_DEPTH = 64;

  private final Font font;

  private Console(DesignOptions options) {
    font = options.fontOrStandard();
  }

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    TextScanout screen = new TextScanout(new FontRom(font), VideoMode.VGA);
    AnsiTerminal terminal = new AnsiTerminal(screen);
    Typewriter typewriter = terminal.typewriter();
    MouseSprite pointer =
        new MouseSprite(
            screen,
            VideoMode.VGA,
            (x, y) -> typewriter.moveTo(x / font.width(), y / font.height()));
    new VgaTiming(pins, scheduler, pointer).start(VideoMode.VGA);

    BaudGenerator baud = BaudGenerator.standard();
    new UartReceiver(
        pins.uartRx,
        pins.resetN,
        scheduler,
        baud,
        terminal.andThen(data -> pointer.giveWayToText()));
    UartTransmitter uart =
        new UartTransmitter(pins.uartTx, pins.resetN, scheduler, baud, FIFO_DEPTH);
    new KeyboardDecoder(
        pins,
        scheduler,
        stroke -> {
          type(stroke, typewriter);
          pointer.giveWayToText();
          uart.send(stroke.sequence());
        });
    new MouseDecoder(pins, scheduler, pointer::follow);

    pins.resetN.onFall(terminal::reset);
    pins.resetN.onFall(pointer::reset);
  }

  private static void type(Keystroke stroke, Typewriter typewriter) {
    switch (stroke.key()) {
      case UP -> typewriter.moveTo(typewriter.column(), typewriter.row() - 1);
      case DOWN -> typewriter.moveTo(typewriter.column(), typewriter.row() + 1);
      case LEFT -> typewriter.left();
      case RIGHT -> typewriter.right();
      case HOME -> typewriter.write('\r');
      case END -> typewriter.end();
      case DELETE -> typewriter.delete();
      case ENTER, KPENTER -> typewriter.write('\n');
      default -> {
        if (stroke.character() >= 0 && !stroke.alt()) {
          typewriter.write(stroke.character());
        }
      }
    }
  }
}
