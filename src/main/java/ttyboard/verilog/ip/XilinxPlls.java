package ttyboard.verilog.ip;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import ttyboard.verilog.ip.Pll.Output;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Trees;

/**
 * Reads the settings of Xilinx's clock managers: UG472 for the 7 series, UG382 for the Spartan-6.
 */
final class XilinxPlls {
  static final Set<String> NAMES =
      Keywords.words("MMCME2_BASE MMCME2_ADV PLLE2_BASE PLLE2_ADV PLL_BASE DCM DCM_SP DCM_CLKGEN");
  private static final Set<String> IDLE =
      Keywords.words("CLKFBOUT CLKFBOUTB DO DRDY PSDONE CLKINSTOPPED CLKFBSTOPPED STATUS PROGDONE");

  /** A DCM's fixed phase shift counts in these parts of the input's period. */
  private static final double PHASE_STEPS = 256;

  private XilinxPlls() {}

  static Pll pll(PllSettings settings) {
    boolean spartan = settings.kind().equals("PLL_BASE");
    double vco =
        settings.number("CLKFBOUT_MULT_F", settings.number("CLKFBOUT_MULT", spartan ? 1 : 5))
            / settings.number("DIVCLK_DIVIDE", 1);
    if (settings.is("CLK_FEEDBACK", "CLKOUT0")) {
      vco *= settings.number("CLKOUT0_DIVIDE", 1);
    }
    Map<String, List<Output>> clocks = new TreeMap<>();
    for (int n = 0; n < 7; n++) {
      String port = "CLKOUT" + n;
      double divider = settings.number(port + "_DIVIDE_F", settings.number(port + "_DIVIDE", 1));
      double degrees = settings.number(port + "_PHASE", 0);
      for (String side : List.of(port, port + "B")) {
        // The wizard wires up the outputs that it does not use, and leaves them undivided.
        boolean unused =
            settings
                .port(side)
                .filter(wire -> divider != 1 || !Trees.brief(wire).contains("unused"))
                .isEmpty();
        settings.refuseIf(
            spartan && !unused && settings.number(port + "_DUTY_CYCLE", 0.5) != 0.5,
            "a duty cycle other than 50%");
        clocks.put(
            side,
            List.of(
                unused
                    ? Output.UNUSED
                    : new Output(vco / divider, degrees + (side.equals(port) ? 0 : 180), 0)));
      }
    }
    return new Pll(
        spartan ? "CLKIN" : "CLKIN1",
        hertz(settings.number(spartan ? "CLKIN_PERIOD" : "CLKIN1_PERIOD", 0)),
        "RST",
        "LOCKED",
        clocks,
        IDLE);
  }

  static Pll dcm(PllSettings settings) {
    boolean fixed = settings.is("CLKOUT_PHASE_SHIFT", "FIXED");
    settings.refuseIf(settings.is("CLKOUT_PHASE_SHIFT", "VARIABLE"), "a variable phase shift");
    double input = settings.is("CLKIN_DIVIDE_BY_2", "TRUE") ? 0.5 : 1;
    double shift = fixed ? 360 * settings.number("PHASE_SHIFT", 0) / PHASE_STEPS : 0;
    double synthesised = synthesised(settings);
    Map<String, List<Output>> clocks = new TreeMap<>();
    Map.of(
            "CLK0",
            1.0,
            "CLK90",
            1.0,
            "CLK180",
            1.0,
            "CLK270",
            1.0,
            "CLK2X",
            2.0,
            "CLK2X180",
            2.0,
            "CLKFX",
            synthesised,
            "CLKFX180",
            synthesised,
            "CLKDV",
            1 / settings.number("CLKDV_DIVIDE", 2))
        .forEach(
            (port, ratio) -> {
              int degrees = Integer.parseInt("0" + port.replaceFirst("CLK(2X|FX|DV)?", ""));
              clocks.put(port, List.of(new Output(input * ratio, degrees + shift * ratio, 0)));
            });
    return new Pll(
        "CLKIN", hertz(settings.number("CLKIN_PERIOD", 0)), "RST", "LOCKED", clocks, IDLE);
  }

  static Pll clockGenerator(PllSettings settings) {
    settings.refuseIf(
        settings.port("PROGEN").filter(wire -> !(wire instanceof Expression.Numeral)).isPresent(),
        "reprogramming");
    double ratio = synthesised(settings);
    return new Pll(
        "CLKIN",
        hertz(settings.number("CLKIN_PERIOD", 0)),
        "RST",
        "LOCKED",
        Map.of(
            "CLKFX",
            List.of(new Output(ratio, 0, 0)),
            "CLKFX180",
            List.of(new Output(ratio, 180, 0)),
            "CLKFXDV",
            List.of(new Output(ratio / settings.number("CLKFXDV_DIVIDE", 2), 0, 0))),
        IDLE);
  }

  private static double synthesised(PllSettings settings) {
    return settings.number("CLKFX_MULTIPLY", 4) / settings.number("CLKFX_DIVIDE", 1);
  }

  private static double hertz(double nanoseconds) {
    return nanoseconds > 0 ? 1e9 / nanoseconds : 0;
  }
}
