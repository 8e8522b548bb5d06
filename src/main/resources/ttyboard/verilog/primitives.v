// Xilinx primitives, with their ports in the order of the libraries guides (UG953, and UG615 for the Spartan-6).

module BUFG(output O, input I);
  assign O = I;
endmodule

module BUFGP(output O, input I);
  assign O = I;
endmodule

module BUFH(output O, input I);
  assign O = I;
endmodule

module BUF(output O, input I);
  assign O = I;
endmodule

module INV(output O, input I);
  assign O = ~I;
endmodule

module BUFGCE(output O, input CE, input I);
  reg enabled = 0;
  always @* if (!I) enabled = CE;
  assign O = I & enabled;
endmodule

module BUFHCE #(parameter CE_TYPE = "SYNC", INIT_OUT = 0) (output O, input CE, input I);
  reg enabled = 0;
  always @* if (!I) enabled = CE;
  assign O = I & enabled;
endmodule

// ignores: CAPACITANCE IBUF_DELAY_VALUE IFD_DELAY_VALUE
module IBUF #(parameter IOSTANDARD = "DEFAULT", IBUF_LOW_PWR = "TRUE") (output O, input I);
  assign O = I;
endmodule

// ignores: CAPACITANCE IBUF_DELAY_VALUE
module IBUFG #(parameter IOSTANDARD = "DEFAULT", IBUF_LOW_PWR = "TRUE") (output O, input I);
  assign O = I;
endmodule

module OBUF #(parameter DRIVE = 12, IOSTANDARD = "DEFAULT", SLEW = "SLOW") (output O, input I);
  assign O = I;
endmodule

module OBUFT #(parameter DRIVE = 12, IOSTANDARD = "DEFAULT", SLEW = "SLOW")
    (output O, input I, input T);
  assign O = T ? 1'bz : I;
endmodule

module IOBUF #(parameter DRIVE = 12, IBUF_LOW_PWR = "TRUE", IOSTANDARD = "DEFAULT", SLEW = "SLOW")
    (output O, inout IO, input I, input T);
  assign IO = T ? 1'bz : I;
  assign O = IO;
endmodule

module VCC(output P);
  assign P = 1;
endmodule

module GND(output G);
  assign G = 0;
endmodule

module FDRE #(parameter [0:0] INIT = 0) (output reg Q = INIT, input C, input CE, input D, input R);
  always @(posedge C) if (R) Q <= 0; else if (CE) Q <= D;
endmodule

module FDSE #(parameter [0:0] INIT = 1) (output reg Q = INIT, input C, input CE, input D, input S);
  always @(posedge C) if (S) Q <= 1; else if (CE) Q <= D;
endmodule

module FDCE #(parameter [0:0] INIT = 0) (output reg Q = INIT, input C, input CE, input CLR, input D);
  always @(posedge C, posedge CLR) if (CLR) Q <= 0; else if (CE) Q <= D;
endmodule

module FDPE #(parameter [0:0] INIT = 1) (output reg Q = INIT, input C, input CE, input D, input PRE);
  always @(posedge C, posedge PRE) if (PRE) Q <= 1; else if (CE) Q <= D;
endmodule

module ODDR #(parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", parameter [0:0] INIT = 0, parameter SRTYPE = "SYNC")
    (output Q, input C, input CE, input D1, input D2, input R, input S);
  reg rising = INIT, early = INIT, falling = INIT;
  always @(posedge C) if (R || S || CE) {rising, early} <= R ? 2'b00 : S ? 2'b11 : {D1, D2};
  always @(negedge C) if (R || S || CE) falling <= R ? 0 : S ? 1 : DDR_CLK_EDGE == "SAME_EDGE" ? early : D2;
  assign Q = C ? rising : falling;
endmodule

module LUT1 #(parameter [1:0] INIT = 0) (output O, input I0);
  assign O = INIT[{I0}];
endmodule

module LUT2 #(parameter [3:0] INIT = 0) (output O, input I0, I1);
  assign O = INIT[{I1, I0}];
endmodule

module LUT3 #(parameter [7:0] INIT = 0) (output O, input I0, I1, I2);
  assign O = INIT[{I2, I1, I0}];
endmodule

module LUT4 #(parameter [15:0] INIT = 0) (output O, input I0, I1, I2, I3);
  assign O = INIT[{I3, I2, I1, I0}];
endmodule

module LUT5 #(parameter [31:0] INIT = 0) (output O, input I0, I1, I2, I3, I4);
  assign O = INIT[{I4, I3, I2, I1, I0}];
endmodule

module LUT6 #(parameter [63:0] INIT = 0) (output O, input I0, I1, I2, I3, I4, I5);
  assign O = INIT[{I5, I4, I3, I2, I1, I0}];
endmodule

module PULLUP(inout O);
  pullup(O);
endmodule

module BUFGMUX #(parameter CLK_SEL_TYPE = "SYNC") (output O, input I0, I1, S);
  // Each clock is let through, or stopped, only while it is low and the other is stopped.
  reg first = 1, second = 0;
  always @(negedge I0) first <= !S && !second;
  always @(negedge I1) second <= S && !first;
  assign O = CLK_SEL_TYPE == "ASYNC" ? (S ? I1 : I0) : I0 && first || I1 && second;
endmodule

module BUFIO2FB #(parameter DIVIDE_BYPASS = "TRUE") (output O, input I);
  assign O = I;
endmodule

module BUFIO2 #(parameter DIVIDE = 1, DIVIDE_BYPASS = "TRUE", I_INVERT = "FALSE", USE_DOUBLER = "FALSE")
    (output DIVCLK, IOCLK, SERDESSTROBE, input I);
  if (DIVIDE != 1 && DIVIDE_BYPASS != "TRUE" || I_INVERT != "FALSE" || USE_DOUBLER != "FALSE")
    $error("dividing, doubling and inverting are not modelled");
  assign DIVCLK = I, IOCLK = I, SERDESSTROBE = 0;
endmodule

module ODDR2 #(parameter DDR_ALIGNMENT = "NONE", parameter [0:0] INIT = 0, parameter SRTYPE = "SYNC")
    (output Q, input C0, C1, input CE = 1'b1, input D0, D1, R, S);
  // Each clock changes its own half, so that the two together make the new level.
  reg half0 = INIT, half1 = 0, early0 = INIT, early1 = INIT;
  wire forced = SRTYPE == "ASYNC" && (R || S);
  wire next0 = !R && (S || (DDR_ALIGNMENT == "C1" ? early0 : D0));
  wire next1 = !R && (S || (DDR_ALIGNMENT == "C0" ? early1 : D1));
  always @(posedge C0, posedge forced)
    if (forced) {half0, early1} <= {2{!R}}; else if (R || S || CE) {half0, early1} <= {next0 ^ half1, !R && (S || D1)};
  always @(posedge C1, posedge forced)
    if (forced) {half1, early0} <= {1'b0, !R}; else if (R || S || CE) {half1, early0} <= {next1 ^ half0, !R && (S || D0)};
  assign Q = half0 ^ half1;
endmodule
