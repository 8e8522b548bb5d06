package ttyboard.verilog.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ttyboard.signal.Time;

/** The changes of a machine's inputs in order, from which another machine can follow it. */
final class InputLog {
  /** Beyond this many changes, which take 34 MB, the older half is forgotten. */
  static final int MAX_CHANGES = 1 << 21;

  /** The time of the inputs that are there at power-on. */
  static final long BEFORE_POWER = -1;

  private final List<String> names = new ArrayList<>();

  /** The last value of each input among the forgotten changes. */
  private final Map<String, Long> oldest = new HashMap<>();

  private final int capacity;
  private long[] times = new long[16];
  private long[] values = new long[16];
  private byte[] inputs = new byte[16];
  private int size;
  private long forgotten;

  InputLog(int capacity) {
    this.capacity = capacity;
  }

  void add(long time, String name, long value) {
    if (size == capacity) {
      forgetHalf();
    } else if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      inputs = Arrays.copyOf(inputs, 2 * size);
    }
    if (!names.contains(name)) {
      names.add(name);
    }
    times[size] = time;
    values[size] = value;
    inputs[size++] = (byte) names.indexOf(name);
  }

  private void forgetHalf() {
    int half = size / 2;
    for (int i = 0; i < half; i++) {
      oldest.put(names.get(inputs[i]), values[i]);
    }
    size -= half;
    forgotten += half;
    System.arraycopy(times, half, times, 0, size);
    System.arraycopy(values, half, values, 0, size);
    System.arraycopy(inputs, half, inputs, 0, size);
  }

  /** Changes are numbered from 0. */
  boolean remembers(long change) {
    return change >= forgotten;
  }

  /** {@link Time#NEVER} for a change that has not come. */
  long time(long change) {
    return change - forgotten < size ? times[(int) (change - forgotten)] : Time.NEVER;
  }

  String name(long change) {
    return names.get(inputs[(int) (change - forgotten)]);
  }

  long value(long change) {
    return values[(int) (change - forgotten)];
  }

  /** The number of the first change at a time or after it. */
  long firstFrom(long time) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return forgotten + low;
  }

  /** What the inputs are just before a time. */
  Map<String, Long> before(long time) {
    Map<String, Long> levels = new HashMap<>();
    for (int i = (int) (firstFrom(time) - forgotten) - 1;
        i >= 0 && levels.size() < names.size();
        i--) {
      levels.putIfAbsent(names.get(inputs[i]), values[i]);
    }
    oldest.forEach(levels::putIfAbsent);
    return levels;
  }
}
