package ttyboard.signal;

/** The two lines of a PS/2 socket, and the frame that both ends use on them. */
public record Ps2Port(OpenDrain clock, OpenDrain data) {
  /** Start 0, eight data bits LSB first, odd parity, stop 1. */
  public static final int FRAME_BITS = 11;

  public Ps2Port() {
    this(new OpenDrain(), new OpenDrain());
  }

  /** The frame for a byte. Bit 0 goes on the wire first. */
  public static int frame(int data) {
    int parity = ~Integer.bitCount(data & 0xff) & 1;
    return (data & 0xff) << 1 | parity << 9 | 1 << 10;
  }

  /** The byte in a frame, or -1 if its start, parity or stop bit is wrong. */
  public static int unframe(int frame) {
    int data = frame >> 1 & 0xff;
    return frame(data) == frame ? data : -1;
  }
}
