package ttyboard.signal;

import org.jspecify.annotations.Nullable;

/**
 * The event-driven kernel. Time jumps from one timer to the next, and timers that are due together
 * fire in the order in which they were armed. One thread owns a scheduler and all that hangs on it.
 */
public final class Scheduler {
  private long now;
  private long limit;

  /** A sorted list: a board has a dozen timers, and the busy ones go in near the head. */
  private @Nullable Timer head;

  public long now() {
    return now;
  }

  /** A timer that is not yet armed. Keep it and arm it again: that allocates nothing. */
  public Timer timer(Runnable action) {
    return new Timer(action);
  }

  /** Runs an action once, after a delay. */
  public void after(long delay, Runnable action) {
    timer(action).after(delay);
  }

  /**
   * The time up to which nothing else can happen: the next timer, or the end of the current {@link
   * #runUntil}. No input pin changes before it, so a design may compute that far ahead in one
   * batch. It can equal {@link #now}. Results must not depend on where the batches end.
   */
  public long horizon() {
    return head == null ? limit : Math.min(limit, head.due);
  }

  /** Fires every timer that is due up to and including {@code time}, then stands at that time. */
  public void runUntil(long time) {
    limit = Math.max(time, now);
    for (Timer timer = head; timer != null && timer.due <= limit; timer = head) {
      head = timer.next;
      timer.armed = false;
      now = timer.due;
      timer.action.run();
    }
    now = limit;
  }

  /** Makes the current {@link #runUntil} return once the present instant is over. */
  public void interrupt() {
    limit = now;
  }

  /** An action and the time at which it is next due. */
  public final class Timer {
    private final Runnable action;
    private long due;
    private boolean armed;
    private @Nullable Timer next;

    private Timer(Runnable action) {
      this.action = action;
    }

    public boolean armed() {
      return armed;
    }

    /** Arms the timer, or moves it if it is armed. A time in the past means now. */
    public void at(long time) {
      cancel();
      due = Math.max(time, now);
      armed = true;
      Timer before = null;
      Timer after = head;
      while (after != null && after.due <= due) {
        before = after;
        after = after.next;
      }
      next = after;
      if (before == null) {
        head = this;
      } else {
        before.next = this;
      }
    }

    public void after(long delay) {
      at(Time.plus(now, delay));
    }

    public void cancel() {
      if (!armed) {
        return;
      }
      armed = false;
      if (head == this) {
        head = next;
        return;
      }
      for (Timer timer = head; timer != null; timer = timer.next) {
        if (timer.next == this) {
          timer.next = next;
          return;
        }
      }
    }
  }
}
