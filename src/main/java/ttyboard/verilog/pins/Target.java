package ttyboard.verilog.pins;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user and the project say of the board, besides its pins.
 *
 * @param board the one that the user named, or that the project's kind implies
 * @param part the FPGA that the project is for, or ""
 * @param hertz the clock that the project asks for, or 0
 * @param labels what the project calls single bits of ports
 * @param binds a board signal for a port, or for one bit of it
 * @param clocks megahertz for a port, in place of the board's
 */
public record Target(
    @Nullable String board,
    String part,
    long hertz,
    Map<String, String> labels,
    Map<String, String> binds,
    Map<String, String> clocks) {}
