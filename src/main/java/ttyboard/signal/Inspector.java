package ttyboard.signal;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the signals inside a running design, on the board's thread. Nothing here changes what the
 * design does. Whatever cannot be found or read is refused with an exception that says why.
 */
public interface Inspector {
  /** Hears of each new value of some signals. */
  @FunctionalInterface
  interface Listener {
    /**
     * @param words 64 bits each, the lowest first. The array is only lent for the call
     */
    void changed(int index, long time, long[] words);
  }

  /** Tells its listener of changes in order, some time after they have happened. */
  interface Trace extends AutoCloseable {
    /** Tells of all changes up to the present. */
    void flush();

    @Override
    void close();
  }

  /** Closing it before it is hit takes it away. */
  interface Breakpoint extends AutoCloseable {
    boolean hit();

    @Override
    void close();
  }

  /** The name of the top module. */
  String top();

  /** Every net, register and memory, sorted by path. */
  List<Probe> declared();

  /** The signal, word, field or bits of this name, which has to be one number. */
  Probe find(String name);

  /**
   * What a pattern names, in which {@code *} stands for any characters. A memory gives its words.
   *
   * @param leftOut is told of each memory that is too large to be meant
   */
  List<Probe> matching(String pattern, Consumer<String> leftOut);

  /**
   * A register that no pin depends on is worked out by running its logic again from power-on. This
   * does a moment's worth of that for these signals, and gives how much is done, from 0 to 1. The
   * other methods do all that is left at once.
   */
  double prepare(List<Probe> probes);

  /**
   * The value as an unsigned number, once the inputs that were given in this instant have acted.
   */
  BigInteger read(Probe probe);

  /** The values now, with null for each that would take a wait. */
  List<@Nullable BigInteger> glance(List<Probe> probes);

  /** The listener hears of the present values at once. */
  Trace trace(List<Probe> probes, Listener listener);

  /** Interrupts the scheduler in the next instant in which the signal comes to match. */
  Breakpoint breakOn(Probe probe, BitPattern value);

  /** Interrupts the scheduler in the next instant in which the signal changes. */
  Breakpoint breakOnChange(Probe probe);
}
