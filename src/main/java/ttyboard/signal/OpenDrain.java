package ttyboard.signal;

/** A line with a pull-up: it is high unless one of its ends pulls it low. */
public final class OpenDrain extends PinSignal {
  private int pulling;

  public OpenDrain() {
    super(1, 1);
  }

  /** Attaches one more end to the line. It starts released. */
  public Driver driver() {
    return new Driver();
  }

  /** One end's transistor. */
  public final class Driver {
    private boolean released = true;

    private Driver() {}

    public boolean released() {
      return released;
    }

    /** Releases the line for a 1 and pulls it low for a 0. */
    public void set(boolean high) {
      if (high != released) {
        released = high;
        pulling += high ? -1 : 1;
        update(pulling == 0 ? 1 : 0);
      }
    }
  }
}
