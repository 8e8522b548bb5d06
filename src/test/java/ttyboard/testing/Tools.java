package ttyboard.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs the outside programs that tests drive or compare against. */
public final class Tools {
  /** How a program ended. */
  public record Result(int status, byte[] bytes, String err) {
    public String out() {
      return new String(bytes, UTF_8);
    }
  }

  private Tools() {}

  /** Skips the test when a tool is missing, or fails it when {@code CI=true}. */
  public static void require(String... tools) {
    for (String tool : tools) {
      if (!installed(tool)) {
        String reason = "needs " + tool + ", which is not installed";
        if ("true".equals(System.getenv("CI"))) {
          fail(reason);
        }
        abort(reason);
      }
    }
  }

  private static boolean installed(String tool) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(tool)));
  }

  /** A text file that another program is writing; "" until it is there. */
  public static String read(Path file) {
    try {
      return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether a process has ended. One that nobody has reaped has no command any more. */
  public static boolean gone(ProcessHandle process) {
    return !process.isAlive() || process.info().command().isEmpty();
  }

  public static Result run(String... command) {
    return run(new ProcessBuilder(command), new byte[0]);
  }

  /** Runs a program to its end with this standard input. One that hangs fails the test. */
  public static Result run(ProcessBuilder program, byte[] input) {
    try {
      Path in = Files.write(Files.createTempFile("tool", ".in"), input);
      Path out = Files.createTempFile("tool", ".out");
      Path err = Files.createTempFile("tool", ".err");
      try {
        Process process =
            program
                .redirectInput(in.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
          process.destroyForcibly();
          fail(program.command() + " hangs");
        }
        return new Result(
            process.exitValue(),
            Files.readAllBytes(out),
            new String(Files.readAllBytes(err), UTF_8));
      } finally {
        Files.delete(in);
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
