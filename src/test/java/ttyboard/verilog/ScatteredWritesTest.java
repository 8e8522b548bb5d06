package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ttyboard.testing.Rig;
import ttyboard.verilog.generated.Icarus;
import ttyboard.verilog.generated.Template;
import ttyboard.verilog.netlist.Node;

/** A vector or an array that is written in many pieces, each under conditions of its own. */
class ScatteredWritesTest {
  private static final String WRITE =
      "«v[i] = r[i] ¦ v[i] = 1 ¦ v[i+:3] = r ¦ v[«0..20»] = !v[i] ¦ v[r[3:0]] = 0 ¦ v[23-i] = v[i] ¦ v = v + 1»;";

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 24));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void hasWhatIcarusGivesIt(long seed, @TempDir Path folder) {
    String text =
        Template.chosen(
            seed,
            """
            module top(input clk);
              reg [31:0] r = «1..9999»;
              reg [«23 ¦ 63 ¦ 99 ¦ 199»:0] v = 5;
              reg [5:0] count = 0;
              integer i;
              always @(posedge clk) begin
                «v = 0; ¦ v = {8{r}}; ¦  »
                «begin ¦ if (r[30]) begin» : all
                  for (i = 0; i < 21; i = i + «1 ¦ 1 ¦ 2») begin
                    if (r[i]) # else if (r[i + 1]) begin # # end
                    case (r[i+:2]) 0: # 1: if (v[i]) # «2: ; ¦ default: #» endcase
                    «if (r[i+:4] == 9) disable all; ¦  »
                  end
                end
                $display("%h", v);
                r <= r * 1664525 + 1013904223;
                count <= count + 1;
                if (count == 40) $finish(0);
              end
            endmodule
            """
                .replace("#", WRITE));
    try (Rig rig = new Student(folder).file("top.v", text).run()) {
      assertThat(Student.printed(rig)).as(text).hasSize(41).isEqualTo(Icarus.log(text));
    }
  }

  @Test
  void soDoesALongArrayWithABlockForEachWord(@TempDir Path folder) {
    String text =
        """
        module top(input clk);
          reg [7:0] line [0:149];
          reg [8:0] count = 0;
          genvar i;
          for (i = 0; i < 150; i = i + 1) begin : word
            initial line[i] = i;
            always @(posedge clk) if (count != i) line[i] <= line[(i + 149) % 150] + count[0];
          end
          always @(posedge clk) begin
            $display("%h %h %h", line[count % 150], line[63], line[64]);
            count <= count + 1;
            if (count == 199) $finish(0);
          end
        endmodule
        """;
    try (Rig rig = new Student(folder).file("top.v", text).run()) {
      assertThat(Student.printed(rig)).hasSize(200).isEqualTo(Icarus.log(text));
    }
  }

  @Test
  void makesLogicInProportionToItsPieces() {
    String text =
        """
        module top(input [63:0] a, b, output reg [63:0] v);
          always @* begin
            v = 0;
            for (int i = 0; i < 64; i++) if (a[i]) v[i] = 1; else if (b[i]) v[i] = a[63 - i];
          end
        endmodule
        """;
    assertThat(Node.cone(Netlists.of(text).roots())).hasSizeLessThan(8 * 64);
  }
}
