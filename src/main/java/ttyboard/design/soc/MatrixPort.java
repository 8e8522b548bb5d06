package ttyboard.design.soc;

import java.util.Arrays;
import ttyboard.logic.MatrixScanner;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;

/** A halfword for each row of the LED matrix. Its pins stay still until a program lights an LED. */
final class MatrixPort implements WordDevice {
  private final int[] rowPairs = new int[MatrixScanner.ROWS / 2];

  private final Pins pins;
  private final Scheduler scheduler;
  private boolean scanning;

  MatrixPort(Pins pins, Scheduler scheduler) {
    this.pins = pins;
    this.scheduler = scheduler;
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
    if (!scanning && value != 0) {
      scanning = true;
      new MatrixScanner(pins, scheduler, row -> load(2 * row, 2) & 0xffff);
    }
  }

  @Override
  public boolean quiet(int offset, int size, int value) {
    return scanning || value == 0;
  }
}
