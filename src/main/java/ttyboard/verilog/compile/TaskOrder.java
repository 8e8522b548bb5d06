package ttyboard.verilog.compile;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Orders clocked tasks so that most can write their registers at once, since no later task reads
 * them.
 */
final class TaskOrder {
  private final Dependencies dependencies;
  private final Set<Task> order = new LinkedHashSet<>();
  private final Set<Task> entered = new HashSet<>();

  private TaskOrder(Dependencies dependencies) {
    this.dependencies = dependencies;
  }

  /**
   * Blocks keep their order. Then come the slow tasks, and the fast ones each after its readers.
   */
  static List<Task> of(List<Task> clocked, Dependencies dependencies, Rates rates) {
    TaskOrder sorted = new TaskOrder(dependencies);
    clocked.stream().filter(task -> !task.hot).forEach(sorted.order::add);
    sorted.entered.addAll(sorted.order);
    clocked.stream()
        .filter(task -> task.hot)
        .sorted(Comparator.comparing(task -> -rates.of(task.stores.get(0))))
        .forEach(sorted::afterReaders);
    return List.copyOf(sorted.order);
  }

  private void afterReaders(Task task) {
    if (entered.add(task)) {
      dependencies.readers(task).stream()
          .forEach(reader -> afterReaders(dependencies.tasks.get(reader)));
      order.add(task);
    }
  }
}
