package ttyboard.board;

import ttyboard.signal.Bus;
import ttyboard.signal.Scheduler;

/** A row of LEDs, each on a pin of its own. */
public final class Lights {
  /** After this many evenly spaced pulses, an LED is being dimmed and not blinked. */
  private static final int PULSE_TRAIN = 5;

  private final Bus pins;
  private final Scheduler scheduler;
  private final Afterglow glow;
  private final long[] lastRise;
  private final long[] spacing;
  private final int[] evenPulses;
  private final int darkLevels;
  private int levels;

  /**
   * @param pins at the levels that they have while every LED is dark
   */
  public Lights(Bus pins, Scheduler scheduler) {
    darkLevels = pins.value();
    this.pins = pins;
    this.scheduler = scheduler;
    glow = new Afterglow(scheduler, 1, pins.width());
    lastRise = new long[pins.width()];
    spacing = new long[pins.width()];
    evenPulses = new int[pins.width()];
    pins.onChange(this::changed);
  }

  /** The fraction of the time that each LED was on. */
  public float[] duties() {
    return glow.duties();
  }

  /** The LEDs that are on now, or that a steady train of pulses keeps dimly lit. */
  public int lit() {
    int lit = levels;
    for (int led = 0; led < pins.width(); led++) {
      if (evenPulses[led] == PULSE_TRAIN && scheduler.now() - lastRise[led] <= spacing[led]) {
        lit |= 1 << led;
      }
    }
    return lit;
  }

  private void changed() {
    int on = pins.value() ^ darkLevels;
    glow.set(1, on);
    for (int rises = on & ~levels; rises != 0; rises &= rises - 1) {
      int led = Integer.numberOfTrailingZeros(rises);
      long gap = scheduler.now() - lastRise[led];
      boolean even = gap < Afterglow.MEMORY && Math.abs(gap - spacing[led]) <= gap / 8;
      evenPulses[led] = even ? Math.min(PULSE_TRAIN, evenPulses[led] + 1) : 0;
      spacing[led] = gap;
      lastRise[led] = scheduler.now();
    }
    levels = on;
  }
}
