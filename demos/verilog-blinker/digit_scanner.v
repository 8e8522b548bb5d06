// Lights eight decimal digits one after another, each for 0.16 ms. All outputs are active low.
module digit_scanner (
    input            clk,
    input     [31:0] digits,
    input     [7:0]  points,
    output    [7:0]  an,
    output reg [6:0] seg,  // gfedcba
    output           dp
);
  reg [16:0] scan;
  always @(posedge clk) scan <= scan + 1;

  wire [2:0] place = scan[16:14];
  assign an = ~(8'b1 << place);
  assign dp = !points[place];

  always @*
    case (digits[4*place+:4])
      0: seg = 7'h40;
      1: seg = 7'h79;
      2: seg = 7'h24;
      3: seg = 7'h30;
      4: seg = 7'h19;
      5: seg = 7'h12;
      6: seg = 7'h02;
      7: seg = 7'h78;
      8: seg = 7'h00;
      9: seg = 7'h10;
      default: seg = 7'h7f;
    endcase
endmodule
