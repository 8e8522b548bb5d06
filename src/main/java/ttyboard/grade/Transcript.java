package ttyboard.grade;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ttyboard.format.text.SafeText;
import ttyboard.script.TestSection;

/** Gathers what one worker says, into a submission's log and marks. */
final class Transcript {
  /** In characters, of what Java itself prints. */
  private static final int NOISE_LIMIT = 1 << 14;

  private final List<TestSection> tests;
  private final List<Marks.TestResult> results = new ArrayList<>();
  private final StringBuilder log = new StringBuilder();
  private final StringBuilder noise = new StringBuilder();
  private boolean ready;
  private boolean built;
  private @Nullable String unmarked;

  Transcript(List<TestSection> tests) {
    this.tests = tests;
  }

  synchronized void hear(String line) {
    WorkerEvent event = WorkerEvent.parse(line);
    if (event == null) {
      if (noise.length() < NOISE_LIMIT && !line.isBlank() && !line.contains("Picked up ")) {
        noise.append(line).append('\n');
      }
    } else if (!finished()) {
      switch (event.kind()) {
        case READY -> ready = true;
        case BUILT -> {
          built = true;
          announce();
        }
        case LOG -> write(event.text());
        case PASSED -> result(null);
        case FAILED -> result(event.text());
        case LOST -> lose(event.text());
        default -> giveUp(event.text());
      }
    }
  }

  private void announce() {
    if (!finished()) {
      write("== " + tests.get(results.size()).name());
    }
  }

  private void result(@Nullable String failure) {
    results.add(new Marks.TestResult(tests.get(results.size()), failure));
    write(failure == null ? "passed" : "FAILED: " + failure);
    announce();
  }

  /** The tests that have passed keep their points. */
  synchronized void lose(String why) {
    write("FAILED: " + why);
    while (!finished()) {
      results.add(new Marks.TestResult(tests.get(results.size()), why));
    }
  }

  synchronized void giveUp(String why) {
    unmarked = why;
    write("not marked: " + why);
  }

  private void write(String text) {
    log.append(SafeText.lines(text)).append('\n');
  }

  synchronized boolean ready() {
    return ready;
  }

  synchronized boolean finished() {
    return unmarked != null || results.size() == tests.size();
  }

  /** What the worker is at, as the end of a sentence. */
  synchronized String stage() {
    return built
        ? "in the test \"" + tests.get(results.size()).name() + "\""
        : "while it was being built";
  }

  /** What Java said, in one line. */
  synchronized String noise() {
    return noise.toString().lines().limit(3).collect(Collectors.joining("; "));
  }

  synchronized Marks marks(Submission submission) {
    return unmarked == null
        ? new Marks(submission, List.copyOf(results), null)
        : Marks.notMarked(submission, unmarked);
  }

  synchronized String log(Marks marks) {
    return unmarked != null
        ? log.toString()
        : "%s== %s of %s points\n"
            .formatted(
                log,
                TestSection.format(marks.points()),
                TestSection.format(TestSection.total(tests)));
  }
}
