package ttyboard.riscv;

import org.jspecify.annotations.Nullable;

/** A {@link Region} as JVM bytecode. */
interface Translation {
  /** Set in the exit pc when the next instruction is the interpreter's to run. */
  int INTERPRET = 1;

  /** Runs at most {@code budget} instructions, sets the exit pc, and returns the unspent budget. */
  int run(HotCode host, int[] x, int[] @Nullable [] pages, int budget);
}
