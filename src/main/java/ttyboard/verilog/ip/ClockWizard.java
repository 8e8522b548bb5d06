package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The Clocking Wizard (PG065). Its clocks stop in reset, and run a while before it is locked. */
final class ClockWizard {
  static final int OUTPUTS = 7;

  private ClockWizard() {}

  /**
   * @param hertz of its input if that is known, whatever it was told
   * @param inputFirst whether its input heads the ports, and does not end them
   */
  static String write(CoreSettings core, Clocks clocks, OptionalDouble hertz, boolean inputFirst) {
    if (core.on("USE_DYN_RECONFIG") || core.on("USE_INCLK_SWITCHOVER")) {
      throw core.unsupported("dynamic reconfiguration or a second input");
    }
    boolean low = core.is("RESET_TYPE", "ACTIVE_LOW");
    String resetPort = core.name("RESET_PORT", low ? "resetn" : "reset");
    String reset = core.on("USE_RESET") ? (low ? "!" : "") + resetPort : "1'b0";
    String stopped = "(" + reset + (core.on("USE_POWER_DOWN") ? " || power_down)" : ")");
    double scale =
        hertz.isPresent() ? hertz.getAsDouble() / 1e6 / core.real("PRIM_IN_FREQ", 100, 5, 1000) : 1;
    ModuleWriter model = new ModuleWriter(core.module());
    String input = core.name("PRIMARY_PORT", "clk_in1");
    model.inputIf(inputFirst, input, "");
    List<String> taps = new ArrayList<>();
    for (int n = 1; n <= OUTPUTS; n++) {
      if (n == 1 || core.on("CLKOUT" + n + "_USED")) {
        double megahertz = core.real(frequency(n), 100, Clocks.MIN_MHZ, Clocks.MAX_MHZ);
        double phase = core.real("CLKOUT" + n + "_REQUESTED_PHASE", 0, -360, 360);
        taps.add(clocks.tap(Math.min(megahertz * scale, Clocks.MAX_MHZ), phase));
        String port = core.name("CLK_OUT" + n + "_PORT", "clk_out" + n);
        model.output(port, 1, taps.get(taps.size() - 1) + " & !" + stopped);
      }
    }
    model.inputIf(core.on("USE_RESET"), resetPort, "");
    model.inputIf(core.on("USE_POWER_DOWN"), "power_down", "");
    if (core.on("USE_LOCKED")) {
      model.output(core.name("LOCKED_PORT", "locked"), 1, Clocks.lock(model, taps.get(0), stopped));
    }
    model.inputIf(!inputFirst, input, "");
    return model.text();
  }

  static String frequency(int output) {
    return "CLKOUT" + output + "_REQUESTED_OUT_FREQ";
  }
}
