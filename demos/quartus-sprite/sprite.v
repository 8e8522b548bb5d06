// For the DE10-Lite. A face from a ROM stands in one of five places. KEY1 moves it left and KEY0
// right, HEX0 shows the place, and the switches take blue, green and red out of its colour.
module sprite (
    input            MAX10_CLK1_50,
    input      [1:0] KEY,
    input      [2:0] SW,
    output reg [7:0] HEX0,
    output     [3:0] VGA_R, VGA_G, VGA_B,
    output reg       VGA_HS, VGA_VS
);
  wire clk;
  pixel_clock pll (.inclk0(MAX10_CLK1_50), .c0(clk));

  reg [9:0] x = 0, y = 0;
  always @(posedge clk) begin
    x <= x == 799 ? 10'd0 : x + 10'd1;
    if (x == 799) y <= y == 524 ? 10'd0 : y + 10'd1;
  end

  // The keys are low while pressed. Reading them once a frame hides their bounce.
  reg [1:0] were_pressed = 0;
  reg [2:0] place = 2;
  wire [1:0] pressed = ~KEY & ~were_pressed;
  always @(posedge clk)
    if (x == 0 && y == 480) begin
      were_pressed <= ~KEY;
      if (pressed[0] && place < 4) place <= place + 3'd1;
      if (pressed[1] && place > 0) place <= place - 3'd1;
    end

  always @*
    case (place)
      0: HEX0 = 8'b11000000;
      1: HEX0 = 8'b11111001;
      2: HEX0 = 8'b10100100;
      3: HEX0 = 8'b10110000;
      default: HEX0 = 8'b10011001;
    endcase

  // Each bit of the ROM is 16 pixels square. It answers a clock late, so all else waits one too.
  wire [9:0] down = y - 10'd176;
  wire [7:0] row;
  altsyncram #(
      .operation_mode("ROM"), .width_a(8), .widthad_a(3), .numwords_a(8),
      .outdata_reg_a("UNREGISTERED"), .init_file("face.mif")
  ) rom (.clock0(clk), .address_a(down[6:4]), .q_a(row));

  reg visible = 0, on_sprite = 0;
  reg [2:0] column = 0;
  always @(posedge clk) begin
    VGA_HS <= !(x >= 656 && x < 752);
    VGA_VS <= !(y >= 490 && y < 492);
    visible <= x < 640 && y < 480;
    on_sprite <= x[9:7] == place && down < 128;
    column <= x[6:4];
  end

  assign {VGA_R, VGA_G, VGA_B} =
      !visible ? 12'h000 :
      on_sprite && row[~column] ? {{4{!SW[2]}}, {4{!SW[1]}}, {4{!SW[0]}}} : 12'h024;
endmodule
