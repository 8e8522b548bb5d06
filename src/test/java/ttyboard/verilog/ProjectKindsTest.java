package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static ttyboard.verilog.Student.xdc;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;
import ttyboard.verilog.pins.BoardCatalog;

/** Quartus, ISE and Tiny Tapeout projects, as their tools write them. */
class ProjectKindsTest {
  private static final String LAMP =
      "module lamp #(parameter N = 0) (input s, output [1:0] q); assign q = s ? `MASK : N; endmodule";
  private static final String TT =
      "module tt_um_x(input [7:0] ui_in, uio_in, output [7:0] uo_out, uio_out, uio_oe, input ena, clk, rst_n); %s endmodule";
  private static final Map<String, String> QUARTUS =
      Map.of(
          "lab.qpf",
          "QUARTUS_VERSION = \"18.1\"\nPROJECT_REVISION = \"rev2\"\nPROJECT_REVISION = \"lab\"\n",
          "lab.qsf",
          "set_global_assignment -name TOP_LEVEL_ENTITY other",
          "rev2.qsf",
"""
set_global_assignment -name DEVICE 5CSEMA5F31C6
set_global_assignment -name TOP_LEVEL_ENTITY lamp
set_global_assignment -name VERILOG_FILE gone.v
set_global_assignment -name QIP_FILE "ip/a core.qip"
set_global_assignment -name VERILOG_MACRO "MASK=3"
set_global_assignment -name SOURCE_TCL_SCRIPT_FILE pins.tcl
set_parameter -name N 2
set_location_assignment PIN_AB12 -to s
""",
          "pins.tcl",
          "set_location_assignment PIN_V16 -to q[0]\nset_location_assignment -to {q\\[1\\]} PIN_Y21\n",
          "ip/a core.qip",
          "set_global_assignment -library \"x\" -name VERILOG_FILE [file join $::quartus(qip_path) \"lamp.v\"]",
          "ip/lamp.v",
          LAMP,
          "lamp.v",
          "module lamp(input s, output [1:0] q); assign q = 0; endmodule");
  private static final Map<String, String> ISE =
      Map.of(
          "lab.xise",
"""
<project xmlns="http://www.xilinx.com/XMLSchema" xmlns:xil_pn="http://www.xilinx.com/XMLSchema"><files>
<file xil_pn:name="D:/lab/lamp.v" xil_pn:type="FILE_VERILOG"><association xil_pn:name="Implementation"/></file>
<file xil_pn:name="sim/lamp.v" xil_pn:type="FILE_VERILOG"><association xil_pn:name="BehavioralSimulation"/></file>
<file xil_pn:name="pins.ucf" xil_pn:type="FILE_UCF"><association xil_pn:name="Implementation"/></file>
</files><properties>
<property xil_pn:name="Device" xil_pn:value="xc3s100e"/><property xil_pn:name="Package" xil_pn:value="cp132"/>
<property xil_pn:name="Implementation Top" xil_pn:value="Module|lamp"/>
<property xil_pn:name="Verilog Macros" xil_pn:value="MASK=3|OTHER"/>
<property xil_pn:name="Generics, Parameters" xil_pn:value="N=2"/>
</properties></project>
""",
          "pins.ucf",
          "NET \"s\" LOC = \"P11\";\nNET \"q<0>\" LOC = \"M5\";\nNET \"q<1>\" LOC = \"G1\" | DRIVE = 8;\n",
          "lamp.v",
          LAMP,
          "sim/lamp.v",
          "module lamp; endmodule");
  private static final Map<String, String> TINY_TAPEOUT =
      Map.of(
          "info.yaml",
"""
project:
  top_module: "tt_um_x"
  clock_hz: 1000   # Hz
  source_files:
    - "x.v"
pinout:
  ui[3]: "uart rx"
  uo[4]: "TX"
""",
          "src/x.v",
          TT.formatted(
              "reg [3:0] n; always @(posedge clk) n <= rst_n ? n + 1 : 0; assign uo_out = {ena, 2'b0, ui_in[3], n};"));
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private void play(String script) {
    try (Rig rig = student.run()) {
      rig.play(script);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "lab.qpf", "rev2.qsf"})
  void quartusGivesTheRevisionsFilesMacrosParametersAndPins(String named) {
    QUARTUS.forEach(student::file);
    student.paths.add(student.folder.resolve(named));
    assertThat(student.assemble().wiring.board().name()).isEqualTo("de1-soc");
    play("expect leds 0x200\nswitch 0 on\nexpect leds 0x201");
  }

  @Test
  void quartusFindsWhatItsListLeavesOutAndStartsAtAsynchronousResets() {
    student
        .file(
            "top.qsf",
            "set_global_assignment -name DEVICE 10M50DAF484C7G\nset_global_assignment -name VERILOG_FILE other.v")
        .file("other.v", "module other(input CLOCK_50, output [9:0] LEDR); endmodule")
        .file(
            "rtl/top.v",
"""
module top(input CLOCK_50, input [1:0] KEY, output [1:0] LEDR);
  reg a, s; wire rst_n = KEY[0];
  always @(posedge CLOCK_50, negedge rst_n) if (!rst_n) a <= 1;
  always @(posedge CLOCK_50) if (!rst_n) s <= 1;
  assign LEDR = {s, a};
endmodule
""");
    play("expect leds 1\npress key0\nexpect leds 3");
  }

  @Test
  void vivadosFilesMayHaveAnAccentInAWindowsCodePage() {
    Charset windows = Charset.forName("windows-1252");
    student
        .file(
            "top.v",
            "module top(input clk, output led); wiz w(.clk_in1(clk), .clk_out1(led)); endmodule")
        .file(
            "wiz.xci",
            (Student.xci("clk_wiz", "CLKOUT1_REQUESTED_OUT_FREQ=25") + "<!-- café -->")
                .getBytes(windows))
        .file(
            "lab.xpr",
            "<Project Path=\"C:/café/\"><FileSet Type=\"DesignSrcs\"><File Path=\"top.v\"/><File Path=\"wiz.xci\"/></FileSet></Project>"
                .getBytes(windows));
    assertThat(student.check()).isEmpty();
  }

  @Test
  void aWizardsBlackBoxIsNoModule() {
    student
        .file(
            "top.v",
            "module top(input clk, output [15:0] led); thing u(.a(clk), .q(led)); endmodule")
        .file(
            "thing_bb.v",
            "// megafunction wizard: %THING%VBB%\nmodule thing(input a, output [15:0] q); endmodule");
    assertThat(student.refusal()).contains("no file defines the module thing");
  }

  @Test
  void iseGivesItsFilesMacrosParametersAndPins() {
    ISE.forEach(student::file);
    student
        .file("ipcore_dir/rom.xise", "<project/>")
        .file("ipcore_dir/rom.xco", "")
        .file("ipcore_dir/rom/example_design/rom.xdc", xdc("s=E3"));
    assertThat(student.assemble().wiring.board().name()).isEqualTo("basys2");
    play("expect leds 0x80\nswitch 0 on\nexpect leds 0x81");
  }

  @Test
  void tinyTapeoutGivesItsClockAndItsSerialPins() {
    TINY_TAPEOUT.forEach(student::file);
    assertThat(student.assemble().wiring.board().oscillators()).containsExactly(1000L);
    play("send \"tt\"\nexpect serial \"tt\"");
  }

  @Test
  void aLoneTinyTapeoutModuleRunsOnItsBoard() {
    student.file("x.v", TT.formatted("assign uo_out = ena && rst_n ? ui_in : 0;"));
    play("switches 0x4f\nexpect leds 0x4f\nexpect digits \"3\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"top - Copy.v", "old/top.v", "top (2).v", "top_backup.v"})
  void aStrayCopyLoses(String copy) {
    String top = "module top(input a, output b); assign b = %s; endmodule";
    student
        .file("top.v", top.formatted("a"))
        .file(copy, top.formatted("!a"))
        .file("pins.xdc", xdc("a=J15 b=H17"));
    assertThat(student.check()).singleElement().asString().contains("(top.v:1)", "stray copies");
    play("switch 0 on\nexpect leds 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
top.vhd  | entity top is port (a : in bit); end;      |                                                 | the top, top, is VHDL
top.bdf  | (header)                                   |                                                 | the top, top, is a schematic
sys.qsys | <module kind="altera_nios2_gen2"/>         | module top(input c); sys u(c); endmodule         | a Qsys system with a Nios processor
c.v      | module c(inout [15:0] d); endmodule        | module top(inout [15:0] DRAM_DQ); c u(DRAM_DQ); endmodule | SDRAM is not supported
""")
  void whatStaysOutIsRefusedByName(
      String file, String text, @Nullable String verilog, String cause) {
    student
        .file("top.qpf", "")
        .file("top.qsf", "")
        .file(file, text)
        .file("x.v", verilog == null ? "module part(input a); endmodule" : verilog);
    assertThat(student.refusal()).contains(cause);
  }

  @Property(tries = 450, seed = "12")
  void damageNeverGivesAStackTrace(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Student damaged = new Student(Files.createTempDirectory("damage"));
    try {
      Map<String, String> files =
          new TreeMap<>(List.of(QUARTUS, ISE, TINY_TAPEOUT).get(random.nextInt(3)));
      if (random.nextInt(4) == 0) {
        files.put(
            "kit.board",
            Tools.read(
                Path.of(
                    "src/main/resources/ttyboard/boards",
                    BoardCatalog.NAMES.get(random.nextInt(BoardCatalog.NAMES.size())) + ".board")));
        damaged.board = damaged.folder.resolve("kit.board").toString();
      }
      files.forEach(damaged::file);
      List<String> names = files.keySet().stream().filter(name -> !name.endsWith(".v")).toList();
      String name = damaged.board == null ? names.get(random.nextInt(names.size())) : "kit.board";
      damaged.file(name, DamageTest.damaged(files.get(name), random));
      assertThat(damaged.refusal()).isNotBlank();
    } finally {
      Student.delete(damaged.folder);
    }
  }
}
