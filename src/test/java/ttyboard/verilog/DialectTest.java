package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What IEEE 1800 has and IEEE 1364-2005 lacks is named in a {@code .v} file, and only there. */
class DialectTest {
  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
    student.top = "top";
  }

  private static String top(String body) {
    return "module top(input [3:0] sw, output [3:0] led); assign led = sw;\n"
        + body
        + "\nendmodule\nmodule pass(input [3:0] sw, output [3:0] y); assign y = sw; endmodule\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          logic r;                                                     | this is SystemVerilog
          integer i = 0; initial i++;                                  | ++ is SystemVerilog
          wire [3:0] w = '1;                                           | '1 is SystemVerilog
          wire [2:0] w = 3'(sw);                                       | a cast
          pass p(.sw, .y());                                           | a port's name with no brackets
          reg m [4];                                                   | a size in place of a range
          reg [1:0][3:0] m;                                            | a second range
          wire w = {sw, sw}[5];                                        | a select of something
          wire integer i;                                              | a net with a type
          wire w = 0;;                                                 | a ';' that ends nothing
          initial begin : b end : b                                    | a name after an end
          initial begin integer i; end                                 | in a block with no name
          initial begin : b integer i = 0; end                         | a first value inside a block
          initial for (integer i = 0; i < 2; i = i + 1) begin end      | declaring a loop's variable
          for (genvar g = 0; g < 2; g = g + 1) begin end               | declaring a loop's variable
          integer i = 0; initial for (; i < 2; i = i + 1) begin end    | one start, one test and one step
          if (1) begin parameter P = 1; end                            | a parameter in a generate block
          localparam reg P = 1;                                        | a parameter of type reg
          function f; f = 1; endfunction                               | a function with no input
          function f(input a, output b); f = a; endfunction            | a function with an output
          function f(input a); f = a; f = !f; endfunction              | a second statement
          task t(a); begin end endtask                                 | with no direction
          task t(input a [0:1]); begin end endtask                     | a port that is an array
          wire a [0:1], b [0:1]; assign a[0] = 0, a[1] = 0, b = a;     | using a whole array
          reg m [0:3]; initial m[0] = 0; wire w = m[0:1] == m[2:3];    | a range of an array's elements
          reg r; assign r = sw[0];                                     | r is a reg, and this drives it
          reg [3:0] r; pass p(sw, r);                                  | r is a reg, and this drives it
          s #(1) u(); endmodule module s #(N = 2);                     | leaving out the word parameter
          s #(1) u(); endmodule module s #(parameter N);               | a parameter with no value
          s u(); endmodule module s #(localparam N = 2);               | a localparam in #( )
          s u(); endmodule module s(input a = 1); wire w = a;          | a default for an input
          s u(1); endmodule module s(input integer a); wire w = a;     | an input that is a variable
          s u(); endmodule parameter P = 1; module s;                  | a declaration outside a module
          """)
  void aVerilogFileIsWarnedOfIt(String body, String cause) {
    student.paths.add(student.file("top.v", top(body)).folder.resolve("top.v"));
    assertThat(student.check())
        .singleElement()
        .asString()
        .startsWith("top.v:2: warning: ")
        .contains(cause);
    student.paths.set(0, student.file("top.sv", top(body)).folder.resolve("top.sv"));
    assertThat(student.check()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "VERILOG_FILE top.v, true",
    "SYSTEMVERILOG_FILE top.v, false",
    "VERILOG_INPUT_VERSION SYSTEMVERILOG_2005, false"
  })
  void aQuartusProjectMaySayThatItIsSystemVerilog(String setting, boolean warned) {
    student.file("top.v", top("logic r;"));
    student.file(
        "top.qsf",
        "set_global_assignment -name VERILOG_FILE top.v\nset_global_assignment -name " + setting);
    assertThat(student.check().toString().contains("is SystemVerilog")).isEqualTo(warned);
  }

  @Test
  void soMayAVivadoProject() {
    String project =
        """
        <Project><FileSets><FileSet Name="sources_1" Type="DesignSrcs">
        <File Path="$PPRDIR/top.v"><FileInfo %s/></File></FileSet></FileSets></Project>
        """;
    student.file("top.v", top("logic r;")).file("lab.xpr", project.formatted(""));
    assertThat(student.check()).anyMatch(line -> line.contains("is SystemVerilog"));
    student.file("lab.xpr", project.formatted("SFType=\"SVerilog\""));
    assertThat(student.check()).noneMatch(line -> line.contains("is SystemVerilog"));
  }
}
