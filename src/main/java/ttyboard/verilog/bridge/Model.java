package ttyboard.verilog.bridge;

import java.util.function.LongSupplier;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Scheduler;

/** A design on one of the engines, with a word of inputs and some of outputs; see {@link Group}. */
public interface Model {
  /** Power-on: what the {@code initial} blocks did, and the first outputs. */
  Slice start();

  /**
   * Does what falls from one time up to a goal, or some of it. The slice is good until the next
   * call. It ends with any instant in which the design moves a PS/2 line, which the device may
   * answer at once.
   */
  Slice run(long from, long goal, long inputs);

  /**
   * Whether it can leave out the colour. Such a model ends a slice with any edge of the vertical
   * sync.
   */
  default boolean canOmitColor() {
    return false;
  }

  /**
   * Leaves out the colour from now on, or works it out again. It is black for the first two lines.
   */
  default void omitColor(boolean omit) {}

  /**
   * Lets the port show the signals inside the top module, or tells it why it cannot.
   *
   * @param nextInputs gives those that the next {@link #run} will have
   */
  default void openTo(DebugPort port, Scheduler scheduler, LongSupplier nextInputs) {
    port.opaque(
        "this design runs on Verilator, and only the built-in engine shows the signals inside");
  }

  /** A printed line in the user's terms. */
  default String readable(String line) {
    return line;
  }

  /** Ends it. May be called from any thread, even while another is in {@link #run}. */
  void kill();
}
