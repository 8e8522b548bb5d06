// This tally does not stop at 40.
module lab (
    input  logic        CLK100MHZ,
    input  logic        CPU_RESETN,
    input  logic        BTNC,
    input  logic [15:0] SW,
    output logic [7:0]  LED,
    output logic        VGA_HS, VGA_VS,
    output logic [3:0]  VGA_R, VGA_G, VGA_B
);
  logic [11:0] column;
  logic [9:0] row;
  logic earlier;

  // Once a frame is seldom enough to hide the bounce.
  always_ff @(posedge CLK100MHZ)
    if (!CPU_RESETN) begin
      {column, row, earlier, LED} <= '0;
    end else if (column < 3199) begin
      column <= column + 1;
    end else if (row < 524) begin
      column <= 0;
      row <= row + 1;
    end else begin
      {column, row} <= '0;
      earlier <= BTNC;
      if (BTNC && !earlier) LED <= LED + SW[3:0];
    end

  always_comb begin
    VGA_HS = column < 2624 || column >= 3008;
    VGA_VS = row != 490 && row != 491;
    VGA_G = column < 2560 && row < 480 && column[11:6] < LED ? 15 : 0;
    VGA_R = 0;
    VGA_B = 0;
  end
endmodule
