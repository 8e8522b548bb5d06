package ttyboard.verilog.inspect;

import java.util.Arrays;
import java.util.function.Supplier;
import ttyboard.signal.Inspector;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * A breakpoint. Its replica runs ahead of the machine, so that the machine stops in the very
 * instant, and an input that is given there arrives as it would have without the stop.
 */
final class ReplicaBreakpoint implements Inspector.Breakpoint, Recording.Follower {
  /**
   * A device may answer what the design does, which the replica does not foresee. It then has to be
   * made again, so for a while it keeps only this far ahead.
   */
  private static final long SHORT_LEAD = Time.US;

  private static final long WARY_FOR = 20 * Time.MS;
  private final DesignInspector inspector;
  private final Supplier<Replica> replicas;
  private final boolean anyChange;
  private final Scheduler.Timer timer;
  private Replica replica;
  private long waryUntil;
  private boolean hit;
  private boolean lost;

  /**
   * @param replicas gives one that stands at the present, with the signal as its outputs, or
   *     whether it matches
   */
  ReplicaBreakpoint(
      DesignInspector inspector,
      Scheduler scheduler,
      Supplier<Replica> replicas,
      boolean anyChange) {
    this.inspector = inspector;
    this.replicas = replicas;
    this.anyChange = anyChange;
    timer =
        scheduler.timer(
            () -> {
              hit = true;
              scheduler.interrupt();
            });
    replica = replicas.get();
  }

  @Override
  public long limit(long from, long goal) {
    if (hit || lost) {
      return goal;
    }
    if (replica.overran()) {
      timer.cancel();
      replica = replicas.get();
      waryUntil = from + WARY_FOR;
    }
    long end = from < waryUntil ? Math.min(goal, from + SHORT_LEAD) : goal;
    replica.listen((index, value) -> replica.stop());
    while (!timer.armed() && replica.reached() < end && !replica.restless()) {
      long[] before = replica.values();
      replica.runUntil(end);
      long[] after = replica.values();
      if (!Arrays.equals(before, after) && (anyChange || after[0] != 0)) {
        timer.at(replica.reached() - 1);
      }
    }
    replica.listen(Replica.Outputs.IGNORED);
    if (replica.restless()) {
      lost = true;
      inspector.giveUp(replica);
    }
    return timer.armed() ? Math.max(from + 1, Math.min(end, replica.reached())) : end;
  }

  @Override
  public boolean hit() {
    return hit;
  }

  @Override
  public void close() {
    timer.cancel();
    inspector.unfollow(this);
  }
}
