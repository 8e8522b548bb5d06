package ttyboard.verilog.compile;

/**
 * Decides when one clock looks for a {@linkplain JumpCode jump}, and for how long. Looking costs
 * time, so it is done less often after each failure. All figures are in edges.
 */
final class Jumps {
  /** A jump over fewer than this has not paid for looking. */
  static final int WORTH_A_JUMP = 8;

  /** The longest that the phases may take to come round. */
  private static final int LONGEST_PERIOD = 256;

  /** After failing to jump, the wait before the next look grows by a quarter, up to this. */
  private static final int LONGEST_WAIT = 1024;

  /** Of so many looks in a row that fail, one at least waits for the longest period. */
  private static final int MOST_SHORT_LOOKS = 64;

  /** The edge at which to look next. */
  long next;

  private long wait = 2;

  /** That of the last jump. A mark that has missed the pattern is given up as soon. */
  private long period = 2;

  private int shortLooks = 2;
  private int failures;

  /** How long the next look may wait for the phases to come round. */
  long patience() {
    return failures < shortLooks ? period : LONGEST_PERIOD;
  }

  /**
   * @param edge where the look ended
   * @param length how long it was
   * @param skipped what has been passed over from there
   */
  void looked(long edge, long length, long skipped) {
    boolean paid = skipped >= WORTH_A_JUMP;
    if (skipped > 0) {
      shortLooks = length > period ? 2 : shortLooks;
      period = length;
      failures = 0;
    } else if (failures++ >= shortLooks) {
      shortLooks = Math.min(MOST_SHORT_LOOKS, 2 * shortLooks);
      failures = 0;
    }
    wait = paid ? 2 : Math.min(LONGEST_WAIT, wait + 2 + wait / 4 & -2);
    // The edges after a jump hold what ended it, so the next look is put off a little.
    next = edge + skipped + (skipped > 0 ? Math.max(length, Math.min(2 * length, 16)) : 0) + wait;
  }
}
