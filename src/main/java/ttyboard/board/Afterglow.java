package ttyboard.board;

import java.util.Arrays;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * A grid of lamps as the eye sees it. A lamp is on while its row and its column are, and its
 * on-time is added up over the last 24 ms. So a scan below about 42 Hz flickers, and an overlap
 * ghosts.
 */
final class Afterglow {
  static final long MEMORY = 24 * Time.MS;

  private static final int SLOTS = 12;
  private static final long SLOT = MEMORY / SLOTS;

  private final Scheduler scheduler;
  private final int rows;
  private final int columns;

  /** On-time by slot and lamp. Each row has one more column, which times the row itself. */
  private final long[][] onTime;

  private int slot;
  private long slotEnd = SLOT;
  private long since;
  private int rowsOn;
  private int columnsOn;

  Afterglow(Scheduler scheduler, int rows, int columns) {
    this.scheduler = scheduler;
    this.rows = rows;
    this.columns = columns;
    onTime = new long[SLOTS + 1][rows * (columns + 1)];
  }

  void set(int rowMask, int columnMask) {
    catchUp();
    rowsOn = rowMask;
    columnsOn = columnMask | 1 << columns;
  }

  /** For each lamp, row by row, the fraction of the time that it was on. */
  float[] duties() {
    catchUp();
    float[] duties = new float[rows * columns];
    for (int age = 1; age <= SLOTS; age++) {
      long[] times = past(age);
      for (int lamp = 0; lamp < duties.length; lamp++) {
        duties[lamp] += (float) times[lamp + lamp / columns] / MEMORY;
      }
    }
    return duties;
  }

  /**
   * The columns that a row showed when it was last scanned, without ghosts; 0 if that is long ago.
   */
  int read(int row) {
    catchUp();
    int base = row * (columns + 1);
    long longest = 0;
    for (int age = 1; age <= SLOTS; age++) {
      longest = Math.max(longest, past(age)[base + columns]);
    }
    for (int age = 1; age <= SLOTS && longest > 0; age++) {
      long[] times = past(age);
      if (times[base + columns] * 2 >= longest) {
        return brightest(times, base);
      }
    }
    return 0;
  }

  private int brightest(long[] times, int base) {
    long most = times[base + columns] / 4;
    for (int column = 0; column < columns; column++) {
      most = Math.max(most, times[base + column]);
    }
    int mask = 0;
    for (int column = 0; column < columns; column++) {
      mask |= times[base + column] * 2 > most ? 1 << column : 0;
    }
    return mask;
  }

  private long[] past(int age) {
    return onTime[(slot + onTime.length - age) % onTime.length];
  }

  private void catchUp() {
    long now = scheduler.now();
    long forgotten = (now - slotEnd) / SLOT - onTime.length;
    if (forgotten > 0) {
      slotEnd += forgotten * SLOT;
      since = slotEnd - SLOT;
    }
    while (now >= slotEnd) {
      integrate(slotEnd);
      slot = (slot + 1) % onTime.length;
      Arrays.fill(onTime[slot], 0);
      slotEnd += SLOT;
    }
    integrate(now);
  }

  private void integrate(long until) {
    long span = until - since;
    since = until;
    long[] times = onTime[slot];
    for (int r = span == 0 ? 0 : rowsOn; r != 0; r &= r - 1) {
      int base = Integer.numberOfTrailingZeros(r) * (columns + 1);
      for (int c = columnsOn; c != 0; c &= c - 1) {
        times[base + Integer.numberOfTrailingZeros(c)] += span;
      }
    }
  }
}
