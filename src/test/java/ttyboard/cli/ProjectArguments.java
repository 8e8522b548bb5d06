package ttyboard.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ttyboard.verilog.Request;

/** Reads the project out of the arguments of a run, for the benchmarks. */
public final class ProjectArguments {
  @Mixin private ProjectOptions options = new ProjectOptions();
  @Parameters private List<Path> paths = new ArrayList<>();

  @Option(names = "--ps2")
  private String device = "";

  @Option(names = "--start-reset")
  private boolean startReset;

  private ProjectArguments() {}

  public static Request request(List<String> arguments, Request.Engine engine) {
    ProjectArguments given =
        CommandLine.populateCommand(new ProjectArguments(), arguments.toArray(String[]::new));
    return given.options.request(
        given.paths, given.device.equals("mouse"), given.startReset, engine);
  }
}
