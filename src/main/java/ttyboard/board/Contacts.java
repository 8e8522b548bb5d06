package ttyboard.board;

import java.util.Random;
import ttyboard.signal.Bus;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/** A row of switches or buttons on their pins. Where they bounce, they do so alike in every run. */
final class Contacts {
  private static final int MOST_BOUNCES = 4;
  private static final long SHORTEST = 50 * Time.US;
  private static final long LONGEST = 500 * Time.US;

  private final Bus pins;
  private final int idleLevels;
  private final Random dice = new Random(1);
  private final Scheduler.Timer[] timers;

  /** For each contact, how often its pin has yet to change before it is still. */
  private final int[] flips;

  private int closed;

  /**
   * @param pins at the levels that they have while every contact is open
   */
  Contacts(Bus pins, Scheduler scheduler) {
    this.pins = pins;
    idleLevels = pins.value();
    flips = new int[pins.width()];
    timers = new Scheduler.Timer[pins.width()];
    for (int i = 0; i < timers.length; i++) {
      int contact = i;
      timers[i] = scheduler.timer(() -> flip(contact));
    }
  }

  /** Which are on or pressed, as a mask. */
  int closed() {
    return closed;
  }

  void set(int positions, boolean bounce) {
    int moved = (closed ^ positions) & (1 << pins.width()) - 1;
    closed ^= moved;
    pins.set(pins.value() & ~moved | (closed ^ idleLevels) & moved);
    for (int rest = bounce ? moved : 0; rest != 0; rest &= rest - 1) {
      int contact = Integer.numberOfTrailingZeros(rest);
      flips[contact] = 2 * (2 + dice.nextInt(MOST_BOUNCES - 1));
      timers[contact].after(pause());
    }
  }

  private void flip(int contact) {
    pins.setBit(contact, !pins.bit(contact));
    if (--flips[contact] > 0) {
      timers[contact].after(pause());
    }
  }

  private long pause() {
    return SHORTEST + dice.nextInt((int) ((LONGEST - SHORTEST) / Time.US)) * Time.US;
  }
}
