package ttyboard.verilog.verilator;

import java.nio.file.Path;
import java.util.List;

/**
 * A compiled design.
 *
 * @param loops the places of its combinational loops, as Verilator names them
 */
public record ModelExecutable(Path file, List<String> loops) {}
