package ttyboard.verilog.source;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import ttyboard.format.BadInputException;

/**
 * Bounds on what a design may ask for. They lie well above real projects, and the manual has them.
 */
public final class Limits {
  /** Brackets, blocks or operators inside each other. */
  public static final int NESTING = 20_000;

  /** Modules inside modules, and calls inside calls. */
  public static final int DEPTH = 500;

  /** Instances and generated blocks. */
  public static final int INSTANCES = 100_000;

  /** The bits of one vector. */
  public static final int WIDTH = 1 << 22;

  /** The bits of all signals and memories together. */
  public static final int BITS = 1 << 28;

  /**
   * Operations in initial blocks and constant functions together. A wide one counts by its words.
   */
  public static final int STEPS = 50_000_000;

  /** The turns of one loop that becomes logic. */
  public static final int UNROLLED_TURNS = 1 << 17;

  /** The turns of one loop that only writes memories, and stays a loop. */
  public static final int LOOP_TURNS = 1 << 21;

  /** The turns of one loop whose end depends on a signal. */
  public static final int OPEN_TURNS = 1 << 11;

  /** Operations in the netlist. */
  public static final int NODES = 1_000_000;

  /** Tokens that one file may make, through its macros and includes. */
  public static final int TOKENS = 8_000_000;

  /** The stack that recursion to these depths needs. Only the part that is used takes memory. */
  private static final long STACK_BYTES = 256L << 20;

  private Limits() {}

  /** Does recursive work on a thread with room for it. An interrupt is passed on. */
  public static <T> T onDeepStack(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = start(task);
    try {
      return task.get();
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw new BadInputException("the build was stopped");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  private static Thread start(Runnable task) {
    Thread thread = new Thread(null, task, "verilog", STACK_BYTES);
    thread.setDaemon(true);
    try {
      thread.start();
    } catch (OutOfMemoryError e) {
      throw new BadInputException(
          "no room for a thread with "
              + (STACK_BYTES >> 20)
              + " MB of stack to build the design on; raise ulimit -v or ulimit -u");
    }
    return thread;
  }
}
