package ttyboard.riscv;

/** The C extension: each 16-bit instruction is short for one of 32 bits. */
final class Compressed {
  private static final int RA = 1;
  private static final int SP = 2;

  // Which bit of the immediate each bit of the instruction holds, from bit 12 down to bit 2.
  private static final int NO = -1;
  private static final int[] SMALL = {5, NO, NO, NO, NO, NO, 4, 3, 2, 1, 0};
  private static final int[] ADDI4SPN = {5, 4, 9, 8, 7, 6, 2, 3, NO, NO, NO};
  private static final int[] ADDI16SP = {9, NO, NO, NO, NO, NO, 4, 6, 8, 7, 5};
  private static final int[] WORD = {5, 4, 3, NO, NO, NO, 2, 6, NO, NO, NO};
  private static final int[] LWSP = {5, NO, NO, NO, NO, NO, 4, 3, 2, 7, 6};
  private static final int[] SWSP = {5, 4, 3, 2, 7, 6, NO, NO, NO, NO, NO};
  private static final int[] JUMP = {11, 4, 9, 8, 10, 6, 7, 3, 2, 1, 5};
  private static final int[] BRANCH = {8, 4, 3, NO, NO, NO, 7, 6, 2, 1, 5};

  private static final Mnemonic[] ARITHMETIC = {
    Mnemonic.SUB, Mnemonic.XOR, Mnemonic.OR, Mnemonic.AND
  };

  private final int bits;

  private Compressed(int bits) {
    this.bits = bits;
  }

  static Instruction expand(int bits) {
    Compressed compressed = new Compressed(bits);
    return switch (bits & 3) {
      case 0 -> compressed.quadrant0();
      case 1 -> compressed.quadrant1();
      default -> compressed.quadrant2();
    };
  }

  private Instruction quadrant0() {
    return switch (bits >> 13) {
      case 0 ->
          unsigned(ADDI4SPN) == 0
              ? illegal()
              : as(Mnemonic.ADDI, popular(2), SP, 0, unsigned(ADDI4SPN));
      case 2 -> as(Mnemonic.LW, popular(2), popular(7), 0, unsigned(WORD));
      case 6 -> as(Mnemonic.SW, 0, popular(7), popular(2), unsigned(WORD));
      default -> illegal();
    };
  }

  private Instruction quadrant1() {
    int rd = register(7);
    return switch (bits >> 13) {
      case 0 -> as(Mnemonic.ADDI, rd, rd, 0, signed(SMALL));
      case 1 -> as(Mnemonic.JAL, RA, 0, 0, signed(JUMP));
      case 2 -> as(Mnemonic.ADDI, rd, 0, 0, signed(SMALL));
      case 3 -> {
        if (signed(SMALL) == 0) {
          yield illegal();
        }
        yield rd == SP
            ? as(Mnemonic.ADDI, SP, SP, 0, signed(ADDI16SP))
            : as(Mnemonic.LUI, rd, 0, 0, signed(SMALL) << 12);
      }
      case 4 -> arithmetic(popular(7));
      case 5 -> as(Mnemonic.JAL, 0, 0, 0, signed(JUMP));
      case 6 -> as(Mnemonic.BEQ, 0, popular(7), 0, signed(BRANCH));
      default -> as(Mnemonic.BNE, 0, popular(7), 0, signed(BRANCH));
    };
  }

  private Instruction arithmetic(int rd) {
    return switch (bits >> 10 & 3) {
      case 0 -> shift(Mnemonic.SRLI, rd);
      case 1 -> shift(Mnemonic.SRAI, rd);
      case 2 -> as(Mnemonic.ANDI, rd, rd, 0, signed(SMALL));
      default -> bit12() ? illegal() : as(ARITHMETIC[bits >> 5 & 3], rd, rd, popular(2), 0);
    };
  }

  private Instruction quadrant2() {
    int rd = register(7);
    int rs2 = register(2);
    return switch (bits >> 13) {
      case 0 -> shift(Mnemonic.SLLI, rd);
      case 2 -> rd == 0 ? illegal() : as(Mnemonic.LW, rd, SP, 0, unsigned(LWSP));
      case 4 -> {
        if (rs2 != 0) {
          yield as(Mnemonic.ADD, rd, bit12() ? rd : 0, rs2, 0);
        }
        if (rd != 0) {
          yield as(Mnemonic.JALR, bit12() ? RA : 0, rd, 0, 0);
        }
        yield bit12() ? as(Mnemonic.EBREAK, 0, 0, 0, 0) : illegal();
      }
      case 6 -> as(Mnemonic.SW, 0, SP, rs2, unsigned(SWSP));
      default -> illegal();
    };
  }

  private Instruction shift(Mnemonic op, int rd) {
    return bit12() ? illegal() : as(op, rd, rd, 0, unsigned(SMALL));
  }

  private Instruction illegal() {
    return as(Mnemonic.ILLEGAL, 0, 0, 0, 0);
  }

  private Instruction as(Mnemonic op, int rd, int rs1, int rs2, int immediate) {
    return new Instruction(op, rd, rs1, rs2, immediate, bits);
  }

  private boolean bit12() {
    return (bits & 1 << 12) != 0;
  }

  private int register(int lowestBit) {
    return bits >> lowestBit & 31;
  }

  /** A three-bit field names one of x8 to x15. */
  private int popular(int lowestBit) {
    return 8 + (bits >> lowestBit & 7);
  }

  private int unsigned(int[] layout) {
    int value = 0;
    for (int i = 0; i < layout.length; i++) {
      if (layout[i] != NO) {
        value |= (bits >> (12 - i) & 1) << layout[i];
      }
    }
    return value;
  }

  private int signed(int[] layout) {
    return unsigned(layout) | (bit12() ? -1 << layout[0] : 0);
  }
}
