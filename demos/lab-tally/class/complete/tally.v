// Everything works.
module tally (
    input CLK100MHZ, CPU_RESETN, BTNC,
    input [3:0] SW,
    output [15:0] LED,
    output VGA_HS, VGA_VS,
    output [3:0] VGA_R, VGA_G, VGA_B
);
  // Looks at the button every 10 ms, by when it has stopped bouncing.
  reg [19:0] timer = 0;
  reg held = 0;
  reg [7:0] count = 0;
  wire [7:0] sum = count + SW;
  always @(posedge CLK100MHZ) begin
    timer <= timer + 1;
    if (timer == 0) held <= BTNC;
    if (!CPU_RESETN) count <= 0;
    else if (timer == 0 && BTNC && !held) count <= sum > 40 ? 40 : sum;
  end
  assign LED = {held, 7'b0, count};

  reg [1:0] phase = 0;
  reg [9:0] x = 0, y = 0;
  always @(posedge CLK100MHZ) begin
    phase <= phase + 1;
    if (phase == 0) begin
      x <= x == 799 ? 0 : x + 1;
      if (x == 799) y <= y == 524 ? 0 : y + 1;
    end
  end
  assign VGA_HS = !(x >= 656 && x < 752);
  assign VGA_VS = !(y >= 490 && y < 492);
  assign {VGA_R, VGA_G, VGA_B} = x < 16 * count && y >= 200 && y < 280 ? 12'h0f0 : 12'h000;
endmodule
