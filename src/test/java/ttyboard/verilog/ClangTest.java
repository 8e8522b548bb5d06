package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;
import ttyboard.verilog.verilator.Toolchain;

/** Verilator's output is built by Clang as well as by GCC. */
class ClangTest {
  @Test
  void buildsTheRuntimeAndThenReusesIt(@TempDir Path folder, @TempDir Path cache) {
    Tools.require("verilator", "clang++");
    Map<String, String> environment =
        Map.of("PATH", System.getenv("PATH"), "XDG_CACHE_HOME", cache.toString(), "CXX", "clang++");
    assertThat(Toolchain.find(environment).compiler()).hasFileName("clang++");
    Student student = new Student(folder).file("words.mem", "12 34");
    student.engine = Request.Engine.VERILATOR;
    for (int added = 1; added <= 2; added++) {
      student.file(
          "top.v",
          """
          module top(input clk);
            reg [7:0] words [0:1];
            initial $readmemh("words.mem", words);
            always @(posedge clk) begin $display("%%h", words[1] + 8'd%d); $finish(0); end
          endmodule
          """
              .formatted(added));
      try (Rig rig =
          Rig.of(new DesignLoader(environment).open(student.request(), student.progress::add))) {
        assertThat(rig.log()).containsExactly("3" + (4 + added));
      }
    }
    assertThat(student.progress).filteredOn(step -> step.contains("runtime")).hasSize(1);
  }
}
