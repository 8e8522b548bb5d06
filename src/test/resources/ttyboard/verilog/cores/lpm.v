`define LINES 100
module top(input clk);
  `include "bench.vh"
  wire [3:0] c0, c1, c2, f0, f1, s0, s1, k, chosen, q0, q1, q2, r0, r1, r2;
  wire [7:0] p0, p1, decoded, rom0, rom1, ram0, ram1;
  wire [5:0] a0, a1, a2, order0, order1;
  wire [3:0] p2, carries;
  wire [3:0] a = r[3:0], b = r[7:4], nonzero = b == 0 ? 4'd3 : b;
  lpm_counter #(.lpm_width(4), .lpm_modulus(10), .lpm_direction("UP"))
    decade(.clock(c), .cnt_en(!seldom), .sclr(&r[13:9]), .q(c0), .cout(carries[0]));
  lpm_counter #(.lpm_width(4), .lpm_avalue("5"), .lpm_svalue("9"))
    steered(.clock(c), .clk_en(!seldom), .updown(r[8]), .aclr(rare), .aset(r[63:60] == 1),
      .sset(r[12:10] == 0), .sload(r[12:10] == 1), .cin(|r[14:13]), .data(a), .q(c1), .cout(carries[1]));
  lpm_counter #(.lpm_width(4), .lpm_direction("DOWN"), .lpm_port_updown("PORT_UNUSED"))
    down(.clock(c), .updown(1'b1), .aload(rare), .data(4'd7), .q(c2));
  lpm_ff #(.lpm_width(4)) register(.clock(c), .enable(r[8]), .aclr(rare), .sset(seldom), .data(a), .q(f0));
  lpm_ff #(.lpm_width(4), .lpm_fftype("TFF")) toggle(.clock(c), .sload(seldom), .sclr(rare), .data(a), .q(f1));
  lpm_shiftreg #(.lpm_width(4))
    left(.clock(c), .enable(|r[9:8]), .shiftin(r[10]), .load(seldom), .aset(rare), .data(a), .q(s0), .shiftout(carries[2]));
  lpm_shiftreg #(.lpm_width(4), .lpm_direction("RIGHT")) right(.clock(c), .sclr(seldom), .q(s1), .shiftout(carries[3]));
  lpm_constant #(.lpm_width(4), .lpm_cvalue(11)) constant(.result(k));
  `define SUM(OUT) .dataa(a), .datab(b), .result(OUT[3:0]), .cout(OUT[4]), .overflow(OUT[5])
  lpm_add_sub #(.lpm_width(4)) either(`SUM(a0), .add_sub(r[8]));
  lpm_add_sub #(.lpm_width(4), .lpm_representation("UNSIGNED")) carried(`SUM(a1), .add_sub(r[8]), .cin(r[9]));
  lpm_add_sub #(.lpm_width(4), .lpm_direction("SUB"), .lpm_pipeline(2)) minus(`SUM(a2), .clock(c), .clken(!seldom), .aclr(rare));
  `define ORDER(OUT) .dataa(a), .datab(b), .alb(OUT[0]), .aeb(OUT[1]), .agb(OUT[2]), .aleb(OUT[3]), .aneb(OUT[4]), .ageb(OUT[5])
  lpm_compare #(.lpm_width(4)) plain(`ORDER(order0));
  lpm_compare #(.lpm_width(4), .lpm_representation("SIGNED"), .lpm_pipeline(1)) with_sign(`ORDER(order1), .clock(c));
  `define FACTORS .lpm_widtha(4), .lpm_widthb(4)
  lpm_mult #(`FACTORS, .lpm_widthp(8), .lpm_widths(4)) product(.dataa(a), .datab(b), .sum(r[11:8]), .result(p0));
  lpm_mult #(`FACTORS, .lpm_widthp(8), .lpm_representation("SIGNED"), .lpm_pipeline(3))
    piped(.dataa(a), .datab(b), .clock(c), .result(p1));
  lpm_mult #(`FACTORS, .lpm_widthp(4), .lpm_representation("SIGNED")) high(.dataa(a), .datab(b), .result(p2));
  `define TERMS .lpm_widthn(4), .lpm_widthd(4), .lpm_nrepresentation
  lpm_divide #(`TERMS("UNSIGNED"), .lpm_pipeline(1)) whole(.numer(a), .denom(nonzero), .clock(c), .quotient(q0), .remain(r0));
  lpm_divide #(`TERMS("SIGNED"), .lpm_drepresentation("SIGNED")) positive(.numer(a), .denom(nonzero), .quotient(q1), .remain(r1));
  lpm_divide #(`TERMS("SIGNED"), .lpm_hint("MAXIMIZE_SPEED=6,LPM_REMAINDERPOSITIVE=FALSE"))
    truncated(.numer(a), .denom(nonzero), .quotient(q2), .remain(r2));
  lpm_mux #(.lpm_width(4), .lpm_size(4), .lpm_widths(2)) mux(.data(r[15:0]), .sel(r[17:16]), .result(chosen));
  lpm_decode #(.lpm_width(3)) decoder(.data(r[2:0]), .enable(!seldom), .eq(decoded));
  `define WORDS .lpm_width(8), .lpm_widthad(3), .lpm_file("words.mif"), .intended_device_family("Cyclone IV E")
  lpm_rom #(`WORDS) clocked(.address(r[2:0]), .inclock(c), .outclock(d), .q(rom0));
  lpm_rom #(`WORDS, .lpm_address_control("UNREGISTERED"), .lpm_outdata("UNREGISTERED")) direct(.address(r[2:0]), .q(rom1));
  lpm_ram_dq #(`WORDS) twice(.address(r[2:0]), .data(r[15:8]), .we(r[3]), .inclock(c), .outclock(c), .q(ram0));
  lpm_ram_dq #(`WORDS, .lpm_outdata("UNREGISTERED")) once(.address(r[2:0]), .data(r[15:8]), .we(r[3]), .inclock(c), .q(ram1));
  always @(posedge clk) if (show)
    $display("%h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h %h", c0, c1, c2, carries, f0, f1,
      s0, s1, k, a0, a1, a2, order0, order1, p0, p1, p2, {q0, r0}, {q1, r1}, {q2, r2}, chosen, decoded, rom0, rom1,
      n < 4 ? 8'h0 : ram0, ram1);
endmodule
