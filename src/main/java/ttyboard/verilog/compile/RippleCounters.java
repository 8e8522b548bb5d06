package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * Makes one counter of a chain of flip-flops that each halve the clock before. A stage that other
 * logic uses is a bit of that counter, delayed by as many rounds as the ripple takes to reach it.
 */
final class RippleCounters {
  private static final int FEWEST_STAGES = 4;

  private final Graph graph;
  private final Logic logic;

  /** For each flip-flop that halves a clock, another that halves its output. */
  private final Map<Node, Register> following = new HashMap<>();

  private final Set<Register> gone = new HashSet<>();
  private final List<Register> added = new ArrayList<>();

  private RippleCounters(Netlist netlist) {
    graph = new Graph(netlist);
    logic = netlist.logic();
  }

  static Netlist merge(Netlist netlist) {
    List<Register> halvers = netlist.registers().stream().filter(RippleCounters::halves).toList();
    if (halvers.size() < FEWEST_STAGES) {
      return netlist;
    }
    RippleCounters pass = new RippleCounters(netlist);
    Set<Node> nodes = halvers.stream().map(Register::node).collect(Collectors.toSet());
    halvers.stream()
        .filter(one -> nodes.contains(clock(one)))
        .forEach(one -> pass.following.putIfAbsent(clock(one), one));
    halvers.stream()
        .filter(one -> !one.equals(pass.following.get(clock(one))))
        .forEach(pass::chain);
    List<Register> registers = new ArrayList<>(netlist.registers());
    registers.removeAll(pass.gone);
    registers.addAll(pass.added);
    return new Netlist(
        netlist.logic(),
        netlist.inputs(),
        netlist.outputs(),
        registers,
        netlist.feedbacks(),
        netlist.blocks());
  }

  private static boolean halves(Register register) {

    return register.node().width() == 1
        && register.next().is(Op.NOT)
        && register.next().operand(0) == register.node()
        && register.triggers().size() == 1
        && register.triggers().stream()
            .noneMatch(trigger -> trigger.anyChange() || trigger.atStart());
  }

  private static Node clock(Register halver) {
    Node signal = halver.triggers().get(0).signal();
    return signal.is(Op.NOT) ? signal.operand(0) : signal;
  }

  private void chain(Register first) {
    List<Register> stages = new ArrayList<>();
    for (Register stage = first;
        stage != null && stages.size() < Ranges.KEY_BITS;
        stage = following.get(stage.node())) {
      stages.add(stage);
    }
    if (stages.size() < FEWEST_STAGES) {
      return;
    }
    // A bit of a counter that counts up makes the next one change as it falls.
    BitString start = new BitString(stages.size());
    boolean[] inverted = new boolean[stages.size()];
    for (int bit = 0; bit < stages.size(); bit++) {
      inverted[bit] =
          bit + 1 < stages.size()
              && stages.get(bit + 1).triggers().get(0).signal() == stages.get(bit).node();
      start.setLong(bit, 1, stages.get(bit).node().store().firstLong(0) ^ (inverted[bit] ? 1 : 0));
    }
    Store joined =
        Store.joining(stages.stream().map(stage -> stage.node().store()).toList(), start);
    Node counter = logic.state(Kind.REGISTER, joined);
    added.add(new Register(counter, first.triggers(), logic.apply(Op.ADD, counter, 1)));
    gone.addAll(stages);
    for (int bit = 0; bit < stages.size(); bit++) {
      Register stage = stages.get(bit);
      Node value = logic.slice(counter, bit, 1);
      if (bit == 0 && isUsed(stages, bit)) {
        gone.remove(stage);
      } else if (isUsed(stages, bit)) {
        delay(inverted[bit] ? logic.not(value) : value, bit, stage.node());
      }
    }
  }

  /** Whether anything but itself and the next stage reads a stage. */
  private boolean isUsed(List<Register> stages, int bit) {
    Register stage = stages.get(bit);
    if (bit + 1 == stages.size()) {
      return true;
    }
    Register next = stages.get(bit + 1);
    Trigger clock = next.triggers().get(0);
    boolean shared =
        Stream.concat(
                graph.netlist.registers().stream()
                    .filter(one -> !one.equals(next))
                    .map(Register::triggers),
                graph.netlist.blocks().stream().map(Netlist.Block::triggers))
            .anyMatch(triggers -> triggers.contains(clock));
    // It is used as a register, by its own inverse, which is its next value, and by that trigger.
    return shared || graph.uses(stage.node()) + graph.uses(stage.next()) > 4;
  }

  private void delay(Node source, int rounds, Node last) {
    Node value = source;
    for (int round = 1; round <= rounds; round++) {
      Node held = round == rounds ? last : logic.state(Kind.REGISTER, last.store().lane(0, 1));
      added.add(new Register(held, List.of(new Trigger(value, true, false)), value));
      value = held;
    }
  }
}
