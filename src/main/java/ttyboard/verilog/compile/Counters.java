package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * Finds the registers that count, and the <em>views</em> of them: comparisons and upper bits, which
 * stay as they are for many steps. Code that works out a view also notes how far the counter may go
 * before the view can change. Until then, nothing that hangs on views alone has to run.
 */
final class Counters {
  /** A register that mostly moves one way in steps. */
  static final class Counter {
    final Register register;
    final boolean rises;

    /** The counters whose values it copies. */
    final Set<Counter> followed = new LinkedHashSet<>();

    final List<Node> views = new ArrayList<>();

    /** How many low bits the rest of the design reads on their own, as a divider's phase. */
    int phaseBits;

    /** Whether it is left out between the steps at which a view changes; see {@link Schedule}. */
    boolean sleeps;

    Counter(Register register, boolean rises) {
      this.register = register;
      this.rises = rises;
    }

    Node node() {
      return register.node();
    }
  }

  /**
   * A value that moves by {@code slope} with each unit of a counter, until it wraps.
   *
   * @param operand the one that leads to the counter; -1 for the counter itself
   * @param grain it wraps no more often than every {@code 2^grain} units
   */
  record Ramp(Counter counter, long slope, int operand, int grain) {}

  /** What the views of one counter hang on. Those that change often are apart from the others. */
  record Epoch(Counter counter, boolean fine) {}

  /** A divider of up to this many bits is part of a pattern that repeats, and is no counter. */
  static final int PHASE_BITS = 3;

  private static final double SLOWEST = 1.0 / 1024;
  private static final int FINE_BITS = 5;
  private static final int MAX_COUNTERS = 48;
  private static final int MAX_SLOPE = 1 << 20;
  private static final int MAX_RAMP_LENGTH = 8;

  private final Rates rates;
  private final Map<Node, Counter> counters = new LinkedHashMap<>();
  private final Map<Node, Ramp> ramps = new HashMap<>();
  private final Map<Node, Ramp> views = new HashMap<>();

  Counters(Graph graph, Rates rates, boolean wanted) {
    this.rates = rates;
    if (wanted) {
      find(graph);
    }
    for (Node node : counters.isEmpty() ? List.<Node>of() : graph.nodes) {
      classify(node);
    }
    for (Counter counter : all()) {
      for (Node leaf : Graph.leaves(counter.register.next())) {
        Optional.ofNullable(copiedBy(counter, leaf)).ifPresent(counter.followed::add);
      }
    }
  }

  Collection<Counter> all() {
    return counters.values();
  }

  @Nullable Counter of(Node register) {
    return counters.get(register);
  }

  Ramp ramp(Node node) {
    return requireNonNull(ramps.get(node));
  }

  /** For a view, the ramp that it looks at, with the operand that this is. */
  @Nullable Ramp view(Node node) {
    return views.get(node);
  }

  static Epoch epoch(Ramp view) {
    return new Epoch(view.counter, view.grain <= FINE_BITS);
  }

  /** The counter whose low bits these are, if they are few. */
  @Nullable Counter phase(Node node) {
    return node.is(Kind.SLICE) && node.offset() + node.width() <= PHASE_BITS
        ? counters.get(node.operand(0))
        : null;
  }

  /** The other counter that a counter's next value follows unit for unit, if there is one. */
  @Nullable Counter copiedBy(Counter counter, Node next) {
    Ramp ramp = ramps.get(next);
    return ramp != null
            && ramp.counter != counter
            && ramp.slope == 1
            && ramp.grain > FINE_BITS
            && copied(next) == ramp.counter.node()
        ? ramp.counter
        : null;
  }

  /** What a value is a copy of, also at a {@linkplain Offsets distance}. */
  private Node copied(Node value) {
    Node plain = Graph.copied(value);
    return plain.is(Op.SUB)
            && plain.operand(1).is(Kind.REGISTER)
            && rates.of(plain.operand(1)) < Schedule.HOT
        ? Graph.copied(plain.operand(0))
        : plain;
  }

  /** The operands along a ramp that do not lead to its counter. */
  List<Node> steadyOperands(Node top, Ramp ramp) {
    List<Node> steady = new ArrayList<>();
    Node node = top;
    for (Ramp step = ramp; step.operand >= 0; step = ramp(node)) {
      for (int i = 0; i < node.count(); i++) {
        if (i != step.operand) {
          steady.add(node.operand(i));
        }
      }
      node = node.operand(step.operand);
    }
    return steady;
  }

  private void find(Graph graph) {
    List<Register> fast =
        graph.netlist.registers().stream()
            .filter(
                one ->
                    rates.of(one.node()) >= SLOWEST
                        && one.node().width() > PHASE_BITS
                        && one.node().width() <= Ranges.KEY_BITS
                        && rates.period(one.node()) > 1 << PHASE_BITS)
            .sorted(Comparator.comparing(one -> -rates.of(one.node())))
            .toList();
    for (Register register : fast) {
      if (Double.isFinite(rates.period(register.node())) && counters.size() < MAX_COUNTERS) {
        boolean falls =
            Graph.leaves(register.next()).stream()
                .anyMatch(leaf -> Graph.step(leaf, register.node()) < 0);
        counters.put(register.node(), new Counter(register, !falls));
      }
    }
    for (int known = 0; known < counters.size(); ) {
      known = counters.size();
      for (Register register : fast) {
        for (Node leaf :
            counters.containsKey(register.node())
                ? List.<Node>of()
                : Graph.leaves(register.next())) {
          Counter leader = counters.get(copied(leaf));
          if (leader != null && counters.size() < MAX_COUNTERS) {
            counters.putIfAbsent(register.node(), new Counter(register, leader.rises));
          }
        }
      }
    }
  }

  private void classify(Node node) {
    Counter own = counters.get(node);
    Counter phased = phase(node);
    if (own != null) {
      ramps.put(node, new Ramp(own, 1, -1, Long.SIZE));
      return;
    } else if (phased != null) {
      phased.phaseBits = Math.max(phased.phaseBits, node.offset() + node.width());
      return;
    }
    int index = fastestRamp(node);
    if (index < 0 || node.width() > Ranges.KEY_BITS) {
      return;
    }
    Ramp inner = ramp(node.operand(index));
    long factor = factor(node, index);
    int grain = inner.grain;
    int lost = Numbers.addressBits(Math.abs(inner.slope));
    boolean view = node.is(Op.EQUAL) || node.is(Op.LESS) || node.is(Op.SIGNED_LESS);
    if (node.is(Kind.SLICE)) {
      view = node.offset() > 0;
      grain = Math.min(grain, (view ? node.offset() : node.width()) - lost);
    } else if (index == 0 && (node.is(Op.DIV) || node.is(Op.MOD)) && node.operand(1).isConstant()) {
      view = node.is(Op.DIV);
      factor = 1;
      grain = Math.min(grain, node.operand(1).usedBits() - 1 - lost);
    } else if (node.is(Kind.TABLE)) {
      view = true;
      grain =
          Math.min(
              grain,
              Numbers.addressBits(node.operand(0).max() / node.table().runs() + 1) - 1 - lost);
    }
    if (grain < PHASE_BITS) {
      return;
    } else if (view) {
      views.put(node, new Ramp(inner.counter, inner.slope, index, grain));
      inner.counter.views.add(node);
    } else if (factor != 0
        && Math.abs(factor) <= MAX_SLOPE / Math.abs(inner.slope)
        && length(node.operand(index)) < MAX_RAMP_LENGTH) {
      ramps.put(node, new Ramp(inner.counter, inner.slope * factor, index, grain));
    }
  }

  private int length(Node node) {
    int operand = ramp(node).operand;
    return operand < 0 ? 0 : 1 + length(node.operand(operand));
  }

  /** The operand that is a ramp and changes much faster than all the others; or -1. */
  private int fastestRamp(Node node) {
    for (int i = 0; i < node.count() && node.count() <= 4; i++) {
      Ramp ramp = ramps.get(node.operand(i));
      int index = i;
      if (ramp != null
          && IntStream.range(0, node.count())
              .allMatch(
                  other ->
                      other == index
                          || 4 * rates.hopeful.of(node.operand(other))
                              < rates.of(ramp.counter.node()))) {
        return i;
      }
    }
    return -1;
  }

  /** By how much a node moves when one operand moves by 1; 0 if not evenly. */
  private static long factor(Node node, int index) {
    if (node.is(Kind.CONCAT)) {
      return 1L
          << node.operands().subList(index + 1, node.count()).stream().mapToInt(Node::width).sum();
    } else if (node.is(Op.MUL)) {
      return node.operand(1).isConstant() ? node.operand(1).max() : 0;
    } else if (node.is(Op.NOT) || node.is(Op.SUB) && index == 1) {
      return -1;
    }
    // A choice may give a value that stands still instead, and any limit is right for that.
    return node.is(Op.ADD)
            || node.is(Op.SUB)
            || node.is(Kind.SLICE)
            || node.is(Kind.SIGN_EXTEND)
            || node.is(Kind.MUX) && index > 0 && node.operand(3 - index).isConstant()
        ? 1
        : 0;
  }
}
