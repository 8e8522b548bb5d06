package ttyboard.verilog.verilator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of a build tool. Neither it nor its own children can outlive the JVM. */
final class Job implements AutoCloseable {
  /** The output is one character a byte. */
  record Result(boolean success, String output) {}

  /**
   * Runs the tool in a process group of its own, and kills the group when standard input ends. That
   * happens even when the JVM is killed outright.
   */
  private static final String MINDER =
      """
      setpgrp;
      $SIG{CHLD} = sub { wait; exit($? ? 1 : 0) };
      if (!(fork // die "cannot fork: $!")) {
        open STDIN, "<", "/dev/null";
        exec { $ARGV[0] } @ARGV or die "$ARGV[0]: $!";
      }
      <STDIN>;
      kill -9, $$;
      """;

  private static final int MAX_OUTPUT = 1 << 20;
  static final Pattern DISK_FULL = Pattern.compile("No space left on device|Disk quota exceeded");

  private final Process process;

  /** In memory, since a file would lose the tool's word that the disk is full. */
  private final FutureTask<String> output = new FutureTask<>(this::readOutput);

  Job(Toolchain tools, Path folder, List<String> command) throws IOException {
    List<String> minded = new ArrayList<>(List.of(tools.perl().toString(), "-e", MINDER, "--"));
    minded.addAll(command);

    ProcessBuilder builder =
        new ProcessBuilder(minded).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("TMPDIR", folder.toString());
    process = builder.start();
    Thread reader = new Thread(output, "tool-output");
    reader.setDaemon(true);
    reader.start();
  }

  private String readOutput() throws IOException {
    try (InputStream in = process.getInputStream()) {
      String text = new String(in.readNBytes(MAX_OUTPUT), ISO_8859_1);
      in.transferTo(OutputStream.nullOutputStream());
      return text;
    }
  }

  /** Waits until one of the jobs has ended, and takes it off the list. */
  static Job takeFinished(List<Job> jobs) throws IOException {
    try {
      while (true) {
        for (int i = 0; i < jobs.size(); i++) {
          if (jobs.get(i).process.waitFor(10, TimeUnit.MILLISECONDS)) {
            return jobs.remove(i);
          }
        }
      }
    } catch (InterruptedException e) {
      throw stopped();
    }
  }

  private static InterruptedIOException stopped() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("the build was stopped");
  }

  Result finish() throws IOException {
    try {
      boolean success = process.waitFor() == 0;
      Matcher full = DISK_FULL.matcher(output.get());
      if (!success && full.find()) {
        throw new IOException(full.group());
      }
      return new Result(success, output.get());
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      throw stopped();
    } finally {
      close();
    }
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
  }
}
