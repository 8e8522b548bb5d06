package ttyboard.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import ttyboard.testing.Tools;

/** A whole run of a program as GNU time sees it: seconds, and peak resident megabytes. */
record Run(double wall, double cpu, double megabytes, String out) {
  /** The middle one of several runs, by wall time. */
  static Run median(int count, String input, String... command) {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      runs.add(once(input, command));
    }
    runs.sort(Comparator.comparingDouble(Run::wall));
    return runs.get(count / 2);
  }

  private static Run once(String input, String[] command) {
    List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "-f", "%e %U %S %M"));
    timed.addAll(List.of(command));
    Tools.Result result = Tools.run(new ProcessBuilder(timed), input.getBytes(UTF_8));
    if (result.status() != 0) {
      throw new IllegalStateException(result.err());
    }
    String last = result.err().lines().reduce("", (earlier, later) -> later);
    double[] figures = Arrays.stream(last.split(" ")).mapToDouble(Double::parseDouble).toArray();
    return new Run(figures[0], figures[1] + figures[2], figures[3] / 1024, result.out());
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%5.2f s, %5.2f s CPU, %3.0f MB", wall, cpu, megabytes);
  }
}
