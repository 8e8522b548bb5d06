package ttyboard.verilog.ip;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import ttyboard.verilog.Request;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Hierarchy;

/** Makes up the settings of a core whose {@code .xci} was left out, and says what it assumed. */
final class CoreGuess {
  private final Request request;
  private final FileIndex index;
  private final Hierarchy hierarchy;
  private final Consumer<String> notes;
  private final ModuleUses wired;
  private final String module;
  private final Map<String, String> settings = new HashMap<>();

  CoreGuess(
      Request request,
      FileIndex index,
      Hierarchy hierarchy,
      Consumer<String> notes,
      ModuleUses wired) {
    this.request = request;
    this.index = index;
    this.hierarchy = hierarchy;
    this.notes = notes;
    this.wired = wired;
    module = wired.module().text();
  }

  /** Empty when the ports are not those of any core that is modelled. */
  Optional<CoreSettings> core() {
    String kind;
    if (wired.has("")) {
      return Optional.empty();
    } else if (wired.has("clka") && wired.has("addra")) {
      kind = new MemoryGuess(this, wired, request, index).blockMemory();
    } else if (wired.has("a")
        && List.of("spo", "dpo", "qspo", "qdpo").stream().anyMatch(wired::has)) {
      kind = new MemoryGuess(this, wired, request, index).distributedMemory();
    } else if (wired.has("CLK")
        && wired.has("Q")
        && wired.signals().keySet().stream()
            .allMatch(port -> port.matches("CLK|CE|SCLR|SSET|UP|LOAD|L|THRESH0|Q"))) {
      kind = counter();
    } else if (wired.has("clk_in1")
        || wired.has("clk_out1")
        || module.matches("(?i).*(wiz|pll|mmcm).*")
        || request.clocks().containsKey(module)) {
      kind = new ClockGuess(this, wired, request, hierarchy).clockWizard();
    } else {
      return Optional.empty();
    }
    return Optional.of(new CoreSettings(module, kind, settings, wired.module().file()));
  }

  private String counter() {
    set("CE", wired.has("CE")).set("SCLR", wired.has("SCLR")).set("SSET", wired.has("SSET"));
    set("Load", wired.has("LOAD")).set("Count_Mode", wired.has("UP") ? "UPDOWN" : "UP");
    int width = wired.width("Q") == 0 ? 16 : Math.min(wired.width("Q"), 256);
    set("Output_Width", width).set("Sync_Threshold_Output", wired.has("THRESH0"));
    set("Threshold_Value", "f".repeat((width + 3) / 4));
    assumed("a binary counter over all of its " + width + " bits", "its .xci");
    return "c_counter_binary";
  }

  CoreGuess set(String key, Object value) {
    settings.put(key, value.toString());
    return this;
  }

  void assumed(String what, String cure) {
    notes.accept(module + " has no .xci: assuming " + what + "; to change that, give " + cure);
  }
}
