package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.signal.VideoMode;
import ttyboard.verilog.Request;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.syntax.Unit;

/** The likeliest settings of a Clocking Wizard that has no {@code .xci}. */
final class ClockGuess {
  private static final Pattern MEGAHERTZ =
      Pattern.compile("(?i)(?<![\\d.])(\\d{1,3})(?:[_p](\\d{1,3}))?_?m|clk_?(\\d{2,3})(?!\\d)");

  private final CoreGuess guess;
  private final Request request;
  private final Hierarchy hierarchy;
  private final ModuleUses wired;
  private final String module;

  ClockGuess(CoreGuess guess, ModuleUses wired, Request request, Hierarchy hierarchy) {
    this.guess = guess;
    this.wired = wired;
    this.request = request;
    this.hierarchy = hierarchy;
    module = wired.module().text();
  }

  String clockWizard() {
    List<String> clocks = new ArrayList<>();
    for (String port : wired.signals().keySet()) {
      if (port.matches("(?i).*(rst|reset).*")) {
        guess.set("USE_RESET", true).set("RESET_PORT", port);
        guess.set("RESET_TYPE", port.matches("(?i).*n") ? "ACTIVE_LOW" : "ACTIVE_HIGH");
      } else if (port.matches("(?i).*(?<!c)lock.*")) {
        guess.set("USE_LOCKED", true).set("LOCKED_PORT", port);
      } else {
        clocks.add(port);
      }
    }
    if (clocks.size() < 2 || clocks.size() > ClockWizard.OUTPUTS + 1) {
      throw wired.module().error("cannot tell the clocks of " + module + "; add its .xci");
    }
    String input =
        clocks.stream()
            .filter(port -> port.matches("(?i)(.*[_k])?in\\d?(_.*)?"))
            .findFirst()
            .or(() -> clocks.stream().filter(this::onTopInput).findFirst())
            .orElse(clocks.get(clocks.size() - 1));
    clocks.remove(input);
    if (clocks.stream().allMatch(port -> port.matches("clk_out\\d"))) {
      clocks.sort(null);
    }
    guess.set("PRIMARY_PORT", input);
    List<String> said = new ArrayList<>();
    for (int n = 1; n <= clocks.size(); n++) {
      String port = clocks.get(n - 1);
      String megahertz = ModuleWriter.decimal(frequency(port + " " + wired.signals().get(port)));
      guess.set("CLKOUT" + n + "_USED", true).set("CLK_OUT" + n + "_PORT", port);
      guess.set(ClockWizard.frequency(n), megahertz);
      said.add(port + " at " + megahertz + " MHz");
    }
    if (!request.clocks().containsKey(module)) {
      guess.assumed(
          "a Clocking Wizard with " + String.join(", ", said), "--clock " + module + "=MHZ");
    }
    return "clk_wiz";
  }

  private boolean onTopInput(String port) {
    return hierarchy.top().direction(wired.signals().getOrDefault(port, "")).equals("input");
  }

  /** From a name such as {@code clk_65m}, or else from the video mode that the design counts. */
  private double frequency(String names) {
    Matcher named = MEGAHERTZ.matcher(names + " " + module);
    if (named.find()) {
      String whole = named.group(1) != null ? named.group(1) : named.group(3);
      double megahertz =
          Double.parseDouble(whole + "." + (named.group(2) == null ? "0" : named.group(2)));
      if (megahertz >= 1) {
        return megahertz;
      }
    }
    VideoMode likeliest = VideoMode.VGA;
    for (VideoMode mode : VideoMode.ALL) {
      likeliest = evidence(mode) > evidence(likeliest) ? mode : likeliest;
    }
    return likeliest.pixelHertz() / 1e6;
  }

  /** How many of a mode's figures one module of the design holds, at best. */
  private int evidence(VideoMode mode) {
    int best = 0;
    for (Unit unit : hierarchy.units().values()) {
      Set<String> numbers = unit.words();
      int count = 0;
      for (VideoMode.Axis axis : List.of(mode.horizontal(), mode.vertical())) {
        for (int figure : new int[] {axis.total(), axis.active(), axis.sync(), axis.backPorch()}) {
          boolean there = numbers.contains("" + figure) || numbers.contains("" + (figure - 1));
          count += there && figure > 20 ? figure == axis.total() ? 2 : 1 : 0;
        }
      }
      best = Math.max(best, count);
    }
    return best;
  }
}
