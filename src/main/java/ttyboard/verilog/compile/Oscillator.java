package ttyboard.verilog.compile;

import ttyboard.signal.Clock;
import ttyboard.signal.Time;

/** Where one root clock of a running machine has got to. */
final class Oscillator {
  /** An edge that never comes. */
  static final long NEVER = Long.MAX_VALUE;

  final int index;
  final boolean pure;
  final int stride;

  /** After how many edges its divided clocks have come round. */
  final int pattern;

  /** The next edge that may matter, as of the last {@link #nextTime}. */
  long next;

  /** The time of that edge, and the fraction that it was rounded down by, in parts. */
  long nextTime;

  long rest;

  /** The first edge at which a sleeping counter has to run. */
  long alarm = NEVER;

  boolean busy;

  /** Where the present run of its edges must end. */
  long end;

  final Jumps jumps = new Jumps();

  /** Up to this many edges on, a time is worked out from that of the next edge. */
  private static final long NEAR = 1 << 30;

  private final Clock edges;
  private final long delay;
  private final long first;

  /** Half a cycle is {@code whole + part / edges.hertz()} picoseconds. */
  private final long whole;

  private final long part;

  private final double edgesInAPicosecond;

  /** The last time far ahead whose edge was asked for, and that edge. */
  private long asked = -1;

  private long answer;

  /** The last alarm whose time was asked for, and that time. */
  private long timedAlarm = NEVER;

  private long alarmTime = Time.NEVER;

  Oscillator(int index, RootClock clock) {
    this.index = index;
    pure = clock.pure();
    stride = clock.stride();
    pattern = 2 * clock.divided().period();
    edges = new Clock(2 * clock.wave().hertz());
    whole = Time.SECOND / edges.hertz();
    part = Time.SECOND % edges.hertz();
    edgesInAPicosecond = 1 / edges.period();
    delay = clock.wave().delay();
    nextTime = delay;
    first = clock.wave().first();
    moveTo(first);
  }

  long time(long edge) {
    long ahead = edge - next;
    return ahead >= 0 && ahead < NEAR
        ? nextTime + ahead * whole + carries(rest + ahead * part)
        : delay + edges.time(edge);
  }

  /** Two busy clocks take turns edge by edge, so a short step goes without a division. */
  private long carries(long parts) {
    long one = edges.hertz();
    return parts < one ? 0 : parts < 2 * one ? 1 : parts < 3 * one ? 2 : parts / one;
  }

  /**
   * The first edge that may matter at this time or after it, which is after that of the next edge.
   */
  long edgeFrom(long time) {
    if (time <= time(next + stride)) {
      return next + stride;
    }
    if (time != asked) {
      // The guess is never too high, and at most two edges short.
      long edge = next + (long) ((time - nextTime - 1) * edgesInAPicosecond);
      if (edge - next >= NEAR) {
        edge = edgesBefore(time);
      }
      while (time(edge) < time) {
        edge++;
      }
      asked = time;
      answer = edge + stride - 1 & -stride;
    }
    return answer;
  }

  long edgesBefore(long time) {
    return Math.max(first, time <= delay ? 0 : edges.cycles(time - delay - 1) + 1);
  }

  /**
   * The time of the first edge that may matter from this time on. The times that are asked for
   * never go back.
   */
  long nextTime(long from) {
    if (nextTime < from) {
      moveTo(edgeFrom(from));
    }
    return nextTime;
  }

  void moveTo(long edge) {
    long ahead = edge - next;
    nextTime = time(edge);
    rest =
        ahead < NEAR
            ? rest + ahead * part - carries(rest + ahead * part) * edges.hertz()
            : edge % edges.hertz() * part % edges.hertz();
    next = edge;
  }

  long alarmTime() {
    if (alarm != timedAlarm) {
      timedAlarm = alarm;
      alarmTime = alarm == NEVER ? Time.NEVER : time(alarm);
    }
    return alarmTime;
  }
}
