package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.board.Board;
import ttyboard.signal.Time;
import ttyboard.testing.Rig;

class ExamplesTest {
  private static final Student CONSOLE = new Student(Path.of("demos/verilog-console"));

  @ParameterizedTest
  @CsvSource({
    "verilog-blinker, BUILTIN",
    "verilog-console, BUILTIN",
    "quartus-sprite, BUILTIN",
    "tinytapeout-tiles, BUILTIN",
    "quartus-sprite, VERILATOR",
    "verilog-blinker, VERILATOR",
    "verilog-console, VERILATOR"
  })
  void passesItsOwnCheck(String name, Request.Engine engine) throws IOException {
    Student example = new Student(Path.of("demos", name));
    example.engine = engine;
    try (Rig rig = example.run()) {
      rig.play(Files.readString(example.folder.resolve("check.script")));
      assertThat(rig.log()).isEmpty();
      assertThat(rig.board().pins.debug.trouble()).isEmpty();
    }
  }

  @Test
  void theVerilogConsoleDrawsWhatTheBuiltInOneDraws() {
    StringBuilder ascii = new StringBuilder();
    for (char c = ' '; c <= '~'; c++) {
      ascii.append("\\x%02x".formatted((int) c));
    }
    String script = "type \"" + ascii + "\\nHello, worm\\bld!\" every 4ms\nwait 4 frames";
    try (Rig verilog = CONSOLE.run();
        Rig builtIn = Rig.of("console")) {
      verilog.play(script + "\nexpect text \"Hello, world!\"");
      builtIn.play(script);
      int[] pixels = verilog.board().monitor.frame().pixels();
      assertThat(Arrays.mismatch(pixels, builtIn.board().monitor.frame().pixels())).isEqualTo(-1);
    }
  }

  @Test
  void whereSlicesEndMakesNoDifference() {
    assertThat(trace(CONSOLE, new Random(1)))
        .isEqualTo(trace(CONSOLE, null))
        .hasSizeGreaterThan(5000);
  }

  @Test
  void bothEnginesDriveThePinsAlike() {
    Student verilated = new Student(CONSOLE.folder);
    verilated.engine = Request.Engine.VERILATOR;
    assertThat(trace(verilated, new Random(2))).isEqualTo(trace(CONSOLE, null));
  }

  /** Every sync edge and every lit pixel, with the horizon cut short at random or not at all. */
  private static List<String> trace(Student student, Random cuts) {
    List<String> trace = new ArrayList<>();
    try (Rig rig = student.run()) {
      Board board = rig.board();
      for (int i = 0; cuts != null && i < 2000; i++) {
        board.scheduler.after(cuts.nextLong(100 * Time.MS), () -> {});
      }
      board.pins.hsync.onChange(() -> trace.add("sync " + board.now()));
      board.pins.color.onRun(
          (start, period, pixels, offset, count) -> {
            for (int i = 0; i < count; i++) {
              if (pixels[offset + i] != 0) {
                trace.add(pixels[offset + i] + " at " + Math.round(start + i * period));
              }
            }
          });
      rig.play("type \"Hi\" every 4ms\nwait 80ms");
    }
    return trace;
  }
}
