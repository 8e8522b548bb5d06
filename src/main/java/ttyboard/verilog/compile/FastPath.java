package ttyboard.verilog.compile;

/** The short cuts that can be left out, so that tests can show that none changes a result. */
public enum FastPath {
  /** Logic that only compares a counter runs when the comparison can have changed. */
  VIEWS,

  /** A circle is worked out only within the square around it. */
  CIRCLES,
  /** A counter that is only compared with constants is not counted step by step. */
  SLEEP,

  /** While only counters move on, and all else goes round, whole rounds are passed over. */
  JUMP,

  /** Chains of dividers become counters, and clocks are taken out of their gates. */
  CLOCK_TREES,

  /** A clock behind a gate that opens once, soon after power-on, becomes one that starts then. */
  LATE_CLOCKS,
  /** A task that has not read a busy store, or a view, is not run when that changes. */
  LISTENING,
  /** A register that only carries several signals side by side becomes one for each. */
  FIELDS,
  /**
   * The colour's pipeline is worked out where it is read, and a delayed counter is kept as its
   * distance from the counter.
   */
  PIPELINES,
  /** The clocks and enables that a free-running divider makes come from a table. */
  DIVIDERS,
  /** A random number generator is worked out where it is read, from the time since its reset. */
  RANDOM,
  /** Two clocks that are both busy go from edge to edge, with no search for the next work. */
  TURNS
}
