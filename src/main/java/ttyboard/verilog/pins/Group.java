package ttyboard.verilog.pins;

import java.util.List;
import java.util.Locale;
import ttyboard.signal.BoardType;

/**
 * The board's signals that a design can reach, and where each lies in what crosses the bridge: one
 * word of 64 inputs, and some words of 32 outputs. The PS/2 lines are in both.
 */
public enum Group {
  /** Its bit is the number of an oscillator. */
  CLK(Flow.IN, -1, -1, 8),
  SW(Flow.IN, 0, -1, BoardType.MAX_LIGHTS),
  BTN(Flow.IN, 32, -1, BoardType.MAX_BUTTONS),
  RESET_N(Flow.IN, 48, -1, 1),
  UART_RX(Flow.IN, 49, -1, 1),
  PS2_CLK(Flow.BOTH, 50, 39, 1),
  PS2_DATA(Flow.BOTH, 51, 40, 1),
  MOUSE_CLK(Flow.BOTH, 52, 41, 1),
  MOUSE_DATA(Flow.BOTH, 53, 42, 1),
  LED(Flow.OUT, -1, 0, BoardType.MAX_LIGHTS),
  RGB_LED(Flow.OUT, -1, 32, 6),
  UART_TX(Flow.OUT, -1, 38, 1),
  VGA_HS(Flow.OUT, -1, 43, 1),
  VGA_VS(Flow.OUT, -1, 44, 1),
  AN(Flow.OUT, -1, 96, BoardType.MAX_DIGITS),
  /** Eight bits for each group of digits: a to g, then the point. */
  SEG(Flow.OUT, -1, 112, 8 * BoardType.MAX_DIGIT_GROUPS),
  VGA_B(Flow.OUT, -1, -1, 8),
  VGA_G(Flow.OUT, -1, -1, 8),
  VGA_R(Flow.OUT, -1, -1, 8),
  VGA_CLK(Flow.OUT, -1, -1, 1),
  VGA_BLANK_N(Flow.OUT, -1, -1, 1),
  /** Tied high. */
  HIGH(Flow.IN, -1, -1, 1),
  /** A pin that needs no note, though nothing is behind it. */
  UNUSED(Flow.BOTH, -1, -1, 1);

  /** As the FPGA sees it. */
  public enum Flow {
    IN,
    OUT,
    BOTH
  }

  public static final int OUTPUT_WORDS = 6;
  public static final int LED_WORD = 0;

  /** Has the sync, serial and PS/2 lines. */
  public static final int CONTROL_WORD = 1;

  /** Has the three channels side by side, as {@link ColorDepth} says. */
  public static final int COLOR_WORD = 2;

  /** The first of those that have the anodes and the segments. */
  public static final int DIGITS_WORD = 3;

  /**
   * In the control word: the horizontal sync as a video DAC would pass it on, which shows the DAC's
   * delay.
   */
  public static final int LATE_SYNC = 1 << 13;

  public static final List<Group> COLORS = List.of(VGA_R, VGA_G, VGA_B);

  final Flow flow;
  final int inputBit;
  final int outputBit;
  final int maxWidth;

  Group(Flow flow, int inputBit, int outputBit, int maxWidth) {
    this.flow = flow;
    this.inputBit = inputBit;
    this.outputBit = outputBit;
    this.maxWidth = maxWidth;
  }

  /** The word of inputs at power-on. */
  public static long idleInputs(BoardType board) {
    return SW.input(board.lowSwitches())
        | BTN.input(board.idleButtons())
        | UART_RX.input(1)
        | PS2_CLK.input(1)
        | PS2_DATA.input(1)
        | MOUSE_CLK.input(1)
        | MOUSE_DATA.input(1);
  }

  /** The words of outputs while nothing drives them: all lamps dark, and all lines at rest. */
  public static int[] idleOutputs(BoardType board) {
    int[] words = new int[OUTPUT_WORDS];
    words[LED_WORD] = board.darkLeds();
    words[CONTROL_WORD] =
        UART_TX.mask() | PS2_CLK.mask() | PS2_DATA.mask() | MOUSE_CLK.mask() | MOUSE_DATA.mask();
    words[DIGITS_WORD] = board.unselectedDigits();
    for (int group = 0; group < board.digitGroups().size(); group++) {
      int bit = segmentsBit(group);
      words[bit / Integer.SIZE] |= board.digitGroups().get(group).segmentsLow() ? 0xff << bit : 0;
    }
    return words;
  }

  /** Where the eight lines of a group of digits start among all outputs. */
  public static int segmentsBit(int group) {
    return SEG.outputBit + 8 * group;
  }

  /** A value in its place in the word of inputs. */
  public long input(int value) {
    return (long) value << inputBit;
  }

  /** Its bits in its word of outputs. */
  public int mask() {
    return (1 << maxWidth) - 1 << outputBit;
  }

  /** Its value, from its word of outputs. */
  public int of(int word) {
    return (word & mask()) >>> outputBit;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isVideo() {
    return name().startsWith("VGA");
  }

  /** Whether a port of this direction can be wired to the signal. */
  boolean takes(String direction) {
    return switch (flow) {
      case IN -> !direction.equals("output");
      case OUT -> !direction.equals("input");
      case BOTH -> true;
    };
  }
}
