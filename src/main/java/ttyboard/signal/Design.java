package ttyboard.signal;

import org.jspecify.annotations.Nullable;

/** What is loaded into the FPGA. It sees the pins and the time, and nothing else of the board. */
public interface Design extends AutoCloseable {
  Datasheet datasheet();

  /**
   * Wires the design to the pins, once, at time 0. {@link Pins#resetN} is low then and rises when
   * the power-on reset is over. The switches are already set.
   */
  void connect(Pins pins, Scheduler scheduler);

  /**
   * The same design as it is before power-on, even if this one is closed; null if it has to be made
   * anew.
   */
  default @Nullable Design fresh() {
    return null;
  }

  /** Frees what the design holds outside the heap. */
  @Override
  default void close() {}
}
