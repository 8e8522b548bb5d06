// Scans the text RAM out through the font ROM. Each memory takes a clock, and the rest is delayed
// to match.
module text_screen (
    input             clk,
    input             write,
    input      [11:0] address,
    input      [6:0]  data,
    input      [4:0]  top,
    input      [6:0]  cursor_column,
    input      [4:0]  cursor_row,
    input             restart_blink,
    output reg [11:0] color,
    output reg        hsync = 1,
    output reg        vsync = 1
);
  reg [9:0] x, y;
  reg [4:0] frames;
  always @(posedge clk) begin
    x <= x == 799 ? 0 : x + 1;
    if (x == 799) y <= y == 524 ? 0 : y + 1;
    if (restart_blink) frames <= 0;
    else if (x == 799 && y == 524) frames <= frames + 1;
  end

  reg [6:0] text[0:4095];
  reg [7:0] font[0:2047];
  initial $readmemh("font.mem", font);

  wire [4:0] row = top + y[8:4];
  reg [6:0] character;
  reg [7:0] dots;
  always @(posedge clk) begin
    if (write) text[address] <= data;
    character <= text[{row, x[9:3]}];
    dots <= font[{character, y[3:0]}];
  end

  // The beam is two pixels ahead of `dots`.
  wire [9:0] shown = x - 2;
  wire cursor = shown[9:3] == cursor_column && row == cursor_row && y[3:0] >= 14 && !frames[4];
  always @(posedge clk) begin
    color <= shown < 640 && y < 480 && (dots[~shown[2:0]] || cursor) ? 12'hccc : 12'h000;
    hsync <= shown < 656 || shown >= 752;
    vsync <= y < 490 || y >= 492;
  end
endmodule
