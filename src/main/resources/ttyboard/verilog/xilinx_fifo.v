// Xilinx's FIFOs: those of XPM (UG953), and the body of the FIFO Generator's (PG057).
// all ignore: FIFO_MEMORY_TYPE SIM_ASSERT_CHK CASCADE_HEIGHT EN_SIM_ASSERT_ERR

// What both kinds have. With two clocks it holds one word less than DEPTH, and words that FALL_THROUGH wait in two more
// registers. The thresholds are for the words in the memory. The counts take in the two registers if COUNTS_ALL.
module ttyboard_xilinx_fifo #(
    parameter WRITE_WIDTH = 1, READ_WIDTH = 1, DEPTH = 16, TWO_CLOCKS = 0, SENT = 0, SEEN = 0, FALL_THROUGH = 0,
    LATENCY = 1, HIGH_FIRST = 0, RESET_VALUE = "0", RESETS_DOUT = 1, COUNTS_ALL = 1
) (
    input wr_clk, write_clear, write_reset, write_busy, forced_full, wr_en, input [WRITE_WIDTH-1:0] din,
    input [31:0] full_from, full_below, output full, almost_full, prog_full, output reg wr_ack = 0, overflow = 0,
    output [31:0] write_count,
    input rd_clk, read_clear, read_reset, rd_en, input [31:0] empty_from, empty_above, output [READ_WIDTH-1:0] dout,
    output empty, almost_empty, valid, output reg prog_empty = 1, underflow = 0, output [31:0] read_count
);
  localparam ROOM = TWO_CLOCKS ? DEPTH - 1 : DEPTH, CELL = WRITE_WIDTH < READ_WIDTH ? WRITE_WIDTH : READ_WIDTH;
  localparam FLAG_SEEN = TWO_CLOCKS ? SEEN + 1 : 0;
  wire [31:0] taken, ready, counted;
  wire [READ_WIDTH-1:0] head;
  reg fetched = 0, shown = 0, was_full = 0, was_empty = 1, high = 0;
  wire push = wr_en && !full && !write_busy, pop = rd_en && !empty;
  wire fetch = ready != 0 && (FALL_THROUGH ? !(fetched && shown) || rd_en : rd_en), show = fetched && (!shown || rd_en);
  ttyboard_fifo #(WRITE_WIDTH, READ_WIDTH, DEPTH, HIGH_FIRST, SENT, FLAG_SEEN, SENT, FLAG_SEEN) fifo(
      wr_clk, write_clear, write_reset, push, din, taken, rd_clk, read_clear, read_reset, fetch, head, ready);
  ttyboard_fifo_pointers #(
      $clog2(DEPTH * WRITE_WIDTH / CELL) + 1, WRITE_WIDTH / CELL, READ_WIDTH / CELL,
      SENT, TWO_CLOCKS && FALL_THROUGH && COUNTS_ALL && SENT ? SEEN + 2 : SEEN, SENT, SEEN
  ) counts(
      wr_clk, write_clear, write_reset, push, , write_count, rd_clk, read_clear, read_reset, COUNTS_ALL ? pop : fetch, , counted);
  assign read_count = FALL_THROUGH && COUNTS_ALL && !fetched && !shown ? 0 : counted;
  assign full = forced_full || taken >= ROOM, almost_full = full || was_full || taken >= ROOM - 1;
  assign prog_full = forced_full || high, empty = FALL_THROUGH ? !shown : ready == 0;
  assign almost_empty = FALL_THROUGH ? !(fetched && shown) : was_empty && TWO_CLOCKS || ready <= 1;
  // With one clock and unequal widths, the thresholds are compared a clock later.
  localparam LATE = !TWO_CLOCKS && WRITE_WIDTH != READ_WIDTH;
  wire [31:0] write_level, read_level;
  ttyboard_delay #(32, LATE) late_taken(wr_clk, !full || write_reset, write_clear, taken, write_level, write_reset);
  ttyboard_delay #(32, LATE) late_ready(rd_clk, 1'b1, read_clear, ready, read_level, read_reset);
  always @(posedge wr_clk) {wr_ack, overflow} <= {push && !write_reset, wr_en && !push};
  always @(posedge wr_clk, posedge write_clear)
    if (write_clear) {was_full, high} <= 0;
    else if (write_reset) {was_full, high} <= 0;
    else begin
      was_full <= TWO_CLOCKS && taken >= ROOM;
      if (!((TWO_CLOCKS || LATE) && full)) high <= write_level >= (high ? full_below : full_from);
    end
  always @(posedge rd_clk) underflow <= rd_en && (empty || read_reset);
  always @(posedge rd_clk, posedge read_clear)
    if (read_clear) {fetched, shown, was_empty, prog_empty} <= 4'b0011;
    else if (read_reset) {fetched, shown, was_empty, prog_empty} <= 4'b0011;
    else begin
      fetched <= fetch || fetched && !show;
      shown <= show || shown && !rd_en;
      was_empty <= empty;
      if (!(TWO_CLOCKS && empty)) prog_empty <= read_level <= (prog_empty ? empty_above : empty_from);
    end
  wire last_stage, arrived;
  ttyboard_delay #(1, FALL_THROUGH || LATENCY < 1 ? 0 : LATENCY - 1) stages(rd_clk, 1'b1, read_clear, fetch, last_stage, read_reset);
  ttyboard_delay arrival(rd_clk, 1'b1, read_clear, last_stage, arrived, read_reset);
  ttyboard_xpm_read #(READ_WIDTH, FALL_THROUGH ? 2 : LATENCY, RESET_VALUE) out(
      rd_clk, RESETS_DOUT && (read_reset || read_clear), fetch, FALL_THROUGH ? show : last_stage, head, dout);
  assign valid = FALL_THROUGH ? shown : arrived;
endmodule

// Takes a reset across to the reading side and back, and is busy until both sides have been through it.
module ttyboard_reset_handshake #(parameter STAGES = 2) (
    input wr_clk, rd_clk, rst, output write_busy, read_busy
);
  reg asking = 0;
  wire answer;
  always @(posedge wr_clk, posedge rst) if (rst) asking <= 1; else if (answer) asking <= 0;
  ttyboard_delay #(1, STAGES) there(rd_clk, 1'b1, 1'b0, asking, read_busy), back(wr_clk, 1'b1, 1'b0, read_busy, answer);
  assign write_busy = asking || answer;
endmodule

// It resets itself at power-on. With no CDC_SYNC_STAGES it has one clock.
module xpm_fifo_async #(
    parameter ECC_MODE = "no_ecc", FIFO_WRITE_DEPTH = 2048, WRITE_DATA_WIDTH = 32, WR_DATA_COUNT_WIDTH = 1,
    PROG_FULL_THRESH = 10, FULL_RESET_VALUE = 0, USE_ADV_FEATURES = "0707", READ_MODE = "std", FIFO_READ_LATENCY = 1,
    READ_DATA_WIDTH = WRITE_DATA_WIDTH, RD_DATA_COUNT_WIDTH = 1, PROG_EMPTY_THRESH = 10, DOUT_RESET_VALUE = "0",
    WAKEUP_TIME = 0, CDC_SYNC_STAGES = 2, RELATED_CLOCKS = 0
) (
    input sleep, rst, wr_clk, wr_en, input [WRITE_DATA_WIDTH-1:0] din, output full, prog_full,
    output [WR_DATA_COUNT_WIDTH-1:0] wr_data_count, output overflow, wr_rst_busy, almost_full, wr_ack,
    input rd_clk, rd_en, output [READ_DATA_WIDTH-1:0] dout, output empty, prog_empty,
    output [RD_DATA_COUNT_WIDTH-1:0] rd_data_count, output underflow, rd_rst_busy, almost_empty, data_valid,
    input injectsbiterr, injectdbiterr, output sbiterr, dbiterr
);
  function [15:0] hex(input [31:0] text);
    for (int d = 0; d < 4; d = d + 1) hex[4*d +: 4] = text[8*d +: 4] + (text[8*d + 6] ? 4'd9 : 4'd0);
  endfunction
  localparam [15:0] USES = hex(USE_ADV_FEATURES);
  localparam FALL_THROUGH = READ_MODE == "fwft" || READ_MODE == "FWFT", TWO_CLOCKS = CDC_SYNC_STAGES > 0;
  localparam WRITE_BITS = $clog2(FIFO_WRITE_DEPTH) + 1;
  localparam READ_BITS = $clog2(FIFO_WRITE_DEPTH * WRITE_DATA_WIDTH / READ_DATA_WIDTH) + 1;
  if (!FALL_THROUGH && READ_MODE != "std" && READ_MODE != "STD") $error("READ_MODE must be std or fwft");
  if (!FALL_THROUGH && FIFO_READ_LATENCY < 1) $error("READ_MODE std with no FIFO_READ_LATENCY is not modelled");
  if (ECC_MODE != "no_ecc" && ECC_MODE != "NO_ECC") $error("ECC_MODE is not modelled");
  if (WAKEUP_TIME != 0) $error("sleep (WAKEUP_TIME) is not modelled");
  if (FIFO_WRITE_DEPTH != 1 << WRITE_BITS - 1) $error("FIFO_WRITE_DEPTH must be a power of two");
  if (WR_DATA_COUNT_WIDTH > WRITE_BITS || RD_DATA_COUNT_WIDTH > READ_BITS) $error("a DATA_COUNT_WIDTH is too great");
  reg [1:0] starting = 3;
  reg [2:0] resets = 0;
  reg lingering = 0;
  wire write_reset, read_reset = TWO_CLOCKS ? rd_rst_busy : write_reset;
  always @(posedge wr_clk) {starting, resets, lingering} <= {starting << 1, rst || starting[1] ? 3'd7 : resets << 1, write_reset};
  if (TWO_CLOCKS) ttyboard_reset_handshake #(CDC_SYNC_STAGES + 2) handshake(wr_clk, rd_clk, resets[0], write_reset, rd_rst_busy);
  else assign write_reset = resets[2], rd_rst_busy = wr_rst_busy;
  assign wr_rst_busy = write_reset || lingering;
  localparam WAITING = FALL_THROUGH ? 2 : 0;
  wire [31:0] full_from = PROG_FULL_THRESH - (WAITING << (WRITE_BITS > READ_BITS ? WRITE_BITS - READ_BITS : 0));
  wire [31:0] empty_from = PROG_EMPTY_THRESH - WAITING, write_count, read_count;
  wire [7:0] flags;
  ttyboard_xilinx_fifo #(
      WRITE_DATA_WIDTH, READ_DATA_WIDTH, FIFO_WRITE_DEPTH, TWO_CLOCKS, TWO_CLOCKS && !RELATED_CLOCKS,
      !TWO_CLOCKS ? 0 : RELATED_CLOCKS ? 1 : CDC_SYNC_STAGES + 1, FALL_THROUGH, FIFO_READ_LATENCY, USES[5], DOUT_RESET_VALUE
  ) fifo(
      .write_clear(1'b0), .write_busy(wr_rst_busy), .forced_full(FULL_RESET_VALUE != 0 && (lingering || starting[1])),
      .full_below(full_from), .read_clear(1'b0), .empty_above(empty_from),
      .overflow(flags[7]), .prog_full(flags[6]), .almost_full(flags[5]), .wr_ack(flags[4]),
      .underflow(flags[3]), .prog_empty(flags[2]), .almost_empty(flags[1]), .valid(flags[0]), .*);
  assign {overflow, prog_full, almost_full, wr_ack, underflow, prog_empty, almost_empty, data_valid} =
      flags & {USES[0], USES[1], USES[3], USES[4], USES[8], USES[9], USES[11], USES[12]};
  ttyboard_delay #(WR_DATA_COUNT_WIDTH) written(
      wr_clk, USES[2], 1'b0, write_count >> WRITE_BITS - WR_DATA_COUNT_WIDTH, wr_data_count, write_reset);
  ttyboard_delay #(RD_DATA_COUNT_WIDTH) unread(
      rd_clk, USES[10], 1'b0, read_count >> READ_BITS - RD_DATA_COUNT_WIDTH, rd_data_count, read_reset);
  assign {sbiterr, dbiterr} = 0;
endmodule

module xpm_fifo_sync #(
    parameter ECC_MODE = "no_ecc", FIFO_WRITE_DEPTH = 2048, WRITE_DATA_WIDTH = 32, WR_DATA_COUNT_WIDTH = 1,
    PROG_FULL_THRESH = 10, FULL_RESET_VALUE = 0, USE_ADV_FEATURES = "0707", READ_MODE = "std", FIFO_READ_LATENCY = 1,
    READ_DATA_WIDTH = WRITE_DATA_WIDTH, RD_DATA_COUNT_WIDTH = 1, PROG_EMPTY_THRESH = 10, DOUT_RESET_VALUE = "0",
    WAKEUP_TIME = 0
) (
    input sleep, rst, wr_clk, wr_en, input [WRITE_DATA_WIDTH-1:0] din, output full, prog_full,
    output [WR_DATA_COUNT_WIDTH-1:0] wr_data_count, output overflow, wr_rst_busy, almost_full, wr_ack,
    input rd_en, output [READ_DATA_WIDTH-1:0] dout, output empty, prog_empty,
    output [RD_DATA_COUNT_WIDTH-1:0] rd_data_count, output underflow, rd_rst_busy, almost_empty, data_valid,
    input injectsbiterr, injectdbiterr, output sbiterr, dbiterr
);
  xpm_fifo_async #(
      ECC_MODE, FIFO_WRITE_DEPTH, WRITE_DATA_WIDTH, WR_DATA_COUNT_WIDTH, PROG_FULL_THRESH, FULL_RESET_VALUE,
      USE_ADV_FEATURES, READ_MODE, FIFO_READ_LATENCY, READ_DATA_WIDTH, RD_DATA_COUNT_WIDTH, PROG_EMPTY_THRESH,
      DOUT_RESET_VALUE, WAKEUP_TIME, 0
  ) fifo(.rd_clk(wr_clk), .*);
endmodule
