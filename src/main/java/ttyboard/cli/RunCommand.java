package ttyboard.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ttyboard.design.Catalog;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.script.Script;

@Command(name = "run", description = "Run a built-in design, or your own Verilog.")
final class RunCommand implements Callable<Integer> {

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "DESIGN|PATH",
      completionCandidates = CompletionWords.Designs.class,
      description =
          "A name from 'ttyboard list' (default: shell); or a folder, a Vivado .xpr, or Verilog files with an .xdc.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--script",
      paramLabel = "FILE",
      description = "Play a script; - is standard input. A headless run ends with it.")
  private @Nullable Path script;

  @Mixin private final PlayOptions play = new PlayOptions();
  @Mixin private final RomOptions rom = new RomOptions();
  @Mixin private final WireOptions wires = new WireOptions();
  @Mixin private final VerilogOptions verilog = new VerilogOptions();

  RunCommand() {}

  /** With every option left as it is. */
  RunCommand(List<String> targets) {
    this.targets = targets;
  }

  @Override
  public Integer call() {
    return run(Invocation.of(spec));
  }

  int run(Invocation invocation) {
    DesignSource source = source();
    refuseOverwriting();
    // A script or a limit is there to judge the design, and an empty FPGA must not pass for it.
    if (script == null && play.limit == null) {
      source.waitForSave();
    }
    return new Launch(invocation, source, play, wires)
        .run(script == null ? null : read(script), false);
  }

  /** A built-in design's name wins over a folder of that name, which {@code ./name} reaches. */
  private DesignSource source() {
    String first = targets.isEmpty() ? Catalog.names().get(0) : targets.get(0);
    if (Catalog.named(first).isPresent()) {
      if (targets.size() > 1 && !rom.loadAlso(targets.subList(1, targets.size()))) {
        throw new BadInputException(
            "unexpected '"
                + targets.get(1)
                + "' after the design's name; did you mean '--load "
                + targets.get(1)
                + "'?");
      }
      if (!verilog.given().isEmpty()) {
        throw new BadInputException(
            verilog.given().get(0) + " is for Verilog, and '" + first + "' is a built-in design");
      }
      return DesignSource.builtIn(first, rom);
    }
    if (!first.matches(".*[./].*") && !Files.exists(Path.of(first))) {
      throw new BadInputException(Spelling.unknown("design", first, Catalog.names()));
    }
    return DesignSource.verilog(targets.stream().map(Path::of).toList(), verilog, rom);
  }

  /** An output must be none of the run's other files. A recording may replace its own script. */
  private void refuseOverwriting() {
    List<Path> others = new ArrayList<>(rom.load());
    targets.stream()
        .filter(target -> Catalog.named(target).isEmpty())
        .map(Path::of)
        .forEach(others::add);
    refuseAmong("--record", play.record, others);
    Stream.of(script, play.record).filter(Objects::nonNull).forEach(others::add);
    refuseAmong("--vcd", wires.vcd(), others);
  }

  private static void refuseAmong(String option, @Nullable Path output, List<Path> others) {
    if (output != null
        && others.stream().map(RunCommand::resolved).anyMatch(resolved(output)::equals)) {
      throw BadInputException.in(
          output, "is already used by this run; give " + option + " another name");
    }
  }

  private static Path resolved(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThereYet) {
      return path.toAbsolutePath().normalize();
    }
  }

  private Script read(Path file) {
    if (ScriptFiles.isStandardInput(file) && wires.usesStdio()) {
      throw new BadInputException("--script - and --serial stdio cannot both read standard input");
    }
    return Script.parse(
        ScriptFiles.read(file), ScriptFiles.name(file), ScriptFiles.folder(file), Catalog.names());
  }
}
