// The Library of Parameterized Modules (LPM 2 2 0), as Quartus has it. A port's default is its level when it is left
// open, and a parameter named has_PORT says whether that port is connected.
// all ignore: lpm_type lpm_hint intended_device_family

// The register of a counter, a flip-flop or a shift register, with its clears and sets in their order of priority.
module ttyboard_lpm_register #(parameter WIDTH = 1, parameter [WIDTH-1:0] AVALUE = '1, SVALUE = '1, PVALUE = 0) (
    input clock, enable, aclr, aset, aload, sclr, sset, sload, input [WIDTH-1:0] data, next,
    output reg [WIDTH-1:0] q = PVALUE
);
  always @(posedge clock, posedge aclr, posedge aset, posedge aload)
    if (aclr) q <= 0;
    else if (aset) q <= AVALUE;
    else if (aload) q <= data;
    else if (enable) q <= sclr ? '0 : sset ? SVALUE : sload ? data : next;
endmodule

// An operand, extended as its representation says.
module ttyboard_lpm_number #(parameter WIDTH = 1, WIDER = 2, REPRESENTATION = "UNSIGNED") (
    input [WIDTH-1:0] bits, output [WIDER-1:0] number
);
  if (REPRESENTATION != "SIGNED" && REPRESENTATION != "UNSIGNED") $error("a representation must be SIGNED or UNSIGNED");
  assign number = {{WIDER{REPRESENTATION == "SIGNED" && bits[WIDTH-1]}}, bits};
endmodule

// ignores: carry_cnt_en labwide_sclr
module lpm_counter #(
    parameter lpm_width = 1, lpm_direction = "DEFAULT", lpm_modulus = 0, lpm_avalue = -1, lpm_svalue = -1,
    lpm_pvalue = 0, lpm_port_updown = "PORT_CONNECTIVITY"
) (
    input clock, input clk_en = 1'b1, cnt_en = 1'b1, updown = 1'b1, input aclr, aset, aload, sclr, sset, sload,
    input [lpm_width-1:0] data, input cin = 1'b1, output [lpm_width-1:0] q, output cout, output [15:0] eq
);
  if (lpm_direction != "UP" && lpm_direction != "DOWN" && lpm_direction != "DEFAULT")
    $error("lpm_direction must be UP, DOWN or UNUSED");
  localparam [lpm_width-1:0] LAST = lpm_modulus - 1;
  localparam STEERED = lpm_port_updown == "PORT_USED" || lpm_port_updown != "PORT_UNUSED" && lpm_direction == "DEFAULT";
  wire up = STEERED ? updown : lpm_direction != "DOWN";
  wire [lpm_width-1:0] next = !(cnt_en && cin) ? q : up ? (q == LAST ? '0 : q + 1'b1) : q == 0 ? LAST : q - 1'b1;
  ttyboard_lpm_register #(lpm_width, lpm_avalue, lpm_svalue, lpm_pvalue) count(.enable(clk_en), .*);
  assign cout = cin && (up ? q == LAST || &q : q == 0);
  assign eq = 16'd1 << q;
endmodule

module lpm_ff #(parameter lpm_width = 1, lpm_avalue = -1, lpm_svalue = -1, lpm_pvalue = 0, lpm_fftype = "DFF") (
    input [lpm_width-1:0] data = '1, input clock, input enable = 1'b1, input aclr, aset, aload, sclr, sset, sload,
    output [lpm_width-1:0] q
);
  if (lpm_fftype != "DFF" && lpm_fftype != "TFF") $error("lpm_fftype must be DFF or TFF");
  wire [lpm_width-1:0] next = lpm_fftype == "TFF" ? q ^ data : data;
  ttyboard_lpm_register #(lpm_width, lpm_avalue, lpm_svalue, lpm_pvalue) register(.*);
endmodule

module lpm_shiftreg #(
    parameter lpm_width = 1, lpm_direction = "LEFT", lpm_avalue = -1, lpm_svalue = -1, lpm_pvalue = 0
) (
    input [lpm_width-1:0] data, input clock, input enable = 1'b1, shiftin = 1'b1, input load, aclr, aset, sclr, sset,
    output [lpm_width-1:0] q, output shiftout
);
  localparam LEFT = lpm_direction == "LEFT";
  if (!LEFT && lpm_direction != "RIGHT") $error("lpm_direction must be LEFT or RIGHT");
  wire [lpm_width-1:0] next = LEFT ? {q, shiftin} : {shiftin, q} >> 1;
  ttyboard_lpm_register #(lpm_width, lpm_avalue, lpm_svalue, lpm_pvalue) register(.aload(1'b0), .sload(load), .*);
  assign shiftout = q[LEFT ? lpm_width - 1 : 0];
endmodule

// ignores: lpm_strength
module lpm_constant #(parameter lpm_width = 1, lpm_cvalue = 0) (output [lpm_width-1:0] result);
  assign result = lpm_cvalue;
endmodule

// ignores: maximize_speed one_input_is_constant
module lpm_add_sub #(
    parameter lpm_width = 1, lpm_representation = "SIGNED", lpm_direction = "DEFAULT", lpm_pipeline = 0, has_cin = 0
) (
    input [lpm_width-1:0] dataa, datab, input cin, input add_sub = 1'b1, input clock, aclr, input clken = 1'b1,
    output [lpm_width-1:0] result, output cout, overflow
);
  if (lpm_direction != "ADD" && lpm_direction != "SUB" && lpm_direction != "DEFAULT")
    $error("lpm_direction must be ADD, SUB or UNUSED");
  wire adds = lpm_direction == "DEFAULT" ? add_sub : lpm_direction == "ADD", carry = has_cin ? cin : !adds;
  wire [lpm_width:0] a, b;
  ttyboard_lpm_number #(lpm_width, lpm_width + 1, lpm_representation) first(dataa, a), second(datab, b);
  wire [lpm_width:0] addend = adds ? b : ~b, sum = a + addend + carry;
  wire carried = sum[lpm_width] ^ a[lpm_width] ^ addend[lpm_width];
  wire over = sum[lpm_width] ^ (lpm_representation == "SIGNED" && sum[lpm_width-1]);
  ttyboard_delay #(lpm_width + 2, lpm_pipeline) pipeline(
      clock, clken, aclr, {over, carried, sum[lpm_width-1:0]}, {overflow, cout, result});
endmodule

// ignores: maximize_speed one_input_is_constant chain_size
module lpm_compare #(parameter lpm_width = 1, lpm_representation = "UNSIGNED", lpm_pipeline = 0) (
    input [lpm_width-1:0] dataa, datab, input clock, aclr, input clken = 1'b1, output alb, aeb, agb, aleb, aneb, ageb
);
  wire signed [lpm_width:0] a, b;
  ttyboard_lpm_number #(lpm_width, lpm_width + 1, lpm_representation) first(dataa, a), second(datab, b);
  ttyboard_delay #(6, lpm_pipeline) pipeline(
      clock, clken, aclr, {a < b, a == b, a > b, a <= b, a != b, a >= b}, {alb, aeb, agb, aleb, aneb, ageb});
endmodule

// A result that is too narrow has the high bits.
// ignores: maximize_speed input_a_is_constant input_b_is_constant use_eab dedicated_multiplier_circuitry
module lpm_mult #(
    parameter lpm_widtha = 1, lpm_widthb = 1, lpm_widthp = 1, lpm_widths = 1, lpm_representation = "UNSIGNED",
    lpm_pipeline = 0
) (
    input [lpm_widtha-1:0] dataa, input [lpm_widthb-1:0] datab, input [lpm_widths-1:0] sum, input aclr, clock,
    input clken = 1'b1, output [lpm_widthp-1:0] result, input sclr
);
  localparam WHOLE = lpm_widths > lpm_widtha + lpm_widthb ? lpm_widths : lpm_widtha + lpm_widthb;
  localparam WIDTH = lpm_widthp > WHOLE ? lpm_widthp : WHOLE;
  wire [WIDTH-1:0] a, b, s, total = a * b + s;
  ttyboard_lpm_number #(lpm_widtha, WIDTH, lpm_representation) first(dataa, a);
  ttyboard_lpm_number #(lpm_widthb, WIDTH, lpm_representation) second(datab, b);
  ttyboard_lpm_number #(lpm_widths, WIDTH, lpm_representation) third(sum, s);
  ttyboard_delay #(lpm_widthp, lpm_pipeline) pipeline(clock, clken, aclr, total[WIDTH-1 -: lpm_widthp], result, sclr);
endmodule

// ignores: maximize_speed skip_bits
module lpm_divide #(
    parameter lpm_widthn = 1, lpm_widthd = 1, lpm_nrepresentation = "UNSIGNED", lpm_drepresentation = "UNSIGNED",
    lpm_pipeline = 0, lpm_hint = "", lpm_remainderpositive = "TRUE"
) (
    input [lpm_widthn-1:0] numer, input [lpm_widthd-1:0] denom, input clock, aclr, input clken = 1'b1,
    output [lpm_widthn-1:0] quotient, output [lpm_widthd-1:0] remain
);
  function hinted(input [8*23-1:0] words);
    hinted = 0;
    for (int at = 0; at < $bits(lpm_hint); at = at + 8) hinted = hinted || words == (8*23)'(lpm_hint >> at);
  endfunction
  localparam POSITIVE = lpm_remainderpositive == "TRUE" && !hinted("REMAINDERPOSITIVE=FALSE");
  localparam WIDTH = (lpm_widthn > lpm_widthd ? lpm_widthn : lpm_widthd) + 1;
  wire signed [WIDTH-1:0] n, d, whole = n / d, rest = n % d;
  ttyboard_lpm_number #(lpm_widthn, WIDTH, lpm_nrepresentation) first(numer, n);
  ttyboard_lpm_number #(lpm_widthd, WIDTH, lpm_drepresentation) second(denom, d);
  wire lifts = POSITIVE && rest < 0;
  wire [lpm_widthn-1:0] q = d == 0 ? -1 : !lifts ? whole : d < 0 ? whole + 1 : whole - 1;
  wire [lpm_widthd-1:0] r = d == 0 ? n : !lifts ? rest : d < 0 ? rest - d : rest + d;
  ttyboard_delay #(lpm_widthn + lpm_widthd, lpm_pipeline) pipeline(clock, clken, aclr, {q, r}, {quotient, remain});
endmodule

module lpm_mux #(parameter lpm_width = 1, lpm_size = 2, lpm_widths = 1, lpm_pipeline = 0) (
    input [lpm_size*lpm_width-1:0] data, input [lpm_widths-1:0] sel, input clock, aclr, input clken = 1'b1,
    output [lpm_width-1:0] result
);
  wire [lpm_width-1:0] chosen = sel < lpm_size ? data[sel*lpm_width +: lpm_width] : '0;
  ttyboard_delay #(lpm_width, lpm_pipeline) pipeline(clock, clken, aclr, chosen, result);
endmodule

module lpm_decode #(parameter lpm_width = 1, lpm_decodes = 1 << lpm_width, lpm_pipeline = 0) (
    input [lpm_width-1:0] data, input enable = 1'b1, input clock, aclr, input clken = 1'b1, output [lpm_decodes-1:0] eq
);
  wire [lpm_decodes-1:0] decoded = enable << data;
  ttyboard_delay #(lpm_decodes, lpm_pipeline) pipeline(clock, clken, aclr, decoded, eq);
endmodule

// ignores: lpm_numwords use_eab
module lpm_ram_dq #(
    parameter lpm_width = 1, lpm_widthad = 1, lpm_indata = "REGISTERED", lpm_address_control = "REGISTERED",
    lpm_outdata = "REGISTERED", lpm_file = "UNUSED"
) (
    input [lpm_width-1:0] data, input [lpm_widthad-1:0] address, input inclock, outclock, we, output [lpm_width-1:0] q
);
  if (lpm_indata != "REGISTERED" || lpm_address_control != "REGISTERED")
    $error("a RAM that is written without a clock is not modelled");
  if (lpm_outdata != "REGISTERED" && lpm_outdata != "UNREGISTERED")
    $error("lpm_outdata must be REGISTERED or UNREGISTERED");
  wire [lpm_width-1:0] word, latch;
  ttyboard_quartus_ram #(.BITS(lpm_width << lpm_widthad), .WIDTH_A(lpm_width), .THROUGH_A(1), .FILE(lpm_file)) memory(
      .clk_a(inclock), .write_a(we), .address_a(address), .data_a(data), .word_a(word));
  ttyboard_delay #(lpm_width) read_latch(inclock, 1'b1, 1'b0, word, latch);
  ttyboard_delay #(lpm_width, lpm_outdata == "REGISTERED" ? 1 : 0) output_register(outclock, 1'b1, 1'b0, latch, q);
endmodule

// ignores: lpm_numwords
module lpm_rom #(
    parameter lpm_width = 1, lpm_widthad = 1, lpm_address_control = "REGISTERED", lpm_outdata = "REGISTERED",
    lpm_file = "UNUSED"
) (
    input [lpm_widthad-1:0] address, input inclock, outclock, input memenab = 1'b1, output [lpm_width-1:0] q
);
  if (lpm_address_control != "REGISTERED" && lpm_address_control != "UNREGISTERED"
      || lpm_outdata != "REGISTERED" && lpm_outdata != "UNREGISTERED")
    $error("lpm_address_control and lpm_outdata must be REGISTERED or UNREGISTERED");
  wire [lpm_width-1:0] word, latch, out;
  ttyboard_quartus_ram #(.BITS(lpm_width << lpm_widthad), .WIDTH_A(lpm_width), .FILE(lpm_file)) memory(
      .clk_a(1'b0), .write_a(1'b0), .address_a(address), .data_a('0), .word_a(word));
  ttyboard_delay #(lpm_width, lpm_address_control == "REGISTERED" ? 1 : 0) read_latch(inclock, 1'b1, 1'b0, word, latch);
  ttyboard_delay #(lpm_width, lpm_outdata == "REGISTERED" ? 1 : 0) output_register(outclock, 1'b1, 1'b0, latch, out);
  assign q = memenab ? out : 'z;
endmodule
