package ttyboard.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

class WaveDumpTest {
  @TempDir Path folder;

  private Path dump(String design, String script, String... options) throws IOException {
    Path dump = folder.resolve("d.vcd");
    List<Object> words = new ArrayList<>(List.of("run", design, "--headless", "--vcd", dump));
    words.addAll(List.of("--script", Files.writeString(folder.resolve("s"), script)));
    words.addAll(List.of(options));
    assertThat(Cli.run(words.toArray()).err()).isEmpty();
    return dump;
  }

  /** The times in nanoseconds at which a declared bit takes a value. */
  private static List<Long> times(Path dump, String name, char value) throws IOException {
    List<Long> times = new ArrayList<>();
    String code = "";
    long time = 0;
    for (String line : Files.readAllLines(dump)) {
      if (line.endsWith(" " + name + " $end")) {
        code = line.split(" ")[3];
      } else if (line.startsWith("#")) {
        assertThat(Long.parseLong(line.substring(1))).isGreaterThanOrEqualTo(time);
        time = Long.parseLong(line.substring(1));
      } else if (line.equals(value + code)) {
        times.add(time);
      }
    }
    return times;
  }

  @Test
  void sigroksUartDecoderReadsTheShell() throws IOException {
    Tools.require("sigrok-cli");
    Path dump = dump("shell", "type \"w 0 f0\\nr 0\\n\"\nwait 2ms");
    Tools.Result decoded =
        Tools.run(
            "sigrok-cli",
            "-I",
            "vcd:downsample=100",
            "-i",
            dump.toString(),
            "-P",
            "uart:rx=uart_tx:baudrate=115200",
            "-B",
            "uart=rx");
    assertThat(decoded.out()).endsWith(">w 0 f0\r\n>r 0\r\nf0\r\n>");
  }

  @Test
  void colourIsDumpedOnlyWhenNamedAndLiesBetweenThePorches() throws IOException {
    assertThat(dump("color", "wait 1ms"))
        .content()
        .contains("1 ns", "ps2_clk", "btn")
        .doesNotContain("vga_rgb");
    Path dump = dump("color", "switches 0xf00\nwait 20ms", "--signals", "vga_hs,vga_rgb");
    assertThat(dump).content().doesNotContain("ps2_clk");
    long on = times(dump, "vga_rgb [23]", '1').get(100);
    long off =
        times(dump, "vga_rgb [23]", '0').stream()
            .filter(time -> time > on)
            .findFirst()
            .orElseThrow();
    long sync =
        times(dump, "vga_hs", '0').stream().filter(time -> time > on).findFirst().orElseThrow();
    // 1024 pixels and a front porch of 24, at 65 MHz.
    assertThat(off - on).isBetween(15_753L, 15_755L);
    assertThat(sync - off).isBetween(368L, 370L);
  }

  @Test
  void timeRunsOnWhenTheDesignIsChanged() throws IOException {
    Path dump = dump("ps2-leds", "wait 9ms\ndesign uart-leds\nwait 1ms", "--signals", "reset_n");
    assertThat(times(dump, "reset_n", '1')).containsExactly(1_000_000L, 11_000_000L);
  }
}
