package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ttyboard.signal.Time;
import ttyboard.verilog.ip.Pll.Output;
import ttyboard.verilog.source.Keywords;
import ttyboard.verilog.syntax.Expression;

/** Reads the settings of Intel's PLLs. Those of the analogue loop make no difference here. */
final class IntelPlls {
  private static final int MAX_CLOCKS = 18;

  private IntelPlls() {}

  static Pll altpll(PllSettings settings) {
    refuseDriven(
        settings,
        "clkswitch",
        "configupdate",
        "scanwrite",
        "phasestep",
        "pfdena",
        "pllena",
        "clkena");
    settings.refuseIf(settings.is("primary_clock", "inclk1"), "its second input");
    settings.refuseIf(
        settings.port("extclk").isPresent() && settings.has("extclk0_multiply_by"), "extclk");
    List<Output> outputs = new ArrayList<>();
    for (int n = 0; n < Math.min(settings.number("width_clock", 6), MAX_CLOCKS); n++) {
      String clock = "clk" + n;
      if (settings.is("port_" + clock, "PORT_UNUSED")) {
        outputs.add(Output.UNUSED);
        continue;
      }
      settings.refuseIf(
          settings.number(clock + "_duty_cycle", 50) != 50, "a duty cycle other than 50%");
      settings.refuseIf(
          !settings.has(clock + "_multiply_by")
              && (settings.number("m", 0) != 0
                  || settings.number(clock + "_output_frequency", 0) != 0),
          "settings other than " + clock + "_multiply_by and " + clock + "_divide_by");
      outputs.add(
          new Output(
              positive(settings, clock + "_multiply_by") / positive(settings, clock + "_divide_by"),
              0,
              settings.number(clock + "_phase_shift", 0)));
    }
    // Despite its name, this is a period in picoseconds.
    double period = settings.number("inclk0_input_frequency", 0);
    return new Pll(
        "inclk",
        period > 0 ? Time.SECOND / period : 0,
        "areset",
        "locked",
        Map.of("clk", outputs),
        Keywords.words(
            "activeclock clkbad clkloss enable0 enable1 extclk fbout fref icdrclk phasedone scandataout scandone sclkout0 sclkout1 vcooverrange vcounderrange"));
  }

  static Pll alteraPll(PllSettings settings) {
    refuseDriven(settings, "phase_en", "extswitch", "reconfig_to_pll");
    double reference = settings.number("reference_clock_frequency", 0);
    if (reference <= 0) {
      throw settings.refuse("needs a reference_clock_frequency, such as \"50.0 MHz\"");
    }
    List<Output> outputs = new ArrayList<>();
    for (int n = 0; n < Math.min(settings.number("number_of_clocks", 1), MAX_CLOCKS); n++) {
      settings.refuseIf(settings.number("duty_cycle" + n, 50) != 50, "a duty cycle other than 50%");
      double hertz = settings.number("output_clock_frequency" + n, 0);
      if (hertz <= 0) {
        throw settings.refuse("needs an output_clock_frequency" + n + ", such as \"25.0 MHz\"");
      }
      outputs.add(new Output(hertz / reference, 0, settings.number("phase_shift" + n, 0)));
    }
    return new Pll(
        "refclk",
        reference,
        "rst",
        "locked",
        Map.of("outclk", outputs),
        Keywords.words(
            "fboutclk phase_done reconfig_from_pll activeclk clkbad phout lvds_clk loaden extclk_out cascade_out"));
  }

  private static double positive(PllSettings settings, String name) {
    double value = settings.number(name, 1);
    if (value <= 0) {
      throw settings.refuse("needs a " + name + " above 0");
    }
    return value;
  }

  /** The wizard ties the controls that it does not use to numbers. */
  private static void refuseDriven(PllSettings settings, String... ports) {
    for (String port : ports) {
      settings.refuseIf(
          !settings.port(port).map(IntelPlls::isNumber).orElse(true), "its input " + port);
    }
  }

  private static boolean isNumber(Expression value) {
    return value instanceof Expression.Numeral
        || value instanceof Expression.Concat concat
            && concat.parts().stream().allMatch(IntelPlls::isNumber);
  }
}
