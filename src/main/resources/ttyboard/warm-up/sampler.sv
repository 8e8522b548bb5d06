// One of each thing that students' games are made of, so that a run of it
// goes through most of the engine. Nobody sees its picture.
`timescale 1ns / 1ps
`define WIDE 11

package screen;
  localparam int COLUMNS = 800, ROWS = 525;
  typedef enum logic [1:0] {TITLE, PLAY, OVER} state_t;
  typedef struct packed {logic [`WIDE-1:0] x, y; logic hs, vs;} place_t;
endpackage

interface beam;
  screen::place_t at;
  logic [11:0] rgb;
  modport in(input at, rgb);
  modport out(output at, rgb);
endinterface

module delay #(parameter WIDTH = 1, DEPTH = 2) (
    input clk, reset, input [WIDTH-1:0] d, output [WIDTH-1:0] q);
  logic [WIDTH-1:0] stage [DEPTH];
  always_ff @(posedge clk) stage[0] <= reset ? '0 : d;
  for (genvar i = 1; i < DEPTH; i++) begin : next
    always_ff @(posedge clk) stage[i] <= reset ? '0 : stage[i-1];
  end
  assign q = stage[DEPTH-1];
endmodule

module sprite #(parameter [`WIDE-1:0] LEFT = 0) (input clk, reset, beam.in in, beam.out out);
  (* rom_style = "block" *) logic [11:0] rom [256];
  logic [11:0] texel, under;
  initial for (int i = 0; i < 256; i++) rom[i] = 12'(i * 37);
  delay #($bits(in.at), 2) late(.clk, .reset, .d(in.at), .q(out.at));
  always_ff @(posedge clk) begin
    texel <= rom[{in.at.y[3:0], 4'(in.at.x - LEFT)}];
    under <= in.rgb;
    out.rgb <= reset ? 0 : in.at.x >= LEFT && in.at.x < LEFT + 16 ? texel : under;
  end
endmodule

module pictures(input clk, input [9:0] address, output reg [11:0] latched, chained);
  reg [9:0] key;
  always @(posedge clk) key <= address;
  reg [11:0] wall, door, sky, bits;
  always @* case (key[9:4])
    0: sky = 12'hf00; 1: sky = 12'h0f0; 2, 3: sky = 12'h00f; 5: sky = key;
  endcase
  always @* case ({key[9:8], key[2:0]}) 0, 1: wall = 1; 3: wall = 2; 9, 10: wall = 3; 20: wall = 4; endcase
  always @* case ({key[9:8], key[2:0]}) 0, 2: door = 5; 4: door = 6; 9, 11: door = 7; 21: door = 8; endcase
  always @* for (int i = 0; i < 12; i++) if (key[3:0] == i) bits[i] = 1; else bits[i] = 0;
  always @* latched = (key - 99) ** 2 + (address - 99) ** 2 < 400 ? wall | door : sky ^ bits;
  `define RUN(n) if (key >= 8 * n && key < 8 * n + 5) chained = n; else
  always @*
    `RUN(1) `RUN(2) `RUN(3) `RUN(4) `RUN(5) `RUN(6) `RUN(7) `RUN(8) `RUN(9) `RUN(10)
    `RUN(11) `RUN(12) `RUN(13) chained = 0;
endmodule

module sampler(
    input clk, btnC, btnU, input [15:0] sw, output logic [15:0] led, inout PS2Clk,
    output Hsync, Vsync, output [3:0] vgaRed, vgaGreen, vgaBlue);
  import screen::*;
  wire reset = btnC;

  wire feedback, raw, locked, pixel;
  logic [7:0] safe = 0;
  MMCME2_BASE #(.CLKIN1_PERIOD(10.0), .CLKFBOUT_MULT_F(10.0), .CLKOUT0_DIVIDE_F(40.0)) pll(
      .CLKIN1(clk), .CLKFBIN(feedback), .CLKFBOUT(feedback), .CLKOUT0(raw), .LOCKED(locked),
      .PWRDWN(1'b0), .RST(1'b0));
  always @(posedge raw) safe <= {safe[6:0], locked};
  BUFGCE gate(.I(raw), .CE(safe[7]), .O(pixel));

  beam layer [3] ();
  place_t at;
  always_ff @(posedge pixel) begin
    at.x <= reset || at.x == COLUMNS - 1 ? 0 : at.x + 1;
    if (at.x == COLUMNS - 1) at.y <= at.y == ROWS - 1 ? 0 : at.y + 1;
    at.hs <= !(at.x inside {[656:751]});
    at.vs <= !(at.y >= 490 && at.y < 492);
  end
  wire [11:0] latched, chained;
  pictures roms(pixel, at.x[9:0], latched, chained);
  assign layer[0].at = at, layer[0].rgb = sw[0] ? latched : chained;
  sprite #(100) first(pixel, reset, layer[0], layer[1]);
  sprite #(200) second(pixel, reset, layer[1], layer[2]);
  assign {Hsync, Vsync} = {layer[2].at.hs, layer[2].at.vs};
  assign {vgaRed, vgaGreen, vgaBlue} = layer[2].at.x < 640 && layer[2].at.y < 480 ? layer[2].rgb : 0;

  logic half, quarter;
  logic [1:0] phase;
  logic [15:0] random = 1;
  logic [19:0] timer, slow;
  logic [79:0] trail;
  logic [3:0] scores [32];
  state_t state;
  function automatic [3:0] digit(input [15:0] value);
    return value / 10 % 10;
  endfunction
  always @(posedge clk) begin
    half <= !half;
    phase <= phase + 1;
    if (phase == 0) slow <= slow + 1;
    random <= {random[14:0], random[15] ^ random[13] ^ random[12] ^ random[10]};
  end
  always @(posedge half) quarter <= !quarter;
  always @(posedge quarter) trail <= slow[19] ? {trail[78:0], btnU} : trail;
  always_ff @(posedge clk or posedge reset)
    if (reset) begin
      timer <= 0;
      state <= TITLE;
    end else begin
      timer <= timer == 999_999 ? 0 : timer + 1;
      if (timer == 0)
        unique case (state)
          TITLE: if (btnU) state <= PLAY;
          PLAY: if ($signed(random) < -100) state <= OVER;
          default: state <= TITLE;
        endcase
    end
  always @(posedge clk) if (timer == 0 && state == PLAY) scores[sw[4:0]] <= digit(random);
  assign PS2Clk = state == OVER ? 1'b0 : 1'bz;
  always_comb casez (sw[15:14])
    2'b1?: led = {trail[79:76], 8'd0, scores[sw[4:0]]};
    default: led = {PS2Clk, state};
  endcase
endmodule
