// A typewriter: 80x30 characters at 640x480@60, from a PS/2 keyboard.
//
//   ps2_receiver -> key_decoder -> editor -> text RAM -> font ROM -> VGA
module console (
    input        clk,  // 100 MHz
    input        reset_n,
    input        ps2_clk,
    input        ps2_data,
    output [3:0] red, green, blue,
    output       hsync, vsync
);
  wire pixel_clk, locked;
  pixel_clock wizard (.clk_in1(clk), .clk_out1(pixel_clk), .locked(locked));

  reg reset = 1;
  always @(posedge pixel_clk) reset <= !locked || !reset_n;

  wire [7:0] code;
  wire [6:0] character;
  wire code_ready, character_ready;
  ps2_receiver receiver (
      .clk(pixel_clk), .reset(reset), .ps2_clk(ps2_clk), .ps2_data(ps2_data),
      .code(code), .ready(code_ready));
  key_decoder decoder (
      .clk(pixel_clk), .reset(reset), .code(code), .code_ready(code_ready),
      .character(character), .ready(character_ready));

  // The text RAM has 32 rows of 128 cells. The screen shows 30 of them, from the row `top`.
  wire write;
  wire [11:0] write_address;
  wire [6:0] write_data, cursor_column;
  wire [4:0] cursor_row, top;
  editor editor (
      .clk(pixel_clk), .reset(reset), .character(character), .ready(character_ready),
      .write(write), .address(write_address), .data(write_data),
      .column(cursor_column), .row(cursor_row), .top(top));

  text_screen screen (
      .clk(pixel_clk), .write(write), .address(write_address), .data(write_data), .top(top),
      .cursor_column(cursor_column), .cursor_row(cursor_row), .restart_blink(character_ready),
      .color({red, green, blue}), .hsync(hsync), .vsync(vsync));
endmodule
