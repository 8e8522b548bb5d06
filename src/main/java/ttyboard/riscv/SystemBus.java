package ttyboard.riscv;

/** Everything outside RAM. An access is 1, 2 or 4 bytes, and is aligned to its size. */
public interface SystemBus {
  /** Whether a device answers at this address. If none does, the access faults. */
  boolean decodes(int address);

  /** Bits above the size are ignored. A load may lower an interrupt line, but never raises one. */
  int load(int address, int size);

  /**
   * Whether a load would change nothing, and give one value until a store or the end of the run.
   */
  boolean steady(int address);

  /**
   * Stores the value and returns true, or returns false to hold the processor, which offers the
   * same store again when it next runs.
   */
  boolean store(int address, int size, int value);

  /** Stores the value only if that cannot raise an interrupt line or stop the processor. */
  boolean storeQuietly(int address, int size, int value);

  /** The real-time counter, which the {@code time} CSR mirrors. */
  long time();
}
