`define LINES 80
module top(input clk);
  `include "bench.vh"
  `define FAMILY .intended_device_family("Cyclone IV E")
  `define A8 `FAMILY, .width_a(8), .widthad_a(3), .numwords_a(8)
  `define B8 .width_b(8), .widthad_b(3), .numwords_b(8)
  wire [7:0] q0, q1, q2, q3, q4, q5, q6, q7, q8, q9;
  wire [15:0] w0, w1, w2;
  altsyncram #(`A8, .operation_mode("ROM"), .init_file("words.mif")) rom(.clock0(c), .address_a(r[2:0]), .q_a(q0));
  altsyncram #(`A8, .operation_mode("ROM"), .init_file("words.mif"), .outdata_reg_a("CLOCK0"),
      .outdata_aclr_a("CLEAR0"), .address_aclr_a("CLEAR0"))
    cleared(.clock0(c), .clocken0(!seldom), .aclr0(rare), .rden_a(|r[5:4]), .address_a(r[2:0]), .q_a(q1));
  altsyncram #(`FAMILY, .width_a(16), .widthad_a(2), .numwords_a(4), .operation_mode("ROM"), .init_file("words.hex"),
      .outdata_reg_a("CLOCK1"), .clock_enable_input_a("BYPASS"))
    hex(.clock0(c), .clock1(d), .clocken0(1'b0), .clocken1(r[9]), .addressstall_a(seldom), .address_a(r[1:0]), .q_a(w0));
  altsyncram #(`A8, .operation_mode("SINGLE_PORT"), .outdata_aclr_a("CLEAR0"))
    single(.clock0(c), .aclr0(rare), .wren_a(r[3]), .address_a(r[2:0]), .data_a(r[15:8]), .q_a(q2));
  altsyncram #(`A8, .operation_mode("SINGLE_PORT"), .read_during_write_mode_port_a("OLD_DATA"))
    old(.clock0(c), .clocken0(!seldom), .wren_a(r[3]), .rden_a(|r[5:4]), .address_a(r[2:0]), .data_a(r[15:8]), .q_a(q3));
  altsyncram #(`FAMILY, .width_a(16), .widthad_a(2), .numwords_a(4), .operation_mode("SINGLE_PORT"), .byte_size(8),
      .width_byteena_a(2), .read_during_write_mode_port_a("NEW_DATA_WITH_NBE_READ"), .outdata_reg_a("CLOCK0"))
    lanes(.clock0(c), .wren_a(r[3]), .byteena_a(r[5:4]), .address_a(r[1:0]), .data_a(r[23:8]), .q_a(w1));
  altsyncram #(`A8, `B8, .operation_mode("DUAL_PORT"), .address_reg_b("CLOCK0"),
      .read_during_write_mode_mixed_ports("OLD_DATA"))
    simple(.clock0(c), .wren_a(r[3]), .address_a(r[2:0]), .data_a(r[15:8]), .address_b(r[6:4]), .rden_b(!seldom), .q_b(q4));
  altsyncram #(`A8, `B8, .operation_mode("DUAL_PORT"), .outdata_reg_b("CLOCK1"), .init_file("words.mif"))
    video(.clock0(c), .clock1(d), .clocken1(!seldom), .wren_a(rare), .address_a(r[2:0]), .data_a(r[15:8]),
      .address_b(r[6:4]), .q_b(q5));
  altsyncram #(`A8, .width_b(16), .widthad_b(2), .numwords_b(4), .operation_mode("DUAL_PORT"), .init_file("words.hex"))
    wider(.clock0(c), .clock1(d), .wren_a(rare), .address_a(r[2:0]), .data_a(r[15:8]), .address_b(r[5:4]), .q_b(w2));
  altsyncram #(`A8, `B8, .init_file("words.mif"), .outdata_reg_b("CLOCK1"))
    both(.clock0(c), .clock1(d), .wren_a(seldom), .address_a(r[2:0]), .data_a(r[15:8]), .q_a(q6),
      .wren_b(r[7]), .address_b(r[6:4]), .data_b(r[23:16]), .q_b(q7));
  altsyncram #(`A8, `B8, .address_reg_b("CLOCK0"), .indata_reg_b("CLOCK0"), .wrcontrol_wraddress_reg_b("CLOCK0"),
      .read_during_write_mode_mixed_ports("OLD_DATA"))
    shared(.clock0(c), .wren_a(r[3] && !r[7]), .address_a(r[2:0]), .data_a(r[15:8]), .q_a(q8),
      .wren_b(r[7]), .address_b(r[6:4]), .data_b(r[23:16]), .q_b(q9));
  always @(posedge clk) if (show)
    $display("%h %h %h %h %h %h %h %h %h %h %h %h %h", q0, q1, w0, q2, q3, w1, q4, q5, w2, q6, q7, q8, q9);
endmodule
