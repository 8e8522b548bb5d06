package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;

/** Numbers some tasks, and works out which of them each change makes dirty. */
final class Dependencies {
  /** By bit. */
  final List<Task> tasks = new ArrayList<>();

  private final Counters counters;
  private final KeptNodes cells;
  private final Map<Trigger, BitSet> byTrigger = new HashMap<>();
  private final Map<Node, Task> cellTasks = new HashMap<>();

  /**
   * For a node with a value of its own, a memory or an epoch, the tasks that its change makes
   * dirty.
   */
  private final Map<Object, BitSet> dependents = new HashMap<>();

  /** For each node, the last task whose code was found to have it. */
  private final @Nullable Task[] seen;

  Dependencies(
      Graph graph, Counters counters, KeptNodes cells, List<Task> clocked, List<Task> others) {
    this.counters = counters;
    this.cells = cells;
    seen = new Task[graph.size()];
    tasks.addAll(clocked);
    tasks.addAll(others);
    IntStream.range(0, tasks.size()).forEach(bit -> tasks.get(bit).bit = bit);
    clocked.forEach(
        task ->
            task.triggers.forEach(
                trigger -> byTrigger.computeIfAbsent(trigger, key -> new BitSet()).set(task.bit)));
    others.stream()
        .filter(task -> task.kind == Task.Kind.CELL)
        .forEach(task -> cellTasks.put(task.roots.get(0), task));
    List<Task> usersFirst = new ArrayList<>(tasks);
    usersFirst.sort(
        Comparator.comparing(
            task -> task.kind == Task.Kind.CELL ? -task.roots.get(0).id() : Integer.MIN_VALUE));
    usersFirst.forEach(this::add);
  }

  private void add(Task task) {
    BitSet users = task.kind == Task.Kind.CELL ? dependents.remove(task) : null;
    BitSet all = users == null ? new BitSet() : users;
    all.set(task.bit);
    Consumer<Object> source = read -> dependents.computeIfAbsent(read, key -> new BitSet()).or(all);
    for (int i = 0; i < task.roots.size(); i++) {
      if (task.stores.isEmpty()) {
        sources(task.roots.get(i), task.kind == Task.Kind.CELL, task, source);
      } else {
        loads(task.roots.get(i), task.stores.get(i), task, new HashSet<>(), source);
      }
    }
    task.stores.stream()
        .map(counters::of)
        .filter(counter -> counter != null && counter.sleeps)
        .forEach(sleeper -> source.accept(sleeper.node()));
  }

  /**
   * A store that keeps its value does not read it: to take the same value again would change
   * nothing.
   */
  private void loads(Node tree, Node store, Task task, Set<Node> done, Consumer<Object> source) {
    if (tree == store || !done.add(tree)) {
      return;
    } else if (!Graph.isChoice(tree) || cells.isKept(tree)) {
      sources(tree, false, task, source);
      return;
    }
    sources(tree.operand(0), false, task, source);
    for (int arm = 1; arm < tree.count(); arm++) {
      loads(tree.operand(arm), store, task, done, source);
    }
  }

  /** Tells of all that the code of a node reads. */
  private void sources(Node node, boolean inside, Task task, Consumer<Object> source) {
    if (seen[node.id()] == task || node.isConstant()) {
      return;
    }
    seen[node.id()] = task;
    Counters.Ramp view = counters.view(node);
    if (cells.isKept(node) && !inside) {
      source.accept(cell(node));
      return;
    } else if (view != null) {
      source.accept(view.counter().sleeps ? node : Counters.epoch(view));
    } else if (node.is(Kind.READ) || node.count() == 0) {
      source.accept(node.is(Kind.READ) ? node.store() : node);
    }
    cells.inputs(node).forEach(input -> sources(input, false, task, source));
  }

  BitSet of(Object source) {
    return dependents.getOrDefault(source, new BitSet());
  }

  Task cell(Node node) {
    return requireNonNull(cellTasks.get(node));
  }

  /** The tasks that any of these triggers run. */
  BitSet firedBy(List<Trigger> triggers) {
    BitSet fired = new BitSet();
    triggers.forEach(trigger -> fired.or(byTrigger.getOrDefault(trigger, new BitSet())));
    return fired;
  }

  /** The clocked tasks that read what a task writes. */
  BitSet readers(Task task) {
    BitSet readers = new BitSet();
    for (Node store : task.stores) {
      readers.or(of(store));
      Counter counter = counters.of(store);
      if (counter != null) {
        counter.views.forEach(view -> readers.or(of(view)));
        readers.or(of(new Counters.Epoch(counter, true)));
        readers.or(of(new Counters.Epoch(counter, false)));
      }
    }
    int end = readers.length();
    while (end > 0 && tasks.get(end - 1).kind != Task.Kind.CLOCKED) {
      end = readers.previousSetBit(end - 2) + 1;
    }
    return readers.get(0, end);
  }
}
