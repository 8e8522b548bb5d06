package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static ttyboard.verilog.Student.xci;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Rig;
import ttyboard.verilog.compile.Wave;

/** The IP models. Latencies and port orders are those of Xilinx's product guides. */
class IpTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private static final String COE =
      "memory_initialization_radix=16;\nmemory_initialization_vector=a1,b2,c3,d4;";

  /** Each line of the log is the outputs after one rising edge, while {@code n} counts from 0. */
  private List<String> columns(String body, String format, String outputs) {
    student.file(
        "top.v",
        """
        module top(input clk);
          reg [7:0] n = 0;
          always @(posedge clk) n <= n + 1;
          %s
          always @(negedge clk) begin $display("%s", %s); if (n == 8) $finish; end
        endmodule
        """
            .formatted(body, format, outputs));
    try (Rig rig = student.run()) {
      List<String[]> rows = Student.printed(rig).stream().map(line -> line.split(" ")).toList();
      List<String> columns = new ArrayList<>();
      for (int i = 0; i < rows.get(0).length; i++) {
        int column = i;
        columns.add(String.join(" ", rows.stream().map(row -> row[column]).toList()));
      }
      return columns;
    }
  }

  @Test
  void blockMemories() {
    String shape =
        "Write_Width_A=8 Write_Depth_A=8 Load_Init_File=true Coe_File=c:/stale/words.coe ";
    String rom = shape + "Memory_Type=Single_Port_ROM ";
    String ram = shape + "Memory_Type=Single_Port_RAM Operating_Mode_A=";
    String primitives = "Register_PortA_Output_of_Memory_Primitives=true ";
    student
        .file("words.coe", COE)
        .file(
            "ip/one/one.xci",
            xci(
                "blk_mem_gen",
                rom + "Fill_Remaining_Memory_Locations=true Remaining_Memory_Locations=ee"))
        .file("ip/one/sim/one.v", "module one(input clka); blk_mem_gen_v8 u(); endmodule")
        .file(
            "two.xci",
            xci(
                "blk_mem_gen",
                rom
                    + primitives
                    + "Enable_A=Use_ENA_Pin Use_RSTA_Pin=true Output_Reset_Value_A=55"))
        .file(
            "three.xci",
            xci("blk_mem_gen", rom + primitives + "Register_PortA_Output_of_Memory_Core=true"))
        .file("through.xci", xci("blk_mem_gen", ram + "WRITE_FIRST"))
        .file("old.xci", xci("blk_mem_gen", ram + "READ_FIRST"))
        .file("holds.xci", xci("blk_mem_gen", ram + "NO_CHANGE"))
        .file(
            "wide.xci",
            xci(
                "blk_mem_gen",
                shape
                    + "Memory_Type=Simple_Dual_Port_RAM Write_Width_B=16 Read_Width_B=16 Enable_A=Use_ENA_Pin Enable_B=Use_ENB_Pin"))
        .file(
            "lanes.xci",
            xci(
                "blk_mem_gen",
                "Memory_Type=True_Dual_Port_RAM Write_Width_A=16 Write_Depth_A=4 Use_Byte_Write_Enable=true Byte_Size=8"));
    assertThat(
            columns(
                """
                wire [7:0] a, b, c, d, e, f;
                wire [15:0] g, h;
                one u1(clk, n[2:0], a);
                two u2(clk, n == 6, n != 3, n[2:0], b);
                three u3(.clka(clk), .addra(n[2:0]), .douta(c));
                through u4(clk, n == 1, n[1:0], 8'h77, d);
                old u5(clk, n == 1, n[1:0], 8'h77, e);
                holds u6(clk, n == 1, n[1:0], 8'h77, f);
                wide u7(clk, 1'b1, n == 2, 3'd1, 8'h77, clk, 1'b1, n[0], g);
                lanes u8(.clka(clk), .wea({n == 1, n == 3}), .addra(2'd2), .dina(16'h1234), .douta(),
                         .clkb(clk), .web({n == 5, 1'b0}), .addrb(2'd2), .dinb(16'habcd), .doutb(h));
                """,
                "%h %h %h %h %h %h %h %h",
                "a, b, c, d, e, f, g, h"))
        .containsExactly(
            "a1 b2 c3 d4 ee ee ee ee",
            "55 a1 b2 b2 c3 00 55 00",
            "00 00 a1 b2 c3 d4 00 00",
            "a1 77 c3 d4 a1 77 c3 d4",
            "a1 b2 c3 d4 a1 77 c3 d4",
            "a1 a1 c3 d4 a1 77 c3 d4",
            "b2a1 d4c3 b2a1 d4c3 77a1 d4c3 77a1 d4c3",
            "0000 0000 1200 1200 1234 ab34 ab34 ab34");
  }

  /** As in Xilinx's behavioural model, blk_mem_gen_v8_4.v. */
  @Test
  void writeFirstWithUnequalWidthsAndTheSafetyCircuit() {
    String shape = "Write_Depth_A=8 Load_Init_File=true Coe_File=words.coe Write_Width_A=";
    String lanes = " Use_Byte_Write_Enable=true Byte_Size=8";
    String safe = " Use_RSTA_Pin=true Output_Reset_Value_A=55 EN_SAFETY_CKT=true";
    student
        .file("words.coe", COE)
        .file("wide.xci", xci("blk_mem_gen", shape + "8 Read_Width_A=16"))
        .file("narrow.xci", xci("blk_mem_gen", shape + "16 Read_Width_A=8" + lanes))
        .file("safe.xci", xci("blk_mem_gen", shape + "8 Memory_Type=Single_Port_ROM" + safe));
    assertThat(
            columns(
                """
                wire [15:0] a;
                wire [7:0] b, c;
                wide u1(clk, n == 1 || n == 2, {1'b0, n[1:0]}, 8'h70 + n, a);
                narrow u2(clk, {n == 1 || n == 2, n == 1}, {2'b0, n[1:0]}, 16'h5566, b);
                safe u3(clk, 1'b0, {1'b0, n[1:0]}, c, busy);
                """,
                "%h %h %h %h",
                "a, b, c, busy"))
        .containsExactly(
            "b2a1 71a1 d472 d472 71a1 71a1 d472 d472",
            "a1 55 b2 55 66 55 b2 55",
            "a1 b2 55 55 55 55 c3 d4",
            "0 0 1 1 1 1 1 1");
  }

  /** As in Xilinx's behavioural model, dist_mem_gen_v8_0.v. */
  @Test
  void anOutputsEnableIsRegisteredWithItsAddress() {
    String shape = "data_width=8 depth=16 coefficient_file=words.coe default_data=ee memory_type=";
    String enabled = " input_options=registered single_port_output_clock_enable=true";
    String second =
        " simple_dual_port_address=registered simple_dual_port_output_clock_enable=true";
    String held = " output_options=registered";
    student
        .file("words.coe", COE)
        .file("single.xci", xci("dist_mem_gen", shape + "single_port_ram" + enabled + held))
        .file("simple.xci", xci("dist_mem_gen", shape + "simple_dual_port_ram" + second + held))
        .file("rom.xci", xci("dist_mem_gen", shape + "rom" + enabled))
        .file("piped.xci", xci("dist_mem_gen", shape + "rom Pipeline_Stages=1" + held));
    assertThat(
            columns(
                """
                wire [7:0] a, b, c, d;
                wire [3:0] at = n[1:0];
                single u1(.clk(clk), .a(at), .d(n), .we(1'b0), .qspo_ce(n == 1 || n == 4), .qspo(a));
                simple u2(.clk(clk), .a(at), .d(n), .we(1'b0), .dpra(at), .qdpo_clk(clk), .qdpo_ce(n == 2), .qdpo(b));
                rom u3(.clk(clk), .a(at), .qspo_ce(n == 1 || n == 6), .spo(c));
                piped u4(.clk(clk), .a(at), .qspo(d));
                """,
                "%h %h %h %h",
                "a, b, c, d"))
        .containsExactly(
            "ee ee b2 b2 b2 a1 a1 a1",
            "ee ee ee c3 c3 c3 c3 c3",
            "a1 b2 b2 b2 b2 b2 c3 c3",
            "00 a1 b2 c3 d4 a1 b2 c3");
  }

  @Test
  void distributedMemoriesCountersAndPrimitives() {
    String shape = "data_width=8 depth=16 coefficient_file=../words.coe ";
    student
        .file("words.coe", COE)
        .file(
            "direct.xci",
            xci("dist_mem_gen", shape + "memory_type=rom default_data=17 default_data_radix=10"))
        .file(
            "both.xci",
            xci(
                "dist_mem_gen",
                shape + "memory_type=rom input_options=registered output_options=both"))
        .file("dual.xci", xci("dist_mem_gen", shape + "memory_type=dual_port_ram"))
        .file(
            "fives.xci",
            xci(
                "c_counter_binary",
                "Output_Width=4 CE=true SCLR=true Restrict_Count=true Final_Count_Value=3 Sync_Threshold_Output=true Threshold_Value=3"))
        .file(
            "down.xci",
            xci("c_counter_binary", "Output_Width=8 Count_Mode=DOWN Load=true Increment_Value=10"));
    assertThat(
            columns(
                """
                wire [7:0] a, b, c, d, e, h;
                wire [3:0] f;
                wire g, buffered, high, low, flop;
                BUFG b1(buffered, clk);
                VCC(.P(high));
                GND b3(.G(low));
                FDRE #(.INIT(1)) b4(.Q(flop), .C(clk), .CE(n[1]), .D(n[2]), .R(low));
                direct u1(n[3:0], a);
                both u2(n[3:0], clk, b, c);
                dual u3(4'd1, n, n[1:0], clk, n == 2, d, e);
                fives u4(buffered, n != 1, n == 6 && high, g, f);
                down u5(clk, n == 2, 8'h55, h);
                """,
                "%h %h %h %h %h %h %h %h %h",
                "a, b, c, d, e, f, g, h, flop"))
        .containsExactly(
            "b2 c3 d4 11 11 11 11 11",
            "a1 b2 c3 d4 00 00 00 00",
            "a1 a1 b2 c3 d4 00 00 00",
            "b2 b2 02 02 02 02 02 02",
            "b2 c3 d4 a1 02 c3 d4 a1",
            "1 1 2 3 0 1 0 1",
            "0 0 0 1 0 0 0 0",
            "f0 e0 55 45 35 25 15 05",
            "1 1 0 0 0 0 1 1");
  }

  @Test
  void clocksKeepTheirFrequencyAndStopInReset() {
    student
        .file(
            "wizard.xci",
            xci(
                "clk_wiz",
                "CLKOUT1_REQUESTED_OUT_FREQ=25.175 CLKOUT2_USED=true CLKOUT2_REQUESTED_OUT_FREQ=65 USE_RESET=true USE_LOCKED=true"))
        .file(
            "top.v",
            """
            module top(input clk, input [0:0] sw, output [0:0] led);
              wire pixel, fast, raw, loop;
              wizard w(pixel, fast, sw[0], led[0], clk);
              MMCME2_BASE #(.CLKIN1_PERIOD(10.0), .CLKFBOUT_MULT_F(12.0), .CLKOUT0_DIVIDE_F(30.0), .BANDWIDTH("LOW"))
                  m(.CLKIN1(clk), .CLKFBOUT(loop), .CLKFBIN(loop), .CLKOUT0(raw), .CLKOUT1(), .RST(1'b0));
              integer pixels = 0, fasts = 0, raws = 0, ticks = 0;
              always @(posedge pixel) pixels <= pixels + 1;
              always @(posedge fast) fasts <= fasts + 1;
              always @(posedge raw) raws <= raws + 1;
              always @(posedge clk) begin
                ticks <= ticks + 1;
                if (ticks % 1000000 == 0 && ticks > 0) $display("%0d %0d %0d", pixels, fasts, raws);
              end
            endmodule
            """);
    try (Rig rig = student.run()) {
      rig.play(
          "expect leds 1 within 2ms\nwait 10ms\nswitch 0 on\nexpect leds 0 within 2ms\nwait 20ms");
      assertThat(rig.log().get(0)).isEqualTo("251750 650000 400000");
      assertThat(rig.log().get(2)).isEqualTo(rig.log().get(1).replace("800000", "1200000"));
    }
  }

  @Test
  void withNoXciTheKindIsInferredAndSaid() {
    student.file("coe/sprite.coe", COE).file("coe/other.coe", COE.replace("a1", "99"));
    student.coes.put("tiles", student.folder.resolve("coe/other.coe"));
    student.latencies.put("tiles", 1);
    assertThat(
            columns(
                """
                wire [7:0] a [0:0];
                wire [7:0] b, c;
                blk_mem_sprite0 u1(.clka(clk), .wea(1'b0), .addra(n[1:0]), .dina(8'b0), .douta(a[0]));
                tiles u2(clk, n[1:0], b);
                sprite_rom u3(.a(n[1:0]), .spo(c));
                """,
                "%h %h %h",
                "a[0], b, c"))
        .containsExactly(
            "00 a1 b2 c3 d4 a1 b2 c3", "99 b2 c3 d4 99 b2 c3 d4", "b2 c3 d4 a1 b2 c3 d4 a1");
    assertThat(student.brief(student.assemble().notes.get(0)))
        .startsWith(
            "blk_mem_sprite0 has no .xci: assuming a block memory of 4 x 8 bits holding coe/sprite.coe, read in 2 clocks");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "clk_wiz_0 u(.clk_in1(clk), .clk_out1(p));||25175000",
        "clk_wiz_0 u(p, 1'b0, l, clk); wire e = x == 1343 && y == 805;||65000000",
        "pll u(.clk(clk), .clk_40m(p), .locked(l));||40000000",
        "maker u(.source(clk), .made(p));|31.5|31500000"
      })
  void aWizardsFrequencyIsGuessedOrGiven(String instance, String given, long hertz) {
    student.file("top.v", "module top(input clk); " + instance + " endmodule");
    if (given != null) {
      student.clocks.put("maker", given);
    }
    Assembly elaboration = student.assemble();
    assertThat(elaboration.ip.clocks().waves())
        .map(Wave::hertz)
        .containsExactly(100_000_000L, hertz);
    assertThat(elaboration.notes).hasSize(given == null ? 1 : 0);
  }

  @Test
  void whatCannotBeModelledIsSaid() {
    student.file(
        "top.v", "module top(input clk);\ncore u(.clka(clk), .addra(a), .douta(d));\nendmodule");
    assertThat(student.refusal())
        .startsWith("top.v:2: core is a ROM with no .xci")
        .contains("--coe core=FILE");
    student.file("core.xci", xci("floating_point", "Depth=16"));
    assertThat(student.refusal()).startsWith("top.v:2: core is the Xilinx core floating_point");
    student.file("core.xci", xci("blk_mem_gen", "Load_Init_File=true Coe_File=../gone.coe"));
    assertThat(student.refusal()).startsWith("core.xci: cannot find its contents, ../gone.coe");
    student.file("core.xci", xci("clk_wiz", "PRIMARY_PORT=a);$system("));
    assertThat(student.refusal()).contains("PRIMARY_PORT", "should be a port name");
  }
}
