package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Store;

/** Divides a netlist into tasks. */
final class Schedule {
  /** Registers that change at least this often are kept apart from the others of their block. */
  static final double HOT = 1.0 / 128;

  private static final int MAX_REGISTERS = 24;
  private static final int MAX_PHASES = 160;
  private static final int MANY_TASKS = 400;
  private static final int MANY_HOT_TASKS = 60;

  final Passes design;
  final Netlist netlist;
  final Graph graph;
  final Rates rates;
  final List<RootClock> clocks;
  final Map<Trigger, GatedClocks.Gate> gates;
  final Counters counters;
  final KeptNodes cells;
  final Enables enables;
  final Channels channels;

  /** By bit. */
  final List<Task> tasks;

  /** Whether it has too many tasks for the JIT to take in one piece. */
  final boolean large;

  /** Whether there is code for each pair of its clocks to take turns in. */
  final boolean takesTurns;

  /** The registers and latches that may go round and round while counters count. */
  final Set<Node> phases = new LinkedHashSet<>();

  /** The tasks that do not run while the colour is left out. */
  final BitSet painters = new BitSet();

  /**
   * For each memory, the blocks that write each constant address, and at -1 those that write any.
   */
  private final Map<Store, Map<Long, Set<Task>>> writers = new HashMap<>();

  private final Dependencies dependencies;

  /**
   * @param waves the inputs that are clocks, by name
   * @param video null if no colour is ever left out
   */
  Schedule(
      Netlist given, Map<String, Wave> waves, Set<FastPath> paths, @Nullable VideoOutputs video) {
    design = new Passes(given, waves, paths, video);
    netlist = design.netlist;
    graph = design.graph;
    rates = design.rates;
    clocks = design.clocks;
    gates = design.gates;
    takesTurns = paths.contains(FastPath.TURNS) && clocks.size() <= TurnCode.MAX_CLOCKS;
    counters = new Counters(graph, rates, paths.contains(FastPath.VIEWS));
    enables = new Enables(graph, rates, counters);
    channels = new Channels(graph, rates, counters);
    if (paths.contains(FastPath.SLEEP)) {
      Sleepers.find(design, counters);
    }
    cells = new KeptNodes(graph, rates, counters);
    graph.nodes.stream()
        .filter(node -> Enables.isBusyStore(node, rates) || design.cyclic.contains(node))
        .filter(node -> counters.of(node) == null && !design.isTime(node))
        .sorted(Comparator.comparing(node -> !isDivider(node)))
        .limit(MAX_PHASES)
        .forEach(phases::add);
    List<Task> clocked = clockedTasks();
    List<Task> others = otherTasks();
    List<Task> ordered =
        TaskOrder.of(clocked, new Dependencies(graph, counters, cells, clocked, others), rates);
    dependencies = new Dependencies(graph, counters, cells, ordered, others);
    tasks = dependencies.tasks;
    large =
        tasks.size() > MANY_TASKS
            || clocked.stream().filter(task -> task.hot).count() > MANY_HOT_TASKS;
    // The code of a draw reads the start of its count, which the netlist does not show.
    List<Node> starts = design.draws.values().stream().map(RandomRegisters.Draw::since).toList();
    for (Task task : clocked) {
      task.direct =
          task.actions.isEmpty()
              && dependencies.readers(task).length() <= task.bit + 1
              && Collections.disjoint(task.stores, starts);
      painters.set(task.bit, !task.stores.isEmpty() && design.paint.contains(task.stores.get(0)));
    }
    if (paths.contains(FastPath.LISTENING)) {
      tasks.stream()
          .filter(this::mayStopListening)
          .forEach(task -> task.selective = channels.optional(task));
    }
    if (video != null) {
      painters.set(
          tasks(Task.Kind.OUTPUT)
              .get(List.copyOf(netlist.outputs().keySet()).indexOf(video.colorOutput()))
              .bit);
    }
  }

  /**
   * The tasks that a change of a node with a value of its own, a memory or an epoch makes dirty.
   */
  BitSet dependents(Object source) {
    return dependencies.of(source);
  }

  Task cell(Node node) {
    return dependencies.cell(node);
  }

  List<Task> tasks(Task.Kind kind) {
    return tasks.stream().filter(task -> task.kind == kind).toList();
  }

  /** The tasks that any of these triggers run. */
  BitSet firedBy(List<Trigger> triggers) {
    return dependencies.firedBy(triggers);
  }

  /** The tasks that a root clock runs with no logic between. */
  BitSet domain(int clock) {
    return firedBy(clocks.get(clock).triggers());
  }

  BitSet otherDomains(int clock) {
    BitSet others = new BitSet();
    IntStream.range(0, clocks.size())
        .filter(other -> other != clock)
        .forEach(other -> others.or(domain(other)));
    return others;
  }

  /** Whether it is a pulse whose signal says when it comes. */
  boolean isSteered(Trigger trigger) {
    return clocks.stream()
        .flatMap(clock -> clock.divided().pulses().stream())
        .anyMatch(pulse -> pulse.isSteered() && pulse.trigger().equals(trigger));
  }

  List<Counter> sleepers() {
    return counters.all().stream().filter(counter -> counter.sleeps).toList();
  }

  boolean isClock(Object source) {
    return clocks.stream().anyMatch(clock -> clock.input() == source);
  }

  /** Whether another block may write the same word. */
  boolean isContested(Action.Write write, Task task) {
    Map<Long, Set<Task>> words = requireNonNull(writers.get(write.memory()));
    Stream<Set<Task>> rivals =
        write.address().isConstant()
            ? Stream.of(address(write), -1L).map(word -> words.getOrDefault(word, Set.of()))
            : words.values().stream();
    return rivals.flatMap(Set::stream).anyMatch(other -> other != task);
  }

  private static long address(Action.Write write) {
    return write.address().isConstant() ? write.address().max() : -1;
  }

  private static List<Action.Write> writes(Task task) {
    List<Action.Write> writes = new ArrayList<>();
    Action.walk(
        task.actions,
        action -> {
          if (action instanceof Action.Write write) {
            writes.add(write);
          }
        });
    return writes;
  }

  /** The index of the root clock that a sleeper counts. */
  int clockOf(Register register) {
    return RootClock.loading(clocks, register.triggers());
  }

  private boolean mayStopListening(Task task) {
    return task.kind != Task.Kind.CELL
        && writes(task).stream().noneMatch(write -> isContested(write, task))
        && task.stores.stream()
            .map(counters::of)
            .noneMatch(counter -> counter != null && counter.sleeps);
  }

  private boolean isDivider(Node register) {
    boolean small =
        register.width() <= Counters.PHASE_BITS
            || rates.period(register) <= 1 << Counters.PHASE_BITS;
    return small && counters.of(register) == null && rates.of(register) >= 1.0 / 24;
  }

  /** The registers of one block stay together, so that its conditions are tested once. */
  private List<Task> clockedTasks() {
    List<Task> clocked = new ArrayList<>();
    for (Netlist.Block block : netlist.blocks()) {
      Task task = new Task(Task.Kind.CLOCKED);
      task.triggers.addAll(block.triggers());
      task.actions.addAll(block.actions());
      task.roots.addAll(Action.nodes(block.actions()));
      writes(task)
          .forEach(
              write ->
                  writers
                      .computeIfAbsent(write.memory(), key -> new HashMap<>())
                      .computeIfAbsent(address(write), key -> new HashSet<>())
                      .add(task));
      clocked.add(task);
    }
    Map<List<Object>, Task> open = new HashMap<>();
    for (Register register : netlist.registers()) {
      Node node = register.node();
      boolean alone = counters.of(node) != null || phases.contains(node) && isDivider(node);
      String owner = node.store().name().substring(0, node.store().name().lastIndexOf('.') + 1);
      List<Object> key =
          alone
              ? List.of(node)
              : List.of(
                  register.triggers(),
                  node.store().at(),
                  owner,
                  design.paint.contains(node),
                  rates.of(node) >= HOT,
                  rates.of(register.next()) >= HOT);
      Task task = open.get(key);
      if (task == null
          || task.registers.size() == MAX_REGISTERS
          || task.roots.stream().mapToInt(cells::cost).sum() + cells.cost(register.next())
              > 2 * KeptNodes.MAX_COST) {
        task = new Task(Task.Kind.CLOCKED);
        task.triggers.addAll(register.triggers());
        open.put(key, task);
        clocked.add(task);
      }
      task.registers.add(register);
      task.stores.add(node);
      task.roots.add(register.next());
      task.hot |= alone || rates.of(node) >= HOT || rates.of(register.next()) >= HOT;
    }
    return clocked;
  }

  private List<Task> otherTasks() {
    List<Task> others = new ArrayList<>();
    netlist.outputs().values().forEach(output -> others.add(new Task(Task.Kind.OUTPUT, output)));
    Set<Trigger> direct = new HashSet<>();
    clocks.forEach(clock -> direct.addAll(clock.triggers()));
    for (Trigger trigger : netlist.triggers()) {
      if (!direct.contains(trigger) || gates.containsKey(trigger) || isSteered(trigger)) {
        Task task = new Task(Task.Kind.TRIGGER, trigger.signal());
        task.triggers.add(trigger);
        others.add(task);
      }
    }
    for (Netlist.Feedback feedback : netlist.feedbacks()) {
      Task task = new Task(Task.Kind.FEEDBACK, feedback.next());
      task.stores.add(feedback.node());
      others.add(task);
    }
    graph.nodes.stream()
        .filter(cells::isKept)
        .sorted(Comparator.comparing(node -> rates.of(node) < HOT))
        .forEach(node -> others.add(new Task(Task.Kind.CELL, node)));
    return others;
  }
}
