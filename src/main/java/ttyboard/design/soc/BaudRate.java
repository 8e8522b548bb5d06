package ttyboard.design.soc;

import ttyboard.logic.BaudGenerator;
import ttyboard.signal.Clock;

/** The one register that sets the rate of the UART's wires, in bits a second. */
final class BaudRate implements WordDevice {
  private static final int AT_RESET = 115_200;

  private final BaudGenerator generator;
  private int rate;

  BaudRate(BaudGenerator generator) {
    this.generator = generator;
  }

  @Override
  public void reset() {
    write(0, AT_RESET, -1);
  }

  @Override
  public int read(int register) {
    return rate;
  }

  @Override
  public void write(int register, int value, int mask) {
    rate = WordDevice.merge(rate, value, mask);
    if (rate > 0) {
      generator.divide((int) Math.round((double) Clock.BOARD.hertz() / rate));
    }
  }
}
