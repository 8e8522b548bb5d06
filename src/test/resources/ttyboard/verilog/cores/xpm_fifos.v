`define LINES 280
module top(input clk);
  `include "bench.vh"
  // How long a reset takes to cross between two clocks is left open, so those FIFOs are reset only at power-on, and
  // rest until that is over.
  wire awake = turn >= 80;
  genvar i;
  generate for (i = 0; i < 9; i = i + 1) begin : fifo
    localparam READ = i == 3 || i == 8 ? 4 : i == 4 ? 16 : 8;
    wire [READ-1:0] dout;
    wire [11:0] flags;
    wire [4:0] written;
    wire [3:0] unread;
    `define SETTINGS #(.FIFO_WRITE_DEPTH(i == 4 ? 32 : 16), .WRITE_DATA_WIDTH(8), .READ_DATA_WIDTH(READ), .USE_ADV_FEATURES("1F1F"), \
        .READ_MODE(i == 1 || i == 6 ? "fwft" : "std"), .FIFO_READ_LATENCY(i == 1 || i == 6 ? 0 : i == 2 ? 3 : 1), \
        .PROG_FULL_THRESH(9), .PROG_EMPTY_THRESH(5), .FULL_RESET_VALUE(i == 2), .DOUT_RESET_VALUE("5"), \
        .WR_DATA_COUNT_WIDTH(5), .RD_DATA_COUNT_WIDTH(4)
    `define PORTS .sleep(1'b0), .wr_clk(c), .din(r[7:0]), .dout(dout), .wr_data_count(written), .rd_data_count(unread), \
        .full(flags[11]), .almost_full(flags[10]), .prog_full(flags[9]), .overflow(flags[8]), .empty(flags[7]), \
        .almost_empty(flags[6]), .prog_empty(flags[5]), .underflow(flags[4]), .wr_ack(flags[3]), .data_valid(flags[2]), \
        .wr_rst_busy(flags[1]), .rd_rst_busy(flags[0])
    if (i < 5) xpm_fifo_sync `SETTINGS) one(`PORTS, .rst(wipe), .wr_en(put), .rd_en(get));
    else xpm_fifo_async `SETTINGS, .RELATED_CLOCKS(i == 7))
      two(`PORTS, .rst(1'b0), .rd_clk(d), .wr_en(put && awake), .rd_en(get && awake));
    wire [39:0] all = i < 5 || awake ? {flags, 3'b0, written, unread, 16'h0 + dout} : 0;
  end endgenerate
  always @(posedge clk) if (show)
    $display("%h %h %h %h %h %h %h %h %h", fifo[0].all, fifo[1].all, fifo[2].all, fifo[3].all, fifo[4].all, fifo[5].all,
      fifo[6].all, fifo[7].all, fifo[8].all);
endmodule
