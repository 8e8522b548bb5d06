// LED 0 blinks, the other LEDs follow their switches, and the digits count the presses of the
// centre button (left four) and hundredths of a second (right four).
module blinker (
    input         clk,      // 100 MHz
    input         reset_n,
    input  [15:1] sw,
    input         button,
    output [15:0] led,
    output [7:0]  an,
    output [6:0]  seg,
    output        dp
);
  reg [19:0] divider;
  wire tick = divider == 999_999;  // 100 Hz
  always @(posedge clk) divider <= !reset_n || tick ? 0 : divider + 1;

  // Looking at the button only every 10 ms hides its bounce.
  reg [1:0] samples;
  always @(posedge clk) if (tick) samples <= {samples[0], button};

  wire [15:0] hundredths, presses;
  decimal_counter timer (.clk(clk), .clear(!reset_n), .count(tick), .digits(hundredths));
  decimal_counter tally (.clk(clk), .clear(!reset_n), .count(tick && samples == 2'b01), .digits(presses));

  digit_scanner display (
      .clk(clk), .digits({presses, hundredths}), .points(8'b0000_0100), .an(an), .seg(seg), .dp(dp));

  assign led = {sw, hundredths[7:4] < 5};
endmodule
