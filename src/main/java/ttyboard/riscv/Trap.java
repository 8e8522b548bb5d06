package ttyboard.riscv;

/** Abandons the current instruction. It is the program's exception, so it has no Java stack. */
final class Trap extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Cause reason;

  /** For {@code mtval}: the address or the instruction at fault. */
  final int value;

  Trap(Cause reason, int value) {
    super(null, null, false, false);
    this.reason = reason;
    this.value = value;
  }
}
