package ttyboard.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.testing.Tools;

class VcdWriterTest {
  @TempDir Path folder;

  @Test
  void onlyChangedBitsAreWrittenAndTheFileAppearsWhole() {
    Path file = folder.resolve("a.vcd");
    VcdWriter vcd = new VcdWriter(file);
    int clock = vcd.declare("ps2_clk", 1);
    int anodes = vcd.declare("an", 2);
    vcd.change(0, clock, 1);
    vcd.change(0, anodes, 0b10);
    vcd.change(5, clock, 1);
    vcd.change(10_000_000_000L, anodes, 0b111);
    vcd.change(7, clock, 0);
    assertThat(file).doesNotExist();
    vcd.close(10_000_000_020L);
    assertThat(file)
        .hasContent(
            """
            $version ttyboard $end
            $timescale 1 ns $end
            $scope module board $end
            $var wire 1 A ps2_clk $end
            $var wire 1 B an [1] $end
            $var wire 1 C an [0] $end
            $upscope $end
            $enddefinitions $end
            #0
            1A
            0C
            1B
            #10000000000
            1C
            0A
            #10000000020
            """);
  }

  @Test
  void sigrokDecodesTheUartAmongBusyBuses() {
    Tools.require("sigrok-cli");
    Path file = folder.resolve("a.vcd");
    VcdWriter vcd = new VcdWriter(file);
    int leds = vcd.declare("led", 32);
    int tx = vcd.declare("uart_tx", 1);
    String line = "11" + "0" + "00010010" + "1" + "0" + "10010110" + "1" + "11";
    for (int step = 0; step < 100 * line.length(); step++) {
      vcd.change(step * 87L, leds, step * 0x9e3779b9);
      vcd.change(step * 87L, tx, line.charAt(step / 100) - '0');
    }
    vcd.close(8700L * line.length());
    Tools.Result decoded =
        Tools.run(
            "sigrok-cli", "-i", file.toString(), "-P", "uart:rx=uart_tx", "-A", "uart=rx-data");
    assertThat(decoded.out().lines()).containsExactly("uart-1: 48", "uart-1: 69");
  }
}
