package ttyboard.verilog.compile;

import ttyboard.verilog.rtl.Ranges;

/** Reads a table by its runs. It is quickest for a key in or beside the run of the last. */
public final class RunCursor {
  private final Ranges table;
  private int run;
  private long first;
  private long last = -1;
  private long value;

  RunCursor(Ranges table) {
    this.table = table;
  }

  public long get(long key) {
    seek(key);
    return value;
  }

  /** How far a key can move and stay in its run. */
  public long room(long key, boolean rises) {
    seek(key);
    return rises ? last - key : key - first;
  }

  private void seek(long key) {
    if (key < first || key > last) {
      move(key);
    }
  }

  private void move(long key) {
    run = key == last + 1 && key > 0 ? run + 1 : table.run(key);
    first = table.start(run);
    last = run + 1 < table.runs() ? table.start(run + 1) - 1 : WordOps.FAR;
    value = table.value(run);
  }
}
