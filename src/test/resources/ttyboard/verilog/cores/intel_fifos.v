`define LINES 200
module top(input clk);
  `include "bench.vh"
  `define SHAPE .intended_device_family("Cyclone IV E"), .lpm_width(8), .lpm_widthu(3), .lpm_numwords(8)
  wire [7:0] q [0:8];
  wire [7:0] flags [0:4];
  wire [11:0] sides [0:3];
  // Intel's model loses track of almost_empty if it is read while a word is on its way, so those are not.
  genvar i;
  generate for (i = 0; i < 5; i = i + 1) begin : one_clock
    scfifo #(`SHAPE, .lpm_showahead(i % 2 ? "ON" : "OFF"), .add_ram_output_register(i / 2 == 1 ? "ON" : "OFF"),
        .allow_rwcycle_when_full(i == 4 ? "ON" : "OFF"), .almost_full_value(6), .almost_empty_value(2))
      fifo(.clock(c), .aclr(wipe), .sclr(flush), .data(r[7:0]), .wrreq(put), .rdreq(get && (i % 4 == 0 || !flags[i][4])),
        .q(q[i]), .usedw(flags[i][2:0]),
        .full(flags[i][7]), .almost_full(flags[i][6]), .almost_empty(flags[i][5]), .empty(flags[i][4]));
    assign flags[i][3] = 0;
  end endgenerate
  `define SIDES(N) .wrclk(c), .rdclk(d), .aclr(wipe), .wrreq(put), .rdreq(get), .wrfull(sides[N][11]), \
      .wrempty(sides[N][10]), .rdfull(sides[N][9]), .rdempty(sides[N][8])
  dcfifo #(`SHAPE, .rdsync_delaypipe(4), .wrsync_delaypipe(5))
    normal(`SIDES(0), .data(r[7:0]), .q(q[5]), .wrusedw(sides[0][6:4]), .rdusedw(sides[0][2:0]));
  dcfifo #(`SHAPE, .lpm_showahead("ON"), .rdsync_delaypipe(3), .wrsync_delaypipe(3), .write_aclr_synch("ON"))
    ahead(`SIDES(1), .data(r[7:0]), .q(q[6]), .wrusedw(sides[1][6:4]), .rdusedw(sides[1][2:0]));
  dcfifo_mixed_widths #(`SHAPE, .lpm_width_r(4), .lpm_widthu_r(4))
    narrower(`SIDES(2), .data(r[7:0]), .q(q[7][3:0]), .wrusedw(sides[2][6:4]), .rdusedw(sides[2][3:0]));
  dcfifo_mixed_widths #(.intended_device_family("Cyclone IV E"), .lpm_width(4), .lpm_widthu(4), .lpm_numwords(8),
      .lpm_width_r(8), .lpm_widthu_r(3), .add_usedw_msb_bit("ON"), .rdsync_delaypipe(4), .wrsync_delaypipe(4))
    wider(`SIDES(3), .data(r[3:0]), .q(q[8]), .wrusedw(sides[3][7:4]), .rdusedw(sides[3][2:0]));
  assign {sides[0][7], sides[0][3], sides[1][7], sides[1][3], sides[2][7], sides[3][3], q[7][7:4]} = 0;
  wire [11:0] taps;
  wire [3:0] out;
  altshift_taps #(.width(4), .number_of_taps(3), .tap_distance(4))
    line(.clock(c), .clken(!seldom), .aclr(wipe), .shiftin(r[3:0]), .taps(taps), .shiftout(out));
  // A FIFO that shows ahead has no defined output while it is empty.
  always @(posedge clk) if (show)
    $display("%h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h", flags[0], q[0], flags[1],
      flags[1][4] ? 8'h0 : q[1], flags[2], q[2], flags[3], flags[3][4] ? 8'h0 : q[3], flags[4], q[4],
      sides[0], q[5], sides[1], sides[1][8] ? 8'h0 : q[6], sides[2], q[7], sides[3], q[8], taps, out);
endmodule
