package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ttyboard.verilog.Student.xdc;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.format.BadInputException;

/** Finding the files, the top and the modules below it. */
class ProjectTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
  }

  private static final String TOP =
      "module top(input clock, output lamp); part p(clock, lamp); endmodule\n";
  private static final String PART = "module part(input a, output b); assign b = a; endmodule\n";
  private static final String PINS = xdc("clock=E3 lamp=H17");

  private String top() {
    return student.brief(student.assemble().hierarchy.top().name().place());
  }

  private String placeOf(String module) {
    return student.brief(student.assemble().hierarchy.units().get(module).name().place());
  }

  @Test
  void topIsTheUnusedModuleThatFitsTheConstraints() {
    student
        .file("a b/top.v", TOP + PART)
        .file("old.v", "module old(input clock, output other); endmodule")
        .file("tb.v", "module tb; reg c; top t(.clock(c)); initial #5 $finish; endmodule")
        .file("junk.v", "module junk(input x); `NOWHERE \"open")
        .file("pins.xdc", PINS);
    assertThat(top()).isEqualTo("a b/top.v:1");
    assertThat(student.assemble().hierarchy.units()).containsOnlyKeys("top", "part");
    assertThat(student.refusal()).isEqualTo("no error");
  }

  @Test
  void aTieAsksForTop() {
    student
        .file("top.v", TOP + PART)
        .file("twin.v", TOP.replace("top", "twin"))
        .file("p.xdc", PINS);
    assertThat(student.refusal()).contains("top (top.v:1), twin (twin.v:1)", "--top");
    student.top = "twin";
    assertThat(top()).isEqualTo("twin.v:1");
    student.top = "twn";
    assertThat(student.refusal()).contains("did you mean 'twin'?");
  }

  @Test
  void vivadosOwnOutputIsPassedOver() {
    student
        .file("p.srcs/sources_1/top.v", TOP + PART)
        .file("p.srcs/sim_1/bench.v", TOP.replace("top", "bench"))
        .file("p.runs/synth_1/other.v", TOP.replace("top", "other"))
        .file("top_sim_netlist.v", TOP.replace("top", "netlist"))
        .file("p.xdc", PINS);
    assertThat(top()).isEqualTo("p.srcs/sources_1/top.v:1");
  }

  @Test
  void aTopAmongTheTestbenchesIsTakenUnlessTheUserWiresAnother() {
    student
        .file(
            "p.srcs/sources_1/core.v",
            "module core(input tick, output led); assign led = tick; endmodule")
        .file(
            "p.srcs/sim_1/whole.v",
            "module whole(input clk, output led); core c(clk, led); endmodule")
        .file("p.xdc", Student.xdc("clk=E3 led=H17"));
    assertThat(top()).isEqualTo("p.srcs/sim_1/whole.v:1");
    student.binds.put("tick", "clk");
    assertThat(top()).isEqualTo("p.srcs/sources_1/core.v:1");
  }

  @Test
  void ofTwoDefinitionsTheOneThatFitsIsTaken() {
    student
        .file("src/top.v", TOP)
        .file("src/old.v", "module part(input a); endmodule")
        .file("lib/part.v", PART)
        .file("p.xdc", PINS);
    assertThat(placeOf("part")).isEqualTo("lib/part.v:1");
    assertThat(student.assemble().notes)
        .anyMatch(note -> note.contains("part is defined more than once"));
  }

  @Test
  void aProjectFileDecides() {
    student
        .file("lab.srcs/sources_1/new/top.v", TOP)
        .file("lab.srcs/sources_1/new/twin.v", TOP.replace("top", "twin"))
        .file("moved/part.v", PART)
        .file("unlisted/a.v", PART.replace("= a", "= !a"))
        .file("pins.xdc", PINS)
        .file("wrong.xdc", xdc("clock=W5 lamp=U16"))
        .file("lab - Copy.xpr", "")
        .file(
            "lab.xpr",
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <Project><FileSets>
            <FileSet Name="sources_1" Type="DesignSrcs">
              <File Path="$PSRCDIR/sources_1/new/twin.v"/>
              <File Path="$PSRCDIR/sources_1/new/top.v"/>
              <File Path="$PSRCDIR/sources_1/new/gone.v"/>
              <File Path="D:/work/part.v"><FileInfo><Attr Name="AutoDisabled" Val="1"/></FileInfo></File>
              <Config><Option Name="TopModule" Val="top"/></Config>
            </FileSet>
            <FileSet Name="constrs_1" Type="Constrs"><File Path="$PPRDIR/pins.xdc"/></FileSet>
            <FileSet Name="sim_1" Type="SimulationSrcs">
              <File Path="$PPRDIR/unlisted/a.v"/>
              <Config><Option Name="TopModule" Val="twin"/></Config>
            </FileSet>
            </FileSets></Project>
            """);
    assertThat(top()).isEqualTo("lab.srcs/sources_1/new/top.v:1");
    assertThat(placeOf("part")).isEqualTo("moved/part.v:1");
    assertThat(student.assemble().wiring.board().name()).isEqualTo("nexys4ddr");
    student.paths.add(student.folder.resolve("lab.xpr"));
    assertThat(top()).isEqualTo("lab.srcs/sources_1/new/top.v:1");
  }

  @Test
  void aProjectWithoutItsSourcesSaysSo() {
    student.file(
        "lab.xpr", "<P><FileSet Type='DesignSrcs'><File Path='$PPRDIR/../x/top.v'/></FileSet></P>");
    assertThat(student.refusal())
        .isEqualTo("lab.xpr: its sources are not here; it lists ./../x/top.v");
  }

  @Test
  void severalProjectsAreListed() {
    student.file("one/one.xpr", "").file("two/two.xpr", "");
    assertThat(student.refusal()).contains("2 Vivado projects", "one/one.xpr, two/two.xpr");
  }

  @ParameterizedTest
  @CsvSource({"GBK,false", "UTF-8,true", "UTF-16LE,true"})
  void sourcesAreBytes(String charset, boolean mark) {
    // In GBK the last byte of this comment is a backslash.
    String text = (mark ? "\ufeff" : "") + "// 时钟乗\n\n" + TOP + PART;
    student.file("top.v", text.replace("\n", "\r\n").getBytes(Charset.forName(charset)));
    assertThat(top()).isEqualTo("top.v:3");
    assertThat(student.refusal()).isEqualTo("no error");
  }

  @Test
  void anInstanceWithParametersIsOneInstance() {
    student.file("top.v", TOP.replace("part p", "part #(.N(1)) p") + PART);
    assertThat(student.assemble().hierarchy.external()).isEmpty();
  }

  @Test
  void aMissingModuleIsNamedWithItsUse() {
    student.file("top.v", "\n" + TOP);
    assertThat(student.refusal()).startsWith("top.v:2: no file defines the module part");
    student.file("part.vhd", "ENTITY part IS\nend;");
    assertThat(student.refusal()).startsWith("top.v:2: the module part is VHDL (part.vhd)");
  }

  @Test
  void aShortPortListGetsANote() {
    student.file("top.v", TOP.replace("(clock, lamp)", "(clock)") + PART).file("p.xdc", PINS);
    assertThat(student.assemble().notes)
        .singleElement()
        .asString()
        .endsWith("top.v:1: part has 2 ports, and only 1 are connected");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initial $system(\"true\");",
        "initial $c(\"\");",
        "wire [31:0] w = $c32(\"1\");",
        "import \"DPI-C\" function int getpid();",
        "initial `JOIN($sys, tem)(\"true\");"
      })
  void waysToRunProgramsAreRefused(String line) {
    student.file(
        "top.sv", "`define JOIN(a, b) a``b\nmodule top(input clk);\n" + line + "\nendmodule");
    assertThat(student.refusal()).startsWith("top.sv:3: ").contains("--allow-system");
    student.allowSystem = true;
    assertThat(student.refusal()).isEqualTo("no error");
  }

  @Test
  void verilatorsOwnDirectivesNeverReachIt() {
    student.file(
        "top.v", "module top(input clk); /* verilator public_module */ // $system\nendmodule");
    assertThat(student.assemble().listing().text()).doesNotContain("verilator", "$system");
    student.file("top.v", "module top(input clk);\n`systemc_ctor\nendmodule");
    assertThat(student.refusal()).startsWith("top.v:2: the macro `systemc_ctor is not defined");
  }

  @Test
  void withoutItsToolsTheVerilatorEngineSaysWhatToInstall() {
    student.file("top.v", TOP + PART).engine = Request.Engine.VERILATOR;
    DesignLoader bare = new DesignLoader(Map.of("PATH", student.folder.toString()));
    assertThatThrownBy(() -> bare.open(student.request(), line -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("apt install verilator");
  }

  @Test
  void anEmptyFolderAndAStrangeFileAreRefused() {
    assertThat(student.refusal()).contains("no Verilog module found");
    student.file("notes.pdf", "").paths.add(student.folder.resolve("notes.pdf"));
    assertThat(student.refusal()).startsWith("notes.pdf: not part of a Verilog project");
  }
}
