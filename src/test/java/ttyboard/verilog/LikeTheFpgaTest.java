package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import ttyboard.signal.Time;
import ttyboard.testing.Rig;

/** Where synthesis and simulators part, and what a project's own file says. */
class LikeTheFpgaTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private void play(String body, String script) {
    student.file(
        "top.sv",
        "module top(input clk, CPU_RESETN, BTNC, input [15:0] sw, output logic [15:0] led);\n"
            + body
            + "\nendmodule\n");
    student.top = "top";
    try (Rig rig = student.run()) {
      rig.play(script.replace("; ", "\n"));
      assertThat(rig.board().pins.debug.halt()).isNull();
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a write past the end does nothing | logic [3:0] m [0:3]; always @(posedge clk) begin m[0] <= 1; m[sw + 4] <= 7; for (int i = 0; i < 4; i++) m[i + 1] <= m[i]; end assign led = {m[3], m[0]}; | wait 1ms; expect leds 0x11
          but the address of a RAM wraps | logic [3:0] m [32]; always @(posedge clk) m[sw] <= 7; assign led = {m[2], m[1]}; | switches 33; expect leds 0x07
          unless it comes from a loop | logic [3:0] m [1024]; always @(posedge clk) if (sw[0]) for (int i = 0; i < 1024; i++) m[i + 1] <= 5; assign led = {m[sw], m[sw - 1]}; | switches 1; expect leds 0x50
          a long ripple whose clock never moves | wire [60:0] t; assign t[0] = 0; for (genvar i = 0; i < 60; i++) begin logic q; always @(posedge t[i]) q <= !q; assign t[i + 1] = q; end assign led = {1'b1, t[60]}; | wait 1ms; expect leds 2
          a write does not run into the next row | logic [3:0] m [2][3]; always @(posedge clk) m[0][sw] <= 5; assign led = {m[1][0], m[0][2]}; | switches 3; wait 1ms; switches 2; expect leds 5
          a read ignores spare index bits | wire [7:0] row = 8'h40; assign led = row[7 - sw]; | switches 9; expect leds 1
          = in a clocked block is a flip-flop | logic [7:0] n, a, b, c; always @(posedge clk) a = n; always @(posedge clk) begin n <= n + 1; b <= a; c <= n - 1; if (n > 1 && b != c) led[0] <= 1; led[1] <= 1; end | wait 1ms; expect leds 2
          a reset to x is no driver | always @* led = sw + 1; always @(posedge clk, posedge BTNC) if (BTNC) led <= 'x; | switches 4; expect leds 5
          a foreach with no variable has no turn | logic m [3]; always @* begin led = 1; foreach (m[]) led = 2; end | expect leds 1
          <= wins over = | int lives; always @(posedge clk) begin if (sw[0]) lives <= 7; lives = 3; end assign led = lives; | expect leds 3; switches 1; expect leds 7
          power-on is no edge | logic a, b; always @(posedge BTNC) a <= !a; always @(posedge !a) b <= !b; assign led = {1'b1, b, a}; | expect leds 4; press center; expect leds 5
          a reset follows its value | always @(posedge BTNC or posedge sw[15]) if (sw[15]) led <= sw; else led <= 0; | switches 0x8001; expect leds 0x8001; switches 0x8002; expect leds 0x8002
          a set acts when the clear above it ends | always @(posedge BTNC, posedge sw[0], posedge sw[1]) if (sw[0]) led <= 1; else if (sw[1]) led <= 2; else led <= 3; | switches 3; expect leds 1; switches 2; expect leds 2
          unique has no check | logic [1:0] s; always_ff @(posedge clk) s <= CPU_RESETN ? 2 : 0; always_comb unique case (s) 1: led = 1; 2: led = 2; endcase | expect leds 2
          a default reaches a struct in an array | struct packed {logic [3:0] a, b;} t [2][2]; always_ff @(posedge clk) t[0][1] <= '{default: 4'h3}; assign led = t[0][1]; | expect leds 0x33
          a backslash in a string is an escape | localparam [39:0] S = "\\nv1.0"; assign led = S[39:24]; | expect leds 0x0a76
          a counter is compared with a real | localparam HZ = 1e3; int n; always @(posedge clk) if (n < HZ / 3) n <= n + 1; assign led = n; | wait 1ms; expect leds 334
          an inner name hides from its declaration on | localparam w = 8; function [w-1:0] copy(input [w-1:0] w); copy = w; endfunction always @* begin : b reg [w:1] v; localparam w = 2; v = copy(8'haa); led = {4'(w), v}; end | expect leds 0x2aa
          a wide division | wire [127:0] q = {sw, 112'd5} / {sw[3:0], 96'd1}; assign led = q[31:16]; | switches 0x0106; expect leds 43
          a negative power | wire signed [39:0] b = $signed(sw); assign led = b ** -3; | switches 0xffff; expect leds 0xffff; switches 2; expect leds 0
          a frame buffer is cleared in one clock | logic [3:0] fb [307200]; always @(posedge clk) if (sw[15]) for (int i = 0; i < 307200; i++) fb[i] <= i; assign led = fb[307199 - sw[3:0]]; | switches 0x8002; expect leds 13
          a sum in a long loop is still right | logic [7:0] m [64]; always @(posedge clk) begin led = 0; for (int i = 0; i < 64; i++) begin m[i] <= i; led = led + m[i]; end end | expect leds 2016
          """)
  void runs(String name, String body, String script) {
    play(body, script);
  }

  @Test
  void aMemoryFileIsLoadedPastItsLastAddressWithAWarning() {
    student.file("m.mem", "1 2 3 4");
    play(
        "logic [3:0] m [4]; initial $readmemh(\"m.mem\", m, 0, 1); assign led = m[sw];",
        "switches 3; expect leds 4");
    assertThat(student.check()).anyMatch(line -> line.contains("goes on past the last address, 1"));
  }

  @Test
  void anInputThatIsLeftOutTakesItsDefault() {
    student.file(
        "gate.sv",
        "module gate(input [15:0] a, input on = 1, output [15:0] y); assign y = on ? a : 0; endmodule");
    play("gate g(.a(sw), .y(led));", "switches 0x1234; expect leds 0x1234");
  }

  @Test
  void aMacroOfAnotherFileCanBeUndefined() {
    student.file("options.v", "`define FAST");
    play("`undef FAST\n`ifdef FAST assign led = 1; `else assign led = 2; `endif", "expect leds 2");
  }

  @Test
  void aMissingModuleInABranchThatIsNotTakenDoesNoHarm() {
    play("if (0) nowhere n(.a(sw)); else assign led = 3;", "expect leds 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wire ring = sw[0] && !ring; assign led = ring; | no register between; look at top.sv:2",
        "always @(posedge clk) while (sw[0]) ; | top.sv:2: this loop never ends",
        "always_comb assert (!sw[0]); | top.sv:2: stopped by"
      })
  void whatNeverEndsOrFailsHaltsWithItsLine(String body, String reason) {
    student.file(
        "top.sv",
        "module top(input clk, input [15:0] sw, output [15:0] led);\n" + body + "\nendmodule");
    try (Rig rig = student.run()) {
      rig.play("wait 1ms");
      assertThat(rig.board().pins.debug.halt()).isNull();
      rig.board().controls.setSwitch(0, true);
      rig.board().runUntil(rig.board().now() + Time.MS);
      assertThat(student.brief(rig.board().pins.debug.halt().message())).contains(reason);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theTopsPortsMayBeArraysAndItsParametersComeFromTheProject(Request.Engine engine) {
    student.engine = engine;
    student.file(
        "top.sv",
        "module top #(N = 1, S = \"\") (input key [0:1], output logic [N-1:0] lamp [2]); assign lamp[1] = {key[0], S == \"a\\\"b\"}; assign lamp[0] = 0; endmodule");
    student.file(
        "pins.xdc",
        Student.xdc("key[0]=J15 key[1]=L16 lamp[1][0]=H17 lamp[1][1]=K15 lamp[0][0]=J13"));
    student.file(
        "p.xpr",
        project(
            "top",
            "<File Path='top.sv'/><Generic Name='N' Val='2'/><Generic Name='S' Val='a\"b'/>"));
    try (Rig rig = student.run()) {
      rig.play("expect leds 1\nswitches 1\nexpect leds 3");
    }
  }

  private static String project(String top, String sources) {
    return "<Project><FileSet Type='DesignSrcs'>%s<Option Name='TopModule' Val='%s'/></FileSet></Project>"
        .formatted(sources, top);
  }

  @Test
  void aTopInAnotherLanguageIsNamed() {
    student.file(
        "inner.v", "module inner(input [3:0] sw, output [3:0] led); assign led = sw; endmodule");
    student.file(
        "outer.vhd",
        "entity outer is port (a : in bit); end;\narchitecture r of outer is component inner end component; begin end;");
    assertThat(student.refusal()).startsWith("outer.vhd: the top, outer, is VHDL");
    student.file("p.xpr", project("outer", "<File Path='inner.v'/>"));
    assertThat(student.refusal()).startsWith("p.xpr: the top, outer, is VHDL");
    student
        .file("p.xpr", project("system_wrapper", "<File Path='inner.v'/>"))
        .file("system.bd", "{}");
    assertThat(student.refusal()).contains("is a block design, which is not supported");
  }

  @Test
  void aTopThatWasSavedAmongTheTestbenchesRuns() {
    student.file(
        "p.srcs/sources_1/core.v",
        "module core(input slow, output led); assign led = slow; endmodule");
    student.file(
        "p.srcs/sim_1/shell.v",
        "module shell(input key, output led); core c(!key, led); endmodule");
    try (Rig rig = student.file("p.xdc", Student.xdc("key=J15 led=H17")).run()) {
      rig.play("expect leds 1");
    }
  }
}
