package ttyboard.design.soc;

/** A device of 32-bit registers, any byte or half of which can be read and written alone. */
interface WordDevice extends Device {
  int read(int register);

  /** The mask has the bits of the bytes that are written. The value is zero outside it. */
  void write(int register, int value, int mask);

  @Override
  default int load(int offset, int size) {
    return read(offset & ~3) >>> 8 * (offset & 3);
  }

  @Override
  default void store(int offset, int size, int value) {
    int shift = 8 * (offset & 3);
    write(offset & ~3, value << shift, -1 >>> (32 - 8 * size) << shift);
  }

  static int merge(int old, int value, int mask) {
    return old & ~mask | value;
  }
}
