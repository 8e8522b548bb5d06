package ttyboard.verilog.compile;

import ttyboard.verilog.generated.Template;

/**
 * Random designs that go round and round, or nearly do. They have the inputs of {@link
 * TimingPrograms}.
 */
public final class CyclePrograms {
  private CyclePrograms() {}

  /** Registers, latches and short counters that are back after some clocks, while a timer runs. */
  public static String periodic(long seed) {
    return Template.chosen(
        seed,
        """
        module top(input clk, input other, input [7:0] in, output reg [15:0] seen, output late);
          reg [11:0] timer = «0..900»;
          reg [1:0] phase;
          reg [6:0] turn, copy, sum;
          reg [11:0] ring = «1 ¦ 3 ¦ 585», word, kept;
          reg [7:0] ram [0:3];
          wire tick = «1 ¦ 1 ¦ phase == 0 ¦ phase[0]»;
          always @(posedge clk) phase <= phase + 1;
          always @(posedge clk) if (tick) timer <= timer == «300..1500» ? 0 : timer + «1 ¦ 1 ¦ 2»;
          always @(«posedge clk ¦ posedge clk ¦ negedge clk ¦ posedge phase[0]»)
            if (in[0]) turn <= «0 ¦ 5»;
            else if («1 ¦ tick ¦ timer < 400») turn <= turn «== ¦ >=» «11 ¦ 15 ¦ 11 + in[2] * 4» ? 0 : turn + 1;
          always @(posedge clk) copy <= «turn ¦ turn + 3 ¦ timer ¦ turn < 5 ? timer : 0 ¦ 0 ¦ 0»;
          always @(posedge clk) if («tick ¦ in[3] ¦ timer > 200») ring <= {ring[10:0], ring[11]};
          always @(posedge clk)
            if («1 ¦ turn == 3 ¦ timer[1:0] == 1 ¦ ring[2]»)
              word <= «ring + in ¦ timer[2:0] * 99 ¦ turn * turn ¦ timer[7:5] + ring ¦ timer ¦ ~word»;
          always @* if («timer[2:0] < 6 ¦ turn[1] ¦ word[3]») kept = «word ¦ timer[2:0] + in ¦ turn»;
          always @(posedge clk) if («0 ¦ 0 ¦ turn == 2 ¦ turn == 2 && timer < 90») sum <= sum + 1;
          always @(posedge clk) ram[«0 ¦ phase»] <= «in ¦ in ¦ phase ¦ turn»;
          always @(«posedge clk ¦ posedge clk ¦ posedge other ¦ posedge timer[6]»)
            if («timer == 256 ¦ timer[7:0] == 64 ¦ timer > 250 && timer < 262 && turn == 4»)
              seen <= seen * 3 + word + kept + copy + ring + turn + sum + ram[in[5:4]];
          assign late = «timer > 150 ¦ sum > 90 ¦ timer > 280 && turn == 1 ¦ timer == copy + 200»;
        endmodule
        """);
  }

  /** A clock behind a gate like a BUFGCE, which a timer opens for good, or does not. */
  public static String lateClock(long seed) {
    return Template.chosen(
        seed,
        """
        module top(input clk, input other, input [7:0] in, output reg [7:0] seen, output [3:0] b);
          reg [6:0] timer;
          reg [3:0] line;
          reg open = «0 ¦ 1», half;
          reg [7:0] count, random = 1;
          always @(«posedge clk ¦ posedge other ¦ posedge other ¦ negedge other»)
            timer <= «timer + !timer[5] ¦ timer + !timer[2] ¦ timer + (timer != 40) ¦ timer + 1 ¦ in[0] ? 0 : timer + !timer[5]»;
          always @(posedge «clk ¦ clk ¦ other») line <= {line, timer[«5 ¦ 5 ¦ 2 ¦ 3»]};
          always @* if (!clk) open = «line[3] ¦ line[3] ¦ line[0] ¦ timer > 3 ¦ !line[1]»;
          wire gated = clk & open;
          always @(posedge gated) half <= !half;
          always @(posedge gated) random <= {random, random[7] ^ random[5] ^ random[4] ^ random[3]};
          always @(«posedge gated ¦ posedge half ¦ negedge gated ¦ posedge gated or posedge in[0]»)
            if (in[0]) count <= 0; else count <= count == 199 ? 0 : count + 1;
          always @(«posedge gated ¦ posedge half ¦ posedge clk ¦ posedge other»)
            if (count == 7) seen <= seen + «1 ¦ random ¦ timer ¦ half»;
          assign b = {count > 90, «1'b0 ¦ line[2] ¦ half ¦ open ¦ gated && count == 3»};
        endmodule
        """);
  }

  /** Three clocks, of which some are busy for a while. The third is {@code third}. */
  static String threeClocks(long seed) {
    return Template.chosen(
        seed,
        """
        module top(input clk, other, third, input [7:0] in, output reg [7:0] a, b, c, output d);
          reg [9:0] timer;
          reg [7:0] x, y;
          reg half;
          always @(posedge «clk ¦ other ¦ third») timer <= timer == «60..700» ? 0 : timer + 1;
          always @(«posedge ¦ negedge» other) if («1 ¦ in[1] ¦ timer > 30») x <= x * 5 + «1 ¦ y»;
          always @(posedge clk) half <= !half;
          always @(posedge «clk ¦ clk ¦ half») if («1 ¦ in[2] ¦ x[0]») y <= «x ¦ y + x ¦ y * 9 + 1»;
          always @(posedge third) if («timer == 9 ¦ x == 7 ¦ in[3]») a <= a + x + y;
          always @(posedge clk) if (timer == 50) b <= b + y;
          always @(posedge «other ¦ x[7]») if (y == 3) c <= c + x;
          assign d = timer < 5 && «1 ¦ 1 ¦ 1 ¦ other»;
        endmodule
        """);
  }

  /** Pictures with gaps in their addresses, which are latches. It has the outputs of a raster. */
  public static String pictures(long seed) {
    String picture =
        """
          reg [7:0] p# = «0 ¦ 0 ¦ 9»;
          always @* «case (at) ¦ case (at) ¦ if (kind != 1) case (at) ¦ case ({row, x[2:0]})»
            0, 1, «2..6»: p# = «1..99»;
            «7..15», 16, 17, 18, 19, 20, 21, 22, 23: p# = «1..99»;
            «24..31», «32..39»: p# = ««1..99» ¦ 7 ¦ kind»;
            «40..63»: p# = «1..99»;
          endcase
        """;
    return Template.chosen(
        seed,
        """
        module top(input clk, input other, input [7:0] in, output sync, output reg [7:0] color);
          reg [1:0] phase, kind;
          reg [7:0] x, left, moved = 3, q;
          reg [2:0] y, row, column;
          wire tick = «1 ¦ phase[0] ¦ phase == 0»;
          wire [5:0] at = {row, column};
          always @(posedge clk) phase <= phase + 1;
          always @(posedge clk) if (tick) {y, x} <= x == 109 ? {y + 3'd1, 8'd0} : {y, x + 8'd1};
          always @(posedge «clk ¦ other ¦ sync») if («x == 5 ¦ 1») {kind, moved} <= {in[2:1], in};
          always @* «left = moved ¦ if (y[0]) left = moved ¦ if (y < 5) left = in»;
          always @(posedge clk) {row, column} <= {y, «x[2:0] ¦ x[2:0] - left[2:0] ¦ x[5:3] ¦ 3'(x % 6)»};
          always @* if («at < 21 ¦ at != 13 ¦ x > left && x < left + 30») q = x + left;
        """
            + picture.replace("#", "0")
            + picture.replace("#", "1")
            + picture.replace("#", "2")
            + """
              always @(posedge clk) color <= x < «3..60» ? p0 ^ q : x > 80 && x < 90 ? p1 + p2 : 0;
              assign sync = x >= 95;
            endmodule
            """);
  }

  /** A ball, in sums that may be too narrow for it. */
  static String circle(long seed) {
    return Template.chosen(
        seed,
        """
        module top(input clk, input other, input [7:0] in, output on, output reg [7:0] area);
          reg [6:0] x, cx = «0..127»;
          reg [4:0] y;
          always @(posedge clk) {y, x} <= {y, x} + 1;
          always @(posedge clk) if (x == 0 && y[1:0] == 0) cx <= cx + in[7:5];
          wire «signed ¦  »[«6 ¦ 7 ¦ 11 ¦ 15 ¦ 31»:0] dx = «x - cx ¦ x - «0..127» ¦ x > cx ? x - cx : cx - x»;
          wire «signed ¦  »[«5 ¦ 15 ¦ 31»:0] dy = «y - 9 ¦ in[4:1] - y»;
          assign on = «dx * dx + dy * dy ¦ dx ** 2 + dy ** 2 ¦ (x - cx) * (x - cx) + (y - 5) * (y - 5)»
              «< ¦ <= ¦ >» «25 ¦ 26 ¦ 100 ¦ 12'd99 ¦ 16'd400 ¦ -4 ¦ 16'sd1024»;
          always @(posedge clk) if (on) area <= area + 1;
        endmodule
        """);
  }
}
