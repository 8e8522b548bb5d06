package ttyboard.run;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.signal.Probe;
import ttyboard.signal.Time;

/** The stretch of time that the waveforms show, and a cursor in it. */
final class WaveWindow {
  /** How many changes of the chosen signal the window holds, unless it is zoomed by hand. */
  private static final int CHANGES_SHOWN = 7;

  /** A change this many times further back than the next is no part of its burst. */
  private static final int BURST = 50;

  private static final long LONGEST_STEP = 100 * Time.SECOND;
  private int columns;

  /** 0 while it follows the chosen signal. */
  private long zoom;

  private long step = Time.NS;

  /** That of the clock while it is being stepped; otherwise 0. */
  private long period;

  private long cursor = Time.NEVER;

  void setColumns(int count) {
    columns = count;
  }

  /** In for 1, out for -1, and back to following the chosen signal for 0. */
  void zoom(int by) {
    zoom = by == 0 ? 0 : round(by > 0 ? step * 2 / 5 : step + 1);
    step = zoom == 0 ? step : zoom;
  }

  /** Puts the cursor back at the present. */
  void run(long clockPeriod) {
    period = clockPeriod;
    cursor = Time.NEVER;
  }

  /** Moves the cursor to the change before it or after it. */
  void moveCursor(SignalHistory history, boolean back, long now) {
    long from = Math.min(cursor, now);
    long change = back ? history.at(from - 1) : history.at(from) + 1;
    if (change > history.latest()) {
      cursor = Time.NEVER;
    } else if (change >= history.oldest()) {
      cursor = history.time(change);
    }
  }

  /** The next of 1, 2, 5, 10 nanoseconds and so on. */
  private static long round(long least) {
    for (long decade = Time.NS; decade < LONGEST_STEP; decade *= 10) {
      for (long step : new long[] {decade, 2 * decade, 5 * decade}) {
        if (step >= least) {
          return step;
        }
      }
    }
    return LONGEST_STEP;
  }

  SignalsView.Axis axis(@Nullable SignalHistory chosen, long now, boolean paused) {
    long at = Math.min(cursor, now);
    if (zoom == 0 && period > 0) {
      step = round(period / 5);
    } else if (zoom == 0 && chosen != null) {
      step = fit(chosen, at, paused);
    }
    return new SignalsView.Axis(now, at, step, cursor > now ? -1 : (int) (at / step - first(now)));
  }

  /**
   * The last changes fill the window. In a pause, a burst that has only just happened has it to
   * itself.
   */
  private long fit(SignalHistory history, long at, boolean paused) {
    long last = history.at(at);
    long span = 0;
    for (long change = last; change >= Math.max(history.oldest(), last - CHANGES_SHOWN); change--) {
      long longer = at - history.time(change);
      if (paused && span > 0 && longer / BURST > span) {
        break;
      }
      span = longer;
    }
    return round((span + span / 2) / Math.max(1, columns));
  }

  /** The number of the leftmost column, counted from time 0. */
  private long first(long now) {
    return Math.min(now / step, Math.min(cursor, now) / step + columns / 3) - columns + 1;
  }

  SignalsView.Row row(Probe probe, SignalHistory history, long now) {
    List<SignalsView.Column> wave = new ArrayList<>();
    long before = history.at(first(now) * step - 1);
    for (long column = first(now); wave.size() < columns; column++) {
      long change = history.at((column + 1) * step - 1);
      wave.add(
          new SignalsView.Column(
              value(history, change),
              (int) Math.max(0, Math.min(2, change - Math.max(0, before)))));
      before = change;
    }
    return new SignalsView.Row(probe, value(history, history.at(Math.min(cursor, now))), wave);
  }

  private static @Nullable BigInteger value(SignalHistory history, long change) {
    return change < history.oldest() ? null : history.value(change);
  }
}
