package ttyboard.design.soc;

/** A block on the system bus. Offsets are from its base, and aligned to the size of the access. */
interface Device {
  /** May come ahead of board time, so it must not drive a pin or arm a timer. */
  int load(int offset, int size);

  /** Whether a load changes nothing, and gives one value until the next store or event. */
  default boolean steady(int offset) {
    return false;
  }

  /** Comes at its exact board time, unless it is {@link #quiet}. */
  void store(int offset, int size, int value);

  /** Whether a store would show nowhere before the next event, so that it may come early. */
  default boolean quiet(int offset, int size, int value) {
    return false;
  }

  /** False holds the processor at its store, until the device wakes it. */
  default boolean ready(int offset) {
    return true;
  }

  void reset();
}
