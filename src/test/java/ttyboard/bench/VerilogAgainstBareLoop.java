package ttyboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

/**
 * Whole runs of Verilog projects: the time to build, and clocks a second beside a bare loop that
 * only toggles the clock of the same design. Speeds come from the difference between a long run and
 * a short one, so start-up is left out on both sides. Needs Verilator, g++ and make.
 */
public final class VerilogAgainstBareLoop {
  /** A project, its top module, and how often its one clock ticks in a second of board time. */
  private record Subject(String title, Path folder, String top, long hertz) {}

  private static final int RUNS = 3;
  private static final long CLOCKS = 150_000_000;

  /** The hardest picture for the bridge: every pixel differs from the one before. */
  private static final String NOISE =
      """
      module noise(input clk, output [3:0] vgaRed, vgaGreen, vgaBlue, output Hsync, Vsync);
        wire pixel_clk;
        pixel_clock wizard(.clk_in1(clk), .clk_out1(pixel_clk));
        reg [9:0] x, y;
        always @(posedge pixel_clk) begin
          x <= x == 799 ? 0 : x + 1;
          if (x == 799) y <= y == 524 ? 0 : y + 1;
        end
        assign Hsync = x < 656 || x >= 752, Vsync = y < 490 || y >= 492;
        assign {vgaRed, vgaGreen, vgaBlue} = x < 640 && y < 480 ? x * 37 ^ y : 0;
      endmodule
      """;

  private static final String BARE_WIZARD =
      "module pixel_clock(input clk_in1, output clk_out1, locked);"
          + " assign clk_out1 = clk_in1, locked = 1; endmodule\n";

  private static final String BARE_LOOP =
      """
      #include "Vtop.h"
      template <class T> auto release(T& top, int) -> decltype(void(top.reset_n)) { top.reset_n = 1; }
      template <class T> void release(T&, long) {}
      int main(int, char** argv) {
        Vtop top;
        release(top, 0);
        for (long left = atol(argv[1]); left > 0; left--) {
          top.clk = 1; top.eval();
          top.clk = 0; top.eval();
        }
      }
      """;

  private final Path work;

  private VerilogAgainstBareLoop(Path work) {
    this.work = work;
  }

  public static void main(String[] arguments) throws IOException {
    Tools.run(Cli.LAUNCHER, "--version");
    Path work = Files.createTempDirectory("verilog-bench");
    try {
      new VerilogAgainstBareLoop(work).measure();
    } finally {
      Tools.run("rm", "-rf", work.toString());
    }
  }

  private void measure() throws IOException {
    Tools.run("cp", "-r", "demos/verilog-console", "demos/verilog-blinker", work.toString());
    Path console = work.resolve("verilog-console");
    Path noise = Files.createDirectory(work.resolve("noise"));
    Files.writeString(noise.resolve("noise.v"), NOISE);
    Files.copy(console.resolve("pixel_clock.xci"), noise.resolve("pixel_clock.xci"));

    double first = board(console, 1);
    Path screen = console.resolve("text_screen.v");
    Files.writeString(screen, Files.readString(screen).replace("12'hccc", "12'hccd"));
    double edited = board(console, 1);
    System.out.printf(
        "verilog-console, launch to exit: first build %.1f s, after an edit %.1f s, unchanged %.2f s%n",
        first, edited, median(() -> board(console, 1)));

    System.out.println("million clocks a second, medians of " + RUNS + " runs");
    compare(new Subject("text console, 25 MHz", console, "console", 25_000_000));
    compare(new Subject("noisy picture, 25 MHz", noise, "noise", 25_000_000));
    compare(
        new Subject("blinker, 100 MHz", work.resolve("verilog-blinker"), "blinker", 100_000_000));
  }

  private void compare(Subject subject) throws IOException {
    String bare = buildBare(subject);
    board(subject.folder, 1);
    long millis = 1000 * CLOCKS / subject.hertz;
    double[] ours = new double[RUNS];
    double[] theirs = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      ours[i] = CLOCKS / (board(subject.folder, millis + 1) - board(subject.folder, 1));
      theirs[i] = CLOCKS / (bare(subject, bare, CLOCKS) - bare(subject, bare, 0));
    }
    System.out.printf(
        Locale.ROOT,
        "%-22s ttyboard %5.1f   bare loop %5.1f   %.2f times the loop, %.2f times real time%n",
        subject.title,
        median(ours) / 1e6,
        median(theirs) / 1e6,
        median(ours) / median(theirs),
        median(ours) / subject.hertz);
  }

  private String buildBare(Subject subject) throws IOException {
    Path objects = work.resolve("bare");
    List<String> command =
        new ArrayList<>(
            List.of(
                "verilator --cc --exe --build -j 2 -O3 --x-assign 0 --x-initial 0 -Wno-fatal --prefix Vtop -MAKEFLAGS OPT_FAST=-O2"
                    .split(" ")));
    command.addAll(List.of("--Mdir", objects.toString(), "--top-module", subject.top));
    command.add(Files.writeString(work.resolve("loop.cpp"), BARE_LOOP).toString());
    command.add(Files.writeString(work.resolve("wizard.v"), BARE_WIZARD).toString());
    try (Stream<Path> files = Files.list(subject.folder)) {
      files.map(Path::toString).filter(name -> name.endsWith(".v")).forEach(command::add);
    }
    seconds(new ProcessBuilder(command));
    return objects.resolve("Vtop").toString();
  }

  private double board(Path project, long millis) {
    ProcessBuilder run = Cli.process("run", project, "--headless", "--for", millis + "ms");
    run.environment().put("XDG_CACHE_HOME", work.resolve("cache").toString());
    return seconds(run);
  }

  private static double bare(Subject subject, String program, long clocks) {
    return seconds(new ProcessBuilder(program, "" + clocks).directory(subject.folder.toFile()));
  }

  private static double seconds(ProcessBuilder program) {
    long start = System.nanoTime();
    Tools.Result result = Tools.run(program, new byte[0]);
    if (result.status() != 0) {
      throw new IllegalStateException(result.err());
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static double median(DoubleSupplier run) {
    double[] figures = new double[RUNS];
    Arrays.setAll(figures, i -> run.getAsDouble());
    return median(figures);
  }

  private static double median(double[] figures) {
    return Arrays.stream(figures).sorted().toArray()[figures.length / 2];
  }
}
