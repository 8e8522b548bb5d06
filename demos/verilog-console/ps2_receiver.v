// Reads frames of start 0, eight bits LSB first, odd parity and stop 1, on the clock's falling edge.
module ps2_receiver (
    input        clk,
    input        reset,
    input        ps2_clk,
    input        ps2_data,
    output [7:0] code,
    output reg   ready
);
  reg [2:0] clock_history;
  reg [9:0] frame;
  reg [3:0] count;
  assign code = frame[8:1];

  always @(posedge clk) begin
    clock_history <= {clock_history[1:0], ps2_clk};
    ready <= 0;
    if (reset) count <= 0;
    else if (clock_history[2:1] == 2'b10) begin
      if (count == 10) begin
        ready <= !frame[0] && ^frame[9:1] && ps2_data;
        count <= 0;
      end else begin
        frame <= {ps2_data, frame[9:1]};
        count <= count + 1;
      end
    end
  end
endmodule
