package ttyboard.design.soc;

import java.util.function.Consumer;
import ttyboard.signal.DebugPort.Halt;

/** SiFive's test finisher, and the {@code tohost} word: the two ways for a program to end. */
final class Finisher implements WordDevice {
  private static final int FAIL = 0x3333;
  private static final int PASS = 0x5555;
  private static final int RESET = 0x7777;
  private static final Halt SUCCESS = new Halt(true, "");

  private final Consumer<Halt> halt;
  private final Runnable restart;

  Finisher(Consumer<Halt> halt, Runnable restart) {
    this.halt = halt;
    this.restart = restart;
  }

  /** Takes a value stored to {@code tohost}. An odd one is an exit code, shifted left by one. */
  void toHost(int value) {
    if (value == 1) {
      halt.accept(SUCCESS);
    } else if ((value & 1) != 0) {
      halt.accept(failure(value >>> 1));
    } else if (value != 0) {
      halt.accept(
          new Halt(
              false,
              String.format(
                  "the program wrote 0x%08x to tohost, which asks for a system call;"
                      + " only exit is there, so print through the UART",
                  value)));
    }
  }

  @Override
  public int read(int register) {
    return 0;
  }

  @Override
  public void write(int register, int value, int mask) {
    switch (register == 0 ? value & 0xffff : 0) {
      case PASS -> halt.accept(SUCCESS);
      case FAIL -> halt.accept(failure(value >>> 16));
      case RESET -> restart.run();
      default -> {}
    }
  }

  @Override
  public void reset() {}

  private static Halt failure(int code) {
    return new Halt(false, "the program failed with code " + code);
  }
}
