package ttyboard.verilog.rtl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A function from keys to values that is constant over runs of keys. Keys are never negative. */
public final class Ranges {
  /** The widest key. */
  public static final int KEY_BITS = 62;

  private final long[] starts;
  private final long[] values;
  private int hash;

  /** The first run starts at 0. Neighbours with one value are merged. */
  private Ranges(long[] starts, long[] values, int count) {
    int kept = 0;
    for (int run = 0; run < count; run++) {
      if (kept == 0 || values[run] != values[kept - 1]) {
        starts[kept] = starts[run];
        values[kept++] = values[run];
      }
    }
    this.starts = Arrays.copyOf(starts, kept);
    this.values = Arrays.copyOf(values, kept);
  }

  /** A value for each key from 0 on. The last goes on for ever. */
  public static Ranges of(long[] values) {
    return new Ranges(LongStream.range(0, values.length).toArray(), values.clone(), values.length);
  }

  public int runs() {
    return starts.length;
  }

  public long start(int run) {
    return starts[run];
  }

  public long value(int run) {
    return values[run];
  }

  /** The run that holds a key. */
  public int run(long key) {
    int run = Arrays.binarySearch(starts, key);
    return run < 0 ? -run - 2 : run;
  }

  public long get(long key) {
    return values[run(key)];
  }

  /** The same up to a key, after which it no longer changes. */
  public Ranges upTo(long last) {
    int count = run(last) + 1;
    return count == runs() ? this : new Ranges(starts.clone(), values.clone(), count);
  }

  public Ranges map(LongUnaryOperator change) {
    return new Ranges(starts.clone(), Arrays.stream(values).map(change).toArray(), runs());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ranges ranges
        && Arrays.equals(starts, ranges.starts)
        && Arrays.equals(values, ranges.values);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = 31 * Arrays.hashCode(starts) + Arrays.hashCode(values);
    }
    return hash;
  }

  /** Paints runs of keys, each over those before it. */
  public static final class Painter {
    private record Stroke(long first, long last, long value) {}

    private final long background;
    private final List<Stroke> strokes = new ArrayList<>();

    public Painter(long background) {
      this.background = background;
    }

    public void paint(long first, long last, long value) {
      if (first <= last) {
        strokes.add(new Stroke(first, last, value));
      }
    }

    /** A picture's strokes lie side by side, and then their order does not matter. */
    public Ranges ranges() {
      List<Stroke> sorted = new ArrayList<>(strokes);
      sorted.sort((one, other) -> Long.compare(one.first, other.first));
      long[] starts = new long[2 * sorted.size() + 1];
      long[] values = new long[starts.length];
      int open = 0;
      for (Stroke stroke : sorted) {
        if (stroke.first < starts[open]) {
          return layered();
        } else if (stroke.first > starts[open]) {
          values[open++] = background;
          starts[open] = stroke.first;
        }
        values[open++] = stroke.value;
        starts[open] = stroke.last + 1;
      }
      values[open] = background;
      return new Ranges(starts, values, open + 1);
    }

    private Ranges layered() {
      TreeMap<Long, Long> runs = new TreeMap<>(Map.of(0L, background));
      for (Stroke stroke : strokes) {
        runs.put(stroke.last + 1, runs.floorEntry(stroke.last + 1).getValue());
        runs.subMap(stroke.first, stroke.last + 1).clear();
        runs.put(stroke.first, stroke.value);
      }
      return new Ranges(
          runs.keySet().stream().mapToLong(key -> key).toArray(),
          runs.values().stream().mapToLong(value -> value).toArray(),
          runs.size());
    }
  }
}
