package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Op;

/**
 * Guesses how often each node changes, in changes for each cycle of the fastest clock. The guesses
 * steer the compiler's choices, so a wrong one costs speed and never changes a result.
 */
final class Rates {
  /** Below this a signal is taken for a setting or a reset, and not for part of a scan line. */
  static final double RARE = 1.0 / 1024;

  /** Of a switch or a button. */
  static final double STILL = 1e-7;

  /** A pass takes a guess through one more register at least. A small design gets more of them. */
  private static final int FEWEST_PASSES = 12;

  private static final int MOST_GUESSES = 200_000;

  /** How many steps of a counter a comparison with it is taken to last. */
  private static final double STEPS_TO_A_CHANGE = 64;

  /** In bits. */
  private static final int LONG_TIMER = 12;

  /** How many choices may lie above the one that stops a counter. */
  private static final int STOP_DEPTH = 3;

  private final Graph graph;
  private double[] rates;
  private double[] odds;

  /** For each register that counts, after how many steps it starts again. */
  private final Map<Node, Double> periods = new HashMap<>();

  /** The comparisons that end a counter's period. */
  private final Set<Node> ends = new HashSet<>();

  /** Those of them at which it stops, as after a reset at power-on, and so may well stay. */
  private final Set<Node> stops = new HashSet<>();

  private final Map<Netlist.Trigger, Double> edges = new HashMap<>();

  /** For each register that counts, its step. */
  private final Map<Node, Double> steps = new HashMap<>();

  private final Map<Node, Double> visited = new HashMap<>();

  /** The nodes whose guesses have been made from the final ones of the stores. */
  private final BitSet extended = new BitSet();

  /** The registers that are taken to stand still. */
  private final Set<Node> resting;

  /**
   * Guesses in which the state of a game stands still along a scan line, though it could change at
   * every clock.
   */
  final Rates hopeful;

  /**
   * @param draws whether the design has a picture
   */
  Rates(Graph graph, List<RootClock> clocks, boolean draws) {
    this(graph, clocks, Set.of(), draws);
  }

  private Rates(Graph graph, List<RootClock> clocks, Set<Node> resting, boolean draws) {
    this.graph = graph;
    this.resting = resting;
    rates = new double[graph.size()];
    odds = new double[graph.size()];
    Arrays.fill(odds, 0.5);
    double fastest = clocks.stream().mapToLong(clock -> clock.wave().hertz()).max().orElse(1);
    graph.netlist.inputs().values().forEach(input -> rates[input.id()] = STILL);
    for (RootClock clock : clocks) {
      rates[clock.input().id()] = 2 * clock.wave().hertz() / fastest;
      Stream.concat(clock.rising().stream(), clock.falling().stream())
          .forEach(trigger -> edges.merge(trigger, clock.wave().hertz() / fastest, Math::max));
    }
    graph.netlist.registers().forEach(this::findPeriod);

    int passes = FEWEST_PASSES + MOST_GUESSES / (graph.nodes.size() + 1000);
    graph.nodes.forEach(this::guess);
    for (int pass = 0; pass < passes; pass++) {
      boolean[] moved = new boolean[rates.length];
      if (!passOverStores(moved)) {
        break;
      }
      follow(moved);
    }
    hopeful =
        draws
            ? new Rates(
                graph,
                clocks,
                graph.netlist.registers().stream()
                    .filter(this::isGameState)
                    .map(Register::node)
                    .collect(Collectors.toSet()),
                false)
            : this;
  }

  /**
   * Whether it mostly keeps its value by conditions that are more than the enable of a pixel or a
   * counter.
   */
  private boolean isGameState(Register register) {
    Node node = register.node();
    List<Node> tests = new ArrayList<>();
    List<Node> leaves = new ArrayList<>();
    Graph.walkChoices(register.next(), tests::add, leaves::add);
    boolean machine = tests.stream().anyMatch(test -> test.width() > 1);
    return leaves.contains(node)
        && (machine
            || Graph.support(tests).stream()
                .noneMatch(
                    leaf ->
                        periods.containsKey(leaf) && of(leaf) >= Schedule.HOT
                            || leaf.width() == 1 && of(leaf) >= 1.0 / 4));
  }

  /** Adds the logic of a rewritten netlist, whose stores are the same. */
  void extendTo(Graph rewritten) {
    grow(rewritten.size());
    for (Node node : rewritten.nodes) {
      if (!extended.get(node.id())) {
        extended.set(node.id());
        guess(node);
      }
    }
    if (hopeful != this) {
      hopeful.extendTo(rewritten);
    }
  }

  /** Tells of a store that a pass has added. */
  void assume(Node store, double rate) {
    assume(store, rate, rate);
  }

  /** Tells of a store that follows another. */
  void assumeLike(Node store, Node model) {
    assume(store, of(model), hopeful.of(model));
  }

  private void assume(Node store, double rate, double hope) {
    if (hopeful != this) {
      hopeful.assume(store, hope);
    }
    grow(store.id() + 1);
    revise(store, rate, 0.5);
  }

  private void grow(int size) {
    if (size > rates.length) {
      rates = Arrays.copyOf(rates, size * 5 / 4);
      odds = Arrays.copyOf(odds, rates.length);
    }
  }

  /** Guesses again for the logic that reads what has moved, and marks it if it moves too. */
  private void follow(boolean[] moved) {
    for (Node node : graph.nodes) {
      for (int i = 0; i < node.count(); i++) {
        if (moved[node.operand(i).id()]) {
          moved[node.id()] = revise(node, ofLogic(node), node.width() == 1 ? odds(node) : 0.5);
          break;
        }
      }
    }
  }

  /** Tells whether that is a change. */
  private boolean revise(Node node, double rate, double chance) {
    boolean same = rates[node.id()] == rate && odds[node.id()] == chance;
    rates[node.id()] = rate;
    odds[node.id()] = chance;
    return !same;
  }

  private void guess(Node node) {
    if (node.count() > 0 || node.isConstant()) {
      revise(node, ofLogic(node), node.width() == 1 ? odds(node) : 0.5);
    }
  }

  double of(Node node) {
    return rates[node.id()];
  }

  /** Of a register that counts; else infinite. */
  double period(Node register) {
    return periods.getOrDefault(register, Double.POSITIVE_INFINITY);
  }

  double clock(List<Netlist.Trigger> triggers) {
    double most = 0;
    for (Netlist.Trigger trigger : triggers) {
      Double edge = edges.get(trigger);
      most =
          Math.max(
              most, edge != null ? edge : of(trigger.signal()) / (trigger.anyChange() ? 1 : 2));
    }
    return most;
  }

  private boolean passOverStores(boolean[] moved) {
    boolean changed = false;
    for (Register register : graph.netlist.registers()) {
      Node node = register.node();
      visited.clear();
      double rate =
          resting.contains(node)
              ? STILL
              : Math.max(of(node), ofTree(register.next(), node, clock(register.triggers())));
      changed |= rate > 1.5 * of(node);
      moved[node.id()] =
          revise(node, rate, register.next().is(Op.NOT) ? 0.5 : odds[register.next().id()]);
    }
    for (Netlist.Feedback latch : graph.netlist.feedbacks()) {
      moved[latch.node().id()] = revise(latch.node(), of(latch.next()), 0.5);
    }
    return changed;
  }

  private void findPeriod(Register register) {
    Node node = register.node();
    List<Node> tests = new ArrayList<>();
    List<Node> leaves = new ArrayList<>();
    Graph.walkChoices(register.next(), tests::add, leaves::add);
    Node sum =
        leaves.stream()
            .filter(leaf -> leaf.is(Op.ADD) && counts(leaf, node))
            .findFirst()
            .orElse(null);
    // A long timer may also go by a step that a setting decides.
    boolean timer =
        node.width() >= LONG_TIMER
            && tests.stream().anyMatch(test -> test.is(Op.LESS) && test.operand(0) == node)
            && leaves.stream().anyMatch(leaf -> !Graph.addends(leaf, node).isEmpty());
    if (sum == null && !timer) {
      return;
    }
    Node read = sum == null ? node : Graph.copied(sum);
    double step = sum == null || Graph.step(sum, read) == 0 ? 1 : Graph.step(sum, read);
    double period = leaves.stream().filter(Node::isConstant).mapToLong(Node::max).max().orElse(0);
    boolean open = false;
    for (int i = 0; i < tests.size() && i < 100; i++) {
      Node test = tests.get(i);
      if ((test.is(Op.EQUAL) || test.is(Op.LESS) || test.is(Op.SIGNED_LESS))
          && test.operands().stream().anyMatch(side -> Graph.copied(side) == read)) {
        ends.add(test);
        open |= !test.operand(1).isConstant();
        period = Math.max(period, Math.max((double) test.operand(1).min(), Math.signum(step)));
      } else if (test.width() == 1) {
        tests.addAll(test.operands());
      }
    }
    findStops(register.next(), node, STOP_DEPTH);
    period =
        period == 0 || open
            ? Math.scalb(1.0, open ? Math.min(node.width(), 16) : node.width())
            : period + 1;
    for (Node counter : List.of(node, read)) {
      periods.put(counter, period / Math.abs(step));
      steps.put(counter, Math.abs(step));
    }
  }

  private void findStops(Node tree, Node counter, int depth) {
    if (tree.is(Kind.MUX) && depth > 0) {
      Node test = tree.operand(0);
      if (ends.contains(test) && tree.operand(test.is(Op.EQUAL) ? 1 : 2) == counter) {
        stops.add(test);
      }
      findStops(tree.operand(1), counter, depth - 1);
      findStops(tree.operand(2), counter, depth - 1);
    }
  }

  /** Whether a sum adds a constant to a register, or to another that copies it. */
  private boolean counts(Node sum, Node register) {
    Node read = Graph.copied(sum);
    return read == register
        || read.is(Kind.REGISTER) && Graph.leaves(graph.register(read).next()).contains(register);
  }

  private double ofTree(Node tree, Node register, double clock) {
    Double known = visited.get(tree);
    if (known != null || tree == register) {
      return known == null ? 0 : known;
    }
    double rate = 0;
    if (Graph.isChoice(tree)) {
      double yes = odds[tree.operand(0).id()];
      boolean holds = false;
      for (int i = 1; i < tree.count(); i++) {
        double share = tree.is(Kind.SELECT) ? 0.5 : Math.min(1, 2 * (i == 1 ? yes : 1 - yes));
        rate = Math.max(rate, Math.min(share * clock, ofTree(tree.operand(i), register, clock)));
        holds |= tree.operand(i) == register;
      }
      rate =
          holds && tree.is(Kind.MUX) ? rate : Math.max(rate, Math.min(clock, of(tree.operand(0))));
    } else {
      rate =
          tree.is(Op.ADD) && counts(tree, register) || contains(tree, register, 3)
              ? clock
              : Math.min(clock, of(tree));
    }
    visited.put(tree, rate);
    return rate;
  }

  /** Whether a register's next value is arithmetic on its own, so that it may never stand still. */
  private static boolean contains(Node value, Node register, int depth) {
    if (value == register || depth == 0 || value.count() == 0) {
      return value == register;
    }
    boolean moves =
        value.is(Op.ADD)
            || value.is(Op.SUB)
            || value.is(Op.NOT)
            || value.is(Op.XOR)
            || value.is(Op.MUL)
            || value.is(Op.MOD)
            || value.is(Kind.SLICE)
            || value.is(Kind.CONCAT);
    boolean found = false;
    for (int i = 0; moves && i < value.count(); i++) {
      Node part = value.operand(i);
      moves = !(value.is(Kind.CONCAT) && part.is(Kind.SLICE) && part.operand(0).is(Kind.INPUT));
      found |= contains(part, register, depth - 1);
    }
    return moves && found;
  }

  private double ofLogic(Node node) {
    double rate = 0;
    boolean compares = NodeCode.isComparison(node);
    for (int i = 0; i < node.count(); i++) {
      double own = of(node.operand(i));
      if (own == 0) {
        continue;
      } else if (compares) {
        own *=
            Math.min(
                1,
                2
                    / (ends.contains(node)
                        ? period(Graph.copied(node.operand(0)))
                        : Math.min(
                            2 * STEPS_TO_A_CHANGE, Math.scalb(1.0, node.operand(i).width() - 1))));
        own = own == 0 ? of(node.operand(i)) / STEPS_TO_A_CHANGE : own;
      } else if (node.is(Kind.SLICE) && steps.containsKey(moving(node.operand(0)))) {
        own *=
            Math.min(
                1, Math.scalb(steps.getOrDefault(moving(node.operand(0)), 0.0), -node.offset()));
      } else if (node.is(Op.AND) && node.width() == 1) {
        own *= Math.min(1, 2 * odds[node.operand(1 - i).id()]);
      }
      rate = Math.max(rate, own);
    }
    return node.is(Kind.READ) ? Math.max(rate, STILL) : rate;
  }

  /** What a value moves with, but for slower values that are added to it. */
  private Node moving(Node value) {
    Node plain = Graph.copied(value);
    return (plain.is(Op.ADD) || plain.is(Op.SUB))
            && of(plain.operand(1)) < of(plain.operand(0)) / Byte.SIZE
        ? moving(plain.operand(0))
        : plain;
  }

  private double odds(Node node) {
    if (node.isConstant()) {
      return node.max();
    }
    double a = odds[node.operand(0).id()];
    double b = odds[node.operand(node.count() - 1).id()];
    if (node.is(Kind.MUX)) {
      return a * odds[node.operand(1).id()] + (1 - a) * b;
    } else if (!node.is(Kind.APPLY) || stops.contains(node)) {
      return 0.5;
    }
    Node left = node.operand(0);
    double period = Math.min(period(Graph.copied(left)), Math.scalb(1.0, left.width()));
    return switch (node.op()) {
      case NOT -> 1 - a;
      case AND -> a * b;
      case OR -> a + b - a * b;
      case EQUAL ->
          periods.containsKey(Graph.copied(left)) ? 1 / period : Math.max(1 / period, 0.125);
      case LESS, SIGNED_LESS ->
          !ends.contains(node)
              ? 0.5
              : periods.containsKey(Graph.copied(left))
                  ? 1 - 1 / period
                  : Math.scalb(1.0, -Math.min(left.width(), 16));
      default -> 0.5;
    };
  }
}
