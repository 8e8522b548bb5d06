package ttyboard.verilog.bridge;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import ttyboard.signal.Datasheet;
import ttyboard.verilog.ip.Clocks;
import ttyboard.verilog.source.Listing;

/**
 * All that it takes to run a project, short of the compiled program.
 *
 * @param files the contents of the files that the model asks for by name
 * @param notes what was assumed or left out, for the log
 */
public record Bitstream(
    Datasheet datasheet,
    Listing listing,
    List<Clocks.Wave> clocks,
    Function<String, Optional<byte[]>> files,
    Troubles troubles,
    List<String> notes) {}
