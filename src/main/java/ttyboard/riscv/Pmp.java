package ttyboard.riscv;

import java.util.Arrays;

/**
 * Sixteen physical memory protection entries. Only a locked entry binds machine mode, and the lock
 * bits are fixed at zero, so these registers keep their values and forbid nothing.
 */
final class Pmp {
  private static final int CONFIGURATION = 0x3a0;
  private static final int ADDRESS = 0x3b0;
  private static final int END = 0x3f0;
  private static final int ENTRIES = 16;

  /** The permissions and the matching mode, of each of a register's four entries. */
  private static final int WRITABLE = 0x1f1f1f1f;

  private final int[] registers = new int[END - CONFIGURATION];

  static boolean has(int number) {
    return number >= CONFIGURATION && number < END;
  }

  int read(int number) {
    return registers[number - CONFIGURATION];
  }

  void write(int number, int value) {
    if (number < CONFIGURATION + ENTRIES / 4) {
      registers[number - CONFIGURATION] = value & WRITABLE;
    } else if (number >= ADDRESS && number < ADDRESS + ENTRIES) {
      registers[number - CONFIGURATION] = value;
    }
  }

  void reset() {
    Arrays.fill(registers, 0);
  }
}
