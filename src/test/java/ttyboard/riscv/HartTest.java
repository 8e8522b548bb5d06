package ttyboard.riscv;

import static org.assertj.core.api.Assertions.assertThat;
import static ttyboard.riscv.TestMachine.BASE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What takes more than one instruction to see. The words are from GNU as. */
class HartTest {
  private static final int A0 = 10;
  private static final int A1 = 11;
  private static final int A2 = 12;
  private static final int A3 = 13;
  private static final int HANDLER = BASE + 0x400;
  private static final int NOP = 0x00000013;
  private static final int SPIN = 0x0000006f; // j .
  private static final int SET_MTVEC = 0x30559073; // csrw mtvec, a1
  private static final int SET_MIE = 0x30461073; // csrw mie, a2
  private static final int ENABLE = 0x30046073; // csrsi mstatus, 8
  private static final int WFI = 0x10500073;

  private TestMachine machine = new TestMachine(TestMachine.INTERPRETED);

  private int[] x() {
    return machine.hart.x;
  }

  @ParameterizedTest
  @ValueSource(ints = {TestMachine.INTERPRETED, TestMachine.TRANSLATED})
  void aLoopThatRewritesItselfRunsTheNewCode(int hot) {
    machine = new TestMachine(hot);
    machine.place(
        BASE,
        0x00150513, // 1: addi a0, a0, 1
        0xfff68693, //    addi a3, a3, -1
        0xfe069ce3, //    bnez a3, 1b
        0x00c59123, //    sh a2, 2(a1)
        0x03200693, //    li a3, 50
        0xfedff06f); //   j 1b
    x()[A1] = BASE;
    x()[A2] = 0x0645; // makes it addi a0, a0, 100
    x()[A3] = 50;
    machine.run(2 * (50 * 3 + 3));
    assertThat(x()[A0]).isEqualTo(50 + 50 * 100);
  }

  @Test
  void anInstructionAcrossTwoPagesIsReplacedFromEitherSide() {
    int pc = BASE + Ram.PAGE_SIZE - 2;
    machine.place(pc, 0x00150513, 0x00c59123, 0xff9ff06f); // addi a0, a0, 1; sh a2, 2(a1); j .-8
    machine.hart.pc = pc;
    x()[A1] = pc;
    x()[A2] = 0x0645;
    machine.run(4);
    assertThat(x()[A0]).isEqualTo(101);
  }

  @Test
  void aStoreConditionalSucceedsOnceAfterItsReservation() {
    // lr.w a0, (a1); sc.w a0, a2, (a1); sc.w a3, zero, (a1)
    machine.place(BASE, 0x1005a52f, 0x18c5a52f, 0x1805a6af);
    x()[A1] = HANDLER;
    x()[A2] = 77;
    machine.run(3);
    assertThat(List.of(x()[A0], x()[A3], machine.ram.read(HANDLER, 4))).containsExactly(0, 1, 77);
  }

  @Test
  void interruptsAreVectoredInOrderOfPriority() {
    List<Integer> entries = new ArrayList<>();
    List<Cause> lines =
        List.of(Cause.TIMER_INTERRUPT, Cause.SOFTWARE_INTERRUPT, Cause.EXTERNAL_INTERRUPT);
    for (Cause line : lines) {
      machine.hart.interrupt(line, true);
      machine.hart.reset(BASE, 0);
      machine.place(BASE, SET_MTVEC, SET_MIE, ENABLE, SPIN);
      x()[A1] = HANDLER | 1;
      x()[A2] = 0x888;
      machine.run(4);
      entries.add((machine.hart.pc - HANDLER) / 4);
    }
    assertThat(entries).containsExactly(7, 3, 11);
  }

  @Test
  void wfiWakesForAnEnabledLineEvenWithInterruptsOff() {
    machine.place(BASE, SET_MIE, WFI, SPIN);
    x()[A2] = 0x80;
    assertThat(machine.run(100)).isEqualTo(Hart.State.ASLEEP);
    machine.hart.interrupt(Cause.EXTERNAL_INTERRUPT, true);
    assertThat(machine.run(100)).isEqualTo(Hart.State.ASLEEP);
    assertThat(machine.hart.clock()).isEqualTo(2);
    machine.hart.interrupt(Cause.TIMER_INTERRUPT, true);
    assertThat(machine.run(100)).isEqualTo(Hart.State.RUNNING);
    assertThat(machine.hart.pc).isEqualTo(BASE + 8);
  }

  @Test
  void idleClocksCountAsCyclesButNotAsInstructions() {
    machine.place(BASE, NOP, NOP, 0xc0002573, 0xc02025f3); // rdcycle a0; rdinstret a1
    machine.run(1);
    machine.hart.idleUntil(1000);
    machine.run(3);
    assertThat(List.of(x()[A0], x()[A1])).containsExactly(1001, 3);
  }

  @Test
  void countersCanBeSetAndStopped() {
    machine.place(
        BASE,
        0xb0259073, // csrw minstret, a1
        0xb0202573, // csrr a0, minstret
        0xb8202673, // csrr a2, minstreth
        0x3202d073, // csrwi mcountinhibit, 5
        0xb00025f3, // csrr a1, mcycle
        0xb00026f3); // csrr a3, mcycle
    x()[A1] = -1;
    machine.run(6);
    assertThat(List.of(x()[A0], x()[A2])).containsExactly(-1, 1);
    assertThat(x()[A3]).isEqualTo(x()[A1]).isPositive();
  }

  @Test
  void protectionEntriesKeepTheirValuesButCannotBeLocked() {
    // csrw pmpaddr0, a1; csrw pmpcfg0, a1; csrr a0, pmpaddr0; csrr a2, pmpcfg0
    machine.place(BASE, 0x3b059073, 0x3a059073, 0x3b002573, 0x3a002673);
    x()[A1] = -1;
    machine.run(4);
    assertThat(List.of(x()[A0], x()[A2])).containsExactly(-1, 0x1f1f1f1f);
  }

  @Test
  void aHeldStoreIsMadeOnceWhenTheDeviceIsReady() {
    machine.place(BASE, 0x00c58023, SPIN); // sb a2, 0(a1)
    x()[A1] = TestMachine.DEVICE;
    x()[A2] = 0x141;
    machine.ready = false;
    assertThat(machine.run(10)).isEqualTo(Hart.State.HELD);
    machine.ready = true;
    machine.run(10);
    assertThat(machine.stored).containsExactly(0x41);
  }

  @Test
  void aHandlerThatTrapsAtOnceStopsTheHart() {
    machine.place(BASE, SET_MTVEC, 0x00000073); // ecall
    x()[A1] = HANDLER;
    assertThat(machine.run(100)).isEqualTo(Hart.State.STOPPED);
    assertThat(Objects.requireNonNull(machine.hart.unhandledTrap()).describe())
        .isEqualTo("illegal instruction at pc 0x80000400, instruction 0x0000");
  }

  @Test
  void pagesExistOnlyOnceTouched() {
    machine.place(BASE, SPIN);
    machine.run(10);
    assertThat(Arrays.stream(machine.ram.pages).filter(Objects::nonNull)).hasSize(1);
  }
}
