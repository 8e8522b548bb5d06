package ttyboard.design.soc;

import ttyboard.signal.Bus;
import ttyboard.signal.Pins;
import ttyboard.signal.Wire;

/** The LEDs, the switches and the buttons. It interrupts from a change until that is cleared. */
final class Gpio implements WordDevice {
  private static final int LEDS = 0;
  private static final int RGB_LEDS = 4;
  private static final int SWITCHES = 8;
  private static final int BUTTONS = 0xc;

  /** The last register has a bit for each of the two inputs, which a 1 clears. */
  private final Bus changed = new Bus(2, 0);

  private final Pins pins;

  Gpio(Pins pins, Wire interrupt) {
    this.pins = pins;
    pins.switches.onChange(() -> changed.setBit(0, true));
    pins.buttons.onChange(() -> changed.setBit(1, true));
    changed.onChange(() -> interrupt.set(changed.high()));
  }

  @Override
  public void reset() {
    pins.leds.set(0);
    pins.rgbLeds.set(0);
    changed.set(0);
  }

  @Override
  public int read(int register) {
    return switch (register) {
      case LEDS -> pins.leds.value();
      case RGB_LEDS -> pins.rgbLeds.value();
      case SWITCHES -> pins.switches.value();
      case BUTTONS -> pins.buttons.value();
      default -> changed.value();
    };
  }

  @Override
  public boolean steady(int offset) {
    return true;
  }

  @Override
  public void write(int register, int value, int mask) {
    switch (register) {
      case LEDS -> pins.leds.set(WordDevice.merge(read(register), value, mask));
      case RGB_LEDS -> pins.rgbLeds.set(WordDevice.merge(read(register), value, mask));
      case SWITCHES, BUTTONS -> {}
      default -> changed.set(changed.value() & ~value);
    }
  }

  /**
   * A loop that copies the switches to the LEDs makes no edge, and need not stop for each store.
   */
  @Override
  public boolean quiet(int offset, int size, int value) {
    return offset == LEDS && (value & 0xffff) == pins.leds.value()
        || offset == RGB_LEDS && (value & 0x3f) == pins.rgbLeds.value();
  }
}
