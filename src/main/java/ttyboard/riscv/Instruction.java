package ttyboard.riscv;

/**
 * A decoded instruction. A compressed one is held as the instruction that it stands for.
 *
 * @param rd the register to write, which is {@link #DISCARD} in place of x0
 * @param immediate sign-extended; for a CSR instruction, the CSR's number
 * @param bits as fetched: 16 of them if it is compressed
 */
record Instruction(Mnemonic op, int rd, int rs1, int rs2, int immediate, int bits) {
  /** A register after x31 that takes writes to x0, so that no write needs a test. */
  static final int DISCARD = 32;

  Instruction {
    rd = rd == 0 ? DISCARD : rd;
  }

  static Instruction decode(int bits) {
    if (length(bits) == 2) {
      return Compressed.expand(bits & 0xffff);
    }
    Mnemonic op = Mnemonic.of(bits);
    int rd = bits >> 7 & 31;
    int rs1 = bits >> 15 & 31;
    int rs2 = bits >> 20 & 31;
    return switch (op.format) {
      case R, RESERVE, ATOMIC -> new Instruction(op, rd, rs1, rs2, 0, bits);
      case I, LOAD -> new Instruction(op, rd, rs1, 0, bits >> 20, bits);
      case SHIFT -> new Instruction(op, rd, rs1, 0, rs2, bits);
      case CSR -> new Instruction(op, rd, rs1, 0, bits >>> 20, bits);
      case S -> new Instruction(op, 0, rs1, rs2, bits >> 25 << 5 | rd, bits);
      case B -> new Instruction(op, 0, rs1, rs2, branchOffset(bits), bits);
      case U -> new Instruction(op, rd, 0, 0, bits & 0xfffff000, bits);
      case J -> new Instruction(op, rd, 0, 0, jumpOffset(bits), bits);
      case FENCE, WHOLE -> new Instruction(op, 0, 0, 0, 0, bits);
    };
  }

  /** The length in bytes of the instruction that begins with these bits. */
  static int length(int bits) {
    return (bits & 3) == 3 ? 4 : 2;
  }

  int length() {
    return length(bits);
  }

  private static int branchOffset(int bits) {
    return bits >> 31 << 12 | bits << 4 & 0x800 | bits >> 20 & 0x7e0 | bits >> 7 & 0x1e;
  }

  private static int jumpOffset(int bits) {
    return bits >> 31 << 20 | bits & 0xff000 | bits >> 9 & 0x800 | bits >> 20 & 0x7fe;
  }
}
