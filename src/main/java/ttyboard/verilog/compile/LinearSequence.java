package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** What a register with a {@link LinearStep} holds after any number of steps from a seed. */
public final class LinearSequence {
  /**
   * For 1, 2, 4 and more steps: what each value of each byte of the register adds to the result.
   */
  private final List<long[]> leaps = new ArrayList<>();

  private final long[] oneStep;
  private final int bytes;
  private final long seed;
  private long steps;
  private long value;

  LinearSequence(long[] sums, long seed) {
    this.seed = seed;
    value = seed;
    bytes = (sums.length + Byte.SIZE - 1) / Byte.SIZE;
    oneStep = tabulate(before -> step(sums, before));
    leaps.add(oneStep);
  }

  /** It is quickest for a number just after the last. */
  public long after(long wanted) {
    if (wanted == steps + 1) {
      value = apply(oneStep, value);
    } else if (wanted != steps) {
      value = wanted > steps ? leap(value, wanted - steps) : leap(seed, wanted);
    }
    steps = wanted;
    return value;
  }

  private long leap(long from, long distance) {
    long reached = from;
    for (int power = 0; distance >>> power != 0; power++) {
      if (power == leaps.size()) {
        long[] half = leaps.get(power - 1);
        leaps.add(tabulate(before -> apply(half, apply(half, before))));
      }
      reached = (distance >>> power & 1) == 0 ? reached : apply(leaps.get(power), reached);
    }
    return reached;
  }

  private static long step(long[] sums, long before) {
    long after = 0;
    for (int bit = 0; bit < sums.length; bit++) {
      after |= (Long.bitCount(sums[bit] & (before | LinearStep.ONE)) & 1L) << bit;
    }
    return after;
  }

  /** What a function makes of 0 is counted with the lowest byte alone. */
  private long[] tabulate(LongUnaryOperator function) {
    long ofZero = function.applyAsLong(0);
    long[] table = new long[bytes << Byte.SIZE];
    Arrays.setAll(
        table,
        entry ->
            function.applyAsLong((entry & 0xffL) << Byte.SIZE * (entry >> Byte.SIZE))
                ^ (entry >> Byte.SIZE == 0 ? 0 : ofZero));
    return table;
  }

  private long apply(long[] table, long before) {
    long after = 0;
    for (int index = 0; index < bytes; index++) {
      after ^= table[index << Byte.SIZE | (int) (before >>> Byte.SIZE * index) & 0xff];
    }
    return after;
  }
}
