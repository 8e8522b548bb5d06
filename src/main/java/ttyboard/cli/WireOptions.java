package ttyboard.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ttyboard.format.BadInputException;
import ttyboard.run.Cable;
import ttyboard.run.WaveDump;
import ttyboard.script.Desk;

/** The options of {@code run} that lead wires out of the program. */
final class WireOptions {
  @Option(
      names = "--serial",
      paramLabel = "stdio|pty",
      description =
          "The other end of the serial cable: standard input and output (headless only), or a device for picocom.")
  private @Nullable String serial;

  @Mixin final CableOptions cable = new CableOptions();

  @Option(
      names = "--vcd",
      paramLabel = "FILE",
      description = "Dump the pins for GTKWave or sigrok.")
  private @Nullable Path vcd;

  @Option(
      names = "--signals",
      paramLabel = "NAME",
      split = ",",
      description =
          "What to dump (default: ps2_clk, ps2_data, mouse_clk, mouse_data, uart_rx, uart_tx, vga_hs, vga_vs, an, seg, dp, led, sw, btn). Also: vga_rgb, reset_n, rgb_led, matrix_row, matrix_col, and paths inside a Verilog design, such as cpu.pc. * stands for any characters.")
  private List<String> signals = new ArrayList<>();

  /** Refuses what is wrong before anything slow begins. */
  void check(boolean headless) {
    cable.setup();
    if (serial != null) {
      Usage.choice("--serial", serial, List.of("stdio", "pty"));
    }
    if (usesStdio() && !headless) {
      throw new BadInputException(
          "--serial stdio needs --headless, since the screen uses the terminal");
    }

    if (vcd == null && !signals.isEmpty()) {
      throw new BadInputException("--signals says what to dump; give --vcd FILE too");
    }
  }

  boolean usesStdio() {
    return "stdio".equals(serial);
  }

  @Nullable Path vcd() {
    return vcd;
  }

  @Nullable Cable cable(Desk desk, boolean limited) {
    if (serial == null) {
      return null;
    }
    Cable end = usesStdio() ? Cable.stdio(limited) : Cable.pty();
    end.plugInto(desk);
    return end;
  }

  @Nullable WaveDump dump(Desk desk) {
    return vcd == null ? null : new WaveDump(desk, vcd, signals);
  }
}
