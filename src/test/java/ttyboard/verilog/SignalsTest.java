package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.signal.Time;
import ttyboard.testing.Cli;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

/** Scripts and dumps read the signals inside a project. */
class SignalsTest {
  private static final String DESIGN =
"""

  typedef enum logic [1:0] {IDLE, RUN, DONE} state_t;
  typedef struct packed { logic [3:0] high; state_t state; } pair_t;
module part #(parameter STEP = 1) (input logic clk);
  logic [7:0] total = 0;
  always_ff @(posedge clk) total <= total + STEP;
endmodule
module top(input logic clk, input logic [3:0] sw, output logic [3:0] led);
  localparam EVEN = 0, ODD = 1;
  logic [31:0] count = 0;
  logic [199:0] wide = 1;
  logic signed [7:0] down = 0;
  logic [0:3] rising = 4'b0011;
  logic [7:0] regs [4:1], grid [0:1][0:2], ram [0:255];
  reg [1:0] parity = EVEN, next;
  wire [3:0] folded = sw ^ sw | 4'd9;
  pair_t pair;
  state_t state;
  assign state = count == 1234 ? DONE : count[0] ? RUN : IDLE, pair = {sw, state}, led = count[27:24];
  always @* case (parity) EVEN: next = ODD; ODD: next = EVEN; default: next = EVEN; endcase
  always_ff @(posedge clk) begin
    count <= count + 1;
    parity <= next;
    if (count < 150) wide <= wide << 1;
    if (count < 5) down <= down - 1;
    if (count == 7) begin regs[3] <= 8'h5a; grid[1][2] <= 8'h12; ram[200] <= 77; end
  end
  for (genvar i = 0; i < 2; i++) begin : lane
    part #(i + 2) u(clk);
  end
endmodule
""";
  @TempDir Path folder;

  private Tools.Result run(String script, Object... options) throws IOException {
    Files.writeString(folder.resolve("top.sv"), DESIGN);
    List<Object> words =
        new ArrayList<>(
            List.of(
                "run",
                folder,
                "--headless",
                "--script",
                Files.writeString(folder.resolve("s"), script)));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  /** A script starts after 1 ms, which is 100,000 clocks. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
count decimal | 100000
top.count | 0x000186a0
count[11:4] binary | 0b01101010
wide | 0x00000000000040000000000000000000000000000000000000
wide[150] decimal | 1
down decimal | -5
rising[3] | 0x1
rising[0:2] | 0x1
regs[3] | 0x5a
regs[3][6:4] | 0x5
grid[1][2] | 0x12
grid[0][2] | 0x00
ram[200] decimal | 77
folded | 0x9
pair.state name | IDLE
next name | ODD
lane[0].u.total decimal | 64
lane[1].u.total decimal | 224
lane[1].u.clk | 0x0
""")
  void printsByPath(String what, String value) throws IOException {
    assertThat(run("print signal " + what).out()).isEqualTo(value + "\n");
  }

  @Test
  void expectsNumbersNamesAndBitsThatDoNotMatter() throws IOException {
    Tools.Result result =
        run(
"""
expect signal down -5 within 0ms
expect signal regs[3] 0b01x1_1xx0 within 0ms
expect signal wide 0x4%s within 0ms
expect signal wide 1427247692705959881058285969449495136382746624 within 0ms
switches 9
expect signal pair 0b1001xx within 0ms
expect signal count 100_123
print time
expect signal state RUN
print time
expect signal state IDLE
print time
"""
                .formatted("x".repeat(37)));
    assertThat(result.out()).isEqualTo("1.001225ms\n1.001225ms\n1.001235ms\n");
    assertThat(result.status()).isZero();
  }

  @Test
  void anInputHasActedInItsOwnInstantAndALookAtItLeavesNoTrace() {
    Student student =
        new Student(folder)
            .file(
                "top.v",
"""
module top(input clk, input [2:0] sw, output [7:0] led);
  reg [7:0] rises, sampled;
  wire [2:0] inverse = ~sw;
  always @(posedge sw[0]) rises <= rises + 1;
  always @(posedge clk) sampled <= sw;
  assign led = rises;
endmodule
""");
    try (Rig rig = student.run()) {
      assertThat(
              rig.play(
                  "switches 3\nprint signal inverse\nprint signal rises\nprint signal sampled\nswitches 0\nwait 1us\nprint signal rises\nprint time"))
          .isEqualTo("0x4\n0x01\n0x00\n0x00\n1.001ms\n");
    }
  }

  @Test
  void aMissingSignalFailsOnlyItsOwnTest() throws IOException {
    Tools.Result result =
        run("test \"a\"\nexpect signal gone 1\ntest \"b\"\nexpect signal count 100000 within 0ms");
    assertThat(result.err()).contains("top has no signal 'gone'", "1 of 2 tests passed");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aValueThatNeverComesFailsWithWhatIsThere() throws IOException {
    Tools.Result result = run("expect signal state DONE within 10ns");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains("s:1: expect signal state DONE within 10ns: after 10ns, found 1 (RUN)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
print signal cuont | top has no signal 'cuont'; did you mean 'count'?
print signal total | did you mean 'lane[0].u.total'?
print signal regs | regs is more than one number; name a part of it, as in regs[1]
print signal regs[0] | regs is declared [4:1], and has no [0]
print signal count[3:8] | count is declared [31:0], and has no [3:8]
print signal count[i] | an index is a decimal number
print signal pair.stat | pair has no field 'stat'; did you mean 'pair.state'?
expect signal down 256 | 256 does not fit down, which has 8 bits
expect signal down -129 | -129 does not fit
expect signal state DONT | state has no value named 'DONT'; did you mean 'DONE'?
expect signal count 8'hff | is not a value
""")
  void aWrongNameOrValueIsBadInput(String line, String message) throws IOException {
    Tools.Result result = run(line);
    assertThat(result.err()).contains("s:1: ", message);
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void aBuiltInDesignRefuses() throws IOException {
    Path script = Files.writeString(folder.resolve("s"), "print signal count");
    Path dump = folder.resolve("d.vcd");
    for (Tools.Result result :
        List.of(
            Cli.run("run", "shell", "--headless", "--script", script),
            Cli.run(
                "run",
                "shell",
                "--headless",
                "--for",
                "1ms",
                "--vcd",
                dump,
                "--signals",
                "count"))) {
      assertThat(result.err()).contains("a built-in design is Java");
      assertThat(result.status()).isEqualTo(2);
    }
    assertThat(dump).doesNotExist();
  }

  @Test
  void verilatorRefuses() {
    Student student = new Student(Path.of("demos/verilog-blinker"));
    student.engine = Request.Engine.VERILATOR;
    try (Rig rig = student.run()) {
      assertThatThrownBy(() -> rig.play("print signal divider"))
          .hasMessageContaining("runs on Verilator");
    }
  }

  @Test
  void gtkwavesOwnReaderFindsTheHierarchyAndTheValues() throws IOException {
    Tools.require("vcd2fst", "fst2vcd");
    Path dump = folder.resolve("d.vcd");
    Path packed = folder.resolve("d.fst");
    assertThat(
            run("", "--vcd", dump, "--signals", "led,lane*,regs,wide,ram[200],rising,pair.state")
                .status())
        .isZero();
    assertThat(Tools.run("vcd2fst", dump.toString(), packed.toString()).status()).isZero();
    Map<String, NavigableMap<Long, String>> waves =
        waves(Tools.run("fst2vcd", packed.toString()).out());
    assertThat(waves)
        .containsKeys("board.led [0]", "top.regs[1] [7:0]", "top.rising [0:3]", "top.lane[0].u.clk")
        .doesNotContainKey("top.count [31:0]");
    assertThat(waves.get("top.lane[1].u.total [7:0]"))
        .hasSize(100_001)
        .containsEntry(0L, "00000000")
        .containsEntry(15L, "00000110");
    assertThat(waves.get("top.ram[200] [7:0]"))
        .containsExactly(Map.entry(0L, "00000000"), Map.entry(75L, "01001101"));
    assertThat(waves.get("top.wide [199:0]"))
        .hasSize(151)
        .containsEntry(635L, "0".repeat(135) + "1" + "0".repeat(64));
    assertThat(waves.get("top.pair.state [1:0]")).containsEntry(12_335L, "10");
  }

  @Test
  void aStarLeavesOutALongMemoryAndSaysSo() throws IOException {
    Path dump = folder.resolve("d.vcd");
    assertThat(run("", "--vcd", dump, "--signals", "r*").err())
        .contains("ram is left out of the dump");
    assertThat(dump).content().contains("reset_n", "regs[4]").doesNotContain("ram[");
    run("", "--vcd", dump, "--signals", "ram[2*");
    assertThat(waves(Files.readString(dump))).hasSize(1 + 10 + 56);
    assertThat(run("", "--vcd", dump, "--signals", "q*").err())
        .contains("--signals: no pin and no signal matches 'q*'");
  }

  private static Map<String, NavigableMap<Long, String>> waves(String dump) {
    Map<String, NavigableMap<Long, String>> byName = new HashMap<>();
    Map<String, NavigableMap<Long, String>> byCode = new HashMap<>();
    Deque<String> scope = new ArrayDeque<>();
    long time = 0;
    for (String line : dump.lines().toList()) {
      String[] words = line.split(" ");
      if (words[0].equals("$scope")) {
        scope.addLast(words[2]);
      } else if (words[0].equals("$upscope")) {
        scope.removeLast();
      } else if (words[0].equals("$var")) {
        byName.put(
            String.join(".", scope)
                + "."
                + String.join(" ", List.of(words).subList(4, words.length - 1)),
            byCode.computeIfAbsent(words[3], code -> new TreeMap<>()));
      } else if (line.startsWith("#")) {
        assertThat(Long.parseLong(line.substring(1))).isGreaterThanOrEqualTo(time);
        time = Long.parseLong(line.substring(1));
      } else if (line.matches("b[01x]+ .*")) {
        byCode.get(words[1]).put(time, words[0].substring(1));
      }
    }
    return byName;
  }

  /** Each register of the colour's pipeline is a known function of the pixel counter. */
  @Test
  void colourLogicReadsRightlyInAFrameThatIsLeftOut() {
    Student student =
        new Student(folder)
            .file(
                "top.v",
"""
module top(input clk, output [3:0] vgaRed, vgaGreen, vgaBlue, output Hsync, Vsync);
  reg [1:0] phase; reg [9:0] x, y; reg [11:0] a, b;
  always @(posedge clk) phase <= phase + 1;
  always @(posedge clk) if (phase == 0) begin
    x <= x == 799 ? 0 : x + 1;
    if (x == 799) y <= y == 524 ? 0 : y + 1;
    a <= x * 3 + y; b <= a ^ 12'h555;
  end
  wire [11:0] shown = x < 640 && y < 480 ? b : 0;
  assign Hsync = x < 656 || x >= 752, Vsync = y < 490 || y >= 492, {vgaRed, vgaGreen, vgaBlue} = shown;
endmodule
""");
    try (Rig rig = student.run()) {
      rig.board().pins.color.wantFrames(() -> false);
      rig.play("wait until 50400us\nexpect signal y 100\nexpect signal x 50");
      assertThat(rig.board().pins.color.omitted()).isTrue();
      assertThat(
              rig.play(
                  "print signal a decimal\nprint signal shown decimal\nexpect signal a 400 within 10us\nprint signal x decimal"))
          .isEqualTo((49 * 3 + 100) + "\n" + (48 * 3 + 100 ^ 0x555) + "\n101\n");
    }
  }

  /**
   * Without a screen or a script, the frames after the first 100 ms and before the last would be
   * left out.
   */
  @Test
  void aDumpOfTheColourHasEveryFrame() throws IOException {
    Path dump = folder.resolve("d.vcd");
    Cli.run(
        "run",
        "demos/verilog-console",
        "--headless",
        "--for",
        "260ms",
        "--vcd",
        dump,
        "--signals",
        "vga_rgb");
    assertThat(Files.readAllLines(dump)).anyMatch(line -> line.matches("#1[345]\\d{7}"));
  }

  @Test
  void aHaltedDesignKeepsItsLastValuesAndADumpRunsOnOverTests() throws IOException {
    Files.writeString(
        folder.resolve("top.v"),
        "module top(input clk); reg [7:0] n, unused; always @(posedge clk) begin n <= n + 1; unused <= unused + 2; if (n == 9) $finish; end endmodule");
    Path script =
        Files.writeString(
            folder.resolve("s"),
            "test \"a\"\nwait 1ms\nprint signal unused\ntest \"b\"\nexpect signal n 10");
    Path dump = folder.resolve("d.vcd");
    assertThat(
            Cli.run(
                    "run",
                    folder,
                    "--headless",
                    "--script",
                    script,
                    "--vcd",
                    dump,
                    "--signals",
                    "n")
                .out())
        .isEqualTo("0x14\n");
    assertThat(waves(Files.readString(dump)).get("top.n [7:0]"))
        .hasSize(22)
        .containsEntry(95L, "1010")
        .containsEntry(2_000_000L, "0")
        .containsEntry(2_000_095L, "1010");
  }

  /** The keyboard answers the design's own pull on a line, which a breakpoint cannot foresee. */
  @Test
  void aBreakpointHoldsWhileADeviceAnswersTheDesign() {
    Student student =
        new Student(folder)
            .file(
                "top.v",
"""
module top(input clk, inout ps2_clk, inout ps2_data, output [7:0] led);
  reg [19:0] t; reg [7:0] falls; reg was = 1;
  always @(posedge clk) begin
    if (~&t) t <= t + 1;
    was <= ps2_clk;
    if (was && !ps2_clk) falls <= falls + 1;
  end
  assign ps2_clk = t > 200_000 && t < 212_000 ? 1'b0 : 1'bz, ps2_data = t > 211_000 && falls < 3 ? 1'b0 : 1'bz, led = falls;
endmodule
""");
    List<String> watched = new ArrayList<>();
    List<String> unwatched = new ArrayList<>();
    try (Rig one = student.run();
        Rig other = student.run()) {
      one.board().pins.leds.onChange(() -> watched.add(Time.format(one.board().now()) + "\n"));
      other
          .board()
          .pins
          .leds
          .onChange(() -> unwatched.add(Time.format(other.board().now()) + "\n"));
      other.play("wait until 9ms");
      assertThat(one.play("expect signal falls 8\nprint time\nwait until 9ms"))
          .isEqualTo(unwatched.get(7));
      assertThat(watched).isEqualTo(unwatched);
    }
  }

  @Test
  void theDemoFindsItsBugAndTheCureOpensTheLock() throws IOException {
    Path demo = Path.of("demos/verilog-lock");
    assertThat(
            Cli.run("run", demo, "--headless", "--script", demo.resolve("find-bug.script"))
                .status())
        .isZero();
    Student cured = new Student(folder);
    for (String name : List.of("lock.sv", "lock.xdc", "one_shot.sv")) {
      cured.file(name, Files.readString(demo.resolve(name)).replace("!earlier[1]", "!earlier[0]"));
    }
    try (Rig rig = cured.run()) {
      assertThat(
              rig.play(
                  "switches 3\npress center\nswitches 1\npress center\nswitches 4\npress center\nprint signal state name\nexpect leds 0xffff"))
          .isEqualTo("OPEN\n");
    }
  }
}
