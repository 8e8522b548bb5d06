package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import ttyboard.testing.Rig;

/** How Quartus's and ISE's cores are named, set up and given their contents. */
class CoreFilesTest {
  private static final String MIF =
      "WIDTH=12; DEPTH=4; ADDRESS_RADIX=UNS; DATA_RADIX=HEX;\nCONTENT BEGIN 0:a01; 1:b02; [2..3]:c03; END;\n";
  private static final String HEX =
      ":020000000123DA\n:020001000456A3\n:0200020007896C\n:020003000ABC35\n:00000001FF\n";
  private static final String XCO =
      """
    # BEGIN Select
    SET devicefamily = spartan6
    SELECT Block_Memory_Generator xilinx.com:ip:blk_mem_gen:7.3
    CSET coe_file=C:\\Users\\me\\gone.coe
    CSET load_init_file=true
    CSET memory_type=Single_Port_ROM
    CSET write_depth_a=4
    CSET write_width_a=12
    GENERATE
    """;
  private static final String TOP =
      """
    module top(input clk);
      reg [2:0] n = 0;
      wire [11:0] a, b, c, d, e, f, g;
      wire [3:0] count;
      parameter WIDE = 1;
      ALTSYNCRAM u(.Address_A(n[1:0]), .clock0(clk), .clocken0(), .Q_A(a));
      defparam u.WIDTH_A = WIDE ? 12 : 1, u.widthad_a = "2", u.operation_mode = "rom", u.outdata_aclr_a = "UNUSED",
        u.INIT_FILE = WIDE ? "w.mif" : "a/longer/name.mif", u.lpm_hint = "ENABLE_RUNTIME_MOD=NO", u.numwords_a = 4;
      altsyncram #(.width_a(12), .widthad_a(2), .operation_mode("ROM"), .init_file("..\\data\\w.hex"))
        v(.address_a(n[1:0]), .clock0(clk), .q_a(b));
      (* ramstyle = "M9K", ram_init_file = "w.mif" *) reg [11:0] before [0:3];
      reg [11:0] other [0:3], after [3:0] /* synthesis ram_init_file = " w.hex" */;
      reg [11:0] vivado [0:3];
      initial $readmemb("rom.mif", vivado);
      assign c = before[n[1:0]], d = after[n[1:0]], e = other[n[1:0]], f = vivado[n[1:0]];
      rom w(.clka(clk), .addra(n[1:0]), .douta(g));
      ticks x(.clk(clk), .q(count));
      always @(posedge clk) n <= n + 1;
      always @(negedge clk) begin $display("%h %h %h %h %h %h %h %h", a, b, c, d, e, f, g, count); if (n == 3) $finish; end
    endmodule
    """;
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "top.v",
              TOP,
              "data/w.mif",
              MIF,
              "data/w.hex",
              HEX,
              "ipcore_dir/rom.xco",
              XCO,
              "ipcore_dir/rom.mif",
              "000000000001\n000000000010\n000000000011\n000000000100\n",
              "ipcore_dir/rom.v",
              "module rom(clka, addra, douta); input clka; input [1:0] addra; output [11:0] douta;\n// synthesis translate_off\nBLK_MEM_GEN_V7_3 inst();\n// synthesis translate_on\nendmodule\n",
              "ipcore_dir/ticks.xco",
              "SELECT Binary_Counter family Xilinx,_Inc. 11.0\nCSET output_width=4\nCSET increment_value=3\nGENERATE\n"));

  private static Student project(Path folder) {
    Student student = new Student(folder);
    student.top = "top";
    FILES.forEach(student::file);
    return student;
  }

  @ParameterizedTest
  @EnumSource(Request.Engine.class)
  void everyWayToGiveContents(Request.Engine engine, @TempDir Path folder) {
    Student student = project(folder);
    student.engine = engine;
    try (Rig rig = student.run()) {
      assertThat(Student.printed(rig))
          .containsExactly(
              "a01 123 b02 456 000 002 001 3",
              "b02 456 c03 789 000 003 002 6",
              "c03 789 c03 abc 000 004 003 9");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    altsyncram #(.widht_a(8)) u();                                  | top.v:2: the parameter widht_a of altsyncram is not modelled; did you mean 'width_a'?
    altsyncram #(.enable_ecc("TRUE")) u();                          | top.v:2: altsyncram: enable_ecc is not modelled
    altsyncram #(.outdata_reg_a("CLOCK2")) u();                     | top.v:2: altsyncram: outdata_reg must be
    altsyncram #(.operation_mode("ROM"), .init_file("gone.mif")) u(); | top.v:2: cannot find the memory file gone.mif
    (* ram_init_file = "gone.mif" *) reg [7:0] m [0:3];             | top.v:2: cannot find the memory file gone.mif in
    lpm_mult #(8, 8, 16) u();                                       | top.v:2: give the parameters of lpm_mult by their names
    lpm_ram_dq #(.lpm_indata("UNREGISTERED")) u();                  | top.v:2: lpm_ram_dq: a RAM that is written without a clock
    xpm_fifo_sync #(.FIFO_WRITE_DEPTH(100)) u();                    | top.v:2: xpm_fifo_sync: FIFO_WRITE_DEPTH must be a power of two
    """)
  void whatIsNotModelledIsRefusedAtItsPlace(String body, String reason, @TempDir Path folder) {
    assertThat(
            new Student(folder)
                .file("top.v", "module top(input clk);\n" + body + "\nendmodule\n")
                .refusal())
        .startsWith(reason);
  }

  @Test
  void aModuleOfTheUsersOwnKeepsItsNamesAndAStrayAttributeIsSaid(@TempDir Path folder) {
    Student student =
        new Student(folder)
            .file(
                "top.v",
                """
    module lpm_counter #(parameter Mode = "up") (output [15:0] Q); assign Q = Mode; endmodule
    module top(input clk);
      wire [15:0] q;
      lpm_counter #(.Mode("on")) u(.Q(q));
      reg [7:0] m [0:3]; // synthesis ram_init_file = "w.mif"
      always @(posedge clk) begin $display("%s", q); $finish; end
    endmodule
    """);
    assertThat(student.check())
        .anyMatch(line -> line.startsWith("top.v:5: warning: this ram_init_file is ignored"));
    try (Rig rig = student.run()) {
      assertThat(Student.printed(rig)).containsExactly("on");
    }
  }

  @ParameterizedTest
  @EnumSource(Request.Engine.class)
  void aRamWithoutItsFileStartsAtZeroAndSaysSo(Request.Engine engine, @TempDir Path folder) {
    Student student =
        project(folder)
            .file(
                "top.v",
                TOP.replace("\"rom\"", "\"single_port\"").replace("? \"w.mif\"", "? \"gone.mif\""));
    student.engine = engine;
    try (Rig rig = student.run()) {
      assertThat(Student.printed(rig)).hasSize(3).allMatch(line -> line.startsWith("000 "));
      assertThat(rig.log())
          .containsOnlyOnce(
              "note: cannot find the memory file gone.mif in the project; as in Quartus, its memory starts at 0");
    }
  }

  @Test
  void anXcoThatIsCutShortIsRefused(@TempDir Path folder) {
    assertThat(
            project(folder)
                .file("ipcore_dir/rom.xco", XCO.substring(0, XCO.indexOf("CSET write_depth")))
                .refusal())
        .isEqualTo("ipcore_dir/rom.xco: has no line GENERATE, so it may have been cut short");
  }

  @Property(tries = 150, seed = "12")
  void damageNeverGivesAStackTrace(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Student student = project(Files.createTempDirectory("cores"));
    try {
      String name =
          List.of("top.v", "top.v", "data/w.hex", "ipcore_dir/rom.xco", "ipcore_dir/ticks.xco")
              .get(random.nextInt(5));
      assertThat(student.file(name, DamageTest.damaged(FILES.get(name), random)).refusal())
          .isNotBlank();
    } finally {
      Student.delete(student.folder);
    }
  }
}
