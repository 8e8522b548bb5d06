package ttyboard.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import ttyboard.design.soc.Toolchain;
import ttyboard.testing.Tools;

/**
 * Whole runs of one compute-bound ELF, from launch to exit, on {@code soc} and on QEMU in turn.
 * Needs GNU time, QEMU and the cross compiler.
 */
public final class SocAgainstQemu {
  private static final int RUNS = 3;

  /** A round is about 15 million instructions. */
  private static final int[] ROUNDS = {20, 100, 500};

  private static final String SCRIPT = "wait halt within 1000s\nprint serial\nprint time\n";

  private record Run(double wall, double cpu, double megabytes, List<String> lines) {}

  private SocAgainstQemu() {}

  public static void main(String[] arguments) throws IOException {
    Path elf = Files.createTempFile("compute", ".elf");
    String[] soc = {
      "./ttyboard", "run", "soc", "--headless", "--script", "-", "--load", elf.toString()
    };
    System.out.println("compute.c, medians of " + RUNS + " runs");
    try {
      for (int rounds : ROUNDS) {
        Toolchain.build(elf, "-DROUNDS=" + rounds, Toolchain.COMPUTE);
        List<Run> ours = new ArrayList<>();
        List<Run> theirs = new ArrayList<>();
        for (int i = 0; i < RUNS; i++) {
          ours.add(run(soc, SCRIPT));
          theirs.add(run(Toolchain.qemu(elf), ""));
        }
        report(ours, theirs);
      }
    } finally {
      Files.delete(elf);
    }
  }

  private static void report(List<Run> ours, List<Run> theirs) {
    List<String> printed = ours.get(0).lines;
    if (!printed.get(0).equals(theirs.get(0).lines.get(0))) {
      throw new IllegalStateException("the results differ: " + printed + theirs.get(0).lines);
    }
    double boardSeconds = Double.parseDouble(printed.get(printed.size() - 1).replace("s", ""));
    double wall = median(ours, Run::wall);
    System.out.printf(
        "%5.0f million instructions   ttyboard %s   QEMU %s   %.1f times QEMU, %.0f million a second%n",
        100 * boardSeconds,
        figures(ours),
        figures(theirs),
        wall / median(theirs, Run::wall),
        100 * boardSeconds / wall);
  }

  private static Run run(String[] command, String input) {
    List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "-f", "%e %U %S %M"));
    timed.addAll(List.of(command));
    Tools.Result result =
        Tools.run(new ProcessBuilder(timed), input.getBytes(StandardCharsets.UTF_8));
    if (result.status() != 0) {
      throw new IllegalStateException(result.err());
    }
    String[] fields = result.err().lines().reduce("", (earlier, later) -> later).split(" ");
    return new Run(
        Double.parseDouble(fields[0]),
        Double.parseDouble(fields[1]) + Double.parseDouble(fields[2]),
        Double.parseDouble(fields[3]) / 1024,
        result.out().lines().toList());
  }

  private static String figures(List<Run> runs) {
    return "%5.2f s, %5.2f s CPU, %3.0f MB"
        .formatted(median(runs, Run::wall), median(runs, Run::cpu), median(runs, Run::megabytes));
  }

  private static double median(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[RUNS / 2];
  }
}
