package ttyboard.design.soc;

import ttyboard.logic.DigitScanner;
import ttyboard.signal.Segments;

/** A byte of segments for each digit, and a register that sets all eight to a number in hex. */
final class DigitPort implements WordDevice {
  private static final int HEX = 8;

  private final DigitScanner scanner;
  private final int[] registers = new int[3];

  DigitPort(DigitScanner scanner) {
    this.scanner = scanner;
  }

  @Override
  public void reset() {
    registers[HEX / 4] = 0;
    for (int digit = 0; digit < DigitScanner.DIGITS; digit++) {
      store(digit, 1, 0);
    }
  }

  @Override
  public int read(int register) {
    return registers[register / 4];
  }

  @Override
  public void write(int register, int value, int mask) {
    int word = WordDevice.merge(read(register), value, mask);
    registers[register / 4] = word;
    if (register == HEX) {
      write(0, shapes(word), -1);
      write(4, shapes(word >> 16), -1);
      return;
    }
    for (int i = 0; i < 4; i++) {
      scanner.set(register + i, word >> 8 * i & 0xff);
    }
  }

  @Override
  public boolean quiet(int offset, int size, int value) {
    return true;
  }

  private static int shapes(int fourNibbles) {
    int shapes = 0;
    for (int i = 0; i < 4; i++) {
      shapes |= Segments.hex(fourNibbles >> 4 * i) << 8 * i;
    }
    return shapes;
  }
}
