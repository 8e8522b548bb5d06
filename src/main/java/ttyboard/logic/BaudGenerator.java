package ttyboard.logic;

import ttyboard.signal.Clock;

/** The clock divider that a UART's receiver and transmitter share. */
public final class BaudGenerator {
  private final Clock clock;
  private int clocksPerBit;

  public BaudGenerator(Clock clock, int clocksPerBit) {
    this.clock = clock;
    divide(clocksPerBit);
  }

  /** 115200 baud from the board's oscillator. */
  public static BaudGenerator standard() {
    return new BaudGenerator(Clock.BOARD, 868);
  }

  /** Changes the rate, from the next frame on. */
  public void divide(int newClocksPerBit) {
    clocksPerBit = Math.max(1, newClocksPerBit);
  }

  long bitTime() {
    return clock.time(clocksPerBit);
  }
}
