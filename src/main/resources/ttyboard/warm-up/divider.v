// A divider with a reset, as an enable and as a clock. Its passes need a design
// with one oscillator, which the sampler is not.
module divider(input clk, btnC, output reg [15:0] led);
  reg [23:0] count;
  reg [9:0] x;
  wire tick = count[1:0] == 0;
  always @(posedge clk or posedge btnC) if (btnC) count <= 0; else count <= count + 1;
  always @(posedge clk or posedge btnC) if (btnC) x <= 0; else if (tick) x <= x == 799 ? 0 : x + 1;
  always @(posedge tick) if (x == 0) led <= led + count[23];
endmodule
