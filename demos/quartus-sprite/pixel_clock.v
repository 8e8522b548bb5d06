// 25 MHz from 50.
module pixel_clock (input inclk0, output c0);
  wire [4:0] clocks;
  assign c0 = clocks[0];

  altpll pll (.inclk({1'b0, inclk0}), .clk(clocks));
  defparam
    pll.inclk0_input_frequency = 20000,
    pll.clk0_multiply_by = 1,
    pll.clk0_divide_by = 2,
    pll.width_clock = 5,
    pll.operation_mode = "NORMAL";
endmodule
