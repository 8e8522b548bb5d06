package ttyboard.verilog.compile;

import java.util.Random;

/**
 * Random designs that draw: a raster of short lines on some kind of pixel clock, and a pipeline
 * that hands the position and a colour from stage to stage. They have the inputs of {@link
 * TimingPrograms}, and the outputs {@code sync}, {@code color} and {@code led}.
 */
public final class PixelPrograms {
  static final VideoOutputs VIDEO = new VideoOutputs("color", "sync", 0);
  private final Random random;
  private final StringBuilder body = new StringBuilder();
  private String clock = "posedge clk";
  private String tick = "1";
  private String reset = "1'b0";
  private int stage;

  private PixelPrograms(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
  }

  public static String write(long seed) {
    return new PixelPrograms(seed).design();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** In the text, # stands for the number of this stage and ^^ for that of the one before. */
  private void line(String format, Object... values) {
    body.append("  ")
        .append(format.formatted(values).replace("#", "" + stage).replace("^^", "" + (stage - 1)))
        .append('\n');
  }

  private String design() {
    pixelClock();
    reset = pick("1'b0", "in[0]", "in[0]");
    clock += !reset.equals("1'b0") && random.nextInt(4) == 0 ? " or posedge in[0]" : "";
    int last = 100 + random.nextInt(25);
    line(
        "reg [7:0] x0 = %d; reg [2:0] y0; reg [5:0] left = 20; reg [7:0] ram [0:15], score;",
        random.nextInt(last));
    line(
        "always @(%s) if (%s) x0 <= 0; else if (%s) x0 <= x0 == %d ? 0 : x0 + 1;",
        clock, reset, tick, last);
    line(
        "always @(%s) if (%s) y0 <= 0; else if (%s && x0 == %d) y0 <= y0 + 1;",
        clock, reset, tick, last);
    line(
        "always @(%s) if (y0 == 3 && x0 == 9) begin left <= left + in[7:5]; ram[left[3:0]] <= in; end",
        pick("posedge clk", "posedge other"));
    line(
        "wire h0 = x0 >= 90; wire [7:0] c0 = %s;",
        pick("in", "x0[7:4]", "ram[x0[6:3]]", "ram[y0]"));
    for (int count = 1 + random.nextInt(5); stage < count; ) {
      stage++;
      stage();
    }
    line(
        "always @(posedge clk) if (%s) score <= score + 1;",
        pick("x0 == 1", "x# == 7 && y# == 2", "x# == left", "c# == 5"));
    line("assign sync = h#, color = c#, led = score;");
    return "module top(input clk, input other, input [7:0] in, output sync, output [7:0] color, led);\n"
        + body
        + "endmodule\n";
  }

  private void pixelClock() {
    switch (random.nextInt(8)) {
      case 0 -> {
        line(
            "reg half, quarter = 1; always @(posedge clk) half <= !half; always @(%s half) quarter <= !quarter;",
            pick("posedge", "negedge"));
        clock =
            pick("posedge half", "posedge quarter", "negedge quarter", "posedge (half ^ quarter)");
      }
      case 1 -> {
        line("reg [%s:0] phase = 2; always @(posedge clk) phase <= phase + 1;", pick("1", "15"));
        clock = pick("posedge phase[0]", "posedge phase[1]");
      }
      case 2 -> {
        line(
            "reg [1:0] phase; always @(posedge clk) phase <= %s ? 0 : phase + 1; wire tick = phase == 0;",
            pick("0", "phase == 2", "in[0]"));
        tick = "tick";
      }
      case 3 -> {
        line(
            "reg [15:0] sum; reg tick; always @(posedge clk) {tick, sum} <= sum + 16'h%s;",
            pick("4000", "8000", "6000"));
        tick = "tick";
      }
      case 4 -> clock = "posedge other";
      default -> {}
    }
  }

  /** Mostly on the clock, the reset and the enable of the raster. */
  private void load(String target, String value) {
    boolean own = random.nextInt(8) > 0;
    String edge =
        own
            ? clock
            : pick(
                "posedge clk", "negedge clk", tick.equals("1") ? "posedge other" : "posedge tick");
    line(
        "always @(%s) if (%s) %s <= %s; else if (%s) %3$s <= %s;",
        edge,
        own ? reset : pick("1'b0", "in[3]"),
        target,
        pick("0", "0", "0", "1"),
        own ? tick : "1",
        value);
  }

  private void stage() {
    line(
        "reg [7:0] c#, a#, p#; wire [7:0] x#; wire [2:0] y#; wire h#; reg [7:0] rom# [0:31]; integer i#;");
    line("initial for (i# = 0; i# < 32; i# = i# + 1) rom#[i#] = i# * %d;", random.nextInt(99));
    switch (random.nextInt(4)) {
      case 0 -> {
        line("reg [11:0] d#; assign {x#, y#, h#} = d#;");
        load("d#", "{x^^, y^^, h^^}");
      }
      case 1 -> {
        line("reg [23:0] d#; assign {x#, y#, h#} = d#[23:12];");
        load("d#", "{d#[11:0], x^^, y^^, h^^}");
      }
      default -> {
        line(
            "reg [%s:0] u# = %s; reg [2:0] v#; reg w#; assign x# = u#, y# = v#, h# = w#;",
            pick("7", "7", "6", "9"), pick("0", "0", "9"));
        load("u#", "x^^" + pick("", "", " + 3"));
        load("v#", "y^^");
        load("w#", "h^^");
      }
    }
    String inside = "x^^ >= left && x^^ < left + 20 && y^^ > " + random.nextInt(4);
    load(
        "a#",
        pick(
            "{y^^, x^^[2:0] - left[2:0]}",
            "x^^ - left",
            inside + " ? x^^ : a#",
            inside + " ? x^^ + y^^ : 0"));
    switch (random.nextInt(6)) {
      case 0 -> line("always @* if (%s) p# = rom#[a#[4:0]];", pick("a# < 20", inside));
      case 2 ->
          line("always @* case (a#[4:3]) 0: p# = x^^; 1: if (y^^[0]) p# = 7; 3: p# = a#; endcase");
      case 1 -> line("always @* p# = rom#[a#[4:0]];");
      default -> load("p#", pick("rom#[a#[4:0]]", "rom#[a#[4:0]]", "ram[a#[3:0]]", "a# ^ ram[2]"));
    }
    load("c#", pick("c^^", inside + " ? p# : c^^", inside + " && p# != 0 ? p# : c^^", "c^^ + p#"));
  }
}
