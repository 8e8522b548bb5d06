package ttyboard.board;

import java.util.ArrayList;
import java.util.List;
import ttyboard.signal.PinSignal;
import ttyboard.signal.Scheduler;

/** The latest edges of one line. */
final class EdgeLog {
  private final String name;
  private final PinSignal line;
  private final long[] times = new long[64];
  private long count;

  EdgeLog(String name, PinSignal line, Scheduler scheduler) {
    this.name = name;
    this.line = line;
    line.onChange(() -> times[(int) (count++ % times.length)] = scheduler.now());
  }

  /** How many edges it remembers. */
  int size() {
    return (int) Math.min(count, times.length);
  }

  /** The time of an edge; 0 is the latest. */
  long edge(int age) {
    return times[(int) ((count - 1 - age) % times.length)];
  }

  /** The part from {@code start} up to {@code end}, which may lie ahead. */
  Capture.Trace trace(long start, long end) {
    List<Long> edges = new ArrayList<>();
    boolean high = line.high();
    for (int age = 0; age < size() && edge(age) > start; age++) {
      high = !high;
      if (edge(age) < end) {
        edges.add(0, edge(age) - start);
      }
    }
    return new Capture.Trace(name, high, List.copyOf(edges));
  }
}
