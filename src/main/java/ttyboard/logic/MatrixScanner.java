package ttyboard.logic;

import java.util.function.IntUnaryOperator;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

/** Lights the 16 rows of the LED matrix in turn, 125 times a second. */
public final class MatrixScanner {
  public static final int ROWS = 16;
  public static final long SCAN_TIME = 8 * Time.MS;

  private final Pins pins;
  private final IntUnaryOperator columnsOfRow;
  private final Scheduler.Timer timer;
  private int row;

  /** Rows are asked for from the top, row 0, down. Bit 15 of the answer is the left column. */
  public MatrixScanner(Pins pins, Scheduler scheduler, IntUnaryOperator columnsOfRow) {
    this.pins = pins;
    this.columnsOfRow = columnsOfRow;
    timer = scheduler.timer(this::next);
    timer.after(0);
  }

  private void next() {
    pins.matrixRows.set(0);
    pins.matrixColumns.set(columnsOfRow.applyAsInt(row));
    pins.matrixRows.set(1 << row);
    row = (row + 1) % ROWS;
    timer.after(SCAN_TIME / ROWS);
  }
}
