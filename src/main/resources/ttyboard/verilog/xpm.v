// The XPM memories of the 7 series libraries guide (UG953). Each of the others is an xpm_memory_tdpram, given its
// parameters by position, with some ports left idle.
// all ignore: ECC_TYPE ECC_BIT_RANGE USE_MEM_INIT USE_MEM_INIT_MMI MESSAGE_CONTROL MEMORY_OPTIMIZATION CASCADE_HEIGHT
// all ignore: RAM_DECOMP SIM_ASSERT_CHK USE_EMBEDDED_CONSTRAINT VERSION

// A read passes through the registers `early`, then `last`, on which alone the reset and regce act.
module ttyboard_xpm_read #(parameter WIDTH = 1, LATENCY = 2, RESET_VALUE = "0", RST_MODE = "SYNC", HOLDS = 0) (
    input clk, rst, reads, regce, input [WIDTH-1:0] word, output [WIDTH-1:0] dout
);
  localparam DIGITS = (WIDTH + 3) / 4, EARLY = LATENCY > 1 ? LATENCY - 1 : 1, ASYNC = RST_MODE == "ASYNC";
  function [4*DIGITS-1:0] hex(input [8*DIGITS-1:0] text);
    for (int d = 0; d < DIGITS; d = d + 1) hex[4*d +: 4] = text[8*d +: 4] + (text[8*d + 6] ? 4'd9 : 4'd0);
  endfunction
  localparam [WIDTH-1:0] RESET = ASYNC ? 0 : hex(RESET_VALUE);
  wire clear = ASYNC && rst;
  reg [EARLY*WIDTH-1:0] early = HOLDS ? {EARLY{RESET}} : 0;
  reg [WIDTH-1:0] last = RESET;
  always @(posedge clk) early <= {early, reads ? word : early[WIDTH-1:0]};
  always @(posedge clk, posedge clear)
    if (clear) last <= 0;
    else if (rst) last <= RESET;
    else if (LATENCY > 1 ? regce : reads) last <= LATENCY > 1 ? early[(EARLY-1)*WIDTH +: WIDTH] : word;
  assign dout = LATENCY > 0 ? last : word;
endmodule

module xpm_memory_tdpram #(
    parameter MEMORY_SIZE = 2048, MEMORY_PRIMITIVE = "auto", ECC_MODE = "no_ecc", MEMORY_INIT_FILE = "none",
    MEMORY_INIT_PARAM = "0", IGNORE_INIT_SYNTH = 0, WAKEUP_TIME = "disable_sleep", AUTO_SLEEP_TIME = 0,
    CLOCKING_MODE = "common_clock", WRITE_PROTECT = 1,
    WRITE_DATA_WIDTH_A = 32, READ_DATA_WIDTH_A = WRITE_DATA_WIDTH_A, BYTE_WRITE_WIDTH_A = WRITE_DATA_WIDTH_A,
    ADDR_WIDTH_A = $clog2(MEMORY_SIZE / WRITE_DATA_WIDTH_A), READ_RESET_VALUE_A = "0", READ_LATENCY_A = 2,
    WRITE_MODE_A = "no_change", RST_MODE_A = "SYNC",
    WRITE_DATA_WIDTH_B = WRITE_DATA_WIDTH_A, READ_DATA_WIDTH_B = WRITE_DATA_WIDTH_B,
    BYTE_WRITE_WIDTH_B = WRITE_DATA_WIDTH_B, ADDR_WIDTH_B = $clog2(MEMORY_SIZE / WRITE_DATA_WIDTH_B),
    READ_RESET_VALUE_B = "0", READ_LATENCY_B = READ_LATENCY_A, WRITE_MODE_B = "no_change", RST_MODE_B = "SYNC"
) (
    input sleep, input clka, rsta, ena, regcea, input [WRITE_DATA_WIDTH_A/BYTE_WRITE_WIDTH_A-1:0] wea,
    input [ADDR_WIDTH_A-1:0] addra, input [WRITE_DATA_WIDTH_A-1:0] dina, input injectsbiterra, injectdbiterra,
    output [READ_DATA_WIDTH_A-1:0] douta, output sbiterra, dbiterra,
    input clkb, rstb, enb, regceb, input [WRITE_DATA_WIDTH_B/BYTE_WRITE_WIDTH_B-1:0] web,
    input [ADDR_WIDTH_B-1:0] addrb, input [WRITE_DATA_WIDTH_B-1:0] dinb, input injectsbiterrb, injectdbiterrb,
    output [READ_DATA_WIDTH_B-1:0] doutb, output sbiterrb, dbiterrb
);
  // Whether a setting is this word, in any case.
  function is(input [8*20-1:0] setting, word);
    is = (setting | {20{8'h20}}) == (word | {20{8'h20}});
  endfunction
  if (!is(ECC_MODE, "no_ecc")) $error("ECC_MODE is not modelled");
  if (AUTO_SLEEP_TIME != 0 || is(WAKEUP_TIME, "use_sleep_pin"))
    $error("sleep (WAKEUP_TIME, AUTO_SLEEP_TIME) is not modelled");
  if (is(MEMORY_PRIMITIVE, "ultra")) $error("UltraRAM is not modelled");
  if (READ_DATA_WIDTH_A != WRITE_DATA_WIDTH_A || READ_DATA_WIDTH_B != WRITE_DATA_WIDTH_B)
    $error("a port's READ_DATA_WIDTH must equal its WRITE_DATA_WIDTH");
  localparam LISTED = MEMORY_INIT_PARAM != "0" && MEMORY_INIT_PARAM != "";
  localparam LOADED = !LISTED && !is(MEMORY_INIT_FILE, "none") && !IGNORE_INIT_SYNTH;
  localparam HOLDS_A = is(WRITE_MODE_A, "no_change"), HOLDS_B = is(WRITE_MODE_B, "no_change");
  wire clk = is(CLOCKING_MODE, "independent_clock") ? clkb : clka;
  wire [READ_DATA_WIDTH_A-1:0] word_a;
  wire [READ_DATA_WIDTH_B-1:0] word_b;
  ttyboard_ram #(
      MEMORY_SIZE, WRITE_DATA_WIDTH_A, BYTE_WRITE_WIDTH_A, is(WRITE_MODE_A, "write_first") && READ_LATENCY_A > 0,
      WRITE_DATA_WIDTH_B, BYTE_WRITE_WIDTH_B, is(WRITE_MODE_B, "write_first") && READ_LATENCY_B > 0,
      LOADED ? MEMORY_INIT_FILE : "", LISTED ? MEMORY_INIT_PARAM : ""
  ) ram(
      clka, ena || WRITE_PROTECT == 0 ? wea : '0, addra, dina, word_a,
      clk, enb || WRITE_PROTECT == 0 ? web : '0, addrb, dinb, word_b);
  ttyboard_xpm_read #(READ_DATA_WIDTH_A, READ_LATENCY_A, READ_RESET_VALUE_A, RST_MODE_A, HOLDS_A) a(
      clka, rsta, ena && !(HOLDS_A && |wea), regcea, word_a, douta);
  ttyboard_xpm_read #(READ_DATA_WIDTH_B, READ_LATENCY_B, READ_RESET_VALUE_B, RST_MODE_B, HOLDS_B) b(
      clk, rstb, enb && !(HOLDS_B && |web), regceb, word_b, doutb);
  assign {sbiterra, dbiterra, sbiterrb, dbiterrb} = 0;
endmodule

module xpm_memory_sdpram #(
    parameter MEMORY_SIZE = 2048, MEMORY_PRIMITIVE = "auto", ECC_MODE = "no_ecc", MEMORY_INIT_FILE = "none",
    MEMORY_INIT_PARAM = "0", IGNORE_INIT_SYNTH = 0, WAKEUP_TIME = "disable_sleep", AUTO_SLEEP_TIME = 0,
    CLOCKING_MODE = "common_clock", WRITE_PROTECT = 1, WRITE_DATA_WIDTH_A = 32, BYTE_WRITE_WIDTH_A = WRITE_DATA_WIDTH_A,
    ADDR_WIDTH_A = $clog2(MEMORY_SIZE / WRITE_DATA_WIDTH_A), RST_MODE_A = "SYNC",
    READ_DATA_WIDTH_B = WRITE_DATA_WIDTH_A, ADDR_WIDTH_B = $clog2(MEMORY_SIZE / READ_DATA_WIDTH_B),
    READ_RESET_VALUE_B = "0", READ_LATENCY_B = 2, WRITE_MODE_B = "no_change", RST_MODE_B = "SYNC"
) (
    input sleep, input clka, ena, input [WRITE_DATA_WIDTH_A/BYTE_WRITE_WIDTH_A-1:0] wea, input [ADDR_WIDTH_A-1:0] addra,
    input [WRITE_DATA_WIDTH_A-1:0] dina, input injectsbiterra, injectdbiterra,
    input clkb, rstb, enb, regceb, input [ADDR_WIDTH_B-1:0] addrb, output [READ_DATA_WIDTH_B-1:0] doutb,
    output sbiterrb, dbiterrb
);
  xpm_memory_tdpram #(
      MEMORY_SIZE, MEMORY_PRIMITIVE, ECC_MODE, MEMORY_INIT_FILE, MEMORY_INIT_PARAM, IGNORE_INIT_SYNTH, WAKEUP_TIME,
      AUTO_SLEEP_TIME, CLOCKING_MODE, WRITE_PROTECT,
      WRITE_DATA_WIDTH_A, WRITE_DATA_WIDTH_A, BYTE_WRITE_WIDTH_A, ADDR_WIDTH_A, "0", 1, "read_first", "SYNC",
      READ_DATA_WIDTH_B, READ_DATA_WIDTH_B, READ_DATA_WIDTH_B, ADDR_WIDTH_B, READ_RESET_VALUE_B, READ_LATENCY_B,
      WRITE_MODE_B, RST_MODE_B
  ) memory(.clka, .ena, .wea, .addra, .dina, .clkb, .rstb, .enb, .regceb, .web(1'b0), .addrb, .doutb, .sbiterrb, .dbiterrb);
endmodule

module xpm_memory_spram #(
    parameter MEMORY_SIZE = 2048, MEMORY_PRIMITIVE = "auto", ECC_MODE = "no_ecc", MEMORY_INIT_FILE = "none",
    MEMORY_INIT_PARAM = "0", IGNORE_INIT_SYNTH = 0, WAKEUP_TIME = "disable_sleep", AUTO_SLEEP_TIME = 0,
    WRITE_PROTECT = 1, WRITE_DATA_WIDTH_A = 32, READ_DATA_WIDTH_A = WRITE_DATA_WIDTH_A,
    BYTE_WRITE_WIDTH_A = WRITE_DATA_WIDTH_A, ADDR_WIDTH_A = $clog2(MEMORY_SIZE / WRITE_DATA_WIDTH_A),
    READ_RESET_VALUE_A = "0", READ_LATENCY_A = 2, WRITE_MODE_A = "read_first", RST_MODE_A = "SYNC"
) (
    input sleep, input clka, rsta, ena, regcea, input [WRITE_DATA_WIDTH_A/BYTE_WRITE_WIDTH_A-1:0] wea,
    input [ADDR_WIDTH_A-1:0] addra, input [WRITE_DATA_WIDTH_A-1:0] dina, input injectsbiterra, injectdbiterra,
    output [READ_DATA_WIDTH_A-1:0] douta, output sbiterra, dbiterra
);
  xpm_memory_tdpram #(
      MEMORY_SIZE, MEMORY_PRIMITIVE, ECC_MODE, MEMORY_INIT_FILE, MEMORY_INIT_PARAM, IGNORE_INIT_SYNTH, WAKEUP_TIME,
      AUTO_SLEEP_TIME, "common_clock", WRITE_PROTECT, WRITE_DATA_WIDTH_A, READ_DATA_WIDTH_A, BYTE_WRITE_WIDTH_A,
      ADDR_WIDTH_A, READ_RESET_VALUE_A, READ_LATENCY_A, WRITE_MODE_A, RST_MODE_A
  ) memory(.clka, .rsta, .ena, .regcea, .wea, .addra, .dina, .douta, .sbiterra, .dbiterra, .web(1'b0));
endmodule

module xpm_memory_dprom #(
    parameter MEMORY_SIZE = 2048, MEMORY_PRIMITIVE = "auto", ECC_MODE = "no_ecc", MEMORY_INIT_FILE = "none",
    MEMORY_INIT_PARAM = "0", IGNORE_INIT_SYNTH = 0, WAKEUP_TIME = "disable_sleep", AUTO_SLEEP_TIME = 0,
    CLOCKING_MODE = "common_clock", READ_DATA_WIDTH_A = 32, ADDR_WIDTH_A = $clog2(MEMORY_SIZE / READ_DATA_WIDTH_A),
    READ_RESET_VALUE_A = "0", READ_LATENCY_A = 2, RST_MODE_A = "SYNC",
    READ_DATA_WIDTH_B = READ_DATA_WIDTH_A, ADDR_WIDTH_B = $clog2(MEMORY_SIZE / READ_DATA_WIDTH_B),
    READ_RESET_VALUE_B = "0", READ_LATENCY_B = READ_LATENCY_A, RST_MODE_B = "SYNC"
) (
    input sleep, input clka, rsta, ena, regcea, input [ADDR_WIDTH_A-1:0] addra, input injectsbiterra, injectdbiterra,
    output [READ_DATA_WIDTH_A-1:0] douta, output sbiterra, dbiterra,
    input clkb, rstb, enb, regceb, input [ADDR_WIDTH_B-1:0] addrb, input injectsbiterrb, injectdbiterrb,
    output [READ_DATA_WIDTH_B-1:0] doutb, output sbiterrb, dbiterrb
);
  xpm_memory_tdpram #(
      MEMORY_SIZE, MEMORY_PRIMITIVE, ECC_MODE, MEMORY_INIT_FILE, MEMORY_INIT_PARAM, IGNORE_INIT_SYNTH, WAKEUP_TIME,
      AUTO_SLEEP_TIME, CLOCKING_MODE, 1, READ_DATA_WIDTH_A, READ_DATA_WIDTH_A, READ_DATA_WIDTH_A, ADDR_WIDTH_A,
      READ_RESET_VALUE_A, READ_LATENCY_A, "read_first", RST_MODE_A, READ_DATA_WIDTH_B, READ_DATA_WIDTH_B,
      READ_DATA_WIDTH_B, ADDR_WIDTH_B, READ_RESET_VALUE_B, READ_LATENCY_B, "read_first", RST_MODE_B
  ) memory(.wea(1'b0), .dina('0), .web(1'b0), .dinb('0), .*);
endmodule

module xpm_memory_sprom #(
    parameter MEMORY_SIZE = 2048, MEMORY_PRIMITIVE = "auto", ECC_MODE = "no_ecc", MEMORY_INIT_FILE = "none",
    MEMORY_INIT_PARAM = "0", IGNORE_INIT_SYNTH = 0, WAKEUP_TIME = "disable_sleep", AUTO_SLEEP_TIME = 0,
    READ_DATA_WIDTH_A = 32, ADDR_WIDTH_A = $clog2(MEMORY_SIZE / READ_DATA_WIDTH_A), READ_RESET_VALUE_A = "0",
    READ_LATENCY_A = 2, RST_MODE_A = "SYNC"
) (
    input sleep, input clka, rsta, ena, regcea, input [ADDR_WIDTH_A-1:0] addra, input injectsbiterra, injectdbiterra,
    output [READ_DATA_WIDTH_A-1:0] douta, output sbiterra, dbiterra
);
  xpm_memory_dprom #(
      MEMORY_SIZE, MEMORY_PRIMITIVE, ECC_MODE, MEMORY_INIT_FILE, MEMORY_INIT_PARAM, IGNORE_INIT_SYNTH, WAKEUP_TIME,
      AUTO_SLEEP_TIME, "common_clock", READ_DATA_WIDTH_A, ADDR_WIDTH_A, READ_RESET_VALUE_A, READ_LATENCY_A, RST_MODE_A
  ) memory(.clka, .rsta, .ena, .regcea, .addra, .douta, .sbiterra, .dbiterra);
endmodule
