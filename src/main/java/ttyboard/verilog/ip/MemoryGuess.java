package ttyboard.verilog.ip;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFiles;
import ttyboard.verilog.Request;
import ttyboard.verilog.project.FileIndex;

/** The likeliest settings of a memory that has no {@code .xci}. */
final class MemoryGuess {
  private final CoreGuess guess;
  private final Request request;
  private final FileIndex index;
  private final ModuleUses wired;
  private final String module;

  MemoryGuess(CoreGuess guess, ModuleUses wired, Request request, FileIndex index) {
    this.guess = guess;
    this.wired = wired;
    this.request = request;
    this.index = index;
    module = wired.module().text();
  }

  String blockMemory() {
    boolean writes = wired.has("dina");
    String kind =
        !wired.has("addrb")
            ? (writes ? "Single_Port_RAM" : "Single_Port_ROM")
            : !writes
                ? "Dual_Port_ROM"
                : wired.has("dinb") ? "True_Dual_Port_RAM" : "Simple_Dual_Port_RAM";
    guess.set("Memory_Type", kind);
    int latency = request.latencies().getOrDefault(module, 2);
    for (String side : List.of("A", "B")) {
      String letter = side.toLowerCase(Locale.ROOT);
      guess.set(
          "Enable_" + side, wired.has("en" + letter) ? "Use_EN" + side + "_Pin" : "Always_Enabled");
      guess.set("Use_RST" + side + "_Pin", wired.has("rst" + letter));
      guess.set("Use_REGCE" + side + "_Pin", wired.has("regce" + letter));
      guess.set("Register_Port" + side + "_Output_of_Memory_Primitives", latency > 1);
      guess.set("Register_Port" + side + "_Output_of_Memory_Core", latency > 2);
    }
    guess.set("EN_SAFETY_CKT", wired.has("rsta_busy") || wired.has("rstb_busy"));
    int width = wired.width("dina", "douta", "dinb", "doutb");
    guess.set("Use_Byte_Write_Enable", wired.width("wea") > 1 && wired.width("wea") * 8 == width);
    guess.set("Byte_Size", 8);
    String shape =
        shape("Write_Width_A", width, "Write_Depth_A", wired.width("addra", "addrb"), writes);
    guess.assumed(
        "a block memory of "
            + shape
            + ", read in "
            + latency
            + (latency == 1 ? " clock" : " clocks"),
        "--coe " + module + "=FILE or --latency " + module + "=N");
    return "blk_mem_gen";
  }

  String distributedMemory() {
    boolean single = wired.has("spo") || wired.has("qspo");
    String dual = single ? "dual_port_ram" : "simple_dual_port_ram";
    guess.set(
        "memory_type", !wired.has("d") ? "rom" : wired.has("dpra") ? dual : "single_port_ram");
    boolean registered = wired.has("qspo") || wired.has("qdpo");
    boolean direct = wired.has("spo") || wired.has("dpo");
    guess.set("output_options", !registered ? "non_registered" : direct ? "both" : "registered");
    boolean clockedRom = !wired.has("d") && wired.has("clk") && !registered;
    guess.set("input_options", clockedRom || wired.has("i_ce") ? "registered" : "non_registered");
    guess
        .set("input_clock_enable", wired.has("i_ce"))
        .set("common_output_clk", !wired.has("qdpo_clk"));
    guess.set("single_port_output_clock_enable", wired.has("qspo_ce"));
    int width = wired.width("d", "spo", "dpo", "qspo", "qdpo");
    String shape = shape("data_width", width, "depth", wired.width("a", "dpra"), wired.has("d"));
    guess.assumed("a distributed memory of " + shape, "--coe " + module + "=FILE");
    return "dist_mem_gen";
  }

  /** Sets the size and the contents of a memory, and describes them. */
  private String shape(String widthKey, int width, String depthKey, int addressBits, boolean ram) {
    Optional<Path> coe = Optional.ofNullable(request.coes().get(module)).or(this::namesake);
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
    coe.ifPresent(
        file -> guess.set("Load_Init_File", true).set(IpModels.COE, file.toAbsolutePath()));
    guess.set(widthKey, bits).set(depthKey, depth);
    return depth + " x " + bits + " bits" + coe.map(file -> " holding " + file).orElse("");
  }

  /** The COE that the module is named after, or if it is never written, the project's only one. */
  private Optional<Path> namesake() {
    List<Path> all = index.own("coe");
    String name = essence(module);
    boolean readOnly =
        wired
            .signals()
            .getOrDefault("wea", wired.signals().getOrDefault("we", "0"))
            .matches("(\\d+'.)?0");
    List<Path> exact =
        all.stream().filter(file -> FileIndex.stem(file).equalsIgnoreCase(module)).toList();
    return (exact.isEmpty() ? all : exact)
        .stream()
            .filter(file -> !exact.isEmpty() || namedAfter(name, essence(FileIndex.stem(file))))
            .max(
                Comparator.comparing((Path file) -> FileIndex.stem(file).length())
                    .thenComparing(file -> FileIndex.closeness(file, wired.module().file())))
            .or(() -> readOnly && all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty());
  }

  private static boolean namedAfter(String module, String file) {
    return file.matches(".*[a-z]{2}.*")
        && (module.equals(file) || file.length() > 2 && module.contains(file));
  }

  private static String essence(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("blk|dist|mem|gen|b?rom|b?ram|^ip|ip$|_", "");
  }
}
