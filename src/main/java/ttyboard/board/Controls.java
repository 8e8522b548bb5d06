package ttyboard.board;

import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/**
 * The switches, the buttons and the reset button. On means on, whatever level that is at the pin.
 */
public final class Controls implements InputDevice {
  /** How long a finger stays on a button, and off it: enough for any usual debouncer. */
  public static final long PRESS = 50 * Time.MS;

  private final Pins pins;
  private final Scheduler scheduler;
  private final boolean bounce;
  private final Contacts switches;
  private final Contacts buttons;
  private final Scheduler.Timer release;

  Controls(Pins pins, Scheduler scheduler, boolean bounce, Runnable whenIdle) {
    this.scheduler = scheduler;
    this.bounce = bounce;
    switches = new Contacts(pins.switches, scheduler);
    buttons = new Contacts(pins.buttons, scheduler);
    this.pins = pins;
    release =
        scheduler.timer(
            () -> {
              pins.resetN.set(true);
              whenIdle.run();
            });
  }

  public int switches() {
    return switches.closed();
  }

  /** Those that are set before the power comes on have come to rest. */
  public void setSwitches(int positions) {
    switches.set(positions, bounce && scheduler.now() > 0);
  }

  public void setSwitch(int index, boolean on) {
    setSwitches(with(switches(), index, on));
  }

  /** The buttons that are down, as a mask. */
  public int buttons() {
    return buttons.closed();
  }

  public void setButton(int index, boolean down) {
    buttons.set(with(buttons(), index, down), bounce);
  }

  private static int with(int mask, int index, boolean set) {
    return set ? mask | 1 << index : mask & ~(1 << index);
  }

  /** Holds the reset button down for a while. */
  public void reset(long span) {
    pins.resetN.set(false);
    release.after(span);
  }

  @Override
  public boolean idle() {
    return pins.resetN.high();
  }

  @Override
  public long progress() {
    return 0;
  }
}
