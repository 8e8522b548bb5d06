package ttyboard.verilog.project;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a project says of the hardware that it is for.
 *
 * @param board the one that its kind implies
 * @param part its FPGA, or ""
 * @param hertz the clock that it asks for, or 0
 * @param labels what it calls single bits of ports
 */
public record Hardware(
    @Nullable String board, String part, long hertz, Map<String, String> labels) {
  static final Hardware UNKNOWN = ofPart("");

  static Hardware ofPart(String part) {
    return new Hardware(null, part, 0, Map.of());
  }
}
