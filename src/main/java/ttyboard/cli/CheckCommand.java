package ttyboard.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ttyboard.format.BadInputException;
import ttyboard.format.text.SafeText;
import ttyboard.verilog.DesignLoader;
import ttyboard.verilog.Request;

@Command(name = "check", description = "Look for mistakes in your Verilog, without running it.")
final class CheckCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A folder, a Vivado .xpr, or Verilog files with an .xdc.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private final ProjectOptions project = new ProjectOptions();

  /** A finding starts with its place, as a compiler's does, so that an editor can jump to it. */
  @Override
  public Integer call() {
    Request request = project.request(paths, false, false, null);
    try {
      DesignLoader.check(request)
          .forEach(remark -> spec.commandLine().getOut().println(SafeText.lines(remark)));
      return Messages.DONE;
    } catch (BadInputException mistake) {
      new Messages(spec.commandLine().getErr()).log(String.valueOf(mistake.getMessage()));
      return Messages.BAD_INPUT;
    }
  }
}
