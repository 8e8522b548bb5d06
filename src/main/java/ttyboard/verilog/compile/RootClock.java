package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.Op;

/**
 * An input that is a square wave, and the triggers that its edges fire, at least while their gates
 * are open.
 *
 * @param pure whether nothing else reads it, so that an edge matters only to the tasks of those
 * @param bit its place among the switches of a {@linkplain GatedClocks gate}
 * @param divided the clocks that dividers make of it
 */
record RootClock(
    Node input,
    Wave wave,
    boolean pure,
    int bit,
    List<Trigger> rising,
    List<Trigger> falling,
    Dividers.Pattern divided) {
  static RootClock of(Graph graph, Node input, Wave wave, int bit, GatedClocks gates) {
    List<Trigger> rising = new ArrayList<>();
    List<Trigger> falling = new ArrayList<>();
    boolean pure = isPure(graph, input);
    for (Trigger trigger : pure ? graph.netlist.triggers() : List.<Trigger>of()) {
      GatedClocks.Gate gate = gates.gates.get(trigger);
      if (gate != null ? gates.follows(trigger, bit) : isEdgeOf(graph, trigger, input)) {
        (gate != null && gate.inverted() || gate == null && trigger.signal() != input
                ? falling
                : rising)
            .add(trigger);
      }
    }
    return new RootClock(input, wave, pure, bit, rising, falling, Dividers.Pattern.NONE);
  }

  RootClock with(Dividers.Pattern pattern) {
    return new RootClock(input, wave, pure, bit, rising, falling, pattern);
  }

  /** All that its edges fire with no logic between. */
  List<Trigger> triggers() {
    return Stream.of(rising, falling, divided.triggers()).flatMap(List::stream).toList();
  }

  static boolean isPure(Graph graph, Node input) {
    return graph.uses(input)
        == graph.netlist.triggers().stream()
            .filter(trigger -> isEdgeOf(graph, trigger, input))
            .count();
  }

  private static boolean isEdgeOf(Graph graph, Trigger trigger, Node input) {
    Node signal = trigger.signal();
    return !trigger.anyChange()
        && !trigger.atStart()
        && (signal == input
            || signal.is(Op.NOT) && signal.operand(0) == input && graph.uses(signal) == 1);
  }

  /**
   * The index of the one root clock that some triggers follow, if they do so by its rising edge; or
   * -1.
   */
  static int loading(List<RootClock> clocks, List<Trigger> triggers) {
    List<Trigger> edges =
        triggers.stream()
            .filter(
                trigger ->
                    clocks.stream()
                        .anyMatch(
                            clock ->
                                clock.rising.contains(trigger) || clock.falling.contains(trigger)))
            .toList();
    int[] found =
        IntStream.range(0, clocks.size())
            .filter(i -> edges.size() == 1 && clocks.get(i).rising.contains(edges.get(0)))
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  /** A clock may have started before the machine, and its cycles are numbered from there. */
  long cyclesBeforeStart() {
    return (new Oscillator(0, this).edgesBefore(0) + 1) / 2;
  }

  boolean isUsed() {
    return !pure || !rising.isEmpty() || !falling.isEmpty();
  }

  /** From one edge that may matter to the next. */
  int stride() {
    return pure && falling.isEmpty() ? 2 : 1;
  }
}
