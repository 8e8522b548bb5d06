package ttyboard.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import ttyboard.format.text.TextFiles;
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
    GradeCommand command =
        (GradeCommand)
            Main.commandLine(List.of(args[0]))
                .parseArgs(args)
                .subcommand()
                .commandSpec()
                .userObject();
    Path submission = command.paths.get(0);
    // Every failure starts with this name, and the students need not see the teacher's folders.
    String name = ScriptFiles.name(requireNonNull(command.script.getFileName()));
    Script script =
        Script.parseForMarking(
            TextFiles.read(scratch.script()),
            name,
            ScriptFiles.folder(command.script),
            scratch.pictures());
    new Worker(submission, command.bench.of(submission)).mark(script.tests());
    System.exit(0);
  }
}
