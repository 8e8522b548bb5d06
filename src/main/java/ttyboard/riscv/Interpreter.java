package ttyboard.riscv;

import org.jspecify.annotations.Nullable;

/**
 * Runs decoded instructions one by one. It is the definition of what each one does: translated code
 * is only a faster way to the same result.
 */
final class Interpreter {
  private static final int RETURN_ADDRESS = 1;

  private final Hart hart;
  private final Ram ram;
  private final CodeCache code;
  private final Csrs csrs;
  private final LoadStoreUnit memory;

  Interpreter(Hart hart, Ram ram, CodeCache code, Csrs csrs, LoadStoreUnit memory) {
    this.hart = hart;
    this.ram = ram;
    this.code = code;
    this.csrs = csrs;
    this.memory = memory;
  }

  /**
   * Runs up to {@code budget} instructions in a straight line. It stops after a jump, and then
   * returns true, or after anything that could make an interrupt due.
   */
  boolean run(int budget) {
    int[] x = hart.x;
    int pc = hart.pc;
    @Nullable Instruction[] page = code.fetch(pc);
    int slot = CodeCache.slot(pc);
    int done = 0;
    for (Instruction i = page[slot]; i != null && done < budget; i = page[slot]) {
      int a = x[i.rs1()];
      int b = x[i.rs2()];
      int immediate = i.immediate();
      int result = 0;
      boolean taken = false;
      switch (i.op()) {
        case LUI -> result = immediate;
        case AUIPC -> result = pc + immediate;
        case JAL -> {
          result = pc + i.length();
          taken = true;
        }
        case JALR -> {
          x[i.rd()] = pc + i.length();
          int target = (a + immediate) & ~1;
          if (i.rs1() != RETURN_ADDRESS) {
            code.jumped(pc, target);
          }
          hart.advance(target, done + 1);
          return true;
        }
        case BEQ -> taken = a == b;
        case BNE -> taken = a != b;
        case BLT -> taken = a < b;
        case BGE -> taken = a >= b;
        case BLTU -> taken = Alu.sltu(a, b) != 0;
        case BGEU -> taken = Alu.sltu(a, b) == 0;
        case LB, LH, LW, LBU, LHU -> {
          int[] data = Ram.readable(ram.pages, a + immediate, i.op().size());
          if (data == null) {
            return slowly(i, pc, done);
          }
          result = load(i.op(), data, a + immediate);
        }
        case SB, SH, SW -> {
          int[] data = Ram.writable(ram.pages, a + immediate, i.op().size());
          if (data == null) {
            return slowly(i, pc, done);
          }
          store(i.op(), data, a + immediate, b);
        }
        case ADDI -> result = a + immediate;
        case SLTI -> result = Alu.slt(a, immediate);
        case SLTIU -> result = Alu.sltu(a, immediate);
        case XORI -> result = a ^ immediate;
        case ORI -> result = a | immediate;
        case ANDI -> result = a & immediate;
        case SLLI -> result = a << immediate;
        case SRLI -> result = a >>> immediate;
        case SRAI -> result = a >> immediate;
        case ADD -> result = a + b;
        case SUB -> result = a - b;
        case SLL -> result = a << b;
        case SLT -> result = Alu.slt(a, b);
        case SLTU -> result = Alu.sltu(a, b);
        case XOR -> result = a ^ b;
        case SRL -> result = a >>> b;
        case SRA -> result = a >> b;
        case OR -> result = a | b;
        case AND -> result = a & b;
        case MUL -> result = a * b;
        case MULH -> result = Alu.mulh(a, b);
        case MULHSU -> result = Alu.mulhsu(a, b);
        case MULHU -> result = Alu.mulhu(a, b);
        case DIV -> result = Alu.div(a, b);
        case DIVU -> result = Alu.divu(a, b);
        case REM -> result = Alu.rem(a, b);
        case REMU -> result = Alu.remu(a, b);
        case FENCE, FENCE_I -> {} // every store is seen at once, by fetches too
        default -> {
          return slowly(i, pc, done);
        }
      }
      x[i.rd()] = result;
      done++;
      if (taken) {
        hart.advance(pc + immediate, done);
        return true;
      }
      // A branch, not arithmetic, so that the host can run ahead to the next instruction.
      if (i.length() == 2) {
        pc += 2;
        slot += 1;
      } else {
        pc += 4;
        slot += 2;
      }
    }
    hart.advance(pc, done);
    return false;
  }

  private static int load(Mnemonic op, int[] page, int address) {
    return switch (op) {
      case LB -> Ram.lb(page, address);
      case LH -> Ram.lh(page, address);
      case LBU -> Ram.lbu(page, address);
      case LHU -> Ram.lhu(page, address);
      default -> Ram.lw(page, address);
    };
  }

  private static void store(Mnemonic op, int[] page, int address, int value) {
    switch (op) {
      case SB -> Ram.sb(page, address, value);
      case SH -> Ram.sh(page, address, value);
      default -> Ram.sw(page, address, value);
    }
  }

  /** Ends a run with an instruction that can trap or see the clock, so the hart must be current. */
  private boolean slowly(Instruction i, int pc, int done) {
    hart.advance(pc, done);
    int[] x = hart.x;
    int a = x[i.rs1()];
    int next = pc + i.length();
    switch (i.op().format) {
      case LOAD -> x[i.rd()] = memory.load(i.op(), a + i.immediate());
      case S -> {
        if (!memory.store(a + i.immediate(), i.op().size(), x[i.rs2()])) {
          hart.hold();
          return false;
        }
      }
      case RESERVE, ATOMIC -> x[i.rd()] = memory.atomic(i.op(), a, x[i.rs2()]);
      case CSR -> x[i.rd()] = csrs.execute(i, a);
      default -> {
        switch (i.op()) {
          case MRET -> {
            memory.dropReservation();
            next = csrs.leaveTrap();
          }
          case WFI -> hart.sleep();
          case ECALL -> throw new Trap(Cause.ENVIRONMENT_CALL, 0);
          case EBREAK -> throw new Trap(Cause.BREAKPOINT, pc);
          default -> throw new Trap(Cause.ILLEGAL_INSTRUCTION, i.bits());
        }
      }
    }
    hart.advance(next, 1);
    return false;
  }
}
