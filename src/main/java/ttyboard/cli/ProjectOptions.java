package ttyboard.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ttyboard.format.BadInputException;
import ttyboard.verilog.Request;

/** The options that say how a user's Verilog is read and wired. */
final class ProjectOptions {
  @Option(names = "--top", paramLabel = "MODULE", description = "Verilog: the top module.")
  private @Nullable String top;

  @Option(
      names = "--xdc",
      paramLabel = "FILE",
      description = "Verilog: the pin constraints, as .xdc, .qsf, .tcl or .ucf. Repeatable.")
  private List<Path> xdcs = new ArrayList<>();

  @Option(
      names = "--board",
      paramLabel = "NAME|FILE",
      description = "Verilog: one of 'ttyboard boards', or a board file.")
  private @Nullable String board;

  @Option(
      names = "--bind",
      paramLabel = "PORT=SIGNAL",
      description = "Verilog: wire a port to a board signal, as in rx=uart_rx. Repeatable.")
  private Map<String, String> binds = new LinkedHashMap<>();

  @Option(
      names = "--clock",
      paramLabel = "MODULE=MHZ",
      description =
          "Verilog: the outputs of a clock core, as in clk_wiz_0=25,100, or the clock on a port."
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
      names = "--allow-system",
      description = "Verilog: let the design write files and use $system, $c and DPI.")
  private boolean allowSystem;

  /** For each of them by name, whether the user gave it. */
  Map<String, Boolean> given() {
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("--top", top != null);
    given.put("--xdc", !xdcs.isEmpty());
    given.put("--board", board != null);
    given.put("--bind", !binds.isEmpty());
    given.put("--clock", !clocks.isEmpty());
    given.put("--coe", !coes.isEmpty());
    given.put("--latency", !latencies.isEmpty());
    given.put("--define", !defines.isEmpty());
    given.put("--allow-system", allowSystem);
    return given;
  }

  Request request(
      List<Path> paths, boolean mouse, boolean startReset, Request.@Nullable Engine engine) {
    return request(paths, mouse, startReset, false, engine);
  }

  Request request(
      List<Path> paths,
      boolean mouse,
      boolean startReset,
      boolean confined,
      Request.@Nullable Engine engine) {
    if (latencies.values().stream().anyMatch(clocks -> clocks < 1 || clocks > 3)) {
      throw BadInputException.in("--latency", "a block memory takes 1, 2 or 3 clocks to read");
    }
    return new Request(
        paths,
        top,
        xdcs,
        board,
        mouse,
        binds,
        clocks,
        coes,
        latencies,
        defines,
        startReset,
        allowSystem,
        confined,
        engine);
  }
}
