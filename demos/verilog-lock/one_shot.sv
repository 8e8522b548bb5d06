// Meant to give a pulse of one clock for each press of a button.
module one_shot (
    input  logic clk,
    input  logic button,
    output logic pulse
);
  // Looking at the button only every 10 ms hides its bounce.
  logic [19:0] divider = 0;
  logic        steady = 0;
  logic [ 1:0] earlier = 0;

  always_ff @(posedge clk) begin
    divider <= divider == 999_999 ? 0 : divider + 1;
    if (divider == 0) steady <= button;
    earlier <= {earlier[0], steady};
  end

  assign pulse = steady && !earlier[1];
endmodule
