package ttyboard.signal;

/** A single pin with one driver. */
public final class Wire extends PinSignal {
  public Wire(boolean high) {
    super(1, high ? 1 : 0);
  }

  public void set(boolean high) {
    update(high ? 1 : 0);
  }
}
