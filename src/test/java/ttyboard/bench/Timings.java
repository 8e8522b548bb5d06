package ttyboard.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Times from a start to an end, in milliseconds. */
final class Timings {
  private final List<Long> millis = new ArrayList<>();
  private long start;

  void start() {
    start = System.nanoTime();
  }

  void stop() {
    millis.add(Math.round((System.nanoTime() - start) / 1e6));
    Collections.sort(millis);
  }

  @Override
  public String toString() {
    int count = millis.size();
    return "median "
        + millis.get(count / 2)
        + " ms, worst "
        + millis.get(count - 1)
        + " ms of "
        + count;
  }
}
