package ttyboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ttyboard.testing.Tools;

/**
 * Marks classes of the worked lab's three working designs and the two demos, for a second of board
 * time each.
 */
final class GradeRuns {
  private static final List<String> DESIGNS =
      List.of(
          "demos/lab-tally/class/ada",
          "demos/lab-tally/class/ben",
          "demos/lab-tally/class/cleo",
          "demos/verilog-blinker",
          "demos/verilog-console");
  private static final int TESTS = 4;

  private GradeRuns() {}

  static void run() throws IOException {
    for (int size : new int[] {30, 300}) {
      try (Projects projects = new Projects()) {
        StringBuilder script = new StringBuilder();
        for (int i = 0; i < TESTS; i++) {
          script.append(
              "test \"%d\"\nswitches 1\npress center\nwait until 250ms\nexpect leds 0x0xxx\n"
                  .formatted(i));
        }
        List<Object> words =
            new ArrayList<>(
                List.of(
                    "grade",
                    Files.writeString(projects.folder("lab.script"), script),
                    "--out",
                    projects.folder("marked")));
        for (int i = 0; i < size; i++) {
          Path copy = projects.folder("student" + i);
          Tools.run("cp", "-r", DESIGNS.get(i % DESIGNS.size()), copy.toString());
          words.add(copy);
        }
        measure(size, projects.command(words.toArray()), projects.folder("table"));
      }
    }
  }

  private static void measure(int size, ProcessBuilder command, Path table) throws IOException {
    long start = System.nanoTime();
    int status =
        command
            .redirectOutput(table.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join()
            .exitValue();
    double seconds = (System.nanoTime() - start) / 1e9;
    long passed =
        Tools.read(table).lines().filter(line -> line.contains(" " + TESTS + "/" + TESTS)).count();
    if (status != 0 || passed != size) {
      throw new IllegalStateException(Tools.read(table));
    }
    System.out.printf("%3d submissions: %5.1f s, %.2f s each%n", size, seconds, seconds / size);
  }
}
