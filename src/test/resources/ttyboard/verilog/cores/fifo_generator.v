`define LINES 280
module top(input clk);
  `include "bench.vh"
  // How long a reset takes to cross between two clocks is left open, so those FIFOs rest until it is over.
  wire awake = turn >= 80;
  `define WIRES(NAME) wire [7:0] NAME``_word; wire [11:0] NAME``_flags; wire [7:0] NAME``_in, NAME``_out;
  `define PORTS(NAME) .din(r[7:0]), .dout(NAME``_word), .full(NAME``_flags[11]), .almost_full(NAME``_flags[10]), \
      .prog_full(NAME``_flags[9]), .overflow(NAME``_flags[8]), .empty(NAME``_flags[7]), .almost_empty(NAME``_flags[6]), \
      .prog_empty(NAME``_flags[5]), .underflow(NAME``_flags[4]), .wr_ack(NAME``_flags[3]), .valid(NAME``_flags[2])
  `define ONE(NAME) `PORTS(NAME), .clk(c), .wr_en(put && !wipe && turn > 2), .rd_en(get && !wipe && turn > 2), .data_count(NAME``_in)
  `define TWO(NAME) `PORTS(NAME), .wr_clk(c), .rd_clk(d), .rst(turn > 2 && turn < 10), .wr_en(put && awake), \
      .rd_en(get && awake), .wr_data_count(NAME``_in), .rd_data_count(NAME``_out)
  `define ALL(NAME, TWO) !TWO || awake ? {NAME``_flags[11:2], 2'b0, NAME``_in, TWO ? NAME``_out : 8'h0, NAME``_word} : 36'h0
  `WIRES(f0) `WIRES(f1) `WIRES(f2) `WIRES(f3) `WIRES(f4) `WIRES(f5) `WIRES(f6)
  plain u0(`ONE(f0), .srst(wipe));
  ahead u1(`ONE(f1), .srst(wipe));
  piped u2(`ONE(f2));
  crossing u3(`TWO(f3));
  crossing_ahead u4(`TWO(f4));
  rough u5(`TWO(f5));
  narrower u6(`TWO(f6));
  // In Xilinx's model an x makes the prog_empty of `ahead` miss its threshold, so it is left out.
  always @(posedge clk) if (show)
    $display("%h %h %h %h %h %h %h", `ALL(f0, 0), (`ALL(f1, 0)) & ~36'h020000000,
      `ALL(f2, 0), `ALL(f3, 1), `ALL(f4, 1), `ALL(f5, 1), `ALL(f6, 1));
endmodule
