package ttyboard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ttyboard.format.AtomicFile;
import ttyboard.format.BadInputException;
import ttyboard.format.picture.Pictures;
import ttyboard.format.text.SafeText;
import ttyboard.grade.Grader;
import ttyboard.grade.JunitXml;
import ttyboard.grade.Marks;
import ttyboard.grade.MarksCsv;
import ttyboard.grade.OutputFolder;
import ttyboard.grade.Submission;
import ttyboard.grade.WorkerLimits;
import ttyboard.run.Streams;
import ttyboard.script.Script;
import ttyboard.script.Span;
import ttyboard.script.TestSection;
import ttyboard.signal.Time;

@Command(
    name = "grade",
    description = "Mark a class: run a script on each submission, and print a table.",
    sortOptions = false,
    footer = {
      "",
      "The engine is the built-in one unless --engine is given. --allow-system is refused.",
      "",
      "Example:",
      "  ttyboard grade lab3.script handed-in/* --csv marks.csv --out marked"
    })
final class GradeCommand implements Callable<Integer> {
  private static final long LEAST_MEGABYTES = 48;
  private static final long USUAL_MEGABYTES = 1024;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SCRIPT", description = "The tests; - is standard input.")
  Path script = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "SUBMISSION",
      description = "A folder, a project file or a .zip.")
  List<Path> paths = new ArrayList<>();

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the marks for a spreadsheet.")
  private @Nullable Path csv;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write them as JUnit XML.")
  private @Nullable Path junit;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Keep each submission's log and screenshots there.")
  private @Nullable Path out;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many to mark at once (default: one for each processor).")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--limit",
      paramLabel = "DURATION",
      description = "Wall time for each submission (default: 2min).")
  private Span limit = Span.of(120 * Time.SECOND);

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "Memory for each submission, as in 500m or 2g (default: 1g).")
  private @Nullable String memory;

  @Mixin final GradeBench bench = new GradeBench();

  @Override
  public Integer call() {
    Messages messages = new Messages(spec.commandLine().getErr());
    Usage.inRange("--jobs", jobs, 1, 1024);
    WorkerLimits limits = new WorkerLimits(time(), megabytes(), bench.usesVerilator());
    String text = ScriptFiles.read(script);
    Script parsed =
        Script.parseForMarking(
            text, ScriptFiles.name(script), ScriptFiles.folder(script), Path.of(""));
    checkScript(parsed, messages);
    List<Submission> submissions = Submission.list(paths);
    refuseOverwriting();
    try (Progress progress = new Progress(spec.commandLine().getErr())) {
      bench.check(progress);
    }
    // The folder comes first, since the other files may be meant to lie in it.
    OutputFolder folder =
        out == null ? null : new OutputFolder(out, submissions, parsed.screenshots());
    try (AtomicFile csvFile = csv == null ? null : new AtomicFile(csv);
        AtomicFile junitFile = junit == null ? null : new AtomicFile(junit)) {
      List<Marks> marks =
          mark(new Grader.Task(parsed, text, worker(), limits, folder), submissions);
      spec.commandLine().getOut().print(MarksTable.of(parsed.tests(), marks, tableWidth()));
      boolean unprinted = spec.commandLine().getOut().checkError() && !Streams.outputIsPipe();
      write(csvFile, () -> MarksCsv.of(parsed.tests(), marks));
      write(junitFile, () -> JunitXml.of(parsed.tests(), marks));
      if (unprinted) {
        throw BadInputException.in("standard output", "cannot be written; is the disk full?");
      }
      List<Marks> unmarked = marks.stream().filter(one -> one.unmarked() != null).toList();
      unmarked.forEach(
          one -> messages.say(SafeText.line(one.submission().name()) + ": " + one.reason()));
      return unmarked.isEmpty() ? Messages.DONE : Messages.BAD_INPUT;
    } catch (InterruptedException signalled) {
      return Messages.BAD_INPUT;
    }
  }

  /** Finds the teacher's mistakes before they can be taken for a student's. */
  private void checkScript(Script parsed, Messages messages) {
    if (!parsed.hasCheck()) {
      throw BadInputException.in(
          ScriptFiles.name(script), "has no check, so every submission would pass; add an expect");
    }
    if (parsed.looksInside() && bench.usesVerilator()) {
      throw BadInputException.in(
          ScriptFiles.name(script),
          "reads signals inside the design, which only the built-in engine shows");
    }
    parsed.referencePictures().forEach(Pictures::read);
    for (TestSection test : parsed.tests()) {
      if (!test.script().hasCheck() && test.points().signum() > 0) {
        messages.say(
            "the test \""
                + SafeText.line(test.name())
                + "\" has no check, so it gives its points for nothing");
      }
    }
  }

  private void refuseOverwriting() {
    List<Path> used = new ArrayList<>(paths);
    used.add(script);
    for (Path report : Stream.of(csv, junit).filter(Objects::nonNull).toList()) {
      if (Files.isRegularFile(report) || !Files.exists(report)) {
        if (used.stream()
            .map(OutputFolder::resolved)
            .anyMatch(OutputFolder.resolved(report)::equals)) {
          throw BadInputException.in(
              report, "is already used by this command; give the marks another name");
        }
        used.add(report);
      }
    }
  }

  private List<Marks> mark(Grader.Task task, List<Submission> submissions)
      throws InterruptedException {
    String total = TestSection.format(TestSection.total(task.script().tests()));
    AtomicInteger done = new AtomicInteger();
    try (Progress progress = new Progress(spec.commandLine().getErr());
        Grader grader = new Grader(task, jobs)) {
      progress.accept(
          "marking "
              + submissions.size()
              + (submissions.size() == 1 ? " submission" : " submissions"));
      return grader.mark(
          submissions,
          marks ->
              progress.accept(
                  "[%d/%d] %s: %s"
                      .formatted(
                          done.incrementAndGet(),
                          submissions.size(),
                          marks.submission().name(),
                          marks.unmarked() != null
                              ? "not marked"
                              : TestSection.format(marks.points()) + " of " + total)));
    }
  }

  /** A worker is given this command's options, and reads them as this command does. */
  private List<String> worker() {
    List<String> words = new ArrayList<>(List.of(GradeWorker.class.getName(), spec.name()));
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (option.arity().max() == 0) {
        words.add(option.longestName());
      } else {
        option
            .originalStringValues()
            .forEach(value -> words.add(option.longestName() + "=" + value));
      }
    }
    words.addAll(List.of("--", script.toString()));
    return words;
  }

  private static void write(@Nullable AtomicFile file, Supplier<String> text) {
    if (file != null) {
      file.write(text.get().getBytes(UTF_8));
      file.commit();
    }
  }

  private Duration time() {
    if (limit.frames() || limit.amount() < Time.MS) {
      throw new BadInputException("--limit takes a wall time, such as 30s or 2min");
    }
    return Duration.ofNanos(limit.amount() / Time.NS);
  }

  /** By default no more than this Java has, which the launcher fits to the machine. */
  private long megabytes() {
    if (memory == null) {
      return Math.max(
          LEAST_MEGABYTES, Math.min(USUAL_MEGABYTES, Runtime.getRuntime().maxMemory() >> 20));
    }
    Matcher size = Pattern.compile("(?i)(\\d{1,6}) ?([mg])(i?b)?").matcher(memory);
    long megabytes =
        size.matches()
            ? Long.parseLong(size.group(1)) << (size.group(2).equalsIgnoreCase("g") ? 10 : 0)
            : 0;
    if (megabytes < LEAST_MEGABYTES) {
      throw new BadInputException(
          "--memory takes a size from "
              + LEAST_MEGABYTES
              + "m up, such as 500m or 2g; not '"
              + memory
              + "'");
    }
    return megabytes;
  }

  private static int tableWidth() {
    return Streams.isTerminal("/dev/stdout") ? 80 : Integer.MAX_VALUE;
  }
}
