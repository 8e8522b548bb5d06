`default_nettype none

// Tiles of 64 pixels, in all the colours of the TinyVGA Pmod. Switch 0 scrolls them, and switch 1
// inverts them.
module tt_um_ttyboard_tiles (
    input  wire [7:0] ui_in,
    output wire [7:0] uo_out,
    input  wire [7:0] uio_in,
    output wire [7:0] uio_out,
    output wire [7:0] uio_oe,
    input  wire       ena,
    input  wire       clk,
    input  wire       rst_n
);
  reg [9:0] x, y;
  reg [8:0] shift;
  always @(posedge clk)
    if (!rst_n) begin
      {x, y, shift} <= 0;
    end else begin
      x <= x == 799 ? 10'd0 : x + 10'd1;
      if (x == 799) y <= y == 524 ? 10'd0 : y + 10'd1;
      if (x == 0 && y == 480 && ui_in[0]) shift <= shift + 9'd2;
    end

  wire hsync = !(x >= 656 && x < 752);
  wire vsync = !(y >= 490 && y < 492);
  wire [8:0] across = x[8:0] + shift;
  wire [1:0] r, g, b;
  assign {r, g, b} = x < 640 && y < 480 ? {y[8:6], across[8:6]} ^ {6{ui_in[1]}} : 6'd0;

  assign uo_out = {hsync, b[0], g[0], r[0], vsync, b[1], g[1], r[1]};
  assign uio_out = 0;
  assign uio_oe = 0;
  wire _unused = &{ena, uio_in, ui_in[7:2], across[5:0]};
endmodule
