package ttyboard.verilog.compile;

import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * Rewrites tests of a picture's {@code {row, column}}, so that they read the column only in the
 * rows where it has a say.
 */
final class RowTests {
  /** Beside 0 and 1, the result of a test for a whole row. */
  private static final int MIXED = 2;

  private RowTests() {}

  static Substitution of(Logic logic) {
    return new Substitution(logic, test -> rowFirst(logic, test));
  }

  private static @Nullable Node rowFirst(Logic logic, Node test) {
    if (test.width() > 1 || test.count() == 0 || !test.operand(0).is(Kind.CONCAT)) {
      return null;
    }
    Node key = test.operand(0);
    int bits = key.operand(key.count() - 1).width();
    Ranges table = key.width() > Integer.SIZE ? null : asTable(test);
    if (table == null) {
      return null;
    }
    Ranges.Painter painter = new Ranges.Painter(MIXED);
    for (int run = 0; run < table.runs(); run++) {
      long end = run + 1 < table.runs() ? table.start(run + 1) : 1L << key.width();
      painter.paint(
          table.start(run) + (1L << bits) - 1 >> bits, (end >> bits) - 1, table.value(run));
    }
    Node row = logic.slice(key, bits, key.width() - bits);
    Ranges results = painter.ranges();
    return logic.mux(
        logic.table(row, results.map(result -> result / MIXED), 1),
        test,
        logic.table(row, results.map(result -> result % MIXED), 1));
  }

  private static @Nullable Ranges asTable(Node test) {
    if (test.is(Kind.TABLE)) {
      return test.table();
    } else if (!test.is(Op.LESS) && !test.is(Op.EQUAL) || !test.operand(1).isConstant()) {
      return null;
    }
    long bound = test.operand(1).max();
    Ranges.Painter holds = new Ranges.Painter(0);
    holds.paint(test.is(Op.LESS) ? 0 : bound, test.is(Op.LESS) ? bound - 1 : bound, 1);
    return holds.ranges();
  }
}
