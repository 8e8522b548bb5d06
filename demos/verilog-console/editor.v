// Writes characters into the text RAM and moves the cursor. Rows are those of the RAM.
module editor (
    input             clk,
    input             reset,
    input      [6:0]  character,
    input             ready,
    output reg        write,
    output reg [11:0] address,
    output reg [6:0]  data,
    output reg [6:0]  column,
    output reg [4:0]  row,
    output reg [4:0]  top
);
  // How many cells after `address` are still to be blanked. That is over long before the next key.
  reg [12:0] blanks;
  wire [4:0] next_row = row + 1, row_above = row - 1, last_row = top + 29;

  always @(posedge clk) begin
    write <= 0;
    if (reset) begin
      {column, row, top, address} <= 0;
      blanks <= 4096;
    end else if (blanks != 0) begin
      {write, data} <= {1'b1, 7'd0};
      address <= address + 1;
      blanks <= blanks - 1;
    end else if (ready && character == 8) begin
      {write, data} <= {column != 0 || row != top, 7'd0};
      if (column != 0) {address, column} <= {row, {2{column - 7'd1}}};
      else if (row != top) {address, row, column} <= {2{row_above, 7'd79}};
    end else if (ready) begin
      {write, data} <= {character != 10, character};
      address <= {row, column};
      column <= column + 1;
      if (character == 10 || column == 79) begin
        {row, column} <= {next_row, 7'd0};
        if (row == last_row) top <= top + 1;
        // The rest of this row, and all of the next.
        blanks <= 255 - column;
      end
    end
  end
endmodule
