package ttyboard.verilog.synth;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Feedback;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Values;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Warnings;

/** Tells latches from loops of logic, and both from what only looks like one, and warns of them. */
final class Feedbacks {
  private record Bit(Node node, int index) {}

  /** The most cases that are tried to see whether a latch can ever close. */
  private static final int MAX_CASES = 1 << 12;

  /** The most bits that are followed to see whether a loop closes on a single bit. */
  private static final int MAX_BITS = 200_000;

  private final Netlist netlist;
  private final Logic logic;
  private final Map<Store, Signal> signals;
  private final Warnings warnings;
  private final Map<Node, Node> nexts = new HashMap<>();

  /** For each bit that has been entered, whether it has been left again. */
  private final Map<Bit, Boolean> visits = new HashMap<>();

  private final Deque<Store> path = new ArrayDeque<>();

  Feedbacks(Netlist netlist, Map<Store, Signal> signals, Warnings warnings) {
    this.netlist = netlist;
    logic = netlist.logic();
    this.signals = signals;
    this.warnings = warnings;
  }

  /** Whether a variable's result has the variable's own old value on some path. */
  static boolean mayHold(Node result, Signal signal) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> waiting = new ArrayDeque<>(List.of(result));
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      if (node.is(Kind.WIRE) && node.signal() == signal) {
        return true;
      } else if (isChoice(node) || node.is(Kind.CONCAT) || node.is(Kind.SLICE)) {
        for (int i = isChoice(node) ? 1 : 0; i < node.count(); i++) {
          if (!node.operand(i).isConstant() && seen.add(node.operand(i))) {
            waiting.push(node.operand(i));
          }
        }
      }
    }
    return false;
  }

  private static boolean isChoice(Node node) {
    return node.is(Kind.MUX) || node.is(Kind.SELECT);
  }

  /** Gives the feedbacks that are no more than an arm that is never taken. */
  Map<Store, Node> check() {
    Map<Store, Node> idle = new HashMap<>();
    for (Feedback feedback : netlist.feedbacks()) {
      Node self = feedback.node();
      Node holds = arms(feedback.next(), arm -> logic.bit(arm == self), new HashMap<>());
      Node open =
          holds.isZero()
              ? feedback.next()
              : arms(
                  feedback.next(),
                  arm -> arm == self ? logic.constant(self.width(), 0) : arm,
                  new HashMap<>());
      nexts.put(self, open);
      if (!canHold(holds)) {
        idle.put(self.store(), open);
      } else if (!self.store().at().is("always_latch")) {
        warnings.add(
            self.store().at(),
            name(self.store())
                + " keeps its old value on some path, which makes a latch; give it a value on every path");
      }
    }
    netlist
        .feedbacks()
        .forEach(
            feedback ->
                IntStream.range(0, feedback.node().width())
                    .forEach(bit -> follow(new Bit(feedback.node(), bit))));
    return idle;
  }

  private String name(Store store) {
    return requireNonNull(signals.get(store)).name();
  }

  /** A tree of choices with each of its leaves changed. */
  private Node arms(Node node, UnaryOperator<Node> change, Map<Node, Node> done) {
    Node known = done.get(node);
    if (known == null) {
      if (isChoice(node)) {
        List<Node> operands = new ArrayList<>(node.operands());
        for (int i = 1; i < operands.size(); i++) {
          operands.set(i, arms(operands.get(i), change, done));
        }
        known = logic.like(node, operands);
      } else {
        known = change.apply(node);
      }
      done.put(node, known);
    }
    return known;
  }

  /** Tries the values that matter of all that the condition tests. In doubt it can hold. */
  private boolean canHold(Node condition) {
    Map<Node, Set<BigInteger>> tested = new LinkedHashMap<>();
    collect(condition, tested, new HashSet<>());
    List<Node> keys = List.copyOf(tested.keySet());
    List<List<BigInteger>> choices =
        keys.stream().map(key -> List.copyOf(requireNonNull(tested.get(key)))).toList();
    long cases =
        choices.stream().mapToLong(List::size).reduce(1, (a, b) -> Math.min(a * b, MAX_CASES + 1));
    for (int number = 0; number < cases && cases <= MAX_CASES; number++) {
      Map<Node, BigInteger> given = new HashMap<>();
      int rest = number;
      for (int i = 0; i < keys.size(); i++) {
        given.put(keys.get(i), choices.get(i).get(rest % choices.get(i).size()));
        rest /= choices.get(i).size();
      }
      if (new Values(given::get).holds(condition)) {
        return true;
      }
    }
    return cases > MAX_CASES;
  }

  private static void collect(Node node, Map<Node, Set<BigInteger>> tested, Set<Node> seen) {
    if (node.isConstant() || !seen.add(node)) {
      return;
    }
    boolean compares = (node.is(Op.EQUAL) || node.is(Op.LESS)) && node.operand(1).isConstant();
    if (compares || node.is(Kind.TABLE)) {
      Stream<BigInteger> turns =
          compares
              ? Stream.of(node.operand(1).value(), node.operand(1).value().add(BigInteger.ONE))
              : IntStream.range(0, node.table().runs())
                  .mapToObj(run -> BigInteger.valueOf(node.table().start(run)));
      test(node.operand(0), turns, tested);
    } else if (isChoice(node)
        || node.width() == 1
            && (node.is(Op.NOT) || node.is(Op.AND) || node.is(Op.OR) || node.is(Op.XOR))) {
      node.operands().forEach(operand -> collect(operand, tested, seen));
    } else {
      test(
          node,
          LongStream.rangeClosed(0, Math.min(node.max(), MAX_CASES)).mapToObj(BigInteger::valueOf),
          tested);
    }
  }

  private static void test(Node key, Stream<BigInteger> values, Map<Node, Set<BigInteger>> tested) {
    Set<BigInteger> known =
        tested.computeIfAbsent(key, absent -> new LinkedHashSet<>(List.of(BigInteger.ZERO)));
    BigInteger most =
        key.max() == Node.UNBOUNDED ? Numbers.ones(key.width()) : BigInteger.valueOf(key.max());
    values.filter(value -> value.compareTo(most) <= 0).forEach(known::add);
  }

  /**
   * A bus may well feed its own other bits, as a carry chain does. So loops are sought bit by bit.
   */
  private void follow(Bit bit) {
    Node node = bit.node;
    Boolean left = visits.size() > MAX_BITS ? Boolean.TRUE : visits.putIfAbsent(bit, false);
    if (left != null) {
      if (!left) {
        Store store = node.is(Kind.FEEDBACK) ? node.store() : path.element();
        warnings.add(
            store.at(),
            name(store)
                + " feeds back into itself with no register between, which makes a loop of logic");
      }
      return;
    }
    if (node.is(Kind.FEEDBACK)) {
      path.push(node.store());
      follow(new Bit(requireNonNull(nexts.get(node)), bit.index));
      path.pop();
    } else if (node.is(Kind.SLICE) || node.is(Kind.SIGN_EXTEND)) {
      follow(
          new Bit(
              node.operand(0), Math.min(node.offset() + bit.index, node.operand(0).width() - 1)));
    } else {
      followOperands(node, bit.index);
    }
    visits.put(bit, true);
  }

  private void followOperands(Node node, int index) {
    int top = node.width();
    for (int i = 0; i < node.count(); i++) {
      Node operand = node.operand(i);
      top -= operand.width();
      boolean same =
          isChoice(node) && i > 0
              || node.is(Op.NOT)
              || node.is(Op.AND)
              || node.is(Op.OR)
              || node.is(Op.XOR);
      boolean carried = node.is(Op.ADD) || node.is(Op.SUB) || node.is(Op.MUL);
      int from = node.is(Kind.CONCAT) ? index - top : same ? index : 0;
      int last = node.is(Kind.CONCAT) ? from : same || carried ? index : operand.width() - 1;
      for (int bit = Math.max(from, 0);
          bit <= Math.min(last, operand.width() - 1) && !operand.isConstant();
          bit++) {
        follow(new Bit(operand, bit));
      }
    }
  }
}
