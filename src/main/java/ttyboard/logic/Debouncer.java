package ttyboard.logic;

import ttyboard.signal.PinSignal;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.signal.Wire;

/** Follows one pin, but only once that has kept its level for longer than a contact bounces. */
public final class Debouncer {
  public static final long SETTLING_TIME = 10 * Time.MS;

  private final Wire output;
  private boolean level;

  public Debouncer(PinSignal input, int bit, Scheduler scheduler) {
    level = input.bit(bit);
    output = new Wire(level);
    Scheduler.Timer settled = scheduler.timer(() -> output.set(level));
    input.onChange(
        () -> {
          if (input.bit(bit) != level) {
            level = !level;
            settled.after(SETTLING_TIME);
          }
        });
  }

  public PinSignal output() {
    return output;
  }
}
