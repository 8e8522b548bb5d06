package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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
import ttyboard.verilog.rtl.Ranges;

/**
 * Turns the latches of the colour into logic that runs only where it is read. A picture in a {@code
 * case} with no default, or with gaps, is such a latch. While it is open it is its data; a register
 * takes that data once, after it has closed, from copies of what the data was made from.
 */
final class LazyLatches {
  private static final int MAX_CONE = 2000;
  private static final int MAX_LATCHES = 256;
  private final Graph graph;
  private final Logic logic;
  private final Rates rates;
  private final Set<Node> cyclic;

  private final Set<Store> written = new HashSet<>();
  private final Map<Node, Feedback> latches = new HashMap<>();
  private final Substitution rows;
  private final List<Register> registers;
  private final Map<Set<Trigger>, Substitution> delays = new HashMap<>();

  private LazyLatches(Graph graph, Rates rates, Set<Node> cyclic) {
    this.cyclic = cyclic;
    this.graph = graph;
    this.rates = rates;

    logic = graph.netlist.logic();
    graph.netlist.feedbacks().forEach(latch -> latches.put(latch.node(), latch));
    rows = RowTests.of(logic);
    registers = new ArrayList<>(graph.netlist.registers());
    graph.netlist.blocks().forEach(block -> written.addAll(Action.written(block.actions())));
  }

  /**
   * @param replaced is given each latch that is gone, with the logic that stands for it
   * @param cyclic is given the registers that change as those open and close
   */
  static Netlist apply(
      Graph graph, Rates rates, VideoOutputs video, Map<Node, Node> replaced, Set<Node> cyclic) {
    Netlist netlist = graph.netlist;
    if (netlist.feedbacks().isEmpty()) {
      return netlist;
    }
    LazyLatches pass = new LazyLatches(graph, rates, cyclic);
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
    Map<Set<Node>, List<Feedback>> kinds = new LinkedHashMap<>();
    netlist.feedbacks().stream()
        .filter(one -> !needed.contains(one.node()) && pass.fits(one))
        .limit(MAX_LATCHES)
        .forEach(
            one -> kinds.computeIfAbsent(pass.busySources(one), key -> new ArrayList<>()).add(one));
    kinds.values().forEach(latches -> pass.convert(latches, gone));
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

  /**
   * It must change only after the rounds of registers, and then once. So it may hang on those, and
   * on latches that hang on those alone and have their turn before it.
   */
  private boolean fits(Feedback latch) {
    return rates.of(latch.node()) >= Schedule.HOT
        && hangsOn(
            latch,
            source ->
                latches.containsKey(source)
                    && turn(source) < turn(latch.node())
                    && hangsOn(latches.get(source), other -> false));
  }

  private int turn(Node latch) {
    return graph.netlist.feedbacks().indexOf(latches.get(latch));
  }

  /** Whether it reads nothing but registers, ROMs, and other stores that pass a test. */
  private boolean hangsOn(Feedback latch, Predicate<Node> other) {
    Set<Node> cone = cone(latch);
    return cone.size() <= MAX_CONE
        && cone.stream()
            .allMatch(
                node ->
                    node.is(Kind.READ)
                        ? !written.contains(node.store())
                        : node.count() > 0
                            || node.isConstant()
                            || node.is(Kind.REGISTER)
                            || other.test(node));
  }

  private Set<Node> busySources(Feedback latch) {
    Set<Node> sources = cone(latch);
    sources.removeIf(node -> !Enables.isBusyStore(node, rates.hopeful));
    return sources;
  }

  private void addTriggers(Feedback latch, Set<Trigger> all) {
    for (Node source : cone(latch)) {
      if (source.is(Kind.REGISTER)) {
        all.addAll(graph.register(source).triggers());
      } else if (source.is(Kind.FEEDBACK)) {
        addTriggers(requireNonNull(latches.get(source)), all);
      }
    }
  }

  /** Latches with the same busy sources share the copies of them. */
  private void convert(List<Feedback> alike, Map<Node, Node> gone) {
    Set<Trigger> all = new LinkedHashSet<>();
    alike.forEach(latch -> addTriggers(latch, all));
    List<Trigger> triggers = List.copyOf(all);
    Substitution delay =
        delays.computeIfAbsent(
            all,
            key ->
                new Substitution(
                    logic, source -> source.count() == 0 ? follower(source, triggers) : null));
    Map<Node, List<Feedback>> sheets = new LinkedHashMap<>();
    for (Feedback latch : alike) {
      Node closed = closed(latch);
      sheets
          .computeIfAbsent(
              closed.is(Kind.TABLE) ? closed.operand(0) : latch.node(), key -> new ArrayList<>())
          .add(latch);
    }
    sheets.forEach(
        (key, sheet) -> {
          Store like = sheet.get(0).node().store();
          Node stirs = sheet.size() == 1 ? logic.bit(true) : stirs(key, sheet, triggers);
          sheet.forEach(
              latch -> gone.put(latch.node(), convert(latch, like, stirs, triggers, delay)));
        });
  }

  /**
   * Whether any of some pictures with one address is closed, or just was. One test then does for
   * all, at most pixels.
   */
  private Node stirs(Node key, List<Feedback> sheet, List<Trigger> triggers) {
    Ranges.Painter gaps = new Ranges.Painter(0);
    for (Feedback latch : sheet) {
      Ranges closed = closed(latch).table();
      for (int run = 0; run < closed.runs(); run++) {
        if (closed.value(run) != 0) {
          gaps.paint(
              closed.start(run),
              run + 1 < closed.runs() ? closed.start(run + 1) - 1 : key.max(),
              1);
        }
      }
    }
    Node any = rows.apply(logic.table(key, gaps.ranges(), 1));
    Node before = flag(sheet.get(0).node().store(), 1, BigInteger.ONE);
    Node stirs = logic.or(before, any);
    registers.add(new Register(before, triggers, logic.mux(stirs, any, before)));
    return stirs;
  }

  private Node closed(Feedback latch) {
    return rebuilt(latch.next(), leaf -> logic.bit(leaf == latch.node()), null, new HashMap<>());
  }

  /**
   * @param like gives its registers their place, and so their task
   * @param stirs holds at least while it is closed, and in the round after
   */
  private Node convert(
      Feedback latch, Store like, Node stirs, List<Trigger> triggers, Substitution delay) {
    Node node = latch.node();
    Node closed = rows.apply(closed(latch));
    Node data =
        rebuilt(
            latch.next(),
            leaf -> leaf == node ? logic.constant(node.width(), 0) : leaf,
            node,
            new HashMap<>());
    Node before = delay.apply(data);
    Node wasOpen = flag(like, 1, BigInteger.ZERO);
    Node held = flag(like, node.width(), node.store().first(0));
    Node taken = logic.mux(logic.and(wasOpen, closed), before, held);
    registers.add(new Register(wasOpen, triggers, logic.mux(stirs, logic.not(closed), wasOpen)));
    registers.add(new Register(held, triggers, logic.mux(stirs, taken, held)));
    return logic.mux(closed, logic.mux(wasOpen, before, held), data);
  }

  /** It is taken to be quiet, since it changes only as a latch opens or closes. */
  private Node flag(Store like, int width, BigInteger first) {
    Node node = logic.state(Kind.REGISTER, like.helper(width, first));
    rates.assume(node, Rates.RARE);
    cyclic.add(node);
    return node;
  }

  private Node follower(Node source, List<Trigger> triggers) {
    Node node = logic.state(Kind.REGISTER, source.store().helper(source.width(), 0));
    rates.assumeLike(node, source);
    registers.add(new Register(node, triggers, source));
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
