// This one does not drive the monitor.
module top (input CLK100MHZ, input CPU_RESETN, input BTNC, input [3:0] SW, output reg [7:0] LED);
  reg [19:0] steady;
  always @(posedge CLK100MHZ) steady <= !BTNC ? 0 : &steady ? steady : steady + 1;

  always @(posedge CLK100MHZ or negedge CPU_RESETN)
    if (!CPU_RESETN) LED <= 0;
    else if (steady == 1_000_000) LED <= LED + SW < 40 ? LED + SW : 40;
endmodule
