package ttyboard.grade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Starts a {@link Worker}, holds it to its limits, and says whose fault it is if it does not
 * finish.
 */
final class WorkerProcess implements AutoCloseable {
  /** For Java's own start, which is not counted against the submission. */
  private static final Duration START = Duration.ofMinutes(2);

  private static final long POLL_MILLIS = 100;

  /**
   * A longer gap between two looks is Ctrl+Z or a sleeping machine, and not the submission's time.
   */
  private static final Duration LONGEST_GAP = Duration.ofSeconds(1);

  /** The status of {@code -XX:+ExitOnOutOfMemoryError}. */
  private static final int OUT_OF_MEMORY = 3;

  private static final int SIGNALLED = 128;

  /** SIGHUP, SIGINT and SIGTERM come from a person, and never from a design. */
  private static final Set<Integer> STOP_SIGNALS = Set.of(1, 2, 15);

  /** Options that would make every worker claim the same port or file. */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-(agentlib|agentpath|javaagent|Xrunjdwp|Xms|XX:(ArchiveClassesAtExit|StartFlightRecording)).*");

  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");
  private final WorkerLimits limits;
  private final Process process;

  /**
   * @param arguments the main class and its arguments
   */
  WorkerProcess(List<String> arguments, WorkerLimits limits, Scratch scratch) throws IOException {
    this.limits = limits;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The launcher's options hold the class archive, and what lets Java start under ulimit -v.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !NOT_INHERITED.matcher(option).matches())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-Xms32m",
            "-Xmx" + limits.megabytes() + "m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + scratch.folder().resolve("crash.log"),
            "-XX:ReplayDataFile=" + scratch.folder().resolve("replay.log"),
            "-Djava.io.tmpdir=" + scratch.folder(),
            "-cp",
            System.getProperty("java.class.path")));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // They are among the options already, and this one would win over the limit.
    builder.environment().remove("_JAVA_OPTIONS");
    process = builder.start();
  }

  /** Returns when the transcript has a result for every test, or a reason for having none. */
  void follow(Transcript transcript) throws InterruptedException {
    Thread reader = new Thread(() -> read(transcript), "worker");
    reader.setDaemon(true);
    reader.start();
    String breach = watch(transcript);
    close();
    reader.join();
    if (transcript.finished()) {
      return;
    }
    int status = process.exitValue();
    if (breach == null && STOP_SIGNALS.contains(status - SIGNALLED)) {
      transcript.giveUp("it was stopped by signal " + (status - SIGNALLED));
    } else if (!transcript.ready()) {
      transcript.giveUp(
          "Java did not start for it: "
              + (transcript.noise().isEmpty() ? "status " + status : transcript.noise()));
    } else if (breach != null || status == OUT_OF_MEMORY) {
      transcript.lose(requireNonNullElse(breach, tooLarge()) + " " + transcript.stage());
    } else if (transcript.noise().contains("insufficient memory for the Java Runtime")) {
      transcript.giveUp("the machine ran out of memory; try fewer --jobs");
    } else {
      transcript.lose(
          "crashed (%s) %s%n%s"
              .formatted(
                  status > SIGNALLED ? "signal " + (status - SIGNALLED) : "status " + status,
                  transcript.stage(),
                  transcript.noise())
              .strip());
    }
  }

  private void read(Transcript transcript) {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      lines.lines().forEach(transcript::hear);
    } catch (IOException | UncheckedIOException e) {
      transcript.hear(String.valueOf(e.getMessage()));
    }
  }

  /** Waits for the end, and gives the limit that was broken if one was. */
  private @Nullable String watch(Transcript transcript) throws InterruptedException {
    long spent = 0;
    long looked = System.nanoTime();
    boolean ready = false;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      long now = System.nanoTime();
      spent += Math.min(now - looked, LONGEST_GAP.toNanos());
      looked = now;
      if (!ready && transcript.ready()) {
        ready = true;
        spent = 0;
      }
      if (spent > (ready ? limits.time() : START).toNanos()) {
        return "ran out of time (--limit " + limits.timeText() + ")";
      }
      if (limits.nativeCode()
          && process
              .descendants()
              .anyMatch(child -> residentMegabytes(child) > limits.megabytes())) {
        return tooLarge();
      }
    }
    return null;
  }

  private String tooLarge() {
    return "ran out of memory (--memory " + limits.megabytes() + "m)";
  }

  /** Zero where the system does not say. */
  private static long residentMegabytes(ProcessHandle child) {
    try {
      Matcher resident =
          RESIDENT.matcher(
              Files.readString(Path.of("/proc/" + child.pid() + "/status"), ISO_8859_1));
      return resident.find() ? Long.parseLong(resident.group(1)) >> 10 : 0;
    } catch (IOException gone) {
      return 0;
    }
  }

  /**
   * Kills it and all that it started. What it has said can still be read. Any thread may call this.
   */
  @Override
  public void close() {
    List<ProcessHandle> descendants =
        process.isAlive() ? process.descendants().toList() : List.of();
    process.toHandle().destroyForcibly();
    process.onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
