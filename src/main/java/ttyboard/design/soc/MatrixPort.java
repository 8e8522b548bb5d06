package ttyboard.design.soc;

import java.util.Arrays;
import ttyboard.logic.MatrixScanner;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;

/** A halfword for each row of the LED matrix. */
final class MatrixPort implements WordDevice {
  private final int[] rowPairs = new int[MatrixScanner.ROWS / 2];

  MatrixPort(Pins pins, Scheduler scheduler) {
    new MatrixScanner(pins, scheduler, row -> load(2 * row, 2) & 0xffff);
  }

  @Override
  public void reset() {
    Arrays.fill(rowPairs, 0);
  }

  @Override
  public int read(int register) {
    return rowPairs[register / 4];
  }

  @Override
  public void write(int register, int value, int mask) {
    rowPairs[register / 4] = WordDevice.merge(read(register), value, mask);
  }

  @Override
  public boolean quiet(int offset, int size, int value) {
    return true;
  }
}
