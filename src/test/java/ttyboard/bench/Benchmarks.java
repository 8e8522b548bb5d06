package ttyboard.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import ttyboard.format.text.Spelling;

/** Runs the benchmarks that are named, with commas between them, or {@code all}. */
public final class Benchmarks {
  private interface Job {
    void run() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Job> jobs = new LinkedHashMap<>();
    jobs.put("headless", Benchmarks::headless);
    jobs.put("launch", ScreenRuns::launch);
    jobs.put("keys", ScreenRuns::keys);
    jobs.put("idle", ScreenRuns::idle);
    jobs.put("pong", ScreenRuns::pong);
    jobs.put("bytes", FrameBytes::run);
    jobs.put("ssh", ScreenRuns::ssh);
    jobs.put("pixels", PixelRuns::load);
    jobs.put("sixel-bytes", PixelRuns::bytes);
    jobs.put("pixels-ssh", PixelRuns::ssh);
    jobs.put("photo", () -> PhotoLoadBenchmark.main(arguments));
    jobs.put("comic", () -> ComicFolderBenchmark.main(arguments));
    jobs.put("soc", () -> SocAgainstQemu.main(arguments));
    jobs.put("verilog", VerilogAgainstBareLoop::own);
    jobs.put("verilog-others", VerilogAgainstBareLoop::others);
    jobs.put("verilog-start", VerilogRuns::start);
    jobs.put("verilog-screen", VerilogRuns::onScreen);
    jobs.put("verilog-projects", VerilogRuns::others);
    jobs.put("grade", () -> GradeRuns.run(30));
    jobs.put("grade-300", () -> GradeRuns.run(300));
    jobs.put("kernels", Benchmarks::kernels);
    jobs.put("soak", ScreenRuns::soak);
    jobs.put("verilog-soak", VerilogRuns::soak);
    // The launcher's one-time work is no part of any figure.
    Run.median(1, "", "./ttyboard", "--version");
    for (String name :
        arguments[0].equals("all") ? jobs.keySet() : List.of(arguments[0].split(","))) {
      if (!jobs.containsKey(name)) {
        throw new IllegalArgumentException(Spelling.unknown("benchmark", name, jobs.keySet()));
      }
      System.out.println("== " + name);
      jobs.get(name).run();
    }
  }

  private static void headless() {
    for (String design : List.of("bars", "bars --mode 1920x1080@60", "shell", "pong")) {
      Run run =
          Run.median(3, "", ("./ttyboard run " + design + " --headless --for 60s").split(" "));
      System.out.printf("%-26s %s: %.0f times real time%n", design, run, 60 / run.wall());
    }
  }

  private static void kernels() throws RunnerException {
    for (var result :
        new Runner(
                new OptionsBuilder()
                    .verbosity(VerboseMode.SILENT)
                    .jvmArgs("-XX:+UseSerialGC")
                    .build())
            .run()) {
      System.out.printf(
          "%-52s %s%n",
          result.getParams().id().replaceAll("ttyboard.bench.|-[A-Z]\\w+", ""),
          result.getPrimaryResult());
    }
  }
}
