package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static ttyboard.verilog.Student.xci;
import static ttyboard.verilog.Student.xdc;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever is done to a project's files, reading them gives a design or a clear error. */
class DamageTest {
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "top.v",
              """
              `define N(a, b = 1) (a + b)
              `ifdef X `else
              module top #(parameter W = `N(2), parameter [3:0] V = 4'hf) (input clk, rst_n, output [W*2-1:0] led);
                reg [7:0] led, m [0:99];
                integer i, n;
                wiz w(.clk_in1(clk), .clk_out1(p));
                rom r(clk, n, q);
                blk_mem_words g(.clka(clk), .addra(n[3:0]), .douta(d));
                part (led[0], n);
                always @(posedge p or negedge rst_n) begin : main
                  if (!rst_n) for (i = 0; i < 100; i = i + 1) m[i] <= 0;
                  else case (n) 1: n = n + 1; default: n <= "a"; endcase
                end
              endmodule
              module part(a, b); input a; input [3:0] b; assign a = b; endmodule
              `endif
              """,
              "pins.xdc",
              "set_property -dict { PACKAGE_PIN E3 } [get_ports { clk }];\n"
                  + xdc("rst_n=J15 led[0]=H17"),
              "wiz.xci",
              """
              {"ip_inst": {"component_reference": "xilinx.com:ip:clk_wiz:6.0", "parameters":
               {"component_parameters": {"CLKOUT1_REQUESTED_OUT_FREQ": [{"value": "25.0", "n": 1}]}}}}
              """,
              "rom.xci",
              xci(
                  "blk_mem_gen",
                  "Memory_Type=Single_Port_ROM Write_Width_A=12 Write_Depth_A=16 Load_Init_File=true Coe_File=words.coe"),
              "words.coe",
              "memory_initialization_radix=16;memory_initialization_vector=1,2;",
              "p.xpr",
              """
              <Project><FileSet Type="DesignSrcs"><File Path="$PPRDIR/top.v"/>
              <Option Name="TopModule" Val="top"/></FileSet></Project>
              """));

  @Property(tries = 600, seed = "5")
  void neverAStackTrace(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Student student = new Student(Files.createTempDirectory("damage"));
    try {
      FILES.forEach(student::file);
      student.startReset = true;
      assertThat(student.refusal()).isEqualTo("no error");
      String name =
          random.nextBoolean()
              ? "top.v"
              : List.copyOf(FILES.keySet()).get(random.nextInt(FILES.size()));
      student.file(name, damaged(FILES.get(name), random));
      assertThat(student.refusal()).isNotBlank();
    } finally {
      Student.delete(student.folder);
    }
  }

  static String damaged(String whole, Random random) {
    StringBuilder text = new StringBuilder(whole);
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 1; edits--) {
      int at = random.nextInt(text.length());
      int from = random.nextInt(whole.length());
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.setCharAt(at, "()[]{}`\"\\,;:.#=<'0\n\0".charAt(random.nextInt(20)));
        case 3, 4 ->
            text.insert(at, whole, from, Math.min(whole.length(), from + random.nextInt(12)));
        default -> text.delete(at, at + 1 + random.nextInt(12));
      }
    }
    return text.toString();
  }
}
