package ttyboard.board;

import ttyboard.signal.Button;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/** The switches, the five buttons and the reset button. Their contacts do not bounce. */
public final class Controls implements InputDevice {
  /** How long a finger stays on a button, and off it: enough for any usual debouncer. */
  public static final long PRESS = 50 * Time.MS;

  private final Pins pins;
  private final Scheduler.Timer release;

  Controls(Pins pins, Scheduler scheduler, Runnable whenIdle) {
    this.pins = pins;
    release =
        scheduler.timer(
            () -> {
              pins.resetN.set(true);
              whenIdle.run();
            });
  }

  public int switches() {
    return pins.switches.value();
  }

  public void setSwitches(int positions) {
    pins.switches.set(positions);
  }

  public void setSwitch(int index, boolean on) {
    pins.switches.setBit(index, on);
  }

  /** The buttons that are down, by {@link Button#mask}. */
  public int buttons() {
    return pins.buttons.value();
  }

  public void setButton(Button button, boolean down) {
    pins.buttons.setBit(button.ordinal(), down);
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
