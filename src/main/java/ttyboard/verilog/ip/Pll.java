package ttyboard.verilog.ip;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What a PLL or a clock manager makes of its input.
 *
 * @param statedHertz the input that it was set up for; 0 if it does not say
 * @param clocks by port, the lowest bit first
 * @param idle its other outputs, which stay low
 */
record Pll(
    String input,
    double statedHertz,
    String reset,
    String locked,
    Map<String, List<Output>> clocks,
    Set<String> idle) {
  /** A clock: its frequency over the input's, and its lag as the sum of an angle and a time. */
  record Output(double ratio, double degrees, double picoseconds) {
    static final Output UNUSED = new Output(0, 0, 0);
  }

  static boolean isPll(String module) {
    return XilinxPlls.NAMES.contains(module)
        || module.equalsIgnoreCase("altpll")
        || module.equalsIgnoreCase("altera_pll");
  }

  static Pll of(PllSettings settings) {
    return switch (settings.kind().toLowerCase(Locale.ROOT)) {
      case "altpll" -> IntelPlls.altpll(settings);
      case "altera_pll" -> IntelPlls.alteraPll(settings);
      case "dcm", "dcm_sp" -> XilinxPlls.dcm(settings);
      case "dcm_clkgen" -> XilinxPlls.clockGenerator(settings);
      default -> XilinxPlls.pll(settings);
    };
  }

  /** The clocks on a port, named in any case. */
  List<Output> outputs(String port) {
    return clocks.entrySet().stream()
        .filter(one -> one.getKey().equalsIgnoreCase(port))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(List.of());
  }
}
