package ttyboard.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Cli;

/** Unusual timings, from a design's counters to a script's checks. */
class VideoModesTest {
  private static final String DESIGN =
      """
      module top(input CLK100MHZ, output VGA_HS, VGA_VS, output [3:0] VGA_R, VGA_G, VGA_B);
        localparam DIV = %d, W = %d, LINE = %d, H = %d, LINES = %d;
        reg [11:0] tick = 0, x = 0, y = 0;
        always @(posedge CLK100MHZ) begin
          tick <= tick == DIV - 1 ? 0 : tick + 1;
          if (tick == 0) x <= x == LINE - 1 ? 0 : x + 1;
          if (tick == 0 && x == LINE - 1) y <= y == LINES - 1 ? 0 : y + 1;
        end
        assign VGA_HS = x >= W + 10 && x < W + 40, VGA_VS = y == H + 3;
        wire on = x < W && y < H, corner = x == W - 1 && y == H - 1;
        assign VGA_R = corner ? 15 : 0, VGA_G = 0, VGA_B = on && !corner ? 15 : 0;
      endmodule
      """;

  @ParameterizedTest
  @CsvSource({"16, 333, 420, 217, 248, 60", "1, 2000, 2100, 820, 850, 56"})
  void aScriptChecksAMeasuredPicture(
      int divider, int width, int line, int height, int lines, int hertz, @TempDir Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve("top.v"), DESIGN.formatted(divider, width, line, height, lines));
    String mode = width + "x" + height + "@" + hertz;
    Path script =
        Files.writeString(
            folder.resolve("s"),
            "expect mode %s\nexpect pixel %d %d #ff0000\nexpect pixel 0 0 #0000ff"
                .formatted(mode, width - 1, height - 1));
    var result = Cli.run("run", folder, "--headless", "--script", script);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.err()).contains("shown as measured, " + mode).doesNotContain("blanking");
  }
}
