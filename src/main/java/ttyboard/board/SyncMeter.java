package ttyboard.board;

/** Times one sync line. Its pulse is whichever level is the shorter, so either polarity will do. */
final class SyncMeter {
  private final long patience;
  private int edges;
  private long lastEdge;
  private long lastLevel;
  private long period;
  private long pulse;

  /** A line that stays still for {@code patience}, and for three of its periods, has stopped. */
  SyncMeter(long patience) {
    this.patience = patience;
  }

  /** Takes an edge, and says whether it begins a pulse. */
  boolean edge(long now) {
    long level = now - lastEdge;
    boolean leading = edges >= 2 && level > lastLevel;
    if (leading) {
      period = level + lastLevel;
      pulse = lastLevel;
    }
    edges = Math.min(edges + 1, 2);
    lastEdge = now;
    lastLevel = level;
    return leading;
  }

  /** From pulse to pulse, or 0 while that is unknown. */
  long period() {
    return period;
  }

  /** How long the pulse before the present one lasted. */
  long pulse() {
    return pulse;
  }

  /** Forgets the period of a line that has stopped. */
  void expire(long now) {
    if (period != 0 && now - lastEdge > Math.max(patience, 3 * period)) {
      period = 0;
      edges = 0;
    }
  }
}
