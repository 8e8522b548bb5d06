package ttyboard.grade;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.format.AtomicFile;
import ttyboard.script.Script;
import ttyboard.script.TestSection;

/**
 * Marks submissions side by side. Closing it, or the end of Java, leaves no worker and no temporary
 * file.
 */
public final class Grader implements AutoCloseable {
  /**
   * @param text the script's, so that all are marked by the same one even if its file is edited
   * @param worker the main class of a worker and its arguments, less the submission
   */
  public record Task(
      Script script,
      String text,
      List<String> worker,
      WorkerLimits limits,
      @Nullable OutputFolder out) {}

  private final Task task;
  private final List<TestSection> tests;
  private final ExecutorService pool;
  private final Set<Scratch> scratches = new HashSet<>();
  private final Map<Scratch, WorkerProcess> running = new HashMap<>();
  private boolean stopped;

  public Grader(Task task, int jobs) {
    this.task = task;
    tests = task.script().tests();
    pool = Executors.newFixedThreadPool(jobs);
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "stop workers"));
  }

  /**
   * The marks in the order of the submissions.
   *
   * @param progress hears of each as it is done, on this thread
   * @throws InterruptedException if a signal is ending the program
   */
  public List<Marks> mark(List<Submission> submissions, Consumer<Marks> progress)
      throws InterruptedException {
    CompletionService<Marks> done = new ExecutorCompletionService<>(pool);
    List<Future<Marks>> futures =
        submissions.stream().map(one -> done.submit(() -> markOne(one, submissions))).toList();
    for (int i = 0; i < futures.size(); i++) {
      progress.accept(result(done.take()));
    }
    List<Marks> all = new ArrayList<>();
    for (Future<Marks> future : futures) {
      all.add(result(future));
    }
    return all;
  }

  private static Marks result(Future<Marks> future) throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InterruptedException stop) {
        throw stop;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  private Marks markOne(Submission submission, List<Submission> all) throws InterruptedException {
    Transcript transcript = new Transcript(tests);
    Scratch scratch = newScratch();
    try {
      Optional<Submission> inside = submission.surrounds(all);
      if (inside.isPresent()) {
        transcript.giveUp(
            "its folder also holds "
                + inside.get().path()
                + "; give each submission a folder of its own");
      } else {
        run(submission, scratch, transcript);
      }
      return keep(submission, transcript, scratch);
    } finally {
      synchronized (this) {
        running.remove(scratch);
        scratch.close();
        scratches.remove(scratch);
      }
    }
  }

  private synchronized Scratch newScratch() throws InterruptedException {
    throwIfStopped();
    Scratch scratch = Scratch.create();
    scratches.add(scratch);
    AtomicFile.write(scratch.script(), task.text().getBytes(UTF_8));
    task.script()
        .screenshots()
        .forEach(name -> OutputFolder.create(scratch.pictures().resolve(name).resolveSibling("")));
    return scratch;
  }

  private void run(Submission submission, Scratch scratch, Transcript transcript)
      throws InterruptedException {
    try (WorkerProcess worker = start(submission, scratch)) {
      worker.follow(transcript);
    } catch (IOException e) {
      transcript.giveUp("Java did not start for it: " + e.getMessage());
    }
  }

  private synchronized WorkerProcess start(Submission submission, Scratch scratch)
      throws IOException, InterruptedException {
    throwIfStopped();
    List<String> arguments = new ArrayList<>(task.worker());
    arguments.add(submission.path().toString());
    WorkerProcess worker = new WorkerProcess(arguments, task.limits(), scratch);
    running.put(scratch, worker);
    return worker;
  }

  /** A worker that was killed because the command is ending has not crashed, and gets no marks. */
  private synchronized Marks keep(Submission submission, Transcript transcript, Scratch scratch)
      throws InterruptedException {
    throwIfStopped();
    Marks marks = transcript.marks(submission);
    if (task.out() != null) {
      task.out().keep(submission, transcript.log(marks), scratch.pictures());
    }
    return marks;
  }

  private void throwIfStopped() throws InterruptedException {
    if (stopped) {
      throw new InterruptedException();
    }
  }

  private synchronized void stop() {
    stopped = true;
    running.values().forEach(WorkerProcess::close);
    scratches.forEach(Scratch::close);
  }

  @Override
  public void close() {
    stop();
    pool.shutdownNow();
  }
}
