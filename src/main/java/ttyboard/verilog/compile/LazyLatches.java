package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Feedback;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Substitution;

/**
 * Turns the latches of the colour into logic that runs only where it is read. A picture in a {@code
 * case} with no default is such a latch. While it is open it is its data; a register takes that
 * data once, after it has closed, from copies of what the data was made from.
 */
final class LazyLatches {
  private static final int MAX_CONE = 2000;
  private static final int MAX_LATCHES = 256;
  private final Graph graph;
  private final Logic logic;
  private final Rates rates;

  private final Set<Store> written = new HashSet<>();
  private final List<Register> registers;
  private final Map<Set<Trigger>, Substitution> delays = new HashMap<>();

  private LazyLatches(Graph graph, Rates rates) {
    this.graph = graph;
    this.rates = rates;

    logic = graph.netlist.logic();
    registers = new ArrayList<>(graph.netlist.registers());
    graph.netlist.blocks().forEach(block -> written.addAll(Action.written(block.actions())));
  }

  /**
   * @param replaced is given each latch that is gone, with the logic that stands for it
   */
  static Netlist apply(Graph graph, Rates rates, VideoOutputs video, Map<Node, Node> replaced) {
    Netlist netlist = graph.netlist;
    if (netlist.feedbacks().isEmpty()) {
      return netlist;
    }
    LazyLatches pass = new LazyLatches(graph, rates);
    Set<Node> needed = graph.reach(ColorLogic.needed(netlist, video));
    // Another feedback could catch the value that a latch has before its turn.
    netlist
        .feedbacks()
        .forEach(
            one ->
                Graph.support(List.of(one.next())).stream()
                    .filter(leaf -> leaf != one.node() && leaf.is(Kind.FEEDBACK))
                    .forEach(needed::add));
    Map<Node, Node> gone = new HashMap<>();
    pass.paying(
            netlist.feedbacks().stream()
                .filter(one -> !needed.contains(one.node()) && pass.fits(one))
                .limit(MAX_LATCHES)
                .toList())
        .forEach(one -> gone.put(one.node(), pass.convert(one)));
    replaced.putAll(gone);
    return gone.isEmpty()
        ? netlist
        : new Netlist(
                netlist.logic(),
                netlist.inputs(),
                netlist.outputs(),
                pass.registers,
                netlist.feedbacks().stream().filter(one -> !gone.containsKey(one.node())).toList(),
                netlist.blocks())
            .map(new Substitution(netlist.logic(), gone::get));
  }

  /** Its conditions, and the values that it may take. */
  private static Set<Node> cone(Feedback latch) {
    List<Node> parts = new ArrayList<>();
    Graph.walkChoices(
        latch.next(),
        parts::add,
        leaf -> parts.addAll(leaf == latch.node() ? List.of() : List.of(leaf)));
    return Node.cone(parts);
  }

  /** It must hang on registers alone, so that it changes only in their rounds. */
  private boolean fits(Feedback latch) {
    Set<Node> cone = cone(latch);
    return rates.of(latch.node()) >= Schedule.HOT
        && cone.size() <= MAX_CONE
        && cone.stream()
            .allMatch(
                node ->
                    node.is(Kind.READ)
                        ? !written.contains(node.store())
                        : node.count() > 0 || node.isConstant() || node.is(Kind.REGISTER));
  }

  /** Those that seldom open or close, and whose busy sources are counters. */
  private List<Feedback> paying(List<Feedback> latches) {
    if (latches.isEmpty()) {
      return latches;
    }
    Netlist netlist = graph.netlist;
    Map<String, Node> tests = new HashMap<>();
    latches.forEach(latch -> tests.put("closed" + tests.size(), closed(latch)));
    Graph trial =
        new Graph(
            new Netlist(
                logic,
                netlist.inputs(),
                tests,
                netlist.registers(),
                netlist.feedbacks(),
                netlist.blocks()));
    rates.extendTo(trial);
    Counters counters = new Counters(trial, rates, true);
    Enables enables = new Enables(trial, rates.hopeful, counters);
    return latches.stream()
        .filter(
            latch ->
                !enables.isBusy(closed(latch))
                    && cone(latch).stream()
                        .allMatch(
                            node ->
                                node.count() > 0
                                    || !enables.isBusy(node)
                                    || counters.of(node) != null))
        .toList();
  }

  private Node closed(Feedback latch) {
    return rebuilt(latch.next(), leaf -> logic.bit(leaf == latch.node()), null, new HashMap<>());
  }

  private Node convert(Feedback latch) {
    Node node = latch.node();
    Set<Trigger> all = new LinkedHashSet<>();
    cone(latch).stream()
        .filter(source -> source.is(Kind.REGISTER))
        .forEach(source -> all.addAll(graph.register(source).triggers()));
    List<Trigger> triggers = List.copyOf(all);
    Node closed = closed(latch);
    Node data =
        rebuilt(
            latch.next(),
            leaf -> leaf == node ? logic.constant(node.width(), 0) : leaf,
            node,
            new HashMap<>());
    Node before =
        delays
            .computeIfAbsent(
                all,
                key ->
                    new Substitution(
                        logic,
                        source ->
                            source.is(Kind.REGISTER)
                                ? follower(source.store(), source, triggers)
                                : null))
            .apply(data);
    Node wasOpen = follower(node.store(), logic.not(closed), triggers);
    Node held =
        logic.state(Kind.REGISTER, node.store().helper(node.width(), node.store().first(0)));
    rates.assume(held, Rates.RARE);
    registers.add(
        new Register(held, triggers, logic.mux(logic.and(wasOpen, closed), before, held)));
    return logic.mux(closed, logic.mux(wasOpen, before, held), data);
  }

  private Node follower(Store like, Node value, List<Trigger> triggers) {
    Node node = logic.state(Kind.REGISTER, like.helper(value.width(), 0));
    if (value.is(Kind.REGISTER)) {
      rates.assumeLike(node, value);
    } else {
      rates.assume(node, Rates.RARE);
    }
    registers.add(new Register(node, triggers, value));
    return node;
  }

  /**
   * The same choices between other values.
   *
   * @param unwanted an arm that need not be told from the other
   */
  private Node rebuilt(
      Node tree, UnaryOperator<Node> leaf, @Nullable Node unwanted, Map<Node, Node> done) {
    if (!Graph.isChoice(tree)) {
      return leaf.apply(tree);
    } else if (tree.is(Kind.MUX) && (tree.operand(1) == unwanted || tree.operand(2) == unwanted)) {
      return rebuilt(tree.operand(tree.operand(1) == unwanted ? 2 : 1), leaf, unwanted, done);
    }
    Node known = done.get(tree);
    if (known == null) {
      List<Node> operands = new ArrayList<>(tree.operands());
      operands.subList(1, operands.size()).replaceAll(arm -> rebuilt(arm, leaf, unwanted, done));
      known = logic.like(tree, operands);
      done.put(tree, known);
    }
    return known;
  }
}
