package ttyboard.riscv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Translated code against the interpreter, on seeded nonsense: it traps, loops, jumps into the
 * middle of instructions, overwrites itself and reads the clock, in batches of any length.
 */
class TranslationTest {
  /** Straddles two pages. */
  private static final int CODE = TestMachine.BASE + Ram.PAGE_SIZE - 200;

  private static final int LENGTH = 400;
  private static final int DATA = TestMachine.BASE + 3 * Ram.PAGE_SIZE;
  private static final int[] BASES = {DATA, DATA, DATA, DATA, TestMachine.DEVICE, CODE + 64};

  /** The last registers hold {@link #BASES}, and most instructions leave them alone. */
  private static final int FIRST_BASE = 32 - BASES.length;

  private static final int[] HANDLER = {
    0x00000c97, // auipc s9, 0
    0x305c9073, // csrw mtvec, s9
    0x34102cf3, // csrr s9, mepc
    0x002c8067, // jr 2(s9)
  };

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void matchesTheInterpreterAfterEveryBatch(int seed) {
    Random random = new Random(seed);
    byte[] program = program(random);
    TestMachine plain = machine(TestMachine.INTERPRETED, program);
    TestMachine fast = machine(20, program);
    for (int batch = 0; batch < 150; batch++) {
      if (batch % 3 == 0) {
        int pc = CODE + 2 * random.nextInt(LENGTH / 2);
        int[] registers = random.ints(FIRST_BASE - 1).toArray();
        restart(plain, pc, registers);
        restart(fast, pc, registers);
      }
      int clocks = 1 + random.nextInt(600);
      assertThat(fast.run(clocks)).isEqualTo(plain.run(clocks));
      assertThat(fast.hart.clock()).isEqualTo(plain.hart.clock());
      assertThat(fast.hart.pc).isEqualTo(plain.hart.pc);
      assertThat(Arrays.copyOf(fast.hart.x, 32)).isEqualTo(Arrays.copyOf(plain.hart.x, 32));
    }
    assertThat(fast.stored).isEqualTo(plain.stored);
    assertThat(words(fast, DATA - 64, 128)).isEqualTo(words(plain, DATA - 64, 128));
    assertThat(words(fast, CODE, LENGTH)).isEqualTo(words(plain, CODE, LENGTH));
  }

  @Test
  void aPollingLoopSkipsItsTurnsAndEndsOnTheSameClock() {
    TestMachine fast =
        compare(
            0x10032283, // 1: lw t0, 256(t1)
            0x0012f293, // andi t0, t0, 1
            0xfe028ce3); // beqz t0, 1b
    assertThat(fast.statusLoads).isLessThan(200);
  }

  @Test
  void aLoopThatCountsItsTurnsSkipsNone() {
    compare(
        0x10032283, // 1: lw t0, 256(t1)
        0x00138393, // addi t2, t2, 1
        0xfe028ce3); // beqz t0, 1b
  }

  @Test
  void aLoopThatWatchesTheClockSkipsNone() {
    compare(
        0x00032283, // 1: lw t0, 0(t1)
        0x00e2d293, // srli t0, t0, 14
        0xfe028ce3); // beqz t0, 1b
  }

  /** Runs a loop with t1 at the device, and then a count that shows when the loop ended. */
  private static TestMachine compare(int... loop) {
    TestMachine plain = new TestMachine(TestMachine.INTERPRETED);
    TestMachine fast = new TestMachine(5);
    for (TestMachine machine : List.of(plain, fast)) {
      machine.place(TestMachine.BASE, loop);
      machine.place(
          TestMachine.BASE + 4 * loop.length,
          0x00150513, // 1: addi a0, a0, 1
          0xffdff06f); // j 1b
      machine.hart.x[6] = TestMachine.DEVICE;
    }
    for (int batch = 0; batch < 20; batch++) {
      plain.status = fast.status = batch < 15 ? 0 : 1;
      plain.run(10_000 + batch);
      fast.run(10_000 + batch);
      assertThat(fast.hart.pc).isEqualTo(plain.hart.pc);
      assertThat(Arrays.copyOf(fast.hart.x, 32)).isEqualTo(Arrays.copyOf(plain.hart.x, 32));
    }
    assertThat(fast.hart.x[10]).isPositive();
    return fast;
  }

  private static TestMachine machine(int hot, byte[] program) {
    TestMachine machine = new TestMachine(hot);
    machine.place(TestMachine.BASE, HANDLER);
    machine.ram.write(CODE, program);
    machine.run(2);
    return machine;
  }

  private static void restart(TestMachine machine, int pc, int[] registers) {
    machine.hart.pc = pc;
    System.arraycopy(registers, 0, machine.hart.x, 1, registers.length);
    System.arraycopy(BASES, 0, machine.hart.x, FIRST_BASE, BASES.length);
    machine.hart.x[1] = pc;
  }

  private static int[] words(TestMachine machine, int address, int bytes) {
    return IntStream.range(0, bytes / 4).map(i -> machine.ram.read(address + 4 * i, 4)).toArray();
  }

  private static byte[] program(Random random) {
    ByteBuffer code = ByteBuffer.allocate(LENGTH + 16).order(ByteOrder.LITTLE_ENDIAN);
    while (code.position() < LENGTH) {
      if (random.nextInt(5) == 0) {
        code.putShort(
            (short) (2 * random.nextInt(3) << 13 | random.nextInt(1 << 11) << 2 & ~0x800 | 1));
      } else {
        code.putInt(instruction(random, code.position()));
      }
    }
    return code.putInt(jal(0, -code.position())).array();
  }

  private static int instruction(Random random, int at) {
    int rd = (2 + random.nextInt(FIRST_BASE - 3)) % 24 << 7;
    int sources = random.nextInt(1 << 10) << 15;
    int base = FIRST_BASE + random.nextInt(BASES.length) << 15;
    int funct3 = random.nextInt(8) << 12;
    int offset = random.nextInt(32) & (random.nextInt(8) == 0 ? -1 : -4);
    int reach = Math.max(-at, Math.min(LENGTH - at, 2 * (random.nextInt(60) - 15)));
    return switch (random.nextInt(16)) {
      case 0, 1 -> offset - 16 << 20 | base | funct3 & 0x5000 | rd | 0x03;
      case 2 -> offset - 16 << 20 | base | 0x2000 | rd | 0x03;
      case 3, 4 -> sources & 31 << 20 | base | random.nextInt(3) << 12 | offset << 7 | 0x23;
      case 5, 6 -> branch(reach) | sources | funct3;
      case 7 -> jal(random.nextInt(2), reach);
      case 8 -> random.nextInt(3) == 0 ? 0x00008067 : 0xc0002073 | random.nextInt(3) << 20 | rd;
      case 9 -> random.nextInt() & -4096 | rd | (random.nextBoolean() ? 0x37 : 0x17);
      case 10, 11 ->
          (random.nextBoolean() ? 0 : random.nextInt(128) << 25) | sources | funct3 | rd | 0x13;
      case 12 -> 1 << 25 | sources | funct3 | rd | 0x33;
      case 13 -> 1 << 30 | sources | (random.nextBoolean() ? 0 : 0x5000) | rd | 0x33;
      default -> sources | funct3 | rd | 0x33;
    };
  }

  private static int branch(int offset) {
    return offset & 1 << 31
        | (offset & 0x7e0) << 20
        | (offset & 0x1e) << 7
        | offset >> 4 & 0x80
        | 0x63;
  }

  private static int jal(int rd, int offset) {
    int high = offset & 0x800ff000 | (offset & 0x7fe) << 20 | (offset & 0x800) << 9;
    return high | rd << 7 | 0x6f;
  }
}
