package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.testing.Cli;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

/** What {@code ttyboard check} says of wrong and of doubtful code. In the rows, ~ ends a line. */
class MistakesTest {
  private static final String HEAD =
      "module top(input clk, input [3:0] sw, output [3:0] led); wire unused = clk ^ ^sw;\n";

  private Student student;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    student = new Student(folder);
    student.top = "top";
  }

  private void write(String name, String body) {
    student.file(
        name,
        HEAD
            + body.replace("~ ", "\n")
            + "\nendmodule\nmodule pass #(parameter N = 1) (input [3:0] a, output [3:0] y); assign y = a; endmodule\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          wire spare~ assign led = 5;                       | 2 | a ';' is missing after 'spare'
          assign led = cuont;~ wire count;                  | 2 | cuont is not declared
          reg counter; assign led = countr;                 | 2 | did you mean 'counter'?
          led = 1;                                          | 2 | an assignment starts with 'assign'
          assign led <= 1;                                  | 2 | assign takes '='
          reg r; always @* if (sw = 1) r = 1;               | 2 | to compare, write '=='
          reg r; always @* begin~ r = 1;                    | 4 | the 'end' of the 'begin' on line 2
          reg r; always @* if (clk) r = 1; r = 0; else r = 1; | 2 | syntax error
          initial begin input a; end                        | 2 | a port cannot be declared between
          assign (weak1, wire) led = sw;                    | 2 | expected a strength
          assign #(1 +) led = sw;                           | 2 | expected a value
          case (1) default: ; default: ; endcase            | 2 | has a default already
          wire a;~ reg a;                                   | 3 | a is already declared, at top.v:2
          always @(posedge clk) sw <= 0;                    | 2 | sw is an input
          localparam P = 1; assign P = 0;                   | 2 | P is a constant
          wire [sw:0] w;                                    | 2 | must be a constant, and sw is a signal
          assign led = sw[0:3];                             | 2 | must run the same way
          assign led = 4'b1021;                             | 2 | '2' is not a digit in the base 'b
          assign led = 1；                                   | 2 | not ASCII
          pass p(.a(sw), .out(led));                        | 2 | pass has no port named out
          pass p(sw, led, clk);                             | 2 | pass has 2 ports, and this is number 3
          pass p(.a(sw), .a(sw));                           | 2 | the port a is given twice
          pass #(.M(1)) p(sw, led);                         | 2 | pass has no parameter named M
          pass p(sw, led); defparam p.M = 1;                | 2 | this defparam names no parameter
          wire [3:0] w; pass p(sw, !w);                     | 2 | it can drive only a signal
          always @(posedge clk) pass p(sw, led);            | 2 | a module cannot be used inside a block
          reg m [0:3]; assign led = m;                      | 2 | a whole array
          assign led[sw] = 1;                               | 2 | an index that can change
          reg c; always #5 c = !c;                          | 2 | cannot make a clock from a delay
          initial $dispaly(1);                              | 2 | no system task or function $dispaly
          localparam A = B, B = A;                          | 2 | in terms of itself
          function f(input a); f = a; endfunction assign led = f(1, 2); | 2 | f has 1 argument
          reg [1:0] k; reg r;~ always @* for (k = 0; k < 4; k = k + 1) r = sw[k]; | 3 | k has 2 bits, and comes round
          genvar g; for (g = 0; g < 1; g = g) begin end     | 2 | this loop never ends
          initial fork join~ assign led = nothing;          | 3 | nothing is not declared
          """)
  void anErrorHasItsPlaceItsLineAndItsCause(String body, int line, String cause) {
    write("top.v", body);
    assertThat(student.refusal())
        .startsWith("top.v:" + line + ": ")
        .contains(cause)
        .matches("(?s).*\n    .+\n +\\^");
    assertThat(student.failure()).isEqualTo(student.refusal());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          typedef struct packed {logic a;} s_t; s_t s; assign led = s.b; | no field named b
          logic [3:0] m [3] = '{1, 2};                      | gives 2 values, and 3 are needed
          enum logic {A, B, C} e;                           | C would be 2, which does not fit
          enum {A = 1, B = 1} e;                            | the same value
          import nowhere::*;                                | no file defines the package nowhere
          logic a [2], b [3]; assign a = b;                 | differ in size
          always_comb break;                                | not inside a loop
          if (1) $error("N is %0d", 3);                     | N is 3
          pass p(.*);                                       | .* finds no signal for the port a
          """)
  void soHasOneInSystemVerilog(String body, String cause) {
    write("top.sv", body);
    assertThat(student.refusal()).startsWith("top.sv:2: ").contains(cause);
  }

  @Test
  void theCaretStandsUnderTheMistakeAfterTabsAndWideCharacters() {
    write("top.v", "\t/* 灯 */\tassign led = oops;");
    assertThat(student.refusal())
        .isEqualTo(
            "top.v:2: oops is not declared\n    /* 灯 */ assign led = oops;\n"
                + " ".repeat(26)
                + "^");
  }

  @Test
  void noNetIsImplicitUnderDefaultNettypeNone() {
    student.file(
        "top.v", "`default_nettype none\nmodule top(input wire clk);\nassign w = clk;\nendmodule");
    assertThat(student.refusal()).startsWith("top.v:3: w is not declared");
  }

  @Test
  void aBrokenTopIsNotPassedOverForItsPart() {
    student.top = null;
    student.file(
        "top.v",
        "module top(input clk input [3:0] sw, output [3:0] led);\npart p(sw, led);\nendmodule");
    student.file(
        "part.v", "module part(input [3:0] sw, output [3:0] led); assign led = sw; endmodule");
    assertThat(student.refusal()).startsWith("top.v:1: syntax error");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          reg [3:0] r; assign led = r;~ always @* if (sw[0]) r = sw;          | 3 | r keeps its old value on some path, which makes a latch
          reg [3:0] r; assign led = r;~ always @* case (sw) 0: r = 1; 1: r = 2; endcase | 3 | latch
          assign led = sw;~ assign led = !sw;                                 | 3 | led has several drivers (top.v:2, top.v:3)
          reg r; assign led = r; always @(posedge clk) r <= 0;~ always @(posedge sw[0]) r <= 1; | 3 | r has several drivers
          wire w;                                                             | 1 | nothing drives the output led
          wire w; assign led = w;                                             | 2 | nothing drives w
          pass p(sw, bus); assign led = bus;                                  | 2 | bus is not declared, so it has 1 bit and loses the other 3
          assign bus = sw; assign led = bus;                                  | 2 | loses the other 3
          pass p(.y(led));                                                    | 2 | the input a of pass is not connected
          wire b, a = !(b & sw[0]); assign b = !(a & sw[1]), led = a;         | 2 | makes a loop of logic
          assign led = 4'd16;                                                 | 2 | does not fit its 4 bits
          assign led = sw[4];                                                 | 2 | this reaches outside sw
          assign led = sw == 4'b1x00;                                         | 2 | never matches
          always @* led = sw;                                                 | 1 | led is a wire
          reg r = sw[0]; assign led = r;                                      | 2 | its first value only
          """)
  void doubtfulCodeRunsWithOneWarning(String body, int line, String cause) {
    write("top.v", body);
    assertThat(student.check())
        .singleElement()
        .asString()
        .startsWith("top.v:" + line + ": warning: ")
        .contains(cause);
    try (Rig rig = student.run()) {
      assertThat(rig.log()).map(student::brief).isEqualTo(student.check());
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "4, 1"})
  void testsThatCoverAllOfAQuotientMakeNoLatch(int tests, int warnings) {
    StringBuilder body = new StringBuilder("reg [3:0] r; assign led = r; always @* begin");
    for (int value = 0; value < tests; value++) {
      body.append(" if ({sw, sw[1:0]} / 13 == %d) r = sw + %1$d;".formatted(value));
    }
    write("top.v", body + " end");
    assertThat(student.check()).hasSize(warnings).allMatch(line -> line.contains("latch"));
  }

  /** Each is a rule of IEEE 1800-2017 that the engine does not enforce. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          enum {A, B} e; always_comb e = 1;                        | an enum takes only its own names
          enum {A, B} e; enum {C} f; always_comb e = C;            | an enum takes only its own names
          enum {A, B} e; always @(posedge clk) e += 1;             | an enum takes only its own names
          enum logic [2:0] {A = 4'h2} e;                           | does not have the enum's 3 bits
          enum bit [1:0] {A = 2'bxx} e;                            | this enum's base cannot hold
          enum logic [1:0][1:0] {A} e;                             | a plain vector or an integer
          wire [3:0] led;                                          | led is declared again, after line 1
          task t; input a; reg [3:0] a; endtask                    | a is declared again
          pass (.a(sw));                                           | this instance of pass has no name
          pass p(.a(sw), .y(),);                                   | a comma too many
          wire w = late;~ wire late = clk;                         | used before its declaration on line 3
          wire [7:0] w = {sw, 1};                                  | needs a size; this one takes 32 bits
          wire w = 0'b1;                                           | cannot have 0 bits
          wire [1'bx:0] w = 0;                                     | this has x or z
          logic r; always r = clk;                                 | this always has no @
          logic r; always_ff @(clk) r <= sw[0];                    | always_ff needs an edge
          logic r = 1; assign r = clk;                             | r is driven at top.sv:2
          logic r; assign r = clk; assign r = sw[0];               | r has several drivers
          int i = 0; for (i = 0; i < 1; i++) begin end             | i must be a genvar
          generate generate endgenerate                            | a generate cannot stand inside another
          function f(input a); f <= a; endfunction                 | cannot wait for <=
          initial begin ; int late; end                            | before the block's first statement
          pass p(.a(sw)); localparam M = p.N;                      | depends on a path into an instance
          struct packed {logic a = 1;} s;                          | takes no value of its own
          typedef never;                                           | no typedef says what never is
          logic r; always_latch r = 0;                             | reads no signal
          wire w = 0; initial begin : w end                        | w is already declared
          genvar g; genvar g;                                      | g is already declared
          input stray;                                             | not in the module's list of ports
          `timescale 1ns / 10ns                                    | a precision no coarser
          `resetall                                                | belong outside a module
          `timescale 1ns / 1ps                                     | belong outside a module
          enum logic [3:0] {A = 'b0xxxx} e;                        | does not fit the enum's 4 bits
          enum logic [3:0] {A = 'b0xxxxx} e;                       | does not fit the enum's 4 bits
          logic [7:0] text [2] = "AB";                             | only an array of byte
          wire x [2]; bit y [2] = '{0, 1}; assign x = y;           | bit against logic
          int x [2], y0 = 0; int unsigned y [2] = '{0, 1}; assign x = y; | differ in sign
          wire w = clk[0];                                         | a single bit of clk
          wire w = sw[3:2][1];                                     | must be the last select
          wire w = (sw + 1)[1];                                    | only a name takes a select
          wire w = sw[1.5];                                        | this real is rounded
          wire w = ! -sw;                                          | needs brackets
          late_t v = 0;~ typedef logic late_t;                     | used before its declaration on line 3
          signed logic s;                                          | signed belongs after logic
          const c = 1;                                             | needs a type
          struct packed {[3:0] a;} s;                              | needs a type
          wire reg r;                                              | a wire cannot also be reg
          function f(wire a); f = a; endfunction                   | cannot be a wire
          task t(static input a); endtask                          | a port cannot be static
          stop: wire w = 0;                                        | only an assertion takes a label
          logic r; always @(posedge clk or) r <= 1;                | no signal follows this 'or'
          wire w = 0; `define M(a b) a                             | a comma is missing
          timeunit 1;                                              | takes a time
          specify (sw => led) = 2; endspecify                      | here it is not read
          (* ram_style = block *) logic r;                         | block is no constant
          s #(1) u(); endmodule module s #(parameter N = 2,);      | a comma too many
          (* keep = = 1 *) logic r;                                | an attribute is written
          (* wire = 1 *) logic r;                                  | an attribute is written
          (* ram_style "block" *) logic r;                         | an attribute is written
          """)
  void aBreachOfTheStandardThatRunsIsAWarning(String body, String cause) {
    write(
        "top.sv",
        body.contains("endmodule") ? "assign led = sw; " + body : body + "~ assign led = sw;");
    assertThat(student.check())
        .singleElement()
        .asString()
        .matches("top.sv:2: warning: .*")
        .contains(cause);
  }

  @Test
  void soAreAVerilogFunctionThatWaitsAndAModuleThatIsWrittenTwice() {
    write(
        "top.v",
        """
        reg r; function f(input a); begin r <= a; f = a; end endfunction
        pass p(sw, led);
        endmodule
        module pass #(parameter N = 1) (input [3:0] a, output [3:0] y); assign y = a;
        """);
    assertThat(String.join("\n", student.check()))
        .contains(
            "top.v:2: warning: in Verilog a function cannot use <=",
            "pass is defined more than once");
  }

  @Test
  void soAreAnOpenGenerateAndADefaultThatIsNoConstant() {
    write(
        "top.sv",
        """
        sub s(.a(clk), .y(led));
        endmodule
        module sub(input a, input b = a, output [3:0] y); generate assign y = a + b;
        """);
    assertThat(String.join("\n", student.check()))
        .contains("top.sv:4: warning: the default of b must be a constant", "has no endgenerate");
  }

  @Test
  void lawfulAttributesForwardTypesAndDelaysGetNoWarning() {
    write(
        "top.sv",
        """
        timeunit 1ns / 1ps;
        typedef later_t;
        localparam STYLE = "block";
        (* ram_style = STYLE, keep, note = "a = b, c", sum = (1 + 2) *) later_t r;
        typedef enum logic [3:0] {A, B = 'bx} later_t;
        byte text [2] = "AB";
        always_comb r = A;
        assign #(1:2:3, 4ns) led = r + text[0];
        """);
    assertThat(student.check()).isEmpty();
  }

  @Test
  void aFaultInWhatTheTopDoesNotUseIsANote() {
    write("top.v", "assign led = sw;");
    student.file("old.v", "module old(input a); wire b endmodule");
    student.file("bench.v", "module bench; reg c; always #5 c = !c; endmodule");
    assertThat(student.check())
        .singleElement()
        .asString()
        .matches("note: old.v:1: syntax error: .* \\(the top does not use this\\)");
  }

  @Test
  void lawfulEnumsAndOldPortListsGetNoWarning() {
    write(
        "top.sv",
        """
        typedef enum logic [3:0] {A, B = 4'd5} state_t;
        state_t state = A, all [2] = '{A, B};
        always_ff @(posedge clk) state <= sw[0] ? all[1] : sw[1] ? state.next() : state_t'(sw);
        old pair(state, led);
        endmodule
        module old(.in({high, low}), out);
        input [1:0] high, low;
        output [3:0] out;
        reg [3:0] out;
        always @* out = {low, high};
        """);
    assertThat(student.check()).isEmpty();
  }

  @Test
  void anInputThatNothingReadsIsNamed() {
    student.file(
        "top.v",
        "module top(input clk,\ninput [3:0] sw, output [3:0] led); assign led = sw; endmodule");
    assertThat(student.check()).containsExactly("top.v:1: warning: the input clk is never used");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reg [3:0] r; assign led = r; always @* case (sw[1:0]) 0: r = 1; 1: r = 2; 2: r = 4; 3: r = sw; endcase",
        "reg [3:0] r; assign led = r; always @* if (sw < 5) r = 1; else if (sw == 5) r = 2; else if (sw > 5) r = sw;",
        "reg [3:0] r, t; assign led = r; always @* if (clk) begin t = sw + 1; r = t; end else r = 0;",
        "wire [4:0] c; assign c[0] = clk; assign c[4:1] = sw & c[3:0]; assign led = c[4:1];",
        "assign led = clk ? sw : 4'bz; assign led = clk ? 4'bz : 4'd1;",
        "integer i; reg [3:0] a, b; assign led = a ^ b; always @* for (i = 0; i < 4; i = i + 1) a[i] = sw[3 - i];"
            + " always @(posedge clk) if (sw[0]) for (i = 0; i < 4; i = i + 1) b[i] <= a[i];",
        "assign flag = sw == 3 ? 1 : 0; assign led = flag;",
        "genvar g; for (g = 0; g < 4; g = g + 1) assign led[g] = g == 0 ? clk : sw[g - 1];",
        "logic [3:0] r; assign led = r; always_latch if (clk) r = sw;"
      })
  void soundCodeGetsNone(String body) {
    write(body.startsWith("logic") ? "top.sv" : "top.v", body);
    assertThat(student.check()).isEmpty();
  }

  @Test
  void theCommandPrintsFindingsAndExitsByThem() {
    write("top.v", "wire w; assign led = w;");
    Tools.Result warned = Cli.run("check", student.folder);
    assertThat(warned.status()).isZero();
    assertThat(warned.out()).startsWith(student.folder + "/top.v:2: warning: ");
    write("top.v", "assign led = w;");
    Tools.Result refused = Cli.run("check", student.folder);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).startsWith(student.folder + "/top.v:2: w is not declared");
  }
}
