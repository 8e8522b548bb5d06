// What the models of several vendors' cores are built from.

// The array of a memory with two ports, whose reads take no clock. Its cells are as wide as the narrower port, and
// start at 0. A wide word holds the lowest address in its lowest bits.
// THROUGH shows a lane's new data while it is being written. WORDS lists the first cells in hex, with commas.
module ttyboard_ram #(
    parameter BITS = 2, WIDTH_A = 1, LANE_A = WIDTH_A, THROUGH_A = 0, WIDTH_B = WIDTH_A, LANE_B = WIDTH_B, THROUGH_B = 0,
    FILE = "", WORDS = ""
) (
    input clk_a, input [WIDTH_A/LANE_A-1:0] write_a, input [31:0] address_a, input [WIDTH_A-1:0] data_a,
    output [WIDTH_A-1:0] word_a,
    input clk_b, input [WIDTH_B/LANE_B-1:0] write_b, input [31:0] address_b, input [WIDTH_B-1:0] data_b,
    output [WIDTH_B-1:0] word_b
);
  localparam CELL = WIDTH_A < WIDTH_B ? WIDTH_A : WIDTH_B, CELLS = 1 << $clog2(BITS / CELL);
  if (WIDTH_A % CELL != 0 || WIDTH_B % CELL != 0) $error("one port's width must be a multiple of the other's");
  reg [CELL-1:0] cells [0:CELLS-1];
  if (FILE != "") initial $readmemh(FILE, cells);
  if (WORDS != "") begin : listed
    reg [7:0] letter;
    integer n, at = 0;
    initial for (n = $bits(WORDS) - 8; n >= 0; n = n - 8) begin
      letter = WORDS >> n;
      if (letter == ",") at = at + 1;
      else if (letter > " " && at < CELLS) cells[at] = {cells[at], letter[3:0] + (letter[6] ? 4'd9 : 4'd0)};
    end
  end
  for (genvar p = 0; p < 2; p = p + 1) begin : port
    localparam WIDTH = p ? WIDTH_B : WIDTH_A, LANE = p ? LANE_B : LANE_A, PIECE = LANE < CELL ? LANE : CELL;
    localparam THROUGH = p ? THROUGH_B : THROUGH_A;
    wire clk = p ? clk_b : clk_a;
    wire [WIDTH/LANE-1:0] write = p ? write_b : write_a;
    wire [31:0] first = (p ? address_b : address_a) * (WIDTH / CELL) % CELLS;
    wire [WIDTH-1:0] data = p ? data_b : data_a, word;
    for (genvar i = 0; i < WIDTH; i = i + PIECE) begin : piece
      always @(posedge clk) if (write[i / LANE]) cells[first + i / CELL][i % CELL +: PIECE] <= data[i +: PIECE];
      assign word[i +: PIECE] =
          THROUGH && write[i / LANE] ? data[i +: PIECE] : cells[first + i / CELL][i % CELL +: PIECE];
    end
    if (p) assign word_b = word;
    else assign word_a = word;
  end
endmodule

// A chain of registers that start at 0; with no stages, a wire. A clear acts at once, and a reset at a clock.
module ttyboard_delay #(parameter WIDTH = 1, STAGES = 1) (
    input clk, enable, clear, input [WIDTH-1:0] in, output [WIDTH-1:0] out, input reset = 1'b0
);
  if (STAGES == 0) assign out = in;
  else begin : chain
    reg [STAGES*WIDTH-1:0] stages = 0;
    always @(posedge clk, posedge clear)
      if (clear) stages <= 0; else if (enable) stages <= reset ? '0 : {stages, in};
    assign out = stages[(STAGES-1)*WIDTH +: WIDTH];
  end
endmodule

// The two pointers of a FIFO, which count its narrowest words. Each side sees the other's pointer late: by SENT clocks
// of the side that moves it, then by SEEN of its own. Each count is in that side's words.
module ttyboard_fifo_pointers #(
    parameter BITS = 2, PUSHED = 1, POPPED = 1, WRITE_SENT = 0, WRITE_SEEN = 0, READ_SENT = 0, READ_SEEN = 0
) (
    input write_clk, write_clear, write_reset, push, output reg [BITS-1:0] written = 0, output [31:0] write_count,
    input read_clk, read_clear, read_reset, pop, output reg [BITS-1:0] read = 0, output [31:0] read_count
);
  wire [BITS-1:0] written_sent, written_seen, read_sent, read_seen;
  always @(posedge write_clk, posedge write_clear)
    if (write_clear) written <= 0; else if (write_reset) written <= 0; else if (push) written <= written + PUSHED;
  always @(posedge read_clk, posedge read_clear)
    if (read_clear) read <= 0; else if (read_reset) read <= 0; else if (pop) read <= read + POPPED;
  ttyboard_delay #(BITS, WRITE_SENT) send_written(write_clk, 1'b1, write_clear, written, written_sent, write_reset);
  ttyboard_delay #(BITS, WRITE_SEEN) see_written(read_clk, 1'b1, read_clear, written_sent, written_seen, read_reset);
  ttyboard_delay #(BITS, READ_SENT) send_read(read_clk, 1'b1, read_clear, read, read_sent, read_reset);
  ttyboard_delay #(BITS, READ_SEEN) see_read(write_clk, 1'b1, write_clear, read_sent, read_seen, write_reset);
  wire [BITS-1:0] taken = written - read_seen, ready = written_seen - read;
  assign write_count = (taken + PUSHED - 1) / PUSHED, read_count = ready / POPPED;
endmodule

// The words of a FIFO and its pointers. Whoever uses it must not push it past DEPTH, nor pop it when it is empty.
// With HIGH_FIRST, the first narrow word is the high part of a wide one.
module ttyboard_fifo #(
    parameter WRITE_WIDTH = 1, READ_WIDTH = WRITE_WIDTH, DEPTH = 2, HIGH_FIRST = 0,
    WRITE_SENT = 0, WRITE_SEEN = 0, READ_SENT = 0, READ_SEEN = 0
) (
    input write_clk, write_clear, write_reset, push, input [WRITE_WIDTH-1:0] data, output [31:0] write_count,
    input read_clk, read_clear, read_reset, pop, output [READ_WIDTH-1:0] head, output [31:0] read_count
);
  localparam CELL = WRITE_WIDTH < READ_WIDTH ? WRITE_WIDTH : READ_WIDTH;
  localparam PUSHED = WRITE_WIDTH / CELL, POPPED = READ_WIDTH / CELL, BITS = $clog2(DEPTH * PUSHED) + 1;
  if ((PUSHED * POPPED & PUSHED * POPPED - 1) != 0) $error("the ratio of the widths must be a power of two");
  wire [BITS-1:0] written, read;
  ttyboard_fifo_pointers #(BITS, PUSHED, POPPED, WRITE_SENT, WRITE_SEEN, READ_SENT, READ_SEEN) pointers(.*);
  wire [WRITE_WIDTH-1:0] stored;
  wire [READ_WIDTH-1:0] word;
  for (genvar i = 0; i < PUSHED; i = i + 1) assign stored[i*CELL +: CELL] = data[(HIGH_FIRST ? PUSHED-1-i : i)*CELL +: CELL];
  for (genvar i = 0; i < POPPED; i = i + 1) assign head[i*CELL +: CELL] = word[(HIGH_FIRST ? POPPED-1-i : i)*CELL +: CELL];
  ttyboard_ram #(.BITS(DEPTH * WRITE_WIDTH), .WIDTH_A(WRITE_WIDTH), .WIDTH_B(READ_WIDTH)) ram(
      write_clk, push, written / PUSHED, stored, , 1'b0, 1'b0, read / POPPED, '0, word);
endmodule
