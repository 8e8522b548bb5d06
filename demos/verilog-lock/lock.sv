// A combination lock. Set a digit on switches 3 to 0 and press the centre button. After 3, 1 and 4
// all the LEDs should light, and they never do. find-bug.script shows how to find out why.
module lock (
    input  logic        clk,     // 100 MHz
    input  logic [ 3:0] sw,
    input  logic        button,
    output logic [15:0] led
);
  typedef enum logic [1:0] {
    LOCKED,
    GOT_3,
    GOT_31,
    OPEN
  } state_t;

  state_t state = LOCKED;
  logic   pressed;

  one_shot enter (.clk, .button, .pulse(pressed));

  always_ff @(posedge clk)
    if (pressed)
      case (state)
        LOCKED: state <= sw == 3 ? GOT_3 : LOCKED;
        GOT_3:  state <= sw == 1 ? GOT_31 : LOCKED;
        GOT_31: state <= sw == 4 ? OPEN : LOCKED;
        OPEN:   state <= LOCKED;
      endcase

  assign led = state == OPEN ? '1 : 16'(sw);
endmodule
