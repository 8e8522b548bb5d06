package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * The FIFO Generator with its native interface (PG057): its ports and resets, around a bundled
 * body.
 */
final class FifoGenerator {
  /**
   * The clocks for which an asynchronous reset goes on after it is let go, when there is one clock.
   */
  private static final int RESET_CLOCKS = 5;

  private final CoreSettings core;
  private final ModuleWriter model;
  private final int writeWidth;
  private final int readWidth;
  private final int depth;
  private final int writeBits;
  private final int readBits;
  private final boolean twoClocks;
  private final boolean fallThrough;

  /** Whether the counts take in the words that have fallen through, and so have one more bit. */
  private final boolean countsAll;

  private FifoGenerator(CoreSettings core) {
    this.core = core;
    model = new ModuleWriter(core.module());
    writeWidth = core.integer("Input_Data_Width", 18, 1, 1024);
    readWidth = core.integer("Output_Data_Width", writeWidth, 1, 1024);
    depth = core.integer("Input_Depth", 1024, 16, 1 << 22);
    if (Integer.bitCount(depth) != 1) {
      throw core.wrong("Input_Depth", "a power of two");
    }
    writeBits = ModuleWriter.addressBits(depth);
    readBits = ModuleWriter.addressBits((long) depth * writeWidth / readWidth);
    twoClocks = implementation(core).startsWith("independent");
    fallThrough = core.is("Performance_Options", "First_Word_Fall_Through");
    countsAll = fallThrough && (core.on("Use_Extra_Logic") || !twoClocks);
  }

  static String write(CoreSettings core, Consumer<String> notes) {
    if (!core.text("Interface_Type", "Native").equalsIgnoreCase("Native")
        || core.on("Enable_ECC")) {
      throw core.unsupported("an AXI interface or error correction");
    } else if (core.on("enable_low_latency") || core.on("dynamic_power_saving")) {
      throw core.unsupported("low latency or power gating");
    } else if (implementation(core).contains("builtin")) {
      notes.accept(
          core.module()
              + " is a built-in FIFO, and is modelled as one in block RAM; its flags may change a few clocks sooner or later");
    }
    return new FifoGenerator(core).write();
  }

  private static String implementation(CoreSettings core) {
    return core.text("Fifo_Implementation", "Common_Clock_Block_RAM").toLowerCase(Locale.ROOT);
  }

  private String write() {
    model.line("wire write_clear, write_reset, read_clear, read_reset, forced_full;");
    model.line("wire [31:0] write_count, read_count;");
    model.line("wire [%d:0] word;", readWidth - 1);
    model.line("wire is_full, is_almost_full, is_wr_ack, is_overflow, is_prog_full;");
    model.line("wire is_empty, is_almost_empty, is_valid, is_underflow, is_prog_empty;");
    clocksAndResets();
    model.input("din", writeWidth);
    model.input("wr_en");
    model.input("rd_en");

    String empty = thresholds("Empty", readBits, waiting(readBits));
    String full = thresholds("Full", writeBits, waiting(writeBits));
    int registers =
        (core.on("Use_Embedded_Registers") ? 1 : 0)
            + (core.on("Use_Embedded_Registers")
                    && core.is("Output_Register_Type", "Embedded_Fabric_Reg")
                ? 1
                : 0);
    if (fallThrough && registers > 1) {
      throw core.unsupported("two output registers with first-word fall-through");
    }
    model.line(
        "ttyboard_xilinx_fifo #(%d, %d, %d, %d, %4$d, %d, %d, %d, 1, \"%s\", %d, %d) fifo(",
        writeWidth,
        readWidth,
        depth,
        twoClocks ? 1 : 0,
        twoClocks ? stages() + 1 : 0,
        fallThrough ? 1 : 0,
        1 + registers,
        core.word("Dout_Reset_Value", 16, 0).toString(16),
        core.on("Use_Dout_Reset") ? 1 : 0,
        countsAll && !twoClocks ? 1 : 0);
    model.line(
        "  wr_clk, write_clear, write_reset, write_clear || write_reset, forced_full, wr_en, din, %s,",
        full);
    model.line("  is_full, is_almost_full, is_prog_full, is_wr_ack, is_overflow, write_count,");
    model.line("  rd_clk, read_clear, read_reset, rd_en, %s, word,", empty);
    model.line("  is_empty, is_almost_empty, is_valid, is_prog_empty, is_underflow, read_count);");
    outputs();
    return model.text();
  }

  /**
   * The two words that have fallen through, in the words of the side whose pointer has these bits.
   */
  private int waiting(int bits) {
    return fallThrough ? 2 << Math.max(0, bits - readBits) : 0;
  }

  private int stages() {
    return core.integer("synchronization_stages", 2, 2, 8);
  }

  private void clocksAndResets() {
    boolean pin = !core.is("Reset_Pin", "false");
    boolean synchronous = pin && !twoClocks && core.is("Reset_Type", "Synchronous_Reset");
    boolean separate = pin && twoClocks && core.is("Enable_Reset_Synchronization", "false");
    model.inputIf(!twoClocks, "clk", "");
    String reset = model.inputIf(pin && !separate, synchronous ? "srst" : "rst", "1'b0");
    if (twoClocks) {
      model.input("wr_clk");
      model.inputIf(separate, "wr_rst", "");
      model.input("rd_clk");
      model.inputIf(separate, "rd_rst", "");
    } else {
      model.line("wire wr_clk = clk, rd_clk = clk;");
    }
    if (separate) {
      model.line("assign write_clear = wr_rst, read_clear = rd_rst;");
    } else if (synchronous || !pin) {
      model.line("assign write_clear = 0, read_clear = 0;");
    } else if (twoClocks) {
      model.line("wire reading;");
      model.line(
          "ttyboard_reset_handshake #(%d) handshake(wr_clk, rd_clk, rst, write_clear, reading);",
          stages());
      model.line("assign read_clear = write_clear || reading;");
    } else {
      model.line("reg [%d:0] resets = 0;", RESET_CLOCKS - 1);
      model.line(
          "always @(posedge clk, posedge rst) if (rst) resets <= -1; else resets <= resets >> 1;");
      model.line("assign write_clear = resets[0], read_clear = resets[0];");
    }
    model.line("assign write_reset = %s, read_reset = %1$s;", synchronous ? reset : "0");
    model.line(
        "assign forced_full = %s;", core.is("Full_Flags_Reset_Value", "1") ? "write_clear" : "0");
  }

  /**
   * The level at which a programmable flag rises, and that past which it falls again.
   *
   * @param waiting the words outside the memory that the user's levels take in
   */
  private String thresholds(String flag, int bits, int waiting) {
    String type = core.text("Programmable_" + flag + "_Type", "No").toLowerCase(Locale.ROOT);
    String port = "prog_" + flag.toLowerCase(Locale.ROOT) + "_thresh";
    List<String> levels = new ArrayList<>();
    for (String edge :
        type.startsWith("multiple") ? List.of("Assert", "Negate") : List.of("Assert")) {
      levels.add(
          type.contains("input")
              ? model.input(
                  port + (type.startsWith("multiple") ? "_" + edge.toLowerCase(Locale.ROOT) : ""),
                  bits)
              : Integer.toString(
                  core.integer(flag + "_Threshold_" + edge + "_Value", waiting, 0, 1 << 25)));
    }
    return "%s - %d, %s - %2$d".formatted(levels.get(0), waiting, levels.get(levels.size() - 1));
  }

  private void outputs() {
    model.output("dout", readWidth, "word");
    model.output("full", 1, "is_full");
    flag("almost_full", "Almost_Full");
    flag("wr_ack", "Write_Acknowledge");
    flag("overflow", "Overflow");
    model.output("empty", 1, "is_empty");
    flag("almost_empty", "Almost_Empty");
    flag("valid", "Valid");
    flag("underflow", "Underflow");
    count("data_count", "Data_Count", "write_count", writeBits, "");
    // Across two clocks, the words that may have fallen through are counted whether they have or
    // not.
    boolean padded = countsAll && twoClocks;
    count(
        "rd_data_count",
        "Read_Data_Count",
        padded ? "(is_empty ? 0 : is_almost_empty ? 1 : read_count + 2)" : "read_count",
        readBits,
        "rd_clk");
    count(
        "wr_data_count",
        "Write_Data_Count",
        padded ? "write_count + " + waiting(writeBits) : "write_count",
        writeBits,
        "wr_clk");
    for (String flag : List.of("full", "empty")) {
      if (!core.text("Programmable_" + flag + "_Type", "No").startsWith("No")) {
        model.output("prog_" + flag, 1, "is_prog_" + flag);
      }
    }
    // Whether a core has these hangs on its family and its version, and as the last ports they do
    // no harm.
    model.output("wr_rst_busy", 1, "write_clear || write_reset");
    model.output("rd_rst_busy", 1, "read_clear || read_reset");
  }

  private void flag(String port, String setting) {
    if (core.on(setting + "_Flag")) {
      model.output(port, 1, (core.is(setting + "_Sense", "Active_Low") ? "!" : "") + "is_" + port);
    }
  }

  /** A count that is too narrow has the high bits. */
  private void count(String port, String setting, String count, int pointerBits, String clock) {
    if (!core.on(setting)) {
      return;
    }
    int bits = pointerBits + (countsAll || core.on("Use_Extra_Logic") ? 1 : 0);
    int width = core.integer(setting + "_Width", bits, 1, bits);
    String value = count + " >> " + (bits - width);
    if (!clock.isEmpty()) {
      model.line("reg [31:0] %s_held = 0;", port);
      model.line("always @(posedge %s) %s_held <= %s;", clock, port, value);
      value = port + "_held";
    }
    model.output(port, width, value);
  }
}
