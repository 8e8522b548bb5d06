package ttyboard.design.soc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.board.BenchSetup;
import ttyboard.board.Board;
import ttyboard.signal.Design;
import ttyboard.signal.PinSignal;
import ttyboard.signal.Time;

/** When things happen at the pins. */
class TimingTest {
  private static final long CLOCK = 10 * Time.NS;

  @TempDir Path folder;

  @Test
  void anInstructionTakesOneClock() throws IOException {
    Board board =
        boot(
            """
            110005b7 // lui a1, 0x11000
            00150513 // 1: addi a0, a0, 1
            00a5a023 // sw a0, 0(a1)
            00002637 // lui a2, 2
            fff60613 // 2: addi a2, a2, -1
            fe061ee3 // bnez a2, 2b
            fedff06f // j 1b
            """);
    List<Long> edges = edges(board, board.pins.leds);
    board.runUntil(5 * Time.MS);
    assertThat(edges).hasSizeGreaterThan(20);
    for (int i = 1; i < edges.size(); i++) {
      assertThat(edges.get(i) - edges.get(i - 1)).isEqualTo((2 * 0x2000 + 4) * CLOCK);
    }
  }

  @Test
  void theTimerEndsAWfiOnItsTickAndTheWaitHasNoEventsOfItsOwn() throws IOException {
    Board board =
        boot(
            """
            020045b7 // lui a1, 0x2004
            00100537 // lui a0, 0x100
            00a5a023 // sw a0, 0(a1)
            08000513 // li a0, 0x80
            30451073 // csrw mie, a0
            110005b7 // lui a1, 0x11000
            10500073 // wfi
            00a5a023 // sw a0, 0(a1)
            0000006f // j .
            """);
    List<Long> edges = edges(board, board.pins.leds);
    List<Long> quiet = new ArrayList<>();
    board.scheduler.after(
        10_010 * Time.US, () -> quiet.add(board.scheduler.horizon() - board.now()));
    board.runUntil(110 * Time.MS);
    assertThat(edges).containsExactly(Board.POWER_ON_RESET + 0x100000 * 100 * Time.NS + CLOCK / 2);
    assertThat(quiet.get(0)).isGreaterThan(100 * Time.US);
  }

  @Test
  void theBaudRegisterSetsTheRateOnTheWire() throws IOException {
    Board board =
        boot(
            """
            110065b7 // lui a1, 0x11006
            00002537 // lui a0, 2
            58050513 // addi a0, a0, 1408
            00a5a023 // sw a0, 0(a1)
            100005b7 // lui a1, 0x10000
            00058023 // sb zero, 0(a1)
            0000006f // j .
            """);
    List<Long> edges = edges(board, board.pins.uartTx);
    board.runUntil(3 * Time.MS);
    assertThat(9.0 * Time.SECOND / (edges.get(1) - edges.get(0))).isBetween(9590.0, 9610.0);
  }

  @Test
  void resultsDoNotDependOnWhereBatchesEnd() {
    Path elf =
        Toolchain.build(
            folder.resolve("racy.elf"), "src/test/resources/ttyboard/design/soc/racy.c");
    List<String> whole = trace(elf, Time.SECOND);
    assertThat(whole).hasSizeGreaterThan(500);
    for (long longest : new long[] {50 * Time.NS, 3 * Time.US, 200 * Time.US}) {
      assertThat(trace(elf, longest)).isEqualTo(whole);
    }
  }

  /** Runs in random slices. They are multiples of half a clock, so many end right on an edge. */
  private static List<String> trace(Path elf, long longestSlice) {
    Board board = boot(Toolchain.soc(elf));
    List<String> trace = new ArrayList<>();
    board.pins.leds.onChange(() -> trace.add(board.now() + " leds " + board.pins.leds.value()));
    board.pins.uartTx.onChange(() -> trace.add(board.now() + " tx"));
    board.keyboard.type("keys");
    board.serial.send(new byte[200]);
    Random random = new Random(1);
    for (int step = 2; step <= 40; step++) {
      while (board.now() < step * Time.MS) {
        long slice = random.nextLong(longestSlice) / (CLOCK / 2) * (CLOCK / 2);
        board.runUntil(Math.min(step * Time.MS, board.now() + slice));
      }
      board.controls.setSwitches(step);
    }
    return trace;
  }

  private Board boot(String words) throws IOException {
    return boot(Toolchain.soc(Files.writeString(folder.resolve("program.mem"), words)));
  }

  private static Board boot(Design design) {
    Board board = new Board(design.datasheet(), BenchSetup.DEFAULT);
    board.powerOn(design);
    return board;
  }

  private static List<Long> edges(Board board, PinSignal signal) {
    List<Long> times = new ArrayList<>();
    signal.onChange(() -> times.add(board.now()));
    return times;
  }
}
