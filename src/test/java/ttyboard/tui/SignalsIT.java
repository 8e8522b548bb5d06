package ttyboard.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.testing.Cli;
import ttyboard.testing.Tmux;
import ttyboard.testing.Vt;

/** The signals pane in a real terminal of 80x24. */
class SignalsIT {
  private static final String DESIGN =
"""
module timer(input clk, input enable, output reg [31:0] count);
  always @(posedge clk) if (enable) count <= count + 1;
endmodule
module top(input clk, input [0:0] sw, output [3:0] led);
  wire [31:0] count;
  timer slow(clk, sw[0], count);
  reg [7:0] notes [0:3];
  initial notes[2] = 8'h%s;
  reg [31:0] idle;
  always @(posedge clk) idle <= 77;
  assign led = count[27:24];
endmodule
""";
  @TempDir Path folder;

  private Tmux start(String options) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("lab")).resolve("top.v"), DESIGN.formatted("5a"));
    return new Tmux(folder, 80, 24, "$ttyboard run lab " + options)
        .await("Controls")
        .keys("C-o", "u")
        .await("in top");
  }

  private static Predicate<Vt> row(String name, String value) {
    Pattern row = Pattern.compile("(?m)^ " + Pattern.quote(name) + " +" + value + " ");
    return screen -> row.matcher(screen.text()).find();
  }

  @Test
  void stopsAndStepsAndARecordingOfItRunsTheSame() throws IOException {
    try (Tmux tmux = start("--record played")) {
      tmux.keys("slow.cou", "Enter").keys("Escape").await(row("slow.count", "0x00000000"));
      tmux.keys("f", "u", "1000", "Enter").await("running until slow.count is 1000");
      tmux.keys("C-o", "c", "0", "C-o", "u")
          .await("─ slow.count is 1000")
          .await(row("slow.count", "1000"));
      tmux.keys("s", "s", "s").await(row("slow.count", "1003")).await("│1002");
      tmux.keys("Left", "Left").await(row("slow.count", "1001")).await("cursor");
      tmux.keys("f").await(row("slow.count", "0b0+1111101001"));
      tmux.keys("f", "u", "Enter")
          .await("slow.count has changed")
          .await(row("slow.count", "0x000003ec"));
      tmux.keys("C-o", "c", "0", "C-o", "p").await(screen -> !screen.text().contains("paused"));
      tmux.await(row("slow.count", "0x000003ec")).keys("C-q").await("status 0");
    }
    Files.writeString(
        folder.resolve("played"), "print signal count decimal\n", StandardOpenOption.APPEND);
    assertThat(
            Cli.run(
                    "run",
                    folder.resolve("lab"),
                    "--headless",
                    "--script",
                    folder.resolve("played"))
                .out())
        .isEqualTo("1004\n");
  }

  @Test
  void browsesToAWordAndKeepsItsPinsOverARebuild() throws IOException {
    try (Tmux tmux = start("--watch")) {
      tmux.await("› slow")
          .await("pin to read")
          .keys("idle", "Enter", "notes", "Right")
          .await("0x5a");
      tmux.keys("Down", "Down", "Enter")
          .await("● notes[2]")
          .keys("Escape")
          .await(row("idle", "0x0000004d"))
          .await(row("notes[2]", "0x5a"));
      tmux.keys("c").await("a clock has one bit");
      Files.writeString(folder.resolve("lab/top.v"), DESIGN.formatted("c3"));
      tmux.await(row("notes[2]", "0xc3"))
          .keys("C-o", "u", "q")
          .await(screen -> !screen.text().contains("Signals"));
    }
  }

  @Test
  void aBuiltInDesignSaysWhyItShowsNothing() {
    try (Tmux tmux = new Tmux(folder, 80, 24, "$ttyboard")) {
      tmux.await("Controls")
          .keys("C-o", "u")
          .await("a built-in design is Java")
          .keys("s", "q")
          .await(screen -> !screen.text().contains("Signals"));
    }
  }
}
