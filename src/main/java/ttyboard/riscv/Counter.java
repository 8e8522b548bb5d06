package ttyboard.riscv;

import java.util.function.LongSupplier;

/** A 64-bit CSR that follows a count kept elsewhere, and that a program can set or stop. */
final class Counter {
  private final LongSupplier source;
  private long offset;
  private boolean stopped;

  Counter(LongSupplier source) {
    this.source = source;
  }

  long value() {
    return stopped ? offset : source.getAsLong() + offset;
  }

  boolean stopped() {
    return stopped;
  }

  void reset() {
    stopped = false;
    offset = -source.getAsLong();
  }

  /** The instruction that writes a counter is not counted: the next one reads what was written. */
  void write(boolean upper, int half) {
    long value =
        upper
            ? (long) half << 32 | value() & 0xffffffffL
            : value() & 0xffffffff00000000L | half & 0xffffffffL;
    offset = stopped ? value : value - source.getAsLong() - 1;
  }

  void stop(boolean stop) {
    long value = value();
    stopped = stop;
    offset = stop ? value : value - source.getAsLong();
  }
}
