package ttyboard.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

/** The Verilog projects of the benchmarks, copied to a temporary folder with a cache of its own. */
final class Projects implements AutoCloseable {
  private static final String SOURCES = "src/test/resources/ttyboard/bench/.";

  final Path work = Files.createTempDirectory("verilog-bench");

  Projects() throws IOException {
    Tools.run("cp", "-r", SOURCES, work.toString());
    Tools.run("cp", "-r", "demos/verilog-console", folder("console").toString());
    Tools.run("cp", "-r", "demos/verilog-blinker", folder("blinker").toString());
    Tools.run("cp", "-r", "demos/verilog-console", folder("console100").toString());
    Files.delete(folder("console100").resolve("pixel_clock.xci"));
    Files.writeString(
        folder("console100").resolve("pixel_clock.v"),
"""
module pixel_clock(input clk_in1, output clk_out1, locked);
  reg [1:0] count = 0;
  always @(posedge clk_in1) count <= count + 1;
  assign clk_out1 = count[1], locked = 1;
endmodule
""");
    Random random = new Random(1);
    StringBuilder photo = new StringBuilder();
    for (int i = 0; i < 320 * 240; i++) {
      photo.append("%03x\n".formatted(i % 320 / 40 << 8 | i / 9600 << 4 | random.nextInt(8)));
    }
    Files.writeString(folder("sprites").resolve("backdrop.mem"), photo);
    StringBuilder rom =
        new StringBuilder(
            """
            module sprite_rom(input clk, input [5:0] row, column, output reg [11:0] pixel);
              reg [11:0] address;
              always @(posedge clk) address <= {row, column};
              always @* case (address)
            """);
    for (int i = 0; i < 64 * 64; i++) {
      int pixel = Math.hypot(i % 64 - 32, i / 64 - 32) < 30 ? 0xf00 | random.nextInt(256) : 0;
      rom.append("    12'd%d: pixel = 12'h%03x;\n".formatted(i, pixel));
    }
    Files.writeString(folder("sprites").resolve("sprite_rom.v"), rom + "  endcase\nendmodule\n");
  }

  /**
   * The arguments of each run in the file that {@code PROJECTS} names: one on each line, divided by
   * tabs.
   */
  static List<List<String>> listed() throws IOException {
    String list = System.getenv("PROJECTS");
    if (list == null) {
      System.out.println("skipped: PROJECTS names no list of projects");
      return List.of();
    }
    return Files.readAllLines(Path.of(list)).stream()
        .map(line -> List.of(line.split("\t")))
        .toList();
  }

  Path folder(String name) {
    return work.resolve(name);
  }

  ProcessBuilder command(Object... arguments) {
    ProcessBuilder command = Cli.process(arguments);
    command.environment().put("XDG_CACHE_HOME", work.resolve("cache").toString());
    return command;
  }

  @Override
  public void close() {
    Tools.run("rm", "-rf", work.toString());
  }
}
