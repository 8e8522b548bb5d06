package ttyboard.verilog.compile;

import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;

/**
 * The next value of a register, read as a constant while a reset is on, and something else without.
 *
 * @param test the reset, or its inverse
 */
record Cleared(Node test, boolean inverted, Node value, Node otherwise) {
  static @Nullable Cleared of(Node next) {
    if (!next.is(Kind.MUX)) {
      return null;
    }
    int arm = next.operand(1).isConstant() ? 1 : 2;
    return next.operand(arm).isConstant()
        ? new Cleared(next.operand(0), arm == 2, next.operand(arm), next.operand(3 - arm))
        : null;
  }

  Node reset(Logic logic) {
    return inverted ? logic.not(test) : test;
  }
}
