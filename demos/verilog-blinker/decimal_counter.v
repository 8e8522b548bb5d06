// Four decimal digits, four bits each.
module decimal_counter (
    input             clk,
    input             clear,
    input             count,
    output reg [15:0] digits
);
  integer i;
  reg carry;
  always @(posedge clk)
    if (clear) digits <= 0;
    else if (count) begin
      carry = 1;
      for (i = 0; i < 16; i = i + 4)
        if (carry) begin
          carry = digits[i+:4] == 9;
          digits[i+:4] <= carry ? 0 : digits[i+:4] + 1;
        end
    end
endmodule
