package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Substitution;

/**
 * Moves the registers of the colour's pipeline back to the counters that feed it. Each sprite of a
 * game loads a ROM address or a pixel at every clock, though at most places none is shown. With one
 * delayed copy of the position in their stead, that logic runs only where it is read.
 */
final class Retiming {
  /** The rounds in which some registers are loaded. */
  private record Beat(List<Trigger> triggers, Node enable) {}

  /**
   * What a register is loaded with on its beat: a constant while it is reset, and otherwise its
   * data.
   */
  private record Load(Beat beat, Node reset, Node cleared, Node data) {}

  /** In nodes: the largest logic behind one register, and all that may be added. */
  private static final int MAX_CONE = 2000;

  private static final int MAX_GROWTH = 50_000;

  /** A copy of a busy register that is no counter pays from this many readers on. */
  private static final int MANY_READERS = 4;

  private final Graph graph;
  private final Map<Node, Integer> readers = new HashMap<>();
  private final Logic logic;
  private final Rates rates;
  private final Counters counters;
  private final Map<Node, Node> replaced;
  private final Set<Node> candidates = new LinkedHashSet<>();

  /** The registers that are being worked on. */
  private final Set<Node> active = new HashSet<>();

  private final Set<Store> written = new HashSet<>();
  private final Set<Node> followers = new HashSet<>();
  private final List<Register> added = new ArrayList<>();

  /** The register that follows a value, by its beat, its reset and that value. */
  private final Map<List<Object>, Node> copies = new HashMap<>();

  private final Map<List<Object>, Substitution> delays = new HashMap<>();
  private final Substitution present;
  private final int largest;

  private Retiming(Graph graph, Rates rates, Map<Node, Node> replaced) {
    this.graph = graph;
    this.rates = rates;
    this.replaced = replaced;
    logic = graph.netlist.logic();
    counters = new Counters(graph, rates, true);
    largest = logic.size() + MAX_GROWTH;
    present =
        new Substitution(
            logic, node -> candidates.remove(node) ? retime(node) : replaced.get(node));
    graph.netlist.blocks().forEach(block -> written.addAll(Action.written(block.actions())));
  }

  /**
   * @param replaced is given each register that is gone, with the logic that stands for it
   */
  static Netlist apply(Graph graph, Rates rates, VideoOutputs video, Map<Node, Node> replaced) {
    return new Retiming(graph, rates, replaced).run(video);
  }

  private Netlist run(VideoOutputs video) {
    Netlist netlist = graph.netlist;
    Set<Node> needed = graph.reach(ColorLogic.needed(netlist, video));
    Set<Node> last = new HashSet<>();
    wires(requireNonNull(netlist.outputs().get(video.colorOutput())), last);
    for (Register register : netlist.registers()) {
      Node node = register.node();
      Load load = load(register);
      if (load != null) {
        copies.putIfAbsent(List.of(load.beat, load.reset, load.data), node);
        if (!needed.contains(node)
            && !last.contains(node)
            && rates.hopeful.of(node) >= Schedule.HOT
            && counters.of(node) == null) {
          candidates.add(node);
          Graph.support(List.of(load.data))
              .forEach(source -> readers.merge(source, 1, Integer::sum));
        }
      }
    }
    copies.values().removeAll(candidates);
    // A register that a loop leads back to is met again while it is being worked on, and so stays.
    List.copyOf(candidates).forEach(present::apply);
    List<Register> registers = new ArrayList<>(netlist.registers());
    registers.removeIf(register -> replaced.containsKey(register.node()));
    registers.addAll(added);
    return replaced.isEmpty()
        ? netlist
        : netlist.withRegisters(registers).map(new Substitution(logic, replaced::get));
  }

  /** The registers that drive an output with no logic between. They are always read. */
  private static void wires(Node node, Set<Node> into) {
    if (into.add(node) && (node.is(Kind.CONCAT) || node.is(Kind.SLICE))) {
      node.operands().forEach(part -> wires(part, into));
    }
  }

  /** Null unless all that it keeps its value for is an enable at the top. */
  private @Nullable Load load(Register register) {
    Node node = register.node();
    Node data = register.next();
    Node never = logic.bit(false);
    Node reset = never;
    Node cleared = logic.constant(node.width(), node.store().first(0));
    Node enable = logic.bit(true);
    if (data.is(Kind.MUX)
        && rates.hopeful.of(data.operand(0)) < Rates.RARE
        && (data.operand(1) == cleared || data.operand(2) == cleared)) {
      reset = data.operand(1) == cleared ? data.operand(0) : logic.not(data.operand(0));
      data = data.operand(data.operand(1) == cleared ? 2 : 1);
    }
    if (data.is(Kind.MUX) && (data.operand(1) == node || data.operand(2) == node)) {
      enable =
          logic.or(reset, data.operand(2) == node ? data.operand(0) : logic.not(data.operand(0)));
      data = data.operand(data.operand(2) == node ? 1 : 2);
    }
    boolean steady =
        Graph.support(List.of(enable)).stream()
            .allMatch(
                leaf -> leaf.width() <= Counters.PHASE_BITS || rates.hopeful.of(leaf) < Rates.RARE);
    return steady
            && !Graph.leaves(data).contains(node)
            && register.triggers().stream().noneMatch(Trigger::anyChange)
        ? new Load(new Beat(register.triggers(), enable), reset, cleared, data)
        : null;
  }

  /** The logic that stands for a register, or null if it stays. */
  private @Nullable Node retime(Node node) {
    Load load = requireNonNull(load(graph.register(node)));
    active.add(node);
    Node data = present.apply(load.data);
    boolean cheap = logic.size() <= largest && isCheapToDelay(data);
    active.remove(node);
    if (!cheap) {
      return null;
    }
    Node loaded = copy(load.beat, logic.bit(false), logic.not(load.reset), node);
    Substitution delay =
        delays.computeIfAbsent(
            List.of(load.beat, load.reset),
            key ->
                new Substitution(
                    logic,
                    source ->
                        isSource(source) ? copy(load.beat, load.reset, source, source) : null));
    replaced.put(node, logic.mux(loaded, delay.apply(data), load.cleared));
    return replaced.get(node);
  }

  private boolean isSource(Node node) {
    return node.count() == 0 || node.is(Kind.READ) && written.contains(node.store());
  }

  /** Whether all that it reads is a counter, or seldom changes. */
  private boolean isCheapToDelay(Node data) {
    Set<Node> cone = Node.cone(List.of(data));
    return cone.size() <= MAX_CONE
        && cone.stream()
            .filter(node -> !node.isConstant() && isSource(node))
            .allMatch(
                source ->
                    source.is(Kind.READ)
                        ? Graph.support(List.of(source)).stream()
                            .allMatch(leaf -> rates.hopeful.of(leaf) < Schedule.HOT)
                        : rates.hopeful.of(source) < Schedule.HOT
                            || counters.of(source) != null
                            || followers.contains(source)
                            || readers.getOrDefault(source, 0) >= MANY_READERS
                                && !active.contains(source));
  }

  /**
   * A register that has what a value was on the last beat, unless the reset was on then. One that
   * follows {@code !reset} starts at 0.
   *
   * @param model gives it a name, a place and a rate
   */
  private Node copy(Beat beat, Node reset, Node value, Node model) {
    boolean flag = value != model;
    List<Object> key = flag ? List.of(beat, value) : List.of(beat, logic.bit(false), value);
    Node known =
        flag ? copies.get(key) : copies.getOrDefault(List.of(beat, reset, value), copies.get(key));
    if (known == null) {
      known = logic.state(Kind.REGISTER, model.store().helper(value.width(), 0));
      added.add(new Register(known, beat.triggers, logic.mux(beat.enable, value, known)));
      if (flag || model.is(Kind.READ)) {
        rates.assume(known, Rates.RARE / 2);
      } else {
        rates.assumeLike(known, model);
      }
      if (counters.of(value) != null || followers.contains(value)) {
        followers.add(known);
      }
      copies.put(key, known);
    }
    return known;
  }
}
