package ttyboard.signal;

/**
 * Everything that crosses between the FPGA and the board. Directions are the FPGA's.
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
  /** Low while the reset button is down, and for a moment at power-on. */
  public final Wire resetN = new Wire(false);

  public final Bus switches = new Bus(16, 0);

  /** High while pressed; see {@link Button}. */
  public final Bus buttons = new Bus(5, 0);

  public final Bus leds = new Bus(16, 0);

  /** Red, green and blue of LED 16 in bits 2, 1 and 0, and of LED 17 in bits 5, 4 and 3. */
  public final Bus rgbLeds = new Bus(6, 0);

  /** Active low. Bit 0 is the right-hand digit. */
  public final Bus anodes = new Bus(8, 0xff);

  /** Active low, as {@code gfedcba}. */
  public final Bus segments = new Bus(7, 0x7f);

  /** The decimal point, active low. */
  public final Wire point = new Wire(true);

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
}
