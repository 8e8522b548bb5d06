package ttyboard.design.shell;

import java.util.Set;
import ttyboard.design.BuiltIn;
import ttyboard.design.DesignOptions;
import ttyboard.format.font.Font;
import ttyboard.logic.AnsiParser;
import ttyboard.logic.BaudGenerator;
import ttyboard.logic.DigitScanner;
import ttyboard.logic.FontRom;
import ttyboard.logic.KeyboardDecoder;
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
 * A command shell that reads and writes the board's registers.
 *
 * <pre>
 * keyboard ─► decoder ──┬─► line editor ─┬─► typewriter ─► text RAM ─► font ROM ─► VGA
 * uartRx ───► receiver ─┘        ▲       └─► FIFO ─► transmitter ─► uartTx
 *                                ▼
 *                    interpreter ◄─► registers ◄─► LEDs, switches, buttons, digits
 * </pre>
 */
public final class Shell implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "shell",
              "A command shell on the keyboard, the UART and the screen",
              "Type  w 0 f0  and Enter to light four LEDs;  r 1  reads the switches.",
              """
           w ADDR DATA  write a byte
           r ADDR       read a byte

          Numbers are hex. Anything else is answered with E!.

           00 02   LEDs, low and high
           01 03   switches, low and high
           04      buttons
           05      the two RGB LEDs
           06      the last scan code
           07      0: digits show scan codes
           08..0b  digits, in hex pairs
           10..17  digits, as segments
           80..ff  RAM

          Each key travels over the PS/2 wires into the design, which echoes it to the VGA \
          screen and the serial port. Lines from the serial pane work too. Backspace erases, and \
          Ctrl+U erases the line.""",
              Datasheet.Focus.KEYBOARD,
              Datasheet.View.TEXT)
          .using(
              Peripheral.MONITOR,
              Peripheral.KEYBOARD,
              Peripheral.SERIAL,
              Peripheral.DIGITS,
              Peripheral.LEDS,
              Peripheral.RGB_LEDS,
              Peripheral.SWITCHES,
              Peripheral.BUTTONS);

  public static final BuiltIn BUILT_IN =
      new BuiltIn(DATASHEET, Set.of(BuiltIn.Option.FONT), Shell::new);

  /** At 80x24, the follow view has room for ten characters of the line above the prompt. */
  private static final String GREETING =
      """
      ttyboard shell. Numbers are hex.\r
      w ADDR DATA writes, r ADDR reads.\r
      Try w 0 f0\r
      """;

  /** Answers can be four times as long as the commands, so a paste piles up here. */
  private static final int FIFO_DEPTH = 1 << 22;

  private final Font font;

  private Shell(DesignOptions options) {
    font = options.fontOrStandard();
  }

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    TextScanout screen = new TextScanout(new FontRom(font), VideoMode.VGA);
    new VgaTiming(pins, scheduler, screen).start(VideoMode.VGA);
    Typewriter typewriter = new Typewriter(screen);
    BaudGenerator baud = BaudGenerator.standard();
    UartTransmitter uart =
        new UartTransmitter(pins.uartTx, pins.resetN, scheduler, baud, FIFO_DEPTH);
    Echo echo = new Echo(typewriter, screen.font(), uart, pins.debug);

    Registers registers = new Registers(pins, new DigitScanner(pins, scheduler));
    LineCollector editor = new LineCollector(echo, new ShellCommands(registers));

    AnsiParser serialText = new AnsiParser(editor::fromSerial);
    new UartReceiver(pins.uartRx, pins.resetN, scheduler, baud, serialText);
    new KeyboardDecoder(pins, scheduler, stroke -> editor.edit(stroke.character()))
        .onScanCode(registers::scanCode);

    pins.resetN.onChange(
        () -> {
          registers.reset();
          serialText.reset();
          typewriter.clear();
          if (pins.resetN.high()) {
            echo.print(GREETING);
            editor.prompt();
          }
        });
  }
}
