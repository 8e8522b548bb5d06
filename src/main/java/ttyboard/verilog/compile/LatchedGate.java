package ttyboard.verilog.compile;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Op;

/** A gate on a root clock that heeds its enable only while the clock is low, as in a BUFGCE. */
record LatchedGate(Node clock, Node enable) {
  /**
   * Null unless the signal is the output of one.
   *
   * @param latches the next value of each feedback
   */
  static @Nullable LatchedGate of(Node signal, Collection<Node> clocks, Map<Node, Node> latches) {
    for (int side = 0; side < 2 && signal.is(Op.AND); side++) {
      Node clock = signal.operand(side);
      Node next = latches.get(signal.operand(1 - side));
      if (clocks.contains(clock)
          && next != null
          && next.is(Kind.MUX)
          && next.operand(0) == clock
          && next.operand(1) == signal.operand(1 - side)) {
        return new LatchedGate(clock, next.operand(2));
      }
    }
    return null;
  }
}
