package ttyboard.design.hanzi;

import java.io.ByteArrayOutputStream;
import java.util.Set;
import ttyboard.design.BuiltIn;
import ttyboard.design.DesignOptions;
import ttyboard.format.BadInputException;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;
import ttyboard.format.text.TextFiles;
import ttyboard.logic.BaudGenerator;
import ttyboard.logic.DigitScanner;
import ttyboard.logic.MatrixScanner;
import ttyboard.logic.UartReceiver;
import ttyboard.signal.Datasheet;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Design;
import ttyboard.signal.Peripheral;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * A Chinese sign on the LED matrix.
 *
 * <pre>
 * uartRx ─► receiver ─► line ─► text ROM ─► code ─┬─► zone, position ─► font ROM ─► matrix
 *                    step counter ─┘              └─► digits              switch 0 ─┘
 * </pre>
 */
public final class Hanzi implements Design {
  private static final Datasheet DATASHEET =
      new Datasheet(
              "hanzi",
              "Chinese text on the 16x16 LED matrix",
              "Key 0 makes the text scroll. F2 to the serial pane to send your own line.",
              """
          One character a second, or with switch 0 on, scrolling. A line on the UART replaces \
          the text, and --load reads it from a file: UTF-8 or GBK.

          The digits show the GB2312 internal code, then its zone and position, which are its \
          two bytes less a0. The glyph's place in the font ROM is:

           (94*(zone-1) + position-1) * 32

          The matrix is scanned row by row, two bytes a row.""",
              Datasheet.Focus.CONTROLS,
              Datasheet.View.FIT)
          .using(Peripheral.SERIAL, Peripheral.DIGITS, Peripheral.SWITCHES);

  public static final BuiltIn BUILT_IN =
      new BuiltIn(DATASHEET, Set.of(BuiltIn.Option.LOAD, BuiltIn.Option.FONT), Hanzi::new);

  /** "Welcome to the digital logic board in a terminal!" */
  private static final String WELCOME = "欢迎来到终端里的数字电路实验板！";

  private static final long COLUMN_TIME = Time.SECOND / GlyphRom.SIZE;
  private static final int LONGEST_LINE = 1 << 16;

  private final GlyphRom font;
  private final GbText loaded;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private int[] text;
  private long textStart;

  // What is on the matrix: one character, and how many columns the next has pushed it left.
  private int code;
  private int nextCode;
  private int shift;

  private Hanzi(DesignOptions options) {
    Font chosen = options.font();
    font = new GlyphRom(chosen == null ? Fonts.cjk() : chosen);
    loaded = options.load().isEmpty() ? GbText.of(WELCOME, "") : GbText.read(options.load());
    text = loaded.codes();
  }

  @Override
  public Datasheet datasheet() {
    return DATASHEET;
  }

  @Override
  public void connect(Pins pins, Scheduler scheduler) {
    DigitScanner digits = new DigitScanner(pins, scheduler);
    new MatrixScanner(
        pins,
        scheduler,
        row -> {
          if (row == 0) {
            advance(pins.resetN.high() ? scheduler.now() - textStart : 0, pins.switches.bit(0));
            digits.showHex(code << 16 | decimal(code >> 8) << 8 | decimal(code & 0xff));
          }
          return font.row(code, row) << shift | font.row(nextCode, row) >> GlyphRom.SIZE - shift;
        });
    new UartReceiver(
        pins.uartRx,
        pins.resetN,
        scheduler,
        BaudGenerator.standard(),
        data -> receive(data, scheduler.now(), pins.debug));
    pins.resetN.onChange(
        () -> {
          line.reset();
          text = loaded.codes();
          textStart = scheduler.now();
        });
    scheduler.after(0, () -> loaded.warnings().forEach(pins.debug::log));
  }

  private void advance(long elapsed, boolean scrolling) {
    long columns = elapsed / COLUMN_TIME;
    int index = (int) (columns / GlyphRom.SIZE % text.length);
    code = text[index];
    nextCode = text[(index + 1) % text.length];
    shift = scrolling ? (int) (columns % GlyphRom.SIZE) : 0;
  }

  /** The zone or position in one byte of an internal code, as two decimal digits. */
  private static int decimal(int codeByte) {
    int number = codeByte - 0xa0;
    return number / 10 << 4 | number % 10;
  }

  private void receive(int data, long now, DebugPort debug) {
    if (data != '\r' && data != '\n') {
      if (line.size() <= LONGEST_LINE) {
        line.write(data);
      }
      return;
    }
    try {
      if (line.size() > LONGEST_LINE) {
        throw BadInputException.in("UART", "a line may have at most " + LONGEST_LINE + " bytes");
      }
      GbText message = GbText.of(TextFiles.decode(line.toByteArray(), "UART"), "UART");
      message.warnings().forEach(debug::log);
      if (message.codes().length > 0) {
        text = message.codes();
        textStart = now;
      }
    } catch (BadInputException unreadable) {
      debug.log(String.valueOf(unreadable.getMessage()));
    }
    line.reset();
  }
}
