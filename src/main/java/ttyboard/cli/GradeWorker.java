package ttyboard.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import ttyboard.format.TextFiles;
import ttyboard.grade.Scratch;
import ttyboard.grade.Worker;
import ttyboard.script.Script;

/**
 * The process that {@code grade} starts for one submission. Its temporary folder holds the script.
 */
public final class GradeWorker {
  private GradeWorker() {}

  public static void main(String[] args) {
    Main.configure();
    Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")));
    Worker.endWithCommand(scratch);
    CommandLine grade = Main.commandLine(List.of("grade")).getSubcommands().get("grade");
    requireNonNull(grade).parseArgs(args);
    GradeCommand command = grade.getCommand();
    Path submission = command.paths.get(0);
    Script script = command.parse(TextFiles.read(scratch.script()), scratch.pictures());
    new Worker(submission, command.bench.of(submission)).mark(script.tests());
    System.exit(0);
  }
}
