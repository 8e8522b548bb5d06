package ttyboard.board;

import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;

/** The 16x16 LED matrix, which is scanned row by row. */
public final class Matrix {
  public static final int SIZE = 16;

  private final Afterglow glow;
  private boolean used;

  public Matrix(Pins pins, Scheduler scheduler) {
    glow = new Afterglow(scheduler, SIZE, SIZE);
    Runnable update =
        () -> {
          used = true;
          glow.set(pins.matrixRows.value(), pins.matrixColumns.value());
        };
    pins.matrixRows.onChange(update);
    pins.matrixColumns.onChange(update);
  }

  /** Whether the design has ever driven it. */
  public boolean used() {
    return used;
  }

  /** The lit LEDs of a row, with the left one in bit 15. */
  public int row(int y) {
    return glow.read(y);
  }

  /** The on-time of each LED, at {@code 16 * y + 15 - x}. A full scan gives one sixteenth. */
  public float[] duties() {
    return glow.duties();
  }
}
