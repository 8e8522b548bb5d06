package ttyboard.verilog.source;

import java.util.Set;

/** Reserved words, in the groups that the readers need. */
final class Keywords {
  /** IEEE 1364-2005, annex B, less the words that only configurations reserve. */
  static final Set<String> VERILOG =
      words(
          """
          always and assign automatic begin buf bufif0 bufif1 case casex casez cmos deassign default
          defparam disable edge else end endcase endfunction endgenerate endmodule endprimitive
          endspecify endtable endtask event for force forever fork function generate genvar highz0
          highz1 if ifnone initial inout input integer join large localparam macromodule medium
          module nand negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos
          posedge primitive pull0 pull1 pulldown pullup pulsestyle_onevent pulsestyle_ondetect rcmos
          real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared
          showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task
          time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned uwire vectored wait
          wand weak0 weak1 while wire wor xnor xor
          """);

  /** SystemVerilog words that can stand where an instance's module name does. */
  static final Set<String> STATEMENTS =
      words(
          """
          always_comb always_ff always_latch assert assume bind clocking constraint cover covergroup
          do export extern final foreach import let modport priority property return sequence
          typedef unique unique0 void
          """);

  static final Set<String> DIRECTIONS = words("input output inout");

  static final Set<String> DECLARATIONS = words("input output inout wire reg logic tri integer");

  private Keywords() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().replace('\n', ' ').split(" "));
  }
}
