package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ttyboard.verilog.Student.xdc;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.board.Diagnosis;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Peripheral;
import ttyboard.testing.Cli;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

/**
 * Designs on boards other than the Nexys 4. The pins and the names are those of the vendors' master
 * files.
 */
class OtherBoardsTest {
  /** 640x480 from a clock that is {@code 2^%d} times the pixel clock. */
  private static final String VIDEO =
"""
reg [1:0] phase = 0; reg [9:0] x = 0, y = 0;
always @(posedge %2$s) begin
  phase <= phase + 1;
  if (phase %% (1 << %1$d) == 0) begin x <= x == 799 ? 0 : x + 1; if (x == 799) y <= y == 524 ? 0 : y + 1; end
end
wire h = !(x >= 656 && x < 752), v = !(y >= 490 && y < 492), lit = x < 640 && y < 480;
""";

  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private void top(String ports, String body) {
    student.file("top.v", "module top(" + ports + ");\n" + body + "\nendmodule");
  }

  private void play(String script) {
    try (Rig rig = student.run()) {
      rig.play(script);
    }
  }

  @Test
  void terasicsKeysAreLowWhenPressedAndItsDigitsAreStatic() {
    top(
        "input CLOCK_50, input [3:0] KEY, input [17:0] SW, output [17:0] LEDR, output [8:0] LEDG, output [6:0] HEX0, HEX7",
        "assign LEDR = SW, LEDG = KEY, HEX0 = 7'b1111001, HEX7 = 7'b1111000;");
    assertThat(student.assemble().wiring.board().name()).isEqualTo("de2-115");
    play(
        "expect digits \"7      1\"\nexpect leds 0x3c0000\nswitch 17 on\nbutton down key1\nexpect leds 0x360000");
  }

  @Test
  void aTemplatesPortsThatTheDesignLeavesAloneTakeNoRoom() {
    String ports =
        "input CLOCK_50, UART_RXD, input [17:0] SW, inout PS2_CLK, PS2_DAT, output [17:0] LEDR, output [7:0] VGA_R, output VGA_HS, VGA_VS, VGA_CLK, UART_TXD";
    top(ports, "assign LEDR = SW, VGA_HS = 1, PS2_DAT = 1'bz;");
    try (Rig rig = student.run()) {
      rig.play("wait 200ms");
      assertThat(rig.desk().datasheet().uses())
          .containsExactlyInAnyOrder(Peripheral.SWITCHES, Peripheral.LEDS);
      assertThat(rig.desk().datasheet().focus()).isEqualTo(Datasheet.Focus.CONTROLS);
      assertThat(Diagnosis.faults(rig.board())).isEmpty();
    }
    top(
        ports,
        "reg r; always @(negedge PS2_CLK) r <= PS2_DAT; assign VGA_HS = r, UART_TXD = UART_RXD;");
    try (Rig rig = student.run()) {
      assertThat(rig.desk().datasheet().uses())
          .contains(Peripheral.KEYBOARD, Peripheral.MONITOR, Peripheral.SERIAL);
    }
  }

  @Test
  void aDacTakesTheColourAtItsClockAndBlanks() {
    String ports =
        "input CLOCK_50, output [7:0] VGA_R, VGA_G, VGA_B, output VGA_HS, VGA_VS, VGA_CLK, VGA_BLANK_N";
    String body =
        VIDEO.formatted(1, "CLOCK_50")
            + "assign {VGA_HS, VGA_VS, VGA_BLANK_N} = {h, v, lit}, {VGA_R, VGA_G, VGA_B} = x == 5 ? 24'h123456 : 24'hfedcba;";
    top(ports, body + "assign VGA_CLK = !phase[0];");
    try (Rig rig = student.run()) {
      rig.play("expect pixel 5 0 #123456\nexpect pixel 0 0 #fedcba\nexpect pixel 639 479 #fedcba");
      assertThat(Diagnosis.faults(rig.board())).isEmpty();
    }
    top(ports, body + "assign VGA_CLK = 0;");
    assertThatThrownBy(() -> play("expect pixel 5 0 #123456 within 200ms"))
        .hasMessageContaining("VGA_CLK, is not pulsing");
  }

  @Test
  void theEgo1IsToldFromTheNexysAndHasTwoGroupsOfDigits() {
    top(
        "input c, output [6:0] left, right, output [1:0] an",
        "assign left = 7'b0000110, right = 7'b1011011, an = 3;");
    student.file(
        "pins.xdc",
        xdc(
            "c=P17 an[0]=G6 an[1]=G2 left[0]=B4 left[1]=A4 left[2]=A3 left[3]=B1 left[4]=A1 left[5]=B3 left[6]=B2 right[0]=D4 right[1]=E3 right[2]=D3 right[3]=F4 right[4]=F3 right[5]=E2 right[6]=D2"));
    play("expect digits \"1      2\"");
  }

  @Test
  void aUcfPutsEightBitsOfColourOnANexys3() {
    top(
        "input c, output [2:0] r, output [2:1] b, output hs, vs",
        VIDEO.formatted(2, "c") + "assign {hs, vs} = {h, v}, {r, b} = lit ? 5'b100_01 : 0;");
    student.file(
        "pins.ucf",
"""
NET "c" LOC = "V10" | IOSTANDARD = LVCMOS33;  # NET "c" LOC = "A1";
net r<0> loc=U7; NET "r[1]" LOC="V7"; Net "r(2)" LOC = N7;
NET "b<1>" LOC = R7; NET "b<2>" LOC = T7;
NET "HS" LOC = N6; NET "vs" LOC = P7;
""");
    play("expect pixel 320 240 #920055");
  }

  @ParameterizedTest
  @CsvSource({"0, 25 MHz", "1, 50 MHz", "2, 100 MHz"})
  void withNoConstraintsTheNamesBindAndTheVideoGivesTheClock(int divider, String clock) {
    top(
        "input sys_clk, rst_n, output hsync, vsync, output [15:0] rgb",
        VIDEO.formatted(divider, "sys_clk")
            + "assign {hsync, vsync} = {h, v}, rgb = lit && rst_n ? 16'b10000_000001_11111 : 0;");
    assertThat(String.join("\n", student.check()))
        .contains("rst_n is the reset button, active low", "sys_clk is a clock of " + clock);
    play("expect mode 640x480@60\nexpect pixel 320 240 #8404ff");
  }

  @Test
  void anotherBoardsClockComesFromItsConstraintsAndItsOtherBitsCanBeWorked() {
    top(
        "input clk, door, output open, output reg [3:0] led = 0",
        "reg [23:0] n = 0; assign open = door; always @(posedge clk) begin n <= n + 1; if (n == 119999) led <= 5; end");
    student.file(
        "pins.xdc",
        xdc("clk=Z9 door=Z1 open=Z2 led[0]=Z3") + "create_clock -period 83.333 [get_ports clk]");
    play(
        "wait until 9.9ms\nexpect leds 0 within 0ms\nwait until 10.1ms\nexpect leds 5 within 0ms\nswitch 0 on\nexpect leds 0x15");
  }

  @Test
  void theManualsBoardFileRuns() {
    String manual = Tools.read(Path.of("man/boards.md"));
    student.file(
        "kit.board",
        manual.substring(
            manual.indexOf("ttyboard-board 1"), manual.indexOf("```\n\nThe first line")));
    student.board = student.folder.resolve("kit.board").toString();
    top(
        "input sys_clk, rx, input [3:0] key, output [3:0] led, output hsync, vsync, tx, output [15:0] rgb",
        VIDEO.formatted(1, "sys_clk")
            + "assign {hsync, vsync, tx, led} = {h, v, rx, key}, rgb = lit ? 16'h07e0 : 0;");
    play(
        "expect pixel 1 1 #00ff00\nexpect leds 0\nbutton down key2\nexpect leds 4\nsend \"kit\"\nexpect serial \"kit\"");
  }

  @Test
  void aScriptIsRefusedForWhatTheBoardLacks() {
    top("input MAX10_CLK1_50, input [1:0] KEY, output [9:0] LEDR", "assign LEDR = KEY;");
    student.file("s.script", "wait 1ms\npress key2");
    Tools.Result result =
        Cli.run(
            "run", student.folder, "--headless", "--script", student.folder.resolve("s.script"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("s.script:2: the DE10-Lite has no", "key0");
  }
}
