package ttyboard.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.Request;

/**
 * The options that {@code run} and {@code grade} share: how Verilog is built, and on which engine.
 */
final class BuildOptions {
  private static final List<String> PS2_DEVICES = List.of("keyboard", "mouse");
  private static final List<String> ENGINES = List.of("builtin", "verilator");
  @Mixin private final ProjectOptions project = new ProjectOptions();

  @Option(
      names = "--engine",
      paramLabel = "builtin|verilator",
      description = "Verilog: use that engine and no other.")
  private @Nullable String engine;

  @Option(
      names = "--ps2",
      paramLabel = "keyboard|mouse",
      description = "Verilog: what is plugged into the PS/2 port (default: keyboard).")
  private @Nullable String ps2;

  @Option(
      names = "--start-reset",
      description =
          "Verilog: start registers that have no initial value at their reset values, not at 0.")
  private boolean startReset;

  /** For each of them by name, whether the user gave it. */
  Map<String, Boolean> given() {
    Map<String, Boolean> given = project.given();
    given.put("--ps2", ps2 != null);
    given.put("--start-reset", startReset);
    given.put("--engine", engine != null);
    return given;
  }

  /**
   * A submission is confined to its own files, and goes to Verilator only if that was asked for.
   */
  Request request(List<Path> paths, boolean submission) {
    if (ps2 != null) {
      Spelling.oneOf("--ps2 device", ps2, PS2_DEVICES);
    }
    Request.Engine usual = submission ? Request.Engine.BUILTIN : null;
    Request.Engine chosen =
        engine == null
            ? usual
            : Request.Engine.values()[ENGINES.indexOf(Spelling.oneOf("engine", engine, ENGINES))];
    return project.request(paths, "mouse".equals(ps2), startReset, submission, chosen);
  }
}
