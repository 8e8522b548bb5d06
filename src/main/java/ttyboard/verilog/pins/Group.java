package ttyboard.verilog.pins;

import java.util.Locale;

/**
 * The board's signals that a design can reach, and where each lies in the two words that cross the
 * bridge: one of inputs and one of outputs. The PS/2 lines are in both, at the same bits.
 */
public enum Group {
  CLK(Flow.IN, 31, 1, 0),
  SW(Flow.IN, 0, 16, 0),
  BTN(Flow.IN, 16, 5, 0),
  RESET_N(Flow.IN, 21, 1, 0),
  UART_RX(Flow.IN, 22, 1, 1),
  PS2_CLK(Flow.BOTH, 23, 1, 1),
  PS2_DATA(Flow.BOTH, 24, 1, 1),
  LED(Flow.OUT, 0, 16, 0),
  RGB_LED(Flow.OUT, 16, 6, 0),
  UART_TX(Flow.OUT, 22, 1, 1),
  VGA_HS(Flow.OUT, 25, 1, 0),
  VGA_VS(Flow.OUT, 26, 1, 0),
  AN(Flow.OUT, 32, 8, 0xff),
  SEG(Flow.OUT, 40, 7, 0x7f),
  DP(Flow.OUT, 47, 1, 1),
  VGA_B(Flow.OUT, 48, 4, 0),
  VGA_G(Flow.OUT, 52, 4, 0),
  VGA_R(Flow.OUT, 56, 4, 0);

  /** As the FPGA sees it. */
  public enum Flow {
    IN,
    OUT,
    BOTH
  }

  final Flow flow;
  final int shift;
  final int width;

  /** The value at power-on, and while nothing drives it. */
  final int idle;

  Group(Flow flow, int shift, int width, int idle) {
    this.flow = flow;
    this.shift = shift;
    this.width = width;
    this.idle = idle;
  }

  /** The word of inputs, or of outputs, with every signal idle. */
  public static long idle(Flow flow) {
    long word = 0;
    for (Group group : values()) {
      if (group.flow == flow || group.flow == Flow.BOTH) {
        word |= group.put(group.idle);
      }
    }
    return word;
  }

  public int get(long word) {
    return (int) (word >>> shift) & (1 << width) - 1;
  }

  public long put(int value) {
    return (long) value << shift;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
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
