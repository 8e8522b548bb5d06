package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Clock;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.netlist.Values;

/**
 * Makes a root clock that starts late of one behind a gate that opens once, soon after power-on.
 * The Clocking Wizard's safe start-up has such a gate on each output.
 */
final class LateClocks {
  /** The most instants that are played to see a gate open for good. */
  private static final int LONGEST_START = 600;

  private static final int MAX_REGISTERS = 8;

  final Netlist netlist;

  /** The inputs that are clocks, by name. */
  final Map<String, Wave> waves;

  private final Map<Node, Wave> clocks = new HashMap<>();
  private final Map<Node, Register> registers = new HashMap<>();

  LateClocks(Netlist gated, Map<String, Wave> given) {
    waves = new HashMap<>(given);
    gated.inputs().forEach((name, node) -> clocks.compute(node, (key, none) -> given.get(name)));
    gated.registers().forEach(register -> registers.put(register.node(), register));
    Map<Node, Node> latches = new HashMap<>();
    gated.feedbacks().forEach(latch -> latches.put(latch.node(), latch.next()));
    Map<String, Node> inputs = new LinkedHashMap<>(gated.inputs());
    Map<Node, Node> late = new HashMap<>();
    for (Trigger trigger : latches.isEmpty() ? List.<Trigger>of() : gated.triggers()) {
      LatchedGate gate = LatchedGate.of(trigger.signal(), clocks.keySet(), latches);
      Wave wave = gate == null || late.containsKey(trigger.signal()) ? null : behind(gate);
      if (gate != null && wave != null) {
        // No port's name has a space.
        String name = "late " + late.size();
        Node clock = gated.logic().state(Kind.INPUT, gate.clock().store().helper(1, 0));
        late.put(trigger.signal(), clock);
        inputs.put(name, clock);
        waves.put(name, wave);
      }
    }
    Substitution started = new Substitution(gated.logic(), late::get);
    netlist =
        late.isEmpty()
            ? gated
            : gated.withInputs(inputs).retriggered(one -> List.of(one.map(started))).map(started);
  }

  /** Null unless it is seen to open once and for all. */
  private @Nullable Wave behind(LatchedGate gate) {
    Map<Node, List<Register>> timers = new LinkedHashMap<>(Map.of(gate.clock(), new ArrayList<>()));
    Map<Node, BigInteger> state = new HashMap<>();
    if (!gather(gate.enable(), timers, state)
        || timers.keySet().stream().anyMatch(clock -> wave(clock).delay() <= 0)) {
      return null;
    }
    Map<Node, Long> edges = new HashMap<>();
    timers.keySet().forEach(clock -> edges.put(clock, 0L));
    Set<Node> restless = new HashSet<>(timers.keySet());
    long first = -1;
    for (int instant = 0; instant < LONGEST_START && !restless.isEmpty(); instant++) {
      long now = timers.keySet().stream().mapToLong(one -> time(one, edges)).min().orElseThrow();
      List<Node> due = timers.keySet().stream().filter(one -> time(one, edges) == now).toList();
      Values before = new Values(Map.copyOf(state)::get);
      if (!before.holds(gate.enable()) && first >= 0) {
        return null;
      } else if (before.holds(gate.enable()) && first < 0 && due.contains(gate.clock())) {
        first = requireNonNull(edges.get(gate.clock()));
      }
      boolean changed = false;
      for (Node clock : due) {
        for (Register timer : requireNonNull(timers.get(clock))) {
          changed |= !before.of(timer.next()).equals(before.of(timer.node()));
          state.put(timer.node(), before.of(timer.next()));
        }
        edges.merge(clock, 2L, Long::sum);
        restless.remove(clock);
      }
      if (changed) {
        restless.addAll(timers.keySet());
      }
    }
    Wave wave = wave(gate.clock());
    return restless.isEmpty() && first >= 0 ? new Wave(wave.hertz(), wave.delay(), first) : null;
  }

  private Wave wave(Node clock) {
    return requireNonNull(clocks.get(clock));
  }

  private long time(Node clock, Map<Node, Long> edges) {
    Wave wave = wave(clock);
    return wave.delay() + new Clock(2 * wave.hertz()).time(requireNonNull(edges.get(clock)));
  }

  /**
   * Collects the registers behind some logic by their clocks, with their first values. Tells
   * whether they hang on nothing but each other and the rising edges of root clocks.
   */
  private boolean gather(
      Node logic, Map<Node, List<Register>> timers, Map<Node, BigInteger> state) {
    for (Node node : Node.cone(List.of(logic))) {
      Register timer = registers.get(node);
      if (timer == null) {
        if (node.is(Kind.READ) || node.count() == 0 && !node.isConstant()) {
          return false;
        }
      } else if (state.put(node, node.store().first(0)) == null) {
        List<Trigger> edges = timer.triggers();
        if (state.size() > MAX_REGISTERS
            || edges.size() != 1
            || !Dividers.isEdge(edges.get(0))
            || !clocks.containsKey(edges.get(0).signal())
            || !gather(timer.next(), timers, state)) {
          return false;
        }
        timers.computeIfAbsent(edges.get(0).signal(), key -> new ArrayList<>()).add(timer);
      }
    }
    return true;
  }
}
