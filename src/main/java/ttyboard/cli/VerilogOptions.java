package ttyboard.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ttyboard.format.BadInputException;
import ttyboard.format.Spelling;
import ttyboard.signal.Design;
import ttyboard.verilog.Request;
import ttyboard.verilog.Workshop;

/** The options of {@code run} that apply to a user's Verilog. */
final class VerilogOptions {
  private static final List<String> PS2_DEVICES = List.of("keyboard", "mouse");

  private final Workshop workshop = new Workshop(System.getenv());

  @Option(names = "--top", paramLabel = "MODULE", description = "Verilog: the top module.")
  private @Nullable String top;

  @Option(
      names = "--xdc",
      paramLabel = "FILE",
      description = "Verilog: the constraints file. Repeatable.")
  private List<Path> xdcs = new ArrayList<>();

  @Option(
      names = "--board",
      paramLabel = "NAME",
      description = "Verilog: whose pins the XDC names: nexys4ddr, nexysa7, nexys4 or basys3.")
  private @Nullable String board;

  @Option(
      names = "--ps2",
      paramLabel = "keyboard|mouse",
      description = "Verilog: what is plugged into the PS/2 port (default: keyboard).")
  private @Nullable String ps2;

  @Option(names = "--watch", description = "Verilog: rebuild and restart when a file is saved.")
  private boolean watch;

  @Option(
      names = "--bind",
      paramLabel = "PORT=SIGNAL",
      description = "Verilog: wire a port to a board signal, as in rx=uart_rx. Repeatable.")
  private Map<String, String> binds = new LinkedHashMap<>();

  @Option(
      names = "--clock",
      paramLabel = "MODULE=MHZ",
      description =
          "Verilog: the output frequencies of a Clocking Wizard, as in clk_wiz_0=25,100."
              + " Repeatable.")
  private Map<String, String> clocks = new LinkedHashMap<>();

  @Option(
      names = "--coe",
      paramLabel = "MODULE=FILE",
      description = "Verilog: the contents of a memory IP. Repeatable.")
  private Map<String, Path> coes = new LinkedHashMap<>();

  @Option(
      names = "--latency",
      paramLabel = "MODULE=N",
      description =
          "Verilog: the clocks that a block memory with no .xci takes to read. Repeatable.")
  private Map<String, Integer> latencies = new LinkedHashMap<>();

  @Option(
      names = "--define",
      paramLabel = "NAME[=TEXT]",
      mapFallbackValue = "1",
      description = "Verilog: define a macro. Repeatable.")
  private Map<String, String> defines = new LinkedHashMap<>();

  @Option(
      names = "--start-reset",
      description =
          "Verilog: start registers that have no initial value at their reset values, not at 0.")
  private boolean startReset;

  @Option(
      names = "--allow-system",
      description = "Verilog: let the design write files and use $system, $c and DPI.")
  private boolean allowSystem;

  /** The names of those options that the user gave. */
  List<String> given() {
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("--top", top != null);
    given.put("--xdc", !xdcs.isEmpty());
    given.put("--board", board != null);
    given.put("--ps2", ps2 != null);
    given.put("--watch", watch);
    given.put("--bind", !binds.isEmpty());
    given.put("--clock", !clocks.isEmpty());
    given.put("--coe", !coes.isEmpty());
    given.put("--latency", !latencies.isEmpty());
    given.put("--define", !defines.isEmpty());
    given.put("--start-reset", startReset);
    given.put("--allow-system", allowSystem);
    given.values().removeIf(present -> !present);
    return List.copyOf(given.keySet());
  }

  /** Builds the project, or takes it from the cache. Each call gives a fresh instance. */
  Design open(List<Path> paths, Consumer<String> progress) {
    return workshop.open(request(paths), progress);
  }

  /** With {@code --watch}, rebuilds after each save and calls back on a thread of its own. */
  AutoCloseable watch(
      List<Path> paths,
      Consumer<String> progress,
      Consumer<Design> rebuilt,
      Consumer<String> failed) {
    if (!watch) {
      return () -> {};
    }
    return workshop.watch(request(paths), progress, rebuilt, failed);
  }

  private Request request(List<Path> paths) {
    if (ps2 != null) {
      Spelling.oneOf("--ps2 device", ps2, PS2_DEVICES);
    }
    if (latencies.values().stream().anyMatch(clocks -> clocks < 1 || clocks > 3)) {
      throw BadInputException.in("--latency", "a block memory takes 1, 2 or 3 clocks to read");
    }
    return new Request(
        paths,
        top,
        xdcs,
        board,
        "mouse".equals(ps2),
        binds,
        clocks,
        coes,
        latencies,
        defines,
        startReset,
        allowSystem);
  }
}
