package ttyboard.design.soc;

import java.util.List;
import java.util.Random;

/**
 * Assembly for a seeded random program. Its body runs often enough to be translated, with results
 * summed along the way, and then it prints its registers and its data.
 */
final class RandomProgram {
  private static final List<String> ARITHMETIC =
      words("add sub sll slt sltu xor srl sra or and mul mulh mulhsu mulhu div divu rem remu");
  private static final List<String> IMMEDIATE = words("addi slti sltiu xori ori andi");
  private static final List<String> SHIFT = words("slli srli srai");
  private static final List<String> BRANCH = words("beq bne blt bge bltu bgeu");
  private static final List<String> MEMORY = words("lb lbu lh lhu lw lw sb sh sw sw");
  private static final List<String> ATOMIC = words("swap add xor and or min max minu maxu");
  private static final List<String> CSR = words("csrrw csrrs csrrc");
  private static final List<String> EDGES = words("0 1 -1 2 31 32 0x7fffffff 0x80000000 0xffff");

  /** The rest are ra, sp and s0, which point at the data, gp, the sum tp and the count t6. */
  private static final List<String> FREE =
      words("zero s1 a0 a1 a2 a3 a4 a5 s1 a0 a1 a2 a3 a4 a5 a6 a7 t0 t1 t2 t3 t4 t5 s2 s7 s11");

  private static final String START =
      """
      .globl main
      main: la s0, data; mv sp, s0; li tp, 0; li t6, 6000; csrw mscratch, zero
      """;

  private static final String END =
      """
      la sp, __stack_top
      1: lw a0, 0(s0); li a1, 8; call print_hex; li a0, 10; call put_char
      addi s0, s0, 4; la t0, end; bltu s0, t0, 1b
      li a0, 0; call halt
      .data
      .balign 4096
      data: .zero 256
      end:
      """;

  private final Random random;
  private final StringBuilder text = new StringBuilder(START);

  private RandomProgram(long seed) {
    random = new Random(seed);
  }

  static String withSeed(long seed) {
    return new RandomProgram(seed).write();
  }

  private String write() {
    FREE.forEach(register -> line("li %s, %d", register, random.nextInt()));
    line("again:");
    for (int i = 0; i < 300; i++) {
      piece(0);
    }
    line("addi t6, t6, -1; beqz t6, 1f; j again; 1:");
    for (int i = 0; i < FREE.size(); i++) {
      line("sw %s, %d(s0)", FREE.get(i), 144 + 4 * i);
    }
    line("sw tp, 252(s0)");
    return text + END;
  }

  private void piece(int depth) {
    String rd = pick(FREE);
    String rs1 = random.nextBoolean() ? rd : pick(FREE);
    String rs2 = pick(FREE);
    int immediate = random.nextBoolean() ? random.nextInt(64) - 32 : random.nextInt(4096) - 2048;
    switch (random.nextInt(depth < 2 ? 15 : 12)) {
      case 0, 1, 2, 3 -> line("%s %s, %s, %s", pick(ARITHMETIC), rd, rs1, rs2);
      case 4 -> line("%s %s, %s, %d", pick(IMMEDIATE), rd, rs1, immediate);
      case 5 -> line("%s %s, %s, %d", pick(SHIFT), rd, rs1, immediate & 31);
      case 6 -> line("%s %s, %d", pick(words("lui auipc")), rd, immediate & 0xfffff);
      case 7 -> line("li %s, %s", rd, pick(EDGES));
      case 8, 9 -> {
        int offset = random.nextInt(128) & (random.nextInt(4) == 0 ? -1 : -4);
        line("%s %s, %d(%s)", pick(MEMORY), rd, offset, pick(words("s0 sp")));
      }
      case 10 -> line("mv %s, tp", rd);
      case 11 -> rarity(rd, rs2);
      case 12, 13 -> skip(depth, pick(BRANCH) + " " + rs1 + ", " + rs2 + ",");
      default -> line("jal 1f; j 2f; 1: xor %s, %s, ra; ret; 2:", rd, rs1);
    }
    line("add tp, tp, %s; slli ra, tp, 5; xor tp, tp, ra; srli ra, tp, 7; xor tp, tp, ra", rd);
  }

  private void rarity(String rd, String source) {
    switch (random.nextInt(5)) {
      case 0 -> line("%s %s, mscratch, %s", pick(CSR), rd, source);
      case 1 -> line("%si %s, mscratch, %d", pick(CSR), rd, random.nextInt(32));
      case 2 -> line("lr.w ra, (s0); sc.w %s, %s, (s0)", rd, source);
      default -> line("amo%s.w %s, %s, (s0)", pick(ATOMIC), rd, source);
    }
  }

  private void skip(int depth, String branch) {
    line("%s %df", branch, 3 + depth);
    for (int i = random.nextInt(4); i >= 0; i--) {
      piece(depth + 1);
    }
    line("%d:", 3 + depth);
  }

  private void line(String format, Object... arguments) {
    text.append(format.formatted(arguments)).append('\n');
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> words(String list) {
    return List.of(list.split(" "));
  }
}
