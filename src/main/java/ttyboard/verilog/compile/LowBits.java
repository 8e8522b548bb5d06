package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;

/**
 * Many designs take all their clocks from one long counter with a reset. This gives the low bits
 * that are read a small counter of their own, which is a {@link ResetDivider}. The long one is then
 * free to sleep.
 */
final class LowBits {
  private LowBits() {}

  /**
   * @param kept the triggers that have to stay as they are
   */
  static Netlist apply(Graph graph, Rates rates, Node clock, Set<Trigger> kept) {
    Trigger rise = new Trigger(clock, false, false);
    Netlist netlist = graph.netlist;
    Logic logic = netlist.logic();
    Map<Node, Integer> read = new HashMap<>();
    List<Node> slices = graph.nodes.stream().filter(LowBits::isLow).toList();
    slices.forEach(one -> read.merge(one.operand(0), one.offset() + one.width(), Math::max));
    List<Register> registers = new ArrayList<>(netlist.registers());
    Map<Node, Node> moved = new HashMap<>();
    for (Register counter : netlist.registers()) {
      int bits = read.getOrDefault(counter.node(), 0);
      Register low =
          bits > 0 && bits < counter.node().width() && counter.triggers().contains(rise)
              ? low(counter, bits, logic, rates)
              : null;
      if (low != null) {
        registers.add(low);
        slices.stream()
            .filter(one -> one.operand(0) == counter.node())
            .forEach(one -> moved.put(one, logic.slice(low.node(), one.offset(), one.width())));
      }
    }
    if (moved.isEmpty()) {
      return netlist;
    }
    Substitution lower = new Substitution(logic, moved::get);
    return netlist
        .withRegisters(registers)
        .retriggered(one -> List.of(kept.contains(one) ? one : one.map(lower)))
        .map(lower);
  }

  private static boolean isLow(Node node) {
    return node.is(Kind.SLICE) && node.offset() + node.width() <= Counters.PHASE_BITS;
  }

  /** Null unless the register counts up by one at every edge, but for a quiet reset. */
  private static @Nullable Register low(Register counter, int bits, Logic logic, Rates rates) {
    Cleared cleared = Cleared.of(counter.next());
    if (cleared == null
        || rates.of(cleared.test()) >= Rates.RARE
        || Graph.step(cleared.otherwise(), counter.node()) != 1) {
      return null;
    }
    Store store = counter.node().store();
    Node low = logic.state(Kind.REGISTER, store.helper(bits, Numbers.low(store.first(0), bits)));
    rates.assumeLike(low, counter.node());
    return new Register(
        low,
        counter.triggers(),
        logic.mux(
            cleared.reset(logic),
            logic.resize(cleared.value(), bits),
            logic.apply(Op.ADD, low, 1)));
  }
}
