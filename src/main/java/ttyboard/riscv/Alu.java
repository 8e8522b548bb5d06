package ttyboard.riscv;

/** The arithmetic that Java has no one operator for. Translated code calls these by name. */
final class Alu {
  private Alu() {}

  static int slt(int a, int b) {
    return (int) (((long) a - b) >>> 63);
  }

  static int sltu(int a, int b) {
    return (int) ((unsigned(a) - unsigned(b)) >>> 63);
  }

  static int mulh(int a, int b) {
    return (int) ((long) a * b >> 32);
  }

  static int mulhsu(int a, int b) {
    return (int) (a * unsigned(b) >> 32);
  }

  static int mulhu(int a, int b) {
    return (int) (unsigned(a) * unsigned(b) >> 32);
  }

  static int div(int a, int b) {
    return b == 0 ? -1 : a / b;
  }

  static int divu(int a, int b) {
    return b == 0 ? -1 : Integer.divideUnsigned(a, b);
  }

  static int rem(int a, int b) {
    return b == 0 ? a : a % b;
  }

  static int remu(int a, int b) {
    return b == 0 ? a : Integer.remainderUnsigned(a, b);
  }

  /** What an atomic memory operation writes back. */
  static int atomic(Mnemonic op, int old, int operand) {
    return switch (op) {
      case AMOSWAP -> operand;
      case AMOADD -> old + operand;
      case AMOXOR -> old ^ operand;
      case AMOAND -> old & operand;
      case AMOOR -> old | operand;
      case AMOMIN -> Math.min(old, operand);
      case AMOMAX -> Math.max(old, operand);
      case AMOMINU -> sltu(old, operand) != 0 ? old : operand;
      case AMOMAXU -> sltu(old, operand) != 0 ? operand : old;
      default -> throw new IllegalArgumentException(op + " is not atomic");
    };
  }

  private static long unsigned(int value) {
    return value & 0xffffffffL;
  }
}
