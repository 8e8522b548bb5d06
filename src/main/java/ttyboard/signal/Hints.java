package ttyboard.signal;

import java.util.Map;

/**
 * What the making of a design showed, which may explain a failed check.
 *
 * @param unbound for each connector that no port is on, a sentence with the cure
 * @param boundLeds the LEDs that a port is on, as a mask
 * @param powerOn a sentence about registers that may start at other values in an FPGA, or ""
 */
public record Hints(Map<Connector, String> unbound, int boundLeds, String powerOn) {
  public static final Hints NONE = new Hints(Map.of(), -1, "");
}
