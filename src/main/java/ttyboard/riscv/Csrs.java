package ttyboard.riscv;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The control and status registers of a hart that has machine mode only. */
final class Csrs {
  private static final int SATP = 0x180;
  private static final int MSTATUS = 0x300;
  private static final int MISA = 0x301;
  private static final int MEDELEG = 0x302;
  private static final int MIDELEG = 0x303;
  private static final int MIE = 0x304;
  private static final int MTVEC = 0x305;
  private static final int MCOUNTEREN = 0x306;
  private static final int MSTATUSH = 0x310;
  private static final int MCOUNTINHIBIT = 0x320;
  private static final int MSCRATCH = 0x340;
  private static final int MEPC = 0x341;
  private static final int MCAUSE = 0x342;
  private static final int MTVAL = 0x343;
  private static final int MIP = 0x344;
  private static final int MCYCLE = 0xb00;
  private static final int MINSTRET = 0xb02;
  private static final int CYCLE = 0xc00;
  private static final int TIME = 0xc01;
  private static final int INSTRET = 0xc02;

  /** Added to a counter's number for its upper half. */
  private static final int HIGH = 0x80;

  /**
   * First and last numbers of registers that read as zero and ignore writes. Those for lower modes
   * are among them because start-up code for larger machines clears them.
   */
  private static final int[][] ZERO = {
    {SATP, SATP},
    {MEDELEG, MIDELEG},
    {MCOUNTEREN, MCOUNTEREN},
    {MSTATUSH, MSTATUSH},
    {0x323, 0x33f}, // performance events
    {0x7a0, 0x7a3}, // debug triggers
    {0xb03, 0xb1f}, // performance counters
    {0xb83, 0xb9f},
    {0xf11, 0xf15}, // vendor, architecture, implementation, hart, configuration
  };

  private static final int RV32IMAC = 0x40001105;
  private static final int STATUS_MIE = 1 << 3;
  private static final int STATUS_MPIE = 1 << 7;
  private static final int STATUS_MPP_MACHINE = 3 << 11;
  private static final int INTERRUPTS = 0x888;

  private final Counter cycles;
  private final Counter retired;
  private final LongSupplier time;
  private final Pmp pmp = new Pmp();
  private int status;
  private int enabled;
  private int pending;
  private int vector;
  private int scratch;
  private int exceptionPc;
  private int cause;
  private int trapValue;

  Csrs(LongSupplier cycles, LongSupplier retired, LongSupplier time) {
    this.cycles = new Counter(cycles);
    this.retired = new Counter(retired);
    this.time = time;
  }

  /** The interrupt lines belong to the devices, and stay as they are. */
  void reset() {
    status = 0;
    enabled = 0;
    vector = 0;
    scratch = 0;
    exceptionPc = 0;
    cause = 0;
    trapValue = 0;
    pmp.reset();
    cycles.reset();
    retired.reset();
  }

  /** Carries out one of the six CSR instructions, and returns the register's old value. */
  int execute(Instruction instruction, int source) {
    Mnemonic op = instruction.op();
    int number = instruction.immediate();
    int old = read(number, instruction.bits());
    if (op == Mnemonic.CSRRW || op == Mnemonic.CSRRWI || instruction.rs1() != 0) {
      if (number >> 10 == 3) {
        throw new Trap(Cause.ILLEGAL_INSTRUCTION, instruction.bits());
      }
      write(
          number,
          switch (op) {
            case CSRRW -> source;
            case CSRRS -> old | source;
            case CSRRC -> old & ~source;
            case CSRRWI -> instruction.rs1();
            case CSRRSI -> old | instruction.rs1();
            default -> old & ~instruction.rs1();
          });
    }
    return old;
  }

  /** Whether this is {@code rdcycle} or one of its kin, which changes nothing and cannot trap. */
  static boolean onlyReadsCounter(Instruction instruction) {
    int number = instruction.immediate() & ~HIGH;
    return instruction.op() == Mnemonic.CSRRS
        && instruction.rs1() == 0
        && (number >= CYCLE && number <= INSTRET || number == MCYCLE || number == MINSTRET);
  }

  /** The last argument is the instruction to blame if there is no such register. */
  int read(int number, int bits) {
    return switch (number) {
      case MSTATUS -> status | STATUS_MPP_MACHINE;
      case MISA -> RV32IMAC;
      case MIE -> enabled;
      case MTVEC -> vector;
      case MCOUNTINHIBIT -> (cycles.stopped() ? 1 : 0) | (retired.stopped() ? 4 : 0);
      case MSCRATCH -> scratch;
      case MEPC -> exceptionPc;
      case MCAUSE -> cause;
      case MTVAL -> trapValue;
      case MIP -> pending;
      case MCYCLE, CYCLE -> (int) cycles.value();
      case MCYCLE + HIGH, CYCLE + HIGH -> (int) (cycles.value() >> 32);
      case MINSTRET, INSTRET -> (int) retired.value();
      case MINSTRET + HIGH, INSTRET + HIGH -> (int) (retired.value() >> 32);
      case TIME -> (int) time.getAsLong();
      case TIME + HIGH -> (int) (time.getAsLong() >> 32);
      default -> {
        if (Pmp.has(number)) {
          yield pmp.read(number);
        }
        for (int[] range : ZERO) {
          if (number >= range[0] && number <= range[1]) {
            yield 0;
          }
        }
        throw new Trap(Cause.ILLEGAL_INSTRUCTION, bits);
      }
    };
  }

  private void write(int number, int value) {
    switch (number) {
      case MSTATUS -> status = value & (STATUS_MIE | STATUS_MPIE);
      case MIE -> enabled = value & INTERRUPTS;
      case MTVEC -> vector = (value & 2) == 0 ? value : vector; // modes 2 and 3 are reserved
      case MCOUNTINHIBIT -> {
        cycles.stop((value & 1) != 0);
        retired.stop((value & 4) != 0);
      }
      case MSCRATCH -> scratch = value;
      case MEPC -> exceptionPc = value & ~1;
      case MCAUSE -> cause = value;
      case MTVAL -> trapValue = value;
      case MCYCLE, MCYCLE + HIGH -> cycles.write(number != MCYCLE, value);
      case MINSTRET, MINSTRET + HIGH -> retired.write(number != MINSTRET, value);
      default -> {
        if (Pmp.has(number)) {
          pmp.write(number, value);
        }
      }
    }
  }

  void line(Cause interrupt, boolean high) {
    pending = high ? pending | interrupt.mask() : pending & ~interrupt.mask();
  }

  /** Whether {@code wfi} ends, which does not depend on the global enable. */
  boolean wakes() {
    return (pending & enabled) != 0;
  }

  /** The interrupt to take before the next instruction, by the standard order of priority. */
  @Nullable Cause interrupt() {
    if (!wakes() || (status & STATUS_MIE) == 0) {
      return null;
    }
    int due = pending & enabled;
    if ((due & Cause.EXTERNAL_INTERRUPT.mask()) != 0) {
      return Cause.EXTERNAL_INTERRUPT;
    }
    return (due & Cause.SOFTWARE_INTERRUPT.mask()) != 0
        ? Cause.SOFTWARE_INTERRUPT
        : Cause.TIMER_INTERRUPT;
  }

  int handler(Cause reason) {
    boolean vectored = reason.interrupt() && (vector & 1) != 0;
    return (vector & ~3) + (vectored ? 4 * (reason.code() & 31) : 0);
  }

  void enterTrap(Cause reason, int pc, int value) {
    cause = reason.code();
    exceptionPc = pc;
    trapValue = value;
    status = (status & STATUS_MIE) != 0 ? STATUS_MPIE : 0;
  }

  /** Does what {@code mret} does, and returns where to go on. */
  int leaveTrap() {
    status = STATUS_MPIE | ((status & STATUS_MPIE) != 0 ? STATUS_MIE : 0);
    return exceptionPc;
  }
}
