package ttyboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ttyboard.design.soc.Toolchain;
import ttyboard.testing.Await;
import ttyboard.testing.Cli;
import ttyboard.testing.Console;

/**
 * Whole runs of one compute-bound ELF, from launch to exit, on {@code soc} and on QEMU in turn.
 * Needs GNU time, QEMU and the cross compiler.
 */
public final class SocAgainstQemu {
  private static final int RUNS = 3;

  /** A round is about 15 million instructions. */
  private static final int[] ROUNDS = {20, 100, 500};

  private static final String SCRIPT = "wait halt within 1000s\nprint serial\nprint time\n";

  private SocAgainstQemu() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path elf = Files.createTempFile("compute", ".elf");
    String[] soc = {
      "./ttyboard", "run", "soc", "--headless", "--script", "-", "--load", elf.toString()
    };
    System.out.println("compute.c, medians of " + RUNS + " runs");
    try {
      for (int rounds : ROUNDS) {
        Toolchain.build(elf, "-DROUNDS=" + rounds, Toolchain.COMPUTE);
        report(Run.median(RUNS, SCRIPT, soc), Run.median(RUNS, "", Toolchain.qemu(elf)));
      }
      onScreen(elf);
    } finally {
      Files.delete(elf);
    }
  }

  private static void report(Run ours, Run theirs) {
    List<String> printed = ours.out().lines().toList();
    if (!theirs.out().startsWith(printed.get(0))) {
      throw new IllegalStateException("the results differ: " + printed + theirs.out());
    }
    double millions = 100 * Double.parseDouble(printed.get(printed.size() - 1).replace("s", ""));
    System.out.printf(
        "%5.0f million instructions   ttyboard %s   QEMU %s   %.1f times QEMU, %.0f million a second%n",
        millions, ours, theirs, ours.wall() / theirs.wall(), millions / ours.wall());
  }

  private static void onScreen(Path elf) throws IOException, InterruptedException {
    try (Console console =
        new Console(Cli.process("run", "soc", "--load", elf), 80, 24, "xterm-256color")) {
      console.await("Ctrl+Q");
      Await.pause(5000);
      System.out.println("on screen at 80x24: " + Load.over(console, 20));
    }
  }
}
