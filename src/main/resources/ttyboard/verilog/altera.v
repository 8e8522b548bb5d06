// Intel's megafunctions, after the user guides for Embedded Memory, FIFO and the RAM-based shift register, as they
// are on the Cyclone and MAX 10 families. A port's default is its level when it is left open.
// all ignore: lpm_type lpm_hint intended_device_family

// A ttyboard_ram that loads a .mif or an Intel HEX file of FILE_WIDTH-bit words. MemoryFiles reads the name.
module ttyboard_quartus_ram #(
    parameter BITS = 2, WIDTH_A = 1, LANE_A = WIDTH_A, THROUGH_A = 0, WIDTH_B = WIDTH_A, LANE_B = WIDTH_B, THROUGH_B = 0,
    FILE = "UNUSED", FILE_WIDTH = WIDTH_A
) (
    input clk_a, input [WIDTH_A/LANE_A-1:0] write_a, input [31:0] address_a, input [WIDTH_A-1:0] data_a,
    output [WIDTH_A-1:0] word_a,
    input clk_b = 1'b0, input [WIDTH_B/LANE_B-1:0] write_b = '0, input [31:0] address_b = '0,
    input [WIDTH_B-1:0] data_b = '0, output [WIDTH_B-1:0] word_b
);
  function [31:0] digits(input integer n);
    digits = "0000" + {8'(n / 1000), 8'(n / 100 % 10), 8'(n / 10 % 10), 8'(n % 10)};
  endfunction
  localparam NAME = FILE == "UNUSED" || FILE == "" ? "" :
      {FILE, " as ", digits(FILE_WIDTH), "-bit words in ", digits(WIDTH_A < WIDTH_B ? WIDTH_A : WIDTH_B), "-bit cells"};
  ttyboard_ram #(BITS, WIDTH_A, LANE_A, THROUGH_A, WIDTH_B, LANE_B, THROUGH_B, NAME) ram(.*);
endmodule

// One port of an altsyncram: its address register, its read latch and its output register.
module ttyboard_altsyncram_port #(
    parameter WIDTH = 1, ADDRESS_BITS = 1, CLOCK = "CLOCK0", INPUT_ENABLE = "NORMAL", CORE_ENABLE = "USE_INPUT_CLKEN",
    ADDRESS_CLEAR = "NONE", OUTPUT_CLOCK = "UNREGISTERED", OUTPUT_ENABLE = "NORMAL", OUTPUT_CLEAR = "NONE"
) (
    input clock0, clock1, input [3:0] clocken, input aclr0, aclr1, rden, stall, input [ADDRESS_BITS-1:0] given,
    output clk, enable, output [31:0] address, input [WIDTH-1:0] word, output [WIDTH-1:0] q
);
  if (CLOCK != "CLOCK0" && CLOCK != "CLOCK1") $error("address_reg_b must be CLOCK0 or CLOCK1");
  if (OUTPUT_CLOCK != "CLOCK0" && OUTPUT_CLOCK != "CLOCK1" && OUTPUT_CLOCK != "UNREGISTERED")
    $error("outdata_reg must be CLOCK0, CLOCK1 or UNREGISTERED");
  if (INPUT_ENABLE != "NORMAL" && INPUT_ENABLE != "BYPASS" && INPUT_ENABLE != "ALTERNATE"
      || OUTPUT_ENABLE != "NORMAL" && OUTPUT_ENABLE != "BYPASS") $error("a clock_enable must be NORMAL or BYPASS");
  if (CORE_ENABLE != "USE_INPUT_CLKEN" && CORE_ENABLE != INPUT_ENABLE)
    $error("a clock_enable_core other than that of the input is not modelled");
  if (ADDRESS_CLEAR != "NONE" && ADDRESS_CLEAR != "CLEAR0" && ADDRESS_CLEAR != "CLEAR1"
      || OUTPUT_CLEAR != "NONE" && OUTPUT_CLEAR != "CLEAR0" && OUTPUT_CLEAR != "CLEAR1")
    $error("an aclr setting must be NONE, CLEAR0 or CLEAR1");
  localparam SECOND = CLOCK == "CLOCK1", OUTPUT_SECOND = OUTPUT_CLOCK == "CLOCK1";
  localparam REGISTERED = OUTPUT_CLOCK != "UNREGISTERED";
  assign clk = SECOND ? clock1 : clock0;
  assign enable = INPUT_ENABLE == "BYPASS" || clocken[(INPUT_ENABLE == "ALTERNATE" ? 2 : 0) + (SECOND ? 1 : 0)];
  wire address_clear = ADDRESS_CLEAR == "CLEAR0" ? aclr0 : ADDRESS_CLEAR == "CLEAR1" && aclr1;
  wire clear = OUTPUT_CLEAR == "CLEAR0" ? aclr0 : OUTPUT_CLEAR == "CLEAR1" && aclr1;
  wire [ADDRESS_BITS-1:0] held;
  wire [WIDTH-1:0] latch;
  assign address = address_clear ? 0 : stall ? held : given;
  ttyboard_delay #(ADDRESS_BITS) address_register(clk, enable && !stall, address_clear, given, held);
  ttyboard_delay #(WIDTH) read_latch(clk, enable && rden, !REGISTERED && clear, word, latch);
  ttyboard_delay #(WIDTH, REGISTERED ? 1 : 0) output_register(
      OUTPUT_SECOND ? clock1 : clock0, OUTPUT_ENABLE == "BYPASS" || clocken[OUTPUT_SECOND], clear, latch, q);
endmodule

// ignores: numwords_a numwords_b ram_block_type maximum_depth implement_in_les power_up_uninitialized byte_size
// ignores: indata_reg_b wrcontrol_wraddress_reg_b rdcontrol_reg_b byteena_reg_b indata_aclr_a indata_aclr_b
// ignores: wrcontrol_aclr_a wrcontrol_aclr_b byteena_aclr_a byteena_aclr_b rdcontrol_aclr_b width_eccstatus
// ignores: ecc_pipeline_stage_enabled sim_show_memory_data_in_port_b_layout
module altsyncram #(
    parameter operation_mode = "BIDIR_DUAL_PORT", init_file = "UNUSED", enable_ecc = "FALSE",
    init_file_layout = operation_mode == "DUAL_PORT" ? "PORT_B" : "PORT_A",
    read_during_write_mode_mixed_ports = "DONT_CARE",
    width_a = 1, widthad_a = 1, width_byteena_a = 1, outdata_reg_a = "UNREGISTERED", outdata_aclr_a = "NONE",
    address_aclr_a = "NONE", clock_enable_input_a = "NORMAL", clock_enable_output_a = "NORMAL",
    clock_enable_core_a = "USE_INPUT_CLKEN", read_during_write_mode_port_a = "NEW_DATA_NO_NBE_READ",
    width_b = 1, widthad_b = 1, width_byteena_b = 1, outdata_reg_b = "UNREGISTERED", outdata_aclr_b = "NONE",
    address_aclr_b = "NONE", clock_enable_input_b = "NORMAL", clock_enable_output_b = "NORMAL",
    clock_enable_core_b = "USE_INPUT_CLKEN", read_during_write_mode_port_b = "NEW_DATA_NO_NBE_READ",
    address_reg_b = "CLOCK1"
) (
    input wren_a, wren_b, input rden_a = 1'b1, rden_b = 1'b1, input [width_a-1:0] data_a, input [width_b-1:0] data_b,
    input [widthad_a-1:0] address_a, input [widthad_b-1:0] address_b, input clock0, clock1,
    input clocken0 = 1'b1, clocken1 = 1'b1, clocken2 = 1'b1, clocken3 = 1'b1, input aclr0, aclr1,
    input [width_byteena_a-1:0] byteena_a = '1, input [width_byteena_b-1:0] byteena_b = '1,
    input addressstall_a, addressstall_b, output [width_a-1:0] q_a, output [width_b-1:0] q_b, output [2:0] eccstatus
);
  localparam ROM = operation_mode == "ROM", SIMPLE = operation_mode == "DUAL_PORT";
  localparam BOTH = operation_mode == "BIDIR_DUAL_PORT", TWO = SIMPLE || BOTH, WIDTH_B = TWO ? width_b : width_a;
  localparam LANES_B = BOTH ? width_byteena_b : 1;
  if (!ROM && !TWO && operation_mode != "SINGLE_PORT")
    $error("operation_mode must be ROM, SINGLE_PORT, DUAL_PORT or BIDIR_DUAL_PORT");
  if (enable_ecc != "FALSE") $error("enable_ecc is not modelled");
  if (TWO && read_during_write_mode_mixed_ports == "NEW_DATA")
    $error("read_during_write_mode_mixed_ports = NEW_DATA is not modelled");
  wire [3:0] clocken = {clocken3, clocken2, clocken1, clocken0};
  wire clk_a, clk_b, enable_a, enable_b;
  wire [31:0] at_a, at_b;
  wire [width_a-1:0] word_a, out_a;
  wire [WIDTH_B-1:0] word_b, out_b;
  ttyboard_altsyncram_port #(
      width_a, widthad_a, "CLOCK0", clock_enable_input_a, clock_enable_core_a, ROM ? address_aclr_a : "NONE",
      outdata_reg_a, clock_enable_output_a, outdata_aclr_a
  ) a(clock0, clock1, clocken, aclr0, aclr1, rden_a, addressstall_a, address_a, clk_a, enable_a, at_a, word_a, out_a);
  ttyboard_altsyncram_port #(
      WIDTH_B, widthad_b, address_reg_b, clock_enable_input_b, clock_enable_core_b, SIMPLE ? address_aclr_b : "NONE",
      outdata_reg_b, clock_enable_output_b, outdata_aclr_b
  ) b(clock0, clock1, clocken, aclr0, aclr1, rden_b, addressstall_b, address_b, clk_b, enable_b, at_b, word_b, out_b);
  wire [width_byteena_a-1:0] write_a = !ROM && enable_a && wren_a ? byteena_a : '0;
  wire [LANES_B-1:0] write_b = BOTH && enable_b && wren_b ? byteena_b : '0;
  ttyboard_quartus_ram #(
      width_a << widthad_a, width_a, width_a / width_byteena_a, read_during_write_mode_port_a != "OLD_DATA",
      WIDTH_B, WIDTH_B / LANES_B, read_during_write_mode_port_b != "OLD_DATA",
      init_file, init_file_layout == "PORT_B" ? WIDTH_B : width_a
  ) memory(clk_a, write_a, at_a, data_a, word_a, BOTH && clk_b, write_b, at_b, data_b, word_b);
  assign q_a = SIMPLE ? '0 : out_a;
  assign q_b = TWO ? out_b : '0;
  assign eccstatus = 0;
endmodule

// ignores: maximum_depth ram_block_type underflow_checking
module scfifo #(
    parameter lpm_width = 1, lpm_widthu = 1, lpm_numwords = 2, lpm_showahead = "OFF", use_eab = "ON",
    add_ram_output_register = "OFF", overflow_checking = "ON", allow_rwcycle_when_full = "OFF",
    almost_full_value = 0, almost_empty_value = 0, enable_ecc = "FALSE"
) (
    input [lpm_width-1:0] data, input clock, wrreq, rdreq, aclr, sclr, output [lpm_width-1:0] q,
    output [lpm_widthu-1:0] usedw, output full, empty, almost_full, almost_empty, output [1:0] eccstatus
);
  localparam AHEAD = lpm_showahead == "ON";
  if (!AHEAD && lpm_showahead != "OFF") $error("lpm_showahead must be ON or OFF");
  if (enable_ecc != "FALSE") $error("enable_ecc is not modelled");
  localparam LAG = use_eab == "OFF" ? 0 : (AHEAD ? 1 : 0) + (add_ram_output_register == "ON" ? 1 : 0);
  wire [31:0] count, ready;
  wire [lpm_width-1:0] head;
  wire pop = rdreq && !empty;
  wire push = wrreq && (!full || pop && (allow_rwcycle_when_full == "ON" || overflow_checking == "OFF"));
  ttyboard_fifo #(.WRITE_WIDTH(lpm_width), .DEPTH(lpm_numwords), .WRITE_SEEN(LAG)) fifo(
      clock, aclr, sclr, push, data, count, clock, aclr, sclr, pop, head, ready);
  wire [lpm_width-1:0] last;
  ttyboard_delay #(lpm_width) popped(clock, pop || sclr, aclr, head, last, sclr);
  assign q = AHEAD && !empty ? head : last;
  assign usedw = count, full = count == lpm_numwords, empty = ready == 0, eccstatus = 0;
  assign almost_full = count >= almost_full_value, almost_empty = count < almost_empty_value;
endmodule

// ignores: maximum_depth ram_block_type underflow_checking overflow_checking use_eab add_ram_output_register add_width
// ignores: lpm_numwords
module dcfifo_mixed_widths #(
    parameter lpm_width = 1, lpm_widthu = 1, lpm_width_r = lpm_width, lpm_widthu_r = lpm_widthu, lpm_showahead = "OFF",
    rdsync_delaypipe = 0, wrsync_delaypipe = 0, delay_rdusedw = 1, delay_wrusedw = 1, add_usedw_msb_bit = "OFF",
    clocks_are_synchronized = "FALSE", read_aclr_synch = "OFF", write_aclr_synch = "OFF", enable_ecc = "FALSE"
) (
    input [lpm_width-1:0] data, input rdclk, wrclk, aclr, rdreq, wrreq, output rdfull, wrfull, rdempty, wrempty,
    output [lpm_widthu_r-1:0] rdusedw, output [lpm_widthu-1:0] wrusedw, output [lpm_width_r-1:0] q,
    output [1:0] eccstatus
);
  localparam AHEAD = lpm_showahead == "ON", DEPTH = 1 << lpm_widthu - (add_usedw_msb_bit == "ON" ? 1 : 0);
  if (!AHEAD && lpm_showahead != "OFF") $error("lpm_showahead must be ON or OFF");
  if (enable_ecc != "FALSE") $error("enable_ecc is not modelled");
  function integer stages(input integer delaypipe);
    stages = delaypipe > 3 ? delaypipe - 2 : delaypipe == 0 && clocks_are_synchronized == "FALSE" ? 2 : 1;
  endfunction
  wire write_ready, read_ready;
  ttyboard_delay #(1, write_aclr_synch == "ON" ? 2 : 0) write_release(wrclk, 1'b1, aclr, !aclr, write_ready);
  ttyboard_delay #(1, read_aclr_synch == "ON" ? 2 : 0) read_release(rdclk, 1'b1, aclr, !aclr, read_ready);
  wire [31:0] taken, ready;
  wire [lpm_width_r-1:0] head, last;
  wire pop = rdreq && !rdempty;
  ttyboard_fifo #(
      .WRITE_WIDTH(lpm_width), .READ_WIDTH(lpm_width_r), .DEPTH(DEPTH),
      .WRITE_SENT(1), .WRITE_SEEN(stages(rdsync_delaypipe)), .READ_SEEN(stages(wrsync_delaypipe))
  ) fifo(wrclk, !write_ready, 1'b0, wrreq && !wrfull, data, taken, rdclk, !read_ready, 1'b0, pop, head, ready);
  ttyboard_delay #(lpm_width_r) popped(rdclk, pop, aclr, head, last);
  ttyboard_delay #(lpm_widthu, delay_wrusedw) write_count(wrclk, 1'b1, aclr, taken, wrusedw);
  ttyboard_delay #(lpm_widthu_r, delay_rdusedw) read_count(rdclk, 1'b1, aclr, ready, rdusedw);
  assign q = AHEAD && !rdempty ? head : last;
  assign wrfull = taken == DEPTH || write_aclr_synch == "ON" && !write_ready, wrempty = taken * lpm_width < lpm_width_r;
  assign rdfull = ready == DEPTH * lpm_width / lpm_width_r, rdempty = ready == 0, eccstatus = 0;
endmodule

// ignores: power_up_state ram_block_type
module altshift_taps #(parameter number_of_taps = 4, tap_distance = 3, width = 8) (
    input [width-1:0] shiftin, input clock, input clken = 1'b1, input aclr, output [width-1:0] shiftout,
    output [width*number_of_taps-1:0] taps, input sclr
);
  // A ring of rows, each with a word for every tap. Until it has gone round after a clear, it gives zeros.
  localparam ROW = width * number_of_taps, ROWS = tap_distance - 1;
  if (tap_distance < 2) $error("tap_distance must be at least 2");
  reg [ROW-1:0] ring [0:ROWS-1];
  reg [ROW-1:0] row = 0;
  reg [$clog2(tap_distance)-1:0] at = 0;
  reg round = 0;
  always @(posedge clock) if (clken) ring[at] <= {row, shiftin};
  always @(posedge clock, posedge aclr)
    if (aclr) {row, at, round} <= 0;
    else if (sclr) {row, at, round} <= 0;
    else if (clken) begin
      row <= round ? ring[at] : '0;
      at <= at == ROWS - 1 ? 0 : at + 1;
      round <= round || at == ROWS - 1;
    end
  assign taps = row, shiftout = row[ROW-1 -: width];
endmodule
