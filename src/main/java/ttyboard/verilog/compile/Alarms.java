package ttyboard.verilog.compile;

import java.util.Arrays;

/** The edges at which the {@linkplain Sleepers sleeping counters} of a machine have to run. */
final class Alarms {
  private final Oscillator[] clocks;
  private final long[] edges;

  Alarms(Schedule schedule, Oscillator[] roots) {
    clocks =
        schedule.sleepers().stream()
            .map(sleeper -> roots[schedule.clockOf(sleeper.register)])
            .toArray(Oscillator[]::new);
    edges = new long[clocks.length];
    Arrays.fill(edges, Oscillator.NEVER);
  }

  /** Gives the clock that the edge is of. */
  Oscillator set(int sleeper, long edge) {
    edges[sleeper] = edge;
    clocks[sleeper].alarm = Math.min(clocks[sleeper].alarm, edge);
    return clocks[sleeper];
  }

  /** Makes the counters run that are due at the next edge of a clock. */
  void ring(Oscillator clock, Core core) {
    if (clock.alarm <= clock.next) {
      clock.alarm = Oscillator.NEVER;
      for (int sleeper = 0; sleeper < edges.length; sleeper++) {
        if (clocks[sleeper] == clock && edges[sleeper] <= clock.next) {
          edges[sleeper] = Oscillator.NEVER;
          core.rouse(sleeper);
        } else if (clocks[sleeper] == clock) {
          clock.alarm = Math.min(clock.alarm, edges[sleeper]);
        }
      }
    }
  }
}
