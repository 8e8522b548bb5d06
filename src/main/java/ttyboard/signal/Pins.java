package ttyboard.signal;

import java.util.ArrayList;
import java.util.List;

/**
 * Everything that crosses between the FPGA and the board. Directions are the FPGA's, and the levels
 * at which switches, buttons, LEDs and digits are on are those of the {@link BoardType}.
 *
 * <pre>
 *            resetN ─►┌──────┐─► hsync vsync color
 * switches, buttons ─►│      │─► anodes segments point
 *            uartRx ─►│ FPGA │─► uartTx
 *  keyboard, mouse ◄─►│      │─► leds rgbLeds matrixRows matrixColumns
 *                     └──────┘─► debug
 * </pre>
 */
public final class Pins {
  /** The segments of one group of digits as {@code gfedcba}, and their decimal point. */
  public record SegmentLines(Bus segments, Wire point) {}

  public final BoardType board;

  /** Low while the reset button is down, and for a moment at power-on. */
  public final Wire resetN = new Wire(false);

  public final Bus switches;
  public final Bus buttons;
  public final Bus leds;

  /** Red, green and blue of LED 16 in bits 2, 1 and 0, and of LED 17 in bits 5, 4 and 3. */
  public final Bus rgbLeds = new Bus(6, 0);

  /**
   * The lines that select digits. Bit 0 is the right-hand digit; a static digit's bit is unused.
   */
  public final Bus anodes;

  public final List<SegmentLines> digitGroups = new ArrayList<>();

  /** Active high. Bit 0 is the top row. */
  public final Bus matrixRows = new Bus(16, 0);

  /** Active high. Bit 15 is the left column. */
  public final Bus matrixColumns = new Bus(16, 0);

  public final Wire hsync = new Wire(false);
  public final Wire vsync = new Wire(false);
  public final ColorPins color = new ColorPins();

  public final Ps2Port keyboard = new Ps2Port();
  public final Ps2Port mouse = new Ps2Port();

  public final Wire uartRx = new Wire(true);
  public final Wire uartTx = new Wire(true);

  public final DebugPort debug = new DebugPort();

  /** Those of the Nexys4 DDR. */
  public Pins() {
    this(BoardType.NEXYS4_DDR);
  }

  public Pins(BoardType board) {
    this.board = board;
    switches = new Bus(board.switches(), board.lowSwitches());
    buttons = new Bus(board.buttons().size(), board.idleButtons());
    leds = new Bus(board.leds().size(), board.darkLeds());
    anodes = new Bus(board.digits(), board.unselectedDigits());
    for (BoardType.DigitGroup group : board.digitGroups()) {
      digitGroups.add(
          new SegmentLines(
              new Bus(7, group.segmentsLow() ? 0x7f : 0), new Wire(group.segmentsLow())));
    }
  }
}
