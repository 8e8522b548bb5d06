package ttyboard.board;

import java.util.Optional;

/** The rate and the frame of the serial cable. The parity is {@code N}, {@code E} or {@code O}. */
public record SerialFormat(int baud, int dataBits, char parity, int stopBits) {
  public static final SerialFormat DEFAULT = new SerialFormat(115_200, 8, 'N', 1);
  public static final int MIN_BAUD = 50;
  public static final int MAX_BAUD = 12_000_000;
  public static final String FRAME_RULE =
      "data bits (5 to 8), parity (N, E or O) and stop bits (1 or 2), as in 8E1";

  /** The same rate with a frame such as {@code 8E1}; empty if that is no frame. */
  public Optional<SerialFormat> withFrame(String frame) {
    if (!frame.matches("(?i)[5-8][NEO][12]")) {
      return Optional.empty();
    }
    return Optional.of(
        new SerialFormat(
            baud,
            frame.charAt(0) - '0',
            Character.toUpperCase(frame.charAt(1)),
            frame.charAt(2) - '0'));
  }

  public SerialFormat withBaud(int rate) {
    return new SerialFormat(rate, dataBits, parity, stopBits);
  }

  public String frame() {
    return "" + dataBits + parity + stopBits;
  }

  /** The number of the first stop bit. The start bit is 0. */
  int stopBit() {
    return dataBits + (parity == 'N' ? 1 : 2);
  }

  /** The frame for a byte, with its first bit lowest and ones after its end. */
  int encode(int value) {
    int data = value & (1 << dataBits) - 1;
    int check = parity == 'N' ? 0 : Integer.bitCount(data) + (parity == 'O' ? 1 : 0) & 1;
    return data << 1 | check << dataBits + 1 | -1 << stopBit();
  }

  int data(int frame) {
    return frame >> 1 & (1 << dataBits) - 1;
  }

  boolean hasStopBit(int frame) {
    return (frame >> stopBit() & 1) != 0;
  }

  boolean hasRightParity(int frame) {
    return ((encode(data(frame)) ^ frame) & (1 << stopBit()) - 1) == 0;
  }

  /** As on the scope. */
  String nameOfBit(int bit) {
    return bit == 0
        ? "start"
        : bit <= dataBits ? "d" + (bit - 1) : bit < stopBit() ? "parity" : "stop";
  }
}
