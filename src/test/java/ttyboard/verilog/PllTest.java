package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import ttyboard.testing.Rig;
import ttyboard.verilog.compile.Wave;

/**
 * The frequencies and phases follow from the formulas of the vendors' guides, on a 100 MHz
 * oscillator.
 */
class PllTest {
  /** As Quartus's wizard wires it. It is set up for 50 MHz. */
  private static final String WIZARD =
      """
    module pll(input inclk0, input areset, output c0, output c1, output locked);
      wire [4:0] sub_wire0;
      wire [0:0] sub_wire4 = 1'h0, sub_wire1 = sub_wire0[0:0];
      wire sub_wire2 = inclk0;
      wire [1:0] sub_wire3 = {sub_wire4, sub_wire2};
      assign c0 = sub_wire1, c1 = sub_wire0[1];
      altpll part(.inclk(sub_wire3), .clk(sub_wire0), .areset(areset), .locked(locked), .clkena({6{1'b1}}), .fbout());
      defparam part.CLK0_DIVIDE_BY = 4, part.clk1_multiply_by = 2 * 7, part.clk1_divide_by = 20,
        part.inclk0_input_frequency = 20000, part.port_clk2 = "PORT_UNUSED", part.bandwidth_type = "AUTO";
    endmodule
    """;

  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder).file("pll.v", WIZARD);
  }

  private Student top(String body) {
    return student.file(
        "top.v",
        "module top(input clk, output [3:0] led); wire a, b, c, d;\n"
            + body
            + "\nassign led = {a, b, c, d};\nendmodule\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    pll u(.inclk0(clk), .c0(a));                                                              | 25000000@0 70000000@0
    IBUFG i(b, clk); BUFG g(.I(b), .O(c)); pll u(c, 1'b0, a, , );                             | 25000000@0 70000000@0
    pll u(.inclk0(clk), .c0(b)); DCM_SP #(.CLKFX_MULTIPLY(5)) m(.CLKIN(b), .CLKFX(a));        | 25000000@0 70000000@0 125000000@0
    ALTPLL #(.clk0_phase_shift("-2500")) u(.INCLK({1'b0, clk}), .CLK(a));                     | 100000000@7500
    altera_pll #(.reference_clock_frequency("50.0 MHz"), .number_of_clocks(2), .output_clock_frequency0("25.175644 MHz"), .output_clock_frequency1("10 MHz"), .phase_shift1("3000 ps")) u(.refclk(clk), .outclk({b, a})); | 50351288@0 20000000@3000
    DCM_SP #(.CLKIN_PERIOD(41.6), .CLKDV_DIVIDE(2.5)) u(.CLKIN(clk), .CLKDV(a), .CLK90(b), .CLK2X180(c), .CLK270()); | 40000000@0 100000000@2500 200000000@2500
    DCM u(.CLKIN(clk), .CLKFX(a)), v(.CLKIN(clk), .CLKFX(b)); defparam u.CLKFX_DIVIDE = 16, v.CLKIN_DIVIDE_BY_2 = "TRUE"; | 25000000@0 200000000@0
    DCM u(.CLKIN(clk), .CLKFX(a)) /* synthesis attribute CLKFX_DIVIDE of u is 10 */;          | 40000000@0
    DCM_SP #(.CLKOUT_PHASE_SHIFT("FIXED"), .PHASE_SHIFT(64)) u(.CLKIN(clk), .CLK0(a));        | 100000000@2500
    DCM_CLKGEN #(.CLKFX_MULTIPLY(36), .CLKFX_DIVIDE(143)) u(.CLKIN(clk), .CLKFX(a));          | 25174825@0
    localparam M = 8; PLL_BASE #(.CLKFBOUT_MULT(M), .CLKOUT0_DIVIDE(M * 4), .CLKOUT1_DIVIDE(10), .CLKOUT1_PHASE(90.0)) u(.CLKIN(clk), .CLKOUT0(a), .CLKOUT1(b), .CLKOUT2(clkout2_unused)); | 25000000@0 80000000@3125
    if (1) begin : g MMCME2_BASE u(.CLKIN1(clk), .CLKOUT0(a)); defparam u.CLKOUT0_DIVIDE_F = 12.5; end | 40000000@0
    """)
  void multipliesTheClockThatReachesIt(String body, String expected) {
    Assembly assembly = top(body).assemble();
    List<Wave> waves = assembly.ip.clocks().waves();
    assertThat(
            waves.stream()
                .skip(1)
                .map(wave -> wave.hertz() + "@" + (wave.delay() - waves.get(0).delay())))
        .containsExactlyInAnyOrder(expected.split(" "));
    assertThat(student.check()).noneMatch(line -> line.contains("assuming"));
  }

  /** Each select holds for 400 clocks, and a switch may lose an edge of each clock. */
  @Test
  void aClockMultiplexerPassesTheChosenClock() {
    top(
        """
    reg [15:0] ticks = 0, edges = 0;
    DCM_SP #(.CLKDV_DIVIDE(4)) u(.CLKIN(clk), .CLKDV(a));
    BUFGMUX choice(.O(b), .I0(clk), .I1(a), .S(ticks >= 400));
    always @(posedge b) edges <= edges + 1;
    always @(posedge clk) begin ticks <= ticks + 1; if (ticks == 800) $display("%0d", edges); end""");
    try (Rig rig = student.run()) {
      rig.play("wait 20us");
      assertThat(Integer.parseInt(Student.printed(rig).get(0))).isBetween(498, 501);
    }
  }

  @Test
  void anInputThatLeadsToNoOscillatorIsTakenAsStatedAndSaid() {
    top("reg half = 0; always @(posedge clk) half <= !half; pll u(.inclk0(half), .c0(a));");
    assertThat(student.assemble().ip.clocks().waves())
        .extracting(Wave::hertz)
        .contains(12_500_000L);
    assertThat(student.check())
        .anyMatch(
            line -> line.startsWith("note: pll.v:7: altpll is not fed") && line.contains("50 MHz"));
  }

  @ParameterizedTest
  @EnumSource(Request.Engine.class)
  void clocksRunAndLock(Request.Engine engine) {
    student.engine = engine;
    top(
        """
    reg [15:0] ticks = 0, slow = 0, fast = 0, passed = 0;
    pll u(clk, ticks > 999, a, b, c);
    ODDR2 out(.Q(d), .C0(a), .C1(!a), .D0(1'b1), .D1(1'b0), .R(1'b0), .S(1'b0));
    always @(posedge a) slow <= slow + 1;
    always @(posedge b) fast <= fast + 1;
    always @(posedge d) passed <= passed + 1;
    always @(posedge clk) begin
      ticks <= ticks + 1;
      if (ticks == 10 || ticks == 990) $display("%b", c);
      if (ticks == 2000) begin $display("%0d %0d %0d %b", slow, fast, passed, c); $finish; end
    end""");
    try (Rig rig = student.run()) {
      rig.play("wait 1ms");
      assertThat(Student.printed(rig)).containsExactly("0", "1", "250 700 250 0");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    tuned #(.N(5)) u(clk, a);                                             | tuned.v:3: CLKFX_DIVIDE of DCM_SP depends on N, which is set from outside tuned
    tuned #(5) u(clk, a);                                                 | depends on N
    tuned u(clk, a); defparam u.N = 5;                                    | depends on N
    tuned u(clk, a); defparam u.m.CLKFX_DIVIDE = 5;                       | this defparam names no parameter
    tuned u(clk, a); pll p(.inclk0(clk), .c0(b)); tuned v(b, c);          | tuned is used with different clocks on this DCM_SP
    altpll #(.clk0_duty_cycle(25)) u(.inclk(clk), .clk(a));               | top.v:2: altpll uses a duty cycle other than 50%
    altpll u(.inclk(clk), .clk(a), .clkswitch(b));                        | uses its input clkswitch
    altpll #(.clk0_divide_by(0)) u(.inclk(clk), .clk(a));                 | needs a clk0_divide_by above 0
    altpll #(.clk0_multiply_by(50)) u(.inclk(clk), .clk(a));              | would run clk at 5000.0 MHz
    altpll #(.clk0_phase_shift("soon")) u(.inclk(clk), .clk(a));          | clk0_phase_shift must be a number
    DCM_SP #(.CLKOUT_PHASE_SHIFT("VARIABLE")) u(.CLKIN(clk), .CLK0(a));   | a variable phase shift
    DCM_SP u(.CLKIN(b), .CLK0(a));                                        | does not say what period its input has
    """)
  void whatCannotBeDoneRightlyIsRefused(String body, String reason) {
    student.top = "top";
    student.file(
        "tuned.v",
        """
    module tuned #(parameter N = 4) (input in, output out);
      localparam D = 2 * N;
      DCM_SP #(.CLKFX_DIVIDE(D)) m(.CLKIN(in), .CLKFX(out));
    endmodule
    """);
    assertThat(top(body).refusal()).contains(reason);
  }
}
