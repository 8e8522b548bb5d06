package ttyboard.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ttyboard.signal.Design;
import ttyboard.verilog.DesignLoader;

/** The options of {@code run} that apply to a user's Verilog. */
final class VerilogOptions {

  private final DesignLoader loader = new DesignLoader(System.getenv());

  @Mixin private final BuildOptions build = new BuildOptions();

  @Option(names = "--watch", description = "Verilog: rebuild and restart when a file is saved.")
  private boolean watch;

  /** The names of those options that the user gave. */
  List<String> given() {
    Map<String, Boolean> given = build.given();
    given.put("--watch", watch);
    given.values().removeIf(present -> !present);
    return List.copyOf(given.keySet());
  }

  /** Compiles the project. Each call gives a fresh instance. */
  Design open(List<Path> paths, Consumer<String> progress) {
    return loader.open(build.request(paths, false), progress);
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
    return loader.watch(build.request(paths, false), progress, rebuilt, failed);
  }
}
