package ttyboard.verilog.bridge;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import ttyboard.signal.Datasheet;
import ttyboard.verilog.compile.Wave;

/**
 * All that it takes to put a model behind the pins.
 *
 * @param mouse whether the one PS/2 socket has the mouse
 * @param remarks notes and warnings, for the log. Starting a model may add to them
 * @param shown gives a message the names that the user knows its files by
 */
public record Bitstream(
    Datasheet datasheet,
    List<Wave> clocks,
    boolean mouse,
    BlankScreenCauses causes,
    Supplier<List<String>> remarks,
    UnaryOperator<String> shown) {
  public Bitstream withoutRemarks() {
    return new Bitstream(datasheet, clocks, mouse, causes, List::of, shown);
  }
}
