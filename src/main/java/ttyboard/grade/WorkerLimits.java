package ttyboard.grade;

import java.math.BigDecimal;
import java.time.Duration;

/**
 * What one submission may take.
 *
 * @param time wall time, for its build and all its tests
 * @param megabytes of Java's heap, and of each process that Verilator adds
 * @param nativeCode whether there are any such processes to watch
 */
public record WorkerLimits(Duration time, long megabytes, boolean nativeCode) {
  String timeText() {
    return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString() + "s";
  }
}
