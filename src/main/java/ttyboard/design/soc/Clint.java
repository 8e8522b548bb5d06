package ttyboard.design.soc;

import java.util.function.LongSupplier;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Wire;

/** The core-local interruptor: a 10 MHz counter, its comparator, and the software interrupt. */
final class Clint implements WordDevice {
  private static final int MSIP = 0;
  private static final int MTIMECMP = 0x4000;
  private static final int MTIME = 0xbff8;
  private static final int CLOCKS_PER_TICK = 10;

  /** A day. A later deadline is looked at again then, so that no time overflows. */
  private static final long FARTHEST = 864_000_000_000L;

  private final LongSupplier clock;
  private final Wire software;
  private final Wire timer;
  private final Scheduler.Timer alarm;
  private long compare;

  /** {@code mtime} was {@link #start} in this clock. */
  private long origin;

  private long start;
  private long alarmClock;

  Clint(LongSupplier clock, Scheduler scheduler, Wire software, Wire timer) {
    this.clock = clock;
    this.software = software;
    this.timer = timer;
    alarm = scheduler.timer(() -> compareAt(alarmClock));
  }

  long time() {
    return timeAt(clock.getAsLong());
  }

  @Override
  public void reset() {
    software.set(false);
    compare = 0;
    setTime(0);
  }

  @Override
  public int read(int register) {
    return switch (register) {
      case MSIP -> software.value();
      case MTIMECMP, MTIMECMP + 4 -> (int) (compare >> shift(register));
      case MTIME, MTIME + 4 -> (int) (time() >> shift(register));
      default -> 0;
    };
  }

  @Override
  public void write(int register, int value, int mask) {
    switch (register) {
      case MSIP -> software.set((WordDevice.merge(software.value(), value, mask) & 1) != 0);
      case MTIMECMP, MTIMECMP + 4 -> {
        compare = withHalf(compare, register, value, mask);
        compareAt(clock.getAsLong());
      }
      case MTIME, MTIME + 4 -> setTime(withHalf(time(), register, value, mask));
      default -> {}
    }
  }

  private void setTime(long time) {
    origin = clock.getAsLong();
    start = time;
    compareAt(origin);
  }

  private long timeAt(long when) {
    return start + (when - origin) / CLOCKS_PER_TICK;
  }

  private void compareAt(long when) {
    long time = timeAt(when);
    boolean due = Long.compareUnsigned(time, compare) >= 0;
    timer.set(due);
    if (due) {
      alarm.cancel();
    } else {
      long ticks = Long.compareUnsigned(compare - time, FARTHEST) > 0 ? FARTHEST : compare - time;
      alarmClock = origin + (time - start + ticks) * CLOCKS_PER_TICK;
      alarm.at(Processor.edgeOf(alarmClock));
    }
  }

  private static int shift(int register) {
    return 8 * (register & 4);
  }

  private static long withHalf(long old, int register, int value, int mask) {
    return old & ~(Integer.toUnsignedLong(mask) << shift(register))
        | Integer.toUnsignedLong(value) << shift(register);
  }
}
