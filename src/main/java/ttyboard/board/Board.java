package ttyboard.board;

import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/** The desk: every device, plugged into one set of pins. It cannot tell what is behind them. */
public final class Board {
  public static final long POWER_ON_RESET = Time.MS;

  public final Scheduler scheduler = new Scheduler();
  public final Pins pins;
  public final Monitor monitor;
  public final Digits digits;
  public final Matrix matrix;
  public final Lights leds;
  public final Lights rgbLeds;
  public final Controls controls;
  public final Mouse mouse;
  public final Keyboard keyboard;
  public final SerialPort serial;

  /** Sets up the desk as the datasheet asks, with the power still off. */
  public Board(Datasheet datasheet, BenchSetup setup) {
    pins = new Pins(datasheet.board());
    monitor = new Monitor(pins, scheduler);
    digits = new Digits(pins, scheduler);
    matrix = new Matrix(pins, scheduler);
    leds = new Lights(pins.leds, scheduler);
    rgbLeds = new Lights(pins.rgbLeds, scheduler);
    // An input device that falls idle interrupts the run, so that a script goes on at that instant.
    controls = new Controls(pins, scheduler, setup.bounce(), scheduler::interrupt);
    mouse = new Mouse(pins.mouse, scheduler, scheduler::interrupt);
    keyboard = new Keyboard(pins.keyboard, scheduler, datasheet.keyTime(), scheduler::interrupt);
    serial = new SerialPort(pins, scheduler, setup.serial(), scheduler::interrupt);
    controls.setSwitches(datasheet.switches());
    pins.debug.onHalt(scheduler::interrupt);
  }

  /** Loads the design and runs until the power-on reset is over. */
  public void powerOn(Design design) {
    controls.reset(POWER_ON_RESET);
    design.connect(pins, scheduler);
    runUntil(POWER_ON_RESET);
  }

  /** Runs to this time, through any interruptions. */
  public void runUntil(long time) {
    do {
      scheduler.runUntil(time);
    } while (now() < time);
  }

  public long now() {
    return scheduler.now();
  }
}
