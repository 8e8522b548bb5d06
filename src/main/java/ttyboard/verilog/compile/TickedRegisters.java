package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;

/** Moves the registers that keep their values between ticks from the root clock to a pulse. */
final class TickedRegisters {
  /**
   * Some dividers that have become tables.
   *
   * @param step the key of those tables
   * @param steps the values that it takes
   * @param cycles turns a bit for each of those into logic with a bit for each cycle of the pattern
   */
  record Beat(Node step, List<Integer> steps, LongFunction<Node> cycles) {}

  private final Logic logic;
  private final Rates rates;
  private final Trigger rise;
  private final boolean steers;
  private final BiFunction<Integer, Node, Trigger> pulses;
  private final List<Beat> beats;

  /** The logic that hangs on the time. */
  private final BitSet varies = new BitSet();

  /** For each beat, the logic in each of its steps. */
  private final List<List<Substitution>> inStep = new ArrayList<>();

  /**
   * @param steers whether a pulse may hang on a reset
   * @param pulses gives the trigger for a round, and the cycles in which it comes
   */
  TickedRegisters(
      Graph graph,
      Rates rates,
      Trigger rise,
      Node cycle,
      List<Beat> beats,
      boolean steers,
      BiFunction<Integer, Node, Trigger> pulses) {
    logic = graph.netlist.logic();
    this.rates = rates;
    this.rise = rise;
    this.beats = beats;
    this.steers = steers;
    this.pulses = pulses;
    rates.extendTo(graph);
    varies.set(cycle.id());
    beats.forEach(beat -> varies.set(beat.step.id()));
    for (Node node : graph.nodes) {
      if (node.operands().stream().anyMatch(this::varies)) {
        varies.set(node.id());
      }
    }
    for (Beat beat : beats) {
      inStep.add(
          beat.steps.stream()
              .map(step -> logic.constant(beat.step.width(), step))
              .map(
                  step ->
                      new Substitution(
                          logic, node -> node == beat.step ? step : varies(node) ? null : node))
              .toList());
    }
  }

  private boolean varies(Node node) {
    return varies.get(node.id());
  }

  Register moved(Register register) {
    if (varies(register.next()) && register.triggers().contains(rise)) {
      for (int beat = 0; beat < beats.size(); beat++) {
        Register moved = moved(register, beat);
        if (moved != null) {
          return moved;
        }
      }
    }
    return register;
  }

  /** Null if it may change in every step. While a reset is on, its pulse comes in every cycle. */
  private @Nullable Register moved(Register register, int beat) {
    List<Node> resets = new ArrayList<>();
    List<Node> values = new ArrayList<>();
    Node rest = register.next();
    while (steers && isReset(rest)) {
      boolean high = varies(rest.operand(2));
      resets.add(high ? rest.operand(0) : logic.not(rest.operand(0)));
      values.add(rest.operand(high ? 1 : 2));
      rest = rest.operand(high ? 2 : 1);
    }
    Set<Trigger> others = new LinkedHashSet<>(register.triggers());
    others.remove(rise);
    long steps = 0;
    Set<Node> loads = new HashSet<>();
    List<Substitution> views = inStep.get(beat);
    for (int step = 0; step < views.size(); step++) {
      Node next = views.get(step).apply(rest);
      if (next != register.node()) {
        steps |= 1L << step;
        loads.add(next);
      }
    }
    if (steps == 0
        || Long.bitCount(steps) == views.size()
        || others.stream().anyMatch(one -> one.anyChange() || !resets.contains(one.signal()))) {
      return null;
    }
    Node next = loads.size() == 1 ? loads.iterator().next() : rest;
    Node cycles = beats.get(beat).cycles.apply(steps);
    Node always = logic.not(logic.constant(cycles.width(), 0));
    for (int i = resets.size() - 1; i >= 0; i--) {
      next = logic.mux(resets.get(i), values.get(i), next);
      cycles = values.get(i) == register.node() ? cycles : logic.mux(resets.get(i), always, cycles);
    }
    others.add(pulses.apply(0, cycles));
    return new Register(register.node(), List.copyOf(others), next);
  }

  /** Whether it is a choice that seldom changes, and of whose arms only one hangs on the time. */
  private boolean isReset(Node node) {
    return node.is(Kind.MUX)
        && !varies(node.operand(0))
        && rates.of(node.operand(0)) < Rates.RARE
        && varies(node.operand(1)) != varies(node.operand(2));
  }
}
