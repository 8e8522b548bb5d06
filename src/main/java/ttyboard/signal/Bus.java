package ttyboard.signal;

/** Several pins with one driver, read as a number. */
public final class Bus extends PinSignal {
  public Bus(int width, int value) {
    super(width, value);
  }

  /** Drives the pins. Bits beyond the width are dropped. */
  public void set(int value) {
    update(value & (1 << width()) - 1);
  }

  public void setBit(int index, boolean high) {
    set(high ? value() | 1 << index : value() & ~(1 << index));
  }
}
