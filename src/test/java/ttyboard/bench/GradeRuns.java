package ttyboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

/**
 * Marks a class of the worked lab's three designs that build and two demos, for a second of board
 * time each.
 */
final class GradeRuns {
  private static final List<String> DESIGNS =
      List.of(
          "demos/lab-tally/class/complete",
          "demos/lab-tally/class/no-limit",
          "demos/lab-tally/class/no-video",
          "demos/verilog-blinker",
          "demos/verilog-console");
  private static final int TESTS = 4;

  private GradeRuns() {}

  static void run(int size) throws IOException {
    try (Projects projects = new Projects()) {
      StringBuilder script = new StringBuilder();
      for (int i = 0; i < TESTS; i++) {
        script.append(
            "test \"%d\"\nswitches 1\npress center\nwait until 250ms\nexpect leds 0x0xxx\n"
                .formatted(i));
      }
      Path table = projects.folder("table");
      Path times = projects.folder("times");
      List<String> words =
          new ArrayList<>(
              List.of(
                  "/usr/bin/time",
                  "-f",
                  "%e %U %S %M",
                  "-o",
                  times.toString(),
                  Cli.LAUNCHER,
                  "grade",
                  Files.writeString(projects.folder("lab.script"), script).toString(),
                  "--out",
                  projects.folder("marked").toString()));
      for (int i = 0; i < size; i++) {
        String copy = projects.folder("student" + i).toString();
        Tools.run("cp", "-r", DESIGNS.get(i % DESIGNS.size()), copy);
        words.add(copy);
      }
      // Tools.run would give up on a large class.
      new ProcessBuilder(words)
          .redirectOutput(table.toFile())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
      if (Tools.read(table).lines().filter(line -> line.contains(" " + TESTS + "/" + TESTS)).count()
          != size) {
        throw new IllegalStateException(Tools.read(table));
      }
      double[] figures =
          Arrays.stream(Tools.read(times).strip().split(" "))
              .mapToDouble(Double::parseDouble)
              .toArray();
      System.out.println(
          size
              + " submissions: "
              + new Run(figures[0], figures[1] + figures[2], figures[3] / 1024, ""));
    }
  }
}
