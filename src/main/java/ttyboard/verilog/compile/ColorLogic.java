package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Clock;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Substitution;
import ttyboard.verilog.netlist.Values;
import ttyboard.verilog.rtl.Op;

/**
 * Finds the logic that need not run for a frame that nobody will see: the colour output, and the
 * registers that feed nothing else and forget their past. Such a register is in no loop, and is
 * loaded whenever the counter of the scan line steps, so it is right again within a line.
 */
final class ColorLogic {
  /** The most registers in a row, which is far fewer than a line has pixels. */
  private static final int LONGEST_PIPELINE = 64;

  private static final int SHORTEST_LINE = 100;
  private static final int LONGEST_LINE = 1 << 13;

  private final Graph graph;
  private final List<RootClock> clocks;
  private final Set<Node> registers = new LinkedHashSet<>();
  private final Map<Node, List<Node>> sources = new HashMap<>();

  private ColorLogic(Graph graph, List<RootClock> clocks) {
    this.graph = graph;
    this.clocks = clocks;
  }

  static Set<Node> registers(Graph graph, List<RootClock> clocks, Rates rates, VideoOutputs video) {
    ColorLogic paint = new ColorLogic(graph, clocks);
    Map<String, Node> outputs = graph.netlist.outputs();
    Node sync =
        graph
            .netlist
            .logic()
            .deepSlice(requireNonNull(outputs.get(video.syncOutput())), video.hsyncBit(), 1);
    paint.lineCounter(sync, rates).ifPresent(paint::findForgetful);
    List<Node> needed = needed(graph.netlist, video);
    graph.netlist.feedbacks().forEach(feedback -> needed.add(feedback.next()));
    Map<Node, Integer> depths = new HashMap<>();
    List.copyOf(paint.registers).forEach(register -> paint.depth(register, depths));
    graph.netlist.registers().stream()
        .filter(one -> !paint.registers.contains(one.node()))
        .forEach(one -> needed.add(one.next()));
    Set<Node> seen = new HashSet<>();
    while (!needed.isEmpty()) {
      Node node = needed.remove(needed.size() - 1);
      if (seen.add(node)) {
        needed.addAll(
            paint.registers.remove(node) ? List.of(graph.register(node).next()) : node.operands());
      }
    }
    return paint.registers;
  }

  /**
   * What is worked out whether or not the colour is: the other outputs, the triggers and the
   * blocks.
   */
  static List<Node> needed(Netlist netlist, VideoOutputs video) {
    List<Node> needed = new ArrayList<>();
    netlist
        .outputs()
        .forEach(
            (name, output) ->
                needed.addAll(name.equals(video.colorOutput()) ? List.of() : List.of(output)));
    netlist.triggers().forEach(trigger -> needed.add(trigger.signal()));
    netlist.blocks().forEach(block -> needed.addAll(Action.nodes(block.actions())));
    return needed;
  }

  /**
   * The fastest counter of a likely length that the horizontal sync hangs on, through a few
   * registers.
   */
  private Optional<Register> lineCounter(Node sync, Rates rates) {
    List<Node> level = List.of(sync);
    for (int depth = 0; depth < Byte.SIZE; depth++) {
      List<Register> found =
          Graph.support(level).stream()
              .filter(leaf -> leaf.is(Kind.REGISTER))
              .map(graph::register)
              .toList();
      Optional<Register> counter =
          found.stream()
              .filter(
                  one ->
                      rates.period(one.node()) >= SHORTEST_LINE
                          && rates.period(one.node()) <= LONGEST_LINE
                          && Graph.leaves(one.next()).stream().anyMatch(leaf -> leaf.is(Op.ADD)))
              .max(Comparator.comparing(one -> rates.of(one.node())));
      if (counter.isPresent()) {
        return counter;
      }
      level = found.stream().map(Register::next).toList();
    }
    return Optional.empty();
  }

  private void findForgetful(Register counter) {
    List<Trigger> beats = edges(counter);
    Set<Node> stepping = guards(counter.next(), new HashMap<>());
    if (beats.size() != 1 || stepping == null) {
      return;
    }
    Trigger beat = beats.get(0);
    Set<Node> pulse = new HashSet<>();
    Map<Trigger, Boolean> strobes = new HashMap<>();
    conjuncts(beat.signal(), pulse);
    for (Register register : graph.netlist.registers()) {
      List<Trigger> own = edges(register);
      // A clock that registers make stays high for a cycle of their own clock, which then sees it.
      boolean root =
          own.size() == 1
              && clocks.stream()
                  .anyMatch(
                      clock ->
                          own.get(0).signal() == clock.input()
                              && clock.wave().hertz() >= Clock.BOARD.hertz() / Byte.SIZE);
      boolean fromSameRoot =
          root
              && Graph.support(List.of(beat.signal())).stream()
                  .allMatch(
                      leaf -> leaf.is(Kind.REGISTER) && edges(graph.register(leaf)).equals(own));
      Set<Node> known = own.equals(beats) ? stepping : fromSameRoot ? pulse : Set.of();
      boolean ticks =
          own.size() == 1
              && strobes.computeIfAbsent(
                  own.get(0), trigger -> isStrobe(trigger, counter, stepping));
      if ((root || ticks || own.equals(beats))
          && isLoaded(register.next(), register.node(), known, new HashSet<>())) {
        List<Node> read = new ArrayList<>();
        Graph.walkChoices(
            register.next(),
            read::add,
            leaf -> read.addAll(leaf == register.node() ? List.of() : List.of(leaf)));
        registers.add(register.node());
        sources.put(
            register.node(),
            Graph.support(read).stream().filter(leaf -> leaf.is(Kind.REGISTER)).toList());
      }
    }
  }

  /**
   * Whether a trigger is an enable of the counter that lasts one cycle, so that it rises for each
   * step.
   */
  private boolean isStrobe(Trigger trigger, Register counter, Set<Node> stepping) {
    List<Node> phases = List.copyOf(Graph.support(List.of(trigger.signal())));
    if (trigger.anyChange()
        || !stepping.contains(trigger.signal())
        || phases.size() != 1
        || !phases.get(0).is(Kind.REGISTER)
        || phases.get(0).width() > Byte.SIZE) {
      return false;
    }
    Register phase = graph.register(phases.get(0));
    Logic logic = graph.netlist.logic();
    Node next =
        new Substitution(
                logic,
                node ->
                    stepping.contains(node) && node != trigger.signal()
                        ? logic.bit(true)
                        : node.width() == 1 && stepping.contains(logic.not(node))
                            ? logic.bit(false)
                            : null)
            .apply(phase.next());
    return edges(phase).equals(edges(counter))
        && Graph.support(List.of(next)).equals(Set.of(phase.node()))
        && IntStream.range(0, 1 << phase.node().width())
            .noneMatch(
                value -> {
                  Values now =
                      new Values(node -> node == phase.node() ? BigInteger.valueOf(value) : null);
                  return now.holds(trigger.signal())
                      && new Values(node -> node == phase.node() ? now.of(next) : null)
                          .holds(trigger.signal());
                });
  }

  /** Its triggers, less its resets. */
  private static List<Trigger> edges(Register register) {
    return register.triggers().stream().filter(trigger -> !trigger.atStart()).toList();
  }

  /** The conditions that hold on every path to a sum; null if there is no such path. */
  private @Nullable Set<Node> guards(Node tree, Map<Node, Optional<Set<Node>>> done) {
    if (!tree.is(Kind.MUX)) {
      return tree.is(Op.ADD) || tree.is(Kind.SELECT) ? Set.of() : null;
    } else if (!done.containsKey(tree)) {
      Set<Node> yes = guards(tree.operand(1), done);
      Set<Node> no = guards(tree.operand(2), done);
      Set<Node> all =
          yes == null && no == null ? null : new HashSet<>(yes == null ? requireNonNull(no) : yes);
      if (all != null && yes != null && no != null) {
        all.retainAll(no);
      } else if (all != null) {
        conjuncts(yes != null ? tree.operand(0) : graph.netlist.logic().not(tree.operand(0)), all);
      }
      done.put(tree, Optional.ofNullable(all));
    }
    return done.get(tree).orElse(null);
  }

  private static void conjuncts(Node condition, Set<Node> into) {
    if (into.add(condition) && condition.is(Op.AND)) {
      condition.operands().forEach(part -> conjuncts(part, into));
    }
  }

  /** Whether no path keeps the old value while the known conditions hold. */
  private boolean isLoaded(Node tree, Node register, Set<Node> known, Set<Node> seen) {
    if (!Graph.isChoice(tree) || !seen.add(tree)) {
      return tree != register;
    } else if (tree.is(Kind.MUX)
        && (known.contains(tree.operand(0))
            || known.contains(graph.netlist.logic().not(tree.operand(0))))) {
      return isLoaded(tree.operand(known.contains(tree.operand(0)) ? 1 : 2), register, known, seen);
    }
    return tree.operands().stream().skip(1).allMatch(arm -> isLoaded(arm, register, known, seen));
  }

  /** Takes out the registers that are in a loop, or too far down a pipeline. */
  private int depth(Node register, Map<Node, Integer> depths) {
    Integer known =
        registers.contains(register) ? depths.putIfAbsent(register, -1) : Integer.valueOf(0);
    int depth =
        known == null
            ? 1
                + requireNonNull(sources.get(register)).stream()
                    .mapToInt(source -> depth(source, depths))
                    .max()
                    .orElse(0)
            : known;
    if (depth < 0 || depth > LONGEST_PIPELINE) {
      registers.remove(register);
      return 0;
    }
    depths.put(register, depth);
    return depth;
  }
}
