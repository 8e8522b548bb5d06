package ttyboard.verilog.ip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.format.Rom;
import ttyboard.format.RomFiles;
import ttyboard.signal.VideoMode;
import ttyboard.verilog.Request;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Hierarchy;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Unit;

/** Makes up the settings of a core whose {@code .xci} was left out, and says what it assumed. */
final class Guess {
  private static final Pattern MEGAHERTZ =
      Pattern.compile("(?i)(?<![\\d.])(\\d{1,3})(?:[_p](\\d{1,3}))?_?m|clk_?(\\d{2,3})(?!\\d)");

  private final Request request;
  private final FileIndex index;
  private final Hierarchy hierarchy;
  private final Consumer<String> notes;
  private final Wired wired;
  private final String module;
  private final Map<String, String> settings = new HashMap<>();

  Guess(
      Request request, FileIndex index, Hierarchy hierarchy, Consumer<String> notes, Wired wired) {
    this.request = request;
    this.index = index;
    this.hierarchy = hierarchy;
    this.notes = notes;
    this.wired = wired;
    module = wired.module().text();
  }

  /** Empty when the ports are not those of any core that is modelled. */
  Optional<Core> core() {
    String kind;
    if (wired.has("")) {
      return Optional.empty();
    } else if (wired.has("clka") && wired.has("addra")) {
      kind = blockMemory();
    } else if (wired.has("a")
        && List.of("spo", "dpo", "qspo", "qdpo").stream().anyMatch(wired::has)) {
      kind = distributedMemory();
    } else if (wired.has("CLK")
        && wired.has("Q")
        && wired.signals().keySet().stream()
            .allMatch(port -> port.matches("CLK|CE|SCLR|SSET|UP|LOAD|L|THRESH0|Q"))) {
      kind = counter();
    } else if (wired.has("clk_in1")
        || wired.has("clk_out1")
        || module.matches("(?i).*(wiz|pll|mmcm).*")
        || request.clocks().containsKey(module)) {
      kind = clockWizard();
    } else {
      return Optional.empty();
    }
    return Optional.of(new Core(module, kind, settings, wired.module().file()));
  }

  private String clockWizard() {
    List<String> clocks = new ArrayList<>();
    for (String port : wired.signals().keySet()) {
      if (port.matches("(?i).*(rst|reset).*")) {
        set("USE_RESET", true).set("RESET_PORT", port);
        set("RESET_TYPE", port.matches("(?i).*n") ? "ACTIVE_LOW" : "ACTIVE_HIGH");
      } else if (port.matches("(?i).*(?<!c)lock.*")) {
        set("USE_LOCKED", true).set("LOCKED_PORT", port);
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
    set("PRIMARY_PORT", input);
    List<String> said = new ArrayList<>();
    for (int n = 1; n <= clocks.size(); n++) {
      String port = clocks.get(n - 1);
      String megahertz = Model.decimal(frequency(port + " " + wired.signals().get(port)));
      set("CLKOUT" + n + "_USED", true).set("CLK_OUT" + n + "_PORT", port);
      set(ClockWizard.frequency(n), megahertz);
      said.add(port + " at " + megahertz + " MHz");
    }
    if (!request.clocks().containsKey(module)) {
      assumed("a Clocking Wizard with " + String.join(", ", said), "--clock " + module + "=MHZ");
    }
    return "clk_wiz";
  }

  private boolean onTopInput(String port) {
    return hierarchy.top().ports().stream()
        .anyMatch(
            top ->
                top.keyword().equals("input")
                    && top.name().is(wired.signals().getOrDefault(port, "")));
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
      List<String> numbers =
          unit.tokens().stream()
              .filter(token -> token.kind() == Token.Kind.NUMBER)
              .map(token -> token.text().replaceFirst(".*'[dD]", ""))
              .distinct()
              .toList();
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

  private String blockMemory() {
    boolean writes = wired.has("dina");
    String kind =
        !wired.has("addrb")
            ? (writes ? "Single_Port_RAM" : "Single_Port_ROM")
            : !writes
                ? "Dual_Port_ROM"
                : wired.has("dinb") ? "True_Dual_Port_RAM" : "Simple_Dual_Port_RAM";
    set("Memory_Type", kind);
    int latency = request.latencies().getOrDefault(module, 2);
    for (String side : List.of("A", "B")) {
      String letter = side.toLowerCase(Locale.ROOT);
      set("Enable_" + side, wired.has("en" + letter) ? "Use_EN" + side + "_Pin" : "Always_Enabled");
      set("Use_RST" + side + "_Pin", wired.has("rst" + letter));
      set("Use_REGCE" + side + "_Pin", wired.has("regce" + letter));
      set("Register_Port" + side + "_Output_of_Memory_Primitives", latency > 1);
      set("Register_Port" + side + "_Output_of_Memory_Core", latency > 2);
    }
    set("EN_SAFETY_CKT", wired.has("rsta_busy") || wired.has("rstb_busy"));
    int width = wired.width("dina", "douta", "dinb", "doutb");
    set("Use_Byte_Write_Enable", wired.width("wea") > 1 && wired.width("wea") * 8 == width);
    set("Byte_Size", 8);
    String shape =
        shape("Write_Width_A", width, "Write_Depth_A", wired.width("addra", "addrb"), writes);
    assumed(
        "a block memory of "
            + shape
            + ", read in "
            + latency
            + (latency == 1 ? " clock" : " clocks"),
        "--coe " + module + "=FILE or --latency " + module + "=N");
    return "blk_mem_gen";
  }

  private String distributedMemory() {
    boolean single = wired.has("spo") || wired.has("qspo");
    String dual = single ? "dual_port_ram" : "simple_dual_port_ram";
    set("memory_type", !wired.has("d") ? "rom" : wired.has("dpra") ? dual : "single_port_ram");
    boolean registered = wired.has("qspo") || wired.has("qdpo");
    boolean direct = wired.has("spo") || wired.has("dpo");
    set("output_options", !registered ? "non_registered" : direct ? "both" : "registered");
    boolean clockedRom = !wired.has("d") && wired.has("clk") && !registered;
    set("input_options", clockedRom || wired.has("i_ce") ? "registered" : "non_registered");
    set("input_clock_enable", wired.has("i_ce")).set("common_output_clk", !wired.has("qdpo_clk"));
    set("single_port_output_clock_enable", wired.has("qspo_ce"));
    int width = wired.width("d", "spo", "dpo", "qspo", "qdpo");
    String shape = shape("data_width", width, "depth", wired.width("a", "dpra"), wired.has("d"));
    assumed("a distributed memory of " + shape, "--coe " + module + "=FILE");
    return "dist_mem_gen";
  }

  /** Sets the size and the contents of a memory, and describes them. */
  private String shape(String widthKey, int width, String depthKey, int addressBits, boolean ram) {
    Optional<Path> coe = Optional.ofNullable(request.coes().get(module)).or(() -> namesake(ram));
    if (coe.isEmpty() && !ram) {
      throw wired
          .module()
          .error(
              module + " is a ROM with no .xci; give its contents with --coe " + module + "=FILE");
    }
    Optional<Rom> rom = coe.map(RomFiles::read);
    int bits = width > 1 ? width : rom.map(Rom::width).orElse(width == 1 ? 1 : 32);
    int wiredDepth = 1 << (addressBits == 0 ? 17 : Math.min(addressBits, 20));
    int words = rom.map(Rom::depth).orElse(0);
    int depth = ram ? Math.max(words, wiredDepth) : words;
    coe.ifPresent(file -> set("Load_Init_File", true).set(IpModels.COE, file.toAbsolutePath()));
    set(widthKey, bits).set(depthKey, depth);
    return depth + " x " + bits + " bits" + coe.map(file -> " holding " + file).orElse("");
  }

  /** The COE that is named after the module, or for a ROM, the project's only one. */
  private Optional<Path> namesake(boolean ram) {
    List<Path> all = index.own("coe");
    String name = essence(module);
    return all.stream()
        .filter(file -> essence(FileIndex.stem(file)).equals(name) && !name.isEmpty())
        .max(Comparator.comparing(file -> FileIndex.closeness(file, wired.module().file())))
        .or(() -> !ram && all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty());
  }

  private static String essence(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("blk|dist|mem|gen|b?rom|b?ram|^ip|ip$|_", "");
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

  private Guess set(String key, Object value) {
    settings.put(key, value.toString());
    return this;
  }

  private void assumed(String what, String cure) {
    notes.accept(module + " has no .xci: assuming " + what + "; to change that, give " + cure);
  }
}
