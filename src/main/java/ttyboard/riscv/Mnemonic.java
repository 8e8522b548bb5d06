package ttyboard.riscv;

/** The 32-bit instructions of RV32IMA, Zicsr, Zifencei and machine mode, with their fixed bits. */
enum Mnemonic {
  LUI(Format.U, 0x00000037),
  AUIPC(Format.U, 0x00000017),
  JAL(Format.J, 0x0000006f),
  JALR(Format.I, 0x00000067),
  BEQ(Format.B, 0x00000063),
  BNE(Format.B, 0x00001063),
  BLT(Format.B, 0x00004063),
  BGE(Format.B, 0x00005063),
  BLTU(Format.B, 0x00006063),
  BGEU(Format.B, 0x00007063),
  LB(Format.LOAD, 0x00000003),
  LH(Format.LOAD, 0x00001003),
  LW(Format.LOAD, 0x00002003),
  LBU(Format.LOAD, 0x00004003),
  LHU(Format.LOAD, 0x00005003),
  SB(Format.S, 0x00000023),
  SH(Format.S, 0x00001023),
  SW(Format.S, 0x00002023),
  ADDI(Format.I, 0x00000013),
  SLTI(Format.I, 0x00002013),
  SLTIU(Format.I, 0x00003013),
  XORI(Format.I, 0x00004013),
  ORI(Format.I, 0x00006013),
  ANDI(Format.I, 0x00007013),
  SLLI(Format.SHIFT, 0x00001013),
  SRLI(Format.SHIFT, 0x00005013),
  SRAI(Format.SHIFT, 0x40005013),
  ADD(Format.R, 0x00000033),
  SUB(Format.R, 0x40000033),
  SLL(Format.R, 0x00001033),
  SLT(Format.R, 0x00002033),
  SLTU(Format.R, 0x00003033),
  XOR(Format.R, 0x00004033),
  SRL(Format.R, 0x00005033),
  SRA(Format.R, 0x40005033),
  OR(Format.R, 0x00006033),
  AND(Format.R, 0x00007033),
  MUL(Format.R, 0x02000033),
  MULH(Format.R, 0x02001033),
  MULHSU(Format.R, 0x02002033),
  MULHU(Format.R, 0x02003033),
  DIV(Format.R, 0x02004033),
  DIVU(Format.R, 0x02005033),
  REM(Format.R, 0x02006033),
  REMU(Format.R, 0x02007033),
  LR(Format.RESERVE, 0x1000202f),
  SC(Format.ATOMIC, 0x1800202f),
  AMOSWAP(Format.ATOMIC, 0x0800202f),
  AMOADD(Format.ATOMIC, 0x0000202f),
  AMOXOR(Format.ATOMIC, 0x2000202f),
  AMOAND(Format.ATOMIC, 0x6000202f),
  AMOOR(Format.ATOMIC, 0x4000202f),
  AMOMIN(Format.ATOMIC, 0x8000202f),
  AMOMAX(Format.ATOMIC, 0xa000202f),
  AMOMINU(Format.ATOMIC, 0xc000202f),
  AMOMAXU(Format.ATOMIC, 0xe000202f),
  FENCE(Format.FENCE, 0x0000000f),
  FENCE_I(Format.FENCE, 0x0000100f),
  CSRRW(Format.CSR, 0x00001073),
  CSRRS(Format.CSR, 0x00002073),
  CSRRC(Format.CSR, 0x00003073),
  CSRRWI(Format.CSR, 0x00005073),
  CSRRSI(Format.CSR, 0x00006073),
  CSRRCI(Format.CSR, 0x00007073),
  ECALL(Format.WHOLE, 0x00000073),
  EBREAK(Format.WHOLE, 0x00100073),
  MRET(Format.WHOLE, 0x30200073),
  WFI(Format.WHOLE, 0x10500073),
  ILLEGAL(Format.WHOLE, 0x00000000);

  /** Which bits of an instruction are fixed, and so where its operands lie. */
  enum Format {
    R(0xfe00707f),
    I(0x0000707f),
    SHIFT(0xfe00707f),
    LOAD(0x0000707f),
    S(0x0000707f),
    B(0x0000707f),
    U(0x0000007f),
    J(0x0000007f),
    RESERVE(0xf9f0707f),
    ATOMIC(0xf800707f),
    FENCE(0x0000707f),
    CSR(0x0000707f),
    WHOLE(0xffffffff);

    private final int mask;

    Format(int mask) {
      this.mask = mask;
    }
  }

  private static final Mnemonic[] ALL = values();

  final Format format;
  private final int match;

  Mnemonic(Format format, int match) {
    this.format = format;
    this.match = match;
  }

  static Mnemonic of(int bits) {
    for (Mnemonic op : ALL) {
      if ((bits & op.format.mask) == op.match) {
        return op;
      }
    }
    return ILLEGAL;
  }

  /** How many bytes a load or a store moves. */
  int size() {
    return 1 << (match >> 12 & 3);
  }
}
