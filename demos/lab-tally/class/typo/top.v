// This one does not build.
module top (input BTNC, input [3:0] SW, output reg [7:0] LED);
  always @(posedge BTNC) LED <= LED + step;
endmodule
