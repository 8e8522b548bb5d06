package ttyboard.riscv;

import java.util.Locale;

/** Why a trap is taken, with the value that {@code mcause} then has. */
public enum Cause {
  INSTRUCTION_ACCESS_FAULT(1),
  ILLEGAL_INSTRUCTION(2),
  BREAKPOINT(3),
  LOAD_ADDRESS_MISALIGNED(4),
  LOAD_ACCESS_FAULT(5),
  STORE_ADDRESS_MISALIGNED(6),
  STORE_ACCESS_FAULT(7),
  ENVIRONMENT_CALL(11),
  SOFTWARE_INTERRUPT(0x80000003),
  TIMER_INTERRUPT(0x80000007),
  EXTERNAL_INTERRUPT(0x8000000b);

  private final int code;

  Cause(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  public boolean interrupt() {
    return code < 0;
  }

  /** An interrupt's bit in {@code mip} and {@code mie}. */
  int mask() {
    return 1 << (code & 31);
  }

  public String label() {
    return name().replace('_', ' ').toLowerCase(Locale.ROOT);
  }
}
