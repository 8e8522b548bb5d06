package ttyboard.run;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The last changes of one signal. They are numbered from 0, and the first is its value when it was
 * pinned.
 */
final class SignalHistory {
  /** For a signal of up to 64 bits. A wider one keeps fewer. */
  private static final int CHANGES = 1 << 16;

  private final int words;
  private final long[] times;
  private final long[] values;
  private long count;

  SignalHistory(int width) {
    words = (width + Long.SIZE - 1) / Long.SIZE;
    times = new long[Math.max(2, Integer.highestOneBit(CHANGES / words))];
    values = new long[times.length * words];
  }

  /** Of two values in one instant, the last counts. */
  void add(long time, long[] value) {
    if (count > 1 && time(count - 1) == time) {
      count--;
    }
    int last = slot(count - 1) * words;
    if (count == 0
        || (words == 1
            ? values[last] != value[0]
            : !Arrays.equals(values, last, last + words, value, 0, words))) {
      times[slot(count)] = time;
      System.arraycopy(value, 0, values, slot(count++) * words, words);
    }
  }

  private int slot(long change) {
    return (int) change & times.length - 1;
  }

  /** The first change that it still knows. One slot is spare, for a change that is taken back. */
  long oldest() {
    return Math.max(0, count - times.length + 1);
  }

  long latest() {
    return count - 1;
  }

  long time(long change) {
    return times[slot(change)];
  }

  BigInteger value(long change) {
    ByteBuffer bytes = ByteBuffer.allocate(words * Long.BYTES);
    for (int word = words - 1; word >= 0; word--) {
      bytes.putLong(values[slot(change) * words + word]);
    }
    return new BigInteger(1, bytes.array());
  }

  /** The last change at a time or before it; one less than {@link #oldest} if that is not known. */
  long at(long time) {
    long low = oldest();
    long high = count;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (time(middle) <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }
}
