// Turns scan codes of set 2 into ASCII. Enter is 10 and Backspace is 8.
module key_decoder (
    input            clk,
    input            reset,
    input      [7:0] code,
    input            code_ready,
    output reg [6:0] character,
    output reg       ready
);
  // What is printed on a key: without Shift, then with it.
  function [15:0] legend(input [7:0] key);
    case (key)
      8'h16: legend = "1!";   8'h1e: legend = "2@";   8'h26: legend = "3#";   8'h25: legend = "4$";
      8'h2e: legend = "5%";   8'h36: legend = "6^";   8'h3d: legend = "7&";   8'h3e: legend = "8*";
      8'h46: legend = "9(";   8'h45: legend = "0)";   8'h4e: legend = "-_";   8'h55: legend = "=+";
      8'h15: legend = "qQ";   8'h1d: legend = "wW";   8'h24: legend = "eE";   8'h2d: legend = "rR";
      8'h2c: legend = "tT";   8'h35: legend = "yY";   8'h3c: legend = "uU";   8'h43: legend = "iI";
      8'h44: legend = "oO";   8'h4d: legend = "pP";   8'h54: legend = "[{";   8'h5b: legend = "]}";
      8'h1c: legend = "aA";   8'h1b: legend = "sS";   8'h23: legend = "dD";   8'h2b: legend = "fF";
      8'h34: legend = "gG";   8'h33: legend = "hH";   8'h3b: legend = "jJ";   8'h42: legend = "kK";
      8'h4b: legend = "lL";   8'h4c: legend = ";:";   8'h52: legend = "'\"";  8'h0e: legend = "`~";
      8'h5d: legend = "\\|";  8'h1a: legend = "zZ";   8'h22: legend = "xX";   8'h21: legend = "cC";
      8'h2a: legend = "vV";   8'h32: legend = "bB";   8'h31: legend = "nN";   8'h3a: legend = "mM";
      8'h41: legend = ",<";   8'h49: legend = ".>";   8'h4a: legend = "/?";
      8'h29: legend = "  ";
      8'h5a: legend = {2{8'd10}};
      8'h66: legend = {2{8'd8}};
      default: legend = 0;
    endcase
  endfunction

  reg released, extended, shift, caps_lock;
  reg [15:0] both;

  always @(posedge clk) begin
    ready <= 0;
    if (reset) {released, extended, shift, caps_lock} <= 0;
    else if (code_ready) begin
      released <= code == 8'hf0;
      extended <= code == 8'he0 || code == 8'hf0 && extended;
      if (!extended && (code == 8'h12 || code == 8'h59)) shift <= !released;
      if (code == 8'h58 && !released) caps_lock <= !caps_lock;
      both = legend(code);
      character <= shift ^ (caps_lock && both[15:8] >= "a" && both[15:8] <= "z") ? both[6:0] : both[14:8];
      ready <= both != 0 && !released && !extended;
    end
  end
endmodule
