package ttyboard.signal;

import java.math.BigInteger;

/** The ways to write a signal's value. */
public enum Radix {
  HEX,
  DECIMAL,
  BINARY,
  /** An enum's name for it, or hex where it has none. */
  NAME;

  /** The digits alone. The value is unsigned. */
  public String digits(Probe probe, BigInteger value) {
    int width = probe.width();
    return switch (this) {
      case HEX -> padded(value.toString(16), (width + 3) / 4);
      case BINARY -> padded(value.toString(2), width);
      case DECIMAL ->
          (probe.shape().signed() && value.testBit(width - 1)
                  ? value.subtract(BigInteger.ONE.shiftLeft(width))
                  : value)
              .toString();
      case NAME -> probe.names().getOrDefault(value, HEX.digits(probe, value));
    };
  }

  /** As a script would write it. */
  public String text(Probe probe, BigInteger value) {
    boolean hex = this == HEX || this == NAME && !probe.names().containsKey(value);
    return (hex ? "0x" : this == BINARY ? "0b" : "") + digits(probe, value);
  }

  private static String padded(String digits, int length) {
    return "0".repeat(Math.max(0, length - digits.length())) + digits;
  }
}
