package ttyboard.grade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ttyboard.board.BenchSetup;
import ttyboard.format.BadInputException;
import ttyboard.format.font.FontCandidates;
import ttyboard.run.Outcome;
import ttyboard.run.Session;
import ttyboard.script.Desk;
import ttyboard.script.Player;
import ttyboard.script.Script;
import ttyboard.script.TestSection;
import ttyboard.signal.Design;
import ttyboard.verilog.project.Confinement;
import ttyboard.verilog.source.Unsupported;

/** Marks one submission, inside a process of its own. {@link WorkerProcess} is the other end. */
public final class Worker {
  /**
   * What the command line's options make of a submission. It is built once, and each test gets a
   * fresh copy.
   */
  public record Bench(Supplier<Design> build, BenchSetup setup, FontCandidates fonts) {}

  /** In characters, of one test: a design may print at every clock edge. */
  private static final int LOG_LIMIT = 1 << 18;

  /** The system's words for faults that no submission can be blamed for. */
  private static final Pattern MACHINE_FAULT =
      Pattern.compile(
          "(?s).*(No space left on device|Disk quota exceeded|Too many open files.*|Input/output error|Read-only file system|Stale file handle|Cannot allocate memory)");

  private final Submission submission;
  private final Bench bench;
  private final OutputStream command = new FileOutputStream(FileDescriptor.out);
  private long logged;

  public Worker(Path submission, Bench bench) {
    this.submission = new Submission("", submission);
    this.bench = bench;
  }

  /**
   * Ends this process when its standard input ends, as it does even if the command is killed
   * outright.
   */
  public static void endWithCommand(Scratch scratch) {
    Thread thread =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException broken) {
                System.err.println(broken);
              }
              ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
              scratch.close();
              Runtime.getRuntime().halt(0);
            },
            "lifeline");
    thread.setDaemon(true);
    thread.start();
  }

  public void mark(List<TestSection> tests) {
    tell(WorkerEvent.Kind.READY, "");
    Design built = build();
    if (built == null) {
      return;
    }
    tell(WorkerEvent.Kind.BUILT, "");
    Design design = built;
    for (int i = 0; i < tests.size(); i++) {
      logged = 0;
      try {
        design = i == 0 ? built : requireNonNull(built.fresh());
        Outcome outcome = play(design, tests.get(i).script());
        tell(
            outcome.success() ? WorkerEvent.Kind.PASSED : WorkerEvent.Kind.FAILED,
            outcome.message());
      } catch (RuntimeException | StackOverflowError | LinkageError | OutOfMemoryError e) {
        tell(blameless(e) ? WorkerEvent.Kind.UNMARKED : WorkerEvent.Kind.FAILED, explain(e));
      } finally {
        design.close();
      }
    }
  }

  private @Nullable Design build() {
    try {
      Path path = submission.path();
      if (!Confinement.to(List.of(path)).allows(path)) {
        throw BadInputException.in(
            path,
            Files.exists(path)
                ? "is a link that leads out of the submission"
                : "is a link that leads nowhere");
      }
      return bench.build().get();
    } catch (RuntimeException | StackOverflowError | LinkageError | OutOfMemoryError e) {
      if (e.getCause() instanceof Unsupported) {
        tell(WorkerEvent.Kind.UNMARKED, "needs --engine verilator: " + explain(e));
      } else if (blameless(e)) {
        tell(WorkerEvent.Kind.UNMARKED, explain(e));
      } else {
        tell(WorkerEvent.Kind.LOST, withLink(explain(e)));
      }
      return null;
    }
  }

  private String withLink(String error) {
    if (Files.isSymbolicLink(submission.path()) && !Files.isDirectory(submission.path())) {
      return error;
    }
    return submission
        .linkOut()
        .map(
            link ->
                error.replaceFirst(
                    "(?m)$",
                    Matcher.quoteReplacement(
                        " (the link "
                            + link
                            + " leads out of the submission, and was not followed)")))
        .orElse(error);
  }

  private Outcome play(Design design, Script test) {
    test.checkAgainst(design.datasheet().board());
    try (Desk desk = new Desk(design, bench.setup(), name -> design)) {
      desk.plug(board -> board.pins.debug.onLog(this::log));
      Player player = new Player(test, desk, bench.fonts(), this::log);
      return new Session(desk, new Session.Plan(true, null, null, null)).run(player);
    }
  }

  /**
   * A full heap ends the process at once, so what is caught here is a want of threads or the like.
   */
  private static boolean blameless(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof OutOfMemoryError
        || cause instanceof AccessDeniedException
        || (cause instanceof IOException
            && MACHINE_FAULT.matcher(String.valueOf(cause.getMessage())).matches());
  }

  private static String explain(Throwable failure) {
    if (failure instanceof BadInputException || failure instanceof OutOfMemoryError) {
      return String.valueOf(failure.getMessage());
    }
    return "it made ttyboard crash, please report it: " + failure;
  }

  private void log(String text) {
    long room = LOG_LIMIT - logged;
    logged += text.length() + 1;
    if (room >= 0) {
      tell(
          WorkerEvent.Kind.LOG,
          logged <= LOG_LIMIT
              ? text
              : text.substring(0, (int) room) + "\n(the rest of this test's output is left out)");
    }
  }

  private void tell(WorkerEvent.Kind kind, String text) {
    try {
      command.write(new WorkerEvent(kind, text).line().getBytes(UTF_8));
    } catch (IOException commandIsGone) {
      logged = LOG_LIMIT + 1L;
    }
  }
}
