package ttyboard.verilog.ip;

import java.math.BigInteger;

/** The Binary Counter (PG121). Its values are set in hex. */
final class BinaryCounter {
  private BinaryCounter() {}

  static String write(CoreSettings core) {
    int width = core.integer("Output_Width", 16, 1, 256);
    ModuleWriter model = new ModuleWriter(core.module());
    model.input("CLK");
    String enable = model.inputIf(core.on("CE"), "CE", "1");
    String clear = model.inputIf(core.on("SCLR"), "SCLR", "0");
    String set = model.inputIf(core.on("SSET"), "SSET", "0");
    String restart = model.inputIf(core.on("SINIT"), "SINIT", "0");
    String up =
        model.inputIf(
            core.is("Count_Mode", "UPDOWN"), "UP", core.is("Count_Mode", "DOWN") ? "0" : "1");
    String load = model.inputIf(core.on("Load"), "LOAD", "0");
    if (core.on("Load") && core.is("Load_Sense", "Active_Low")) {
      load = "!LOAD";
    }
    String loaded = core.on("Load") ? model.input("L", width) : "0";

    String first = core.on("SINIT") ? value(core, "SINIT_Value", 0, width) : "0";
    String step = value(core, "Increment_Value", 1, width);
    String wraps =
        core.on("Restrict_Count") ? "count == " + value(core, "Final_Count_Value", 1, width) : "0";
    String controls = core.is("Sync_CE_Priority", "CE_Overrides_Sync") ? enable : "1";
    String setWins = core.is("SyncCtrlPriority", "Set_Overrides_Reset") ? set : "0";
    BigInteger initial = core.word("AINIT_Value", 16, 0);
    String output = model.register("count", width, initial);
    model.line("always @(posedge CLK)");
    model.line("  if (%s && %s && !%s) count <= 0;", controls, clear, setWins);
    model.line("  else if (%s && %s) count <= {%d{1'b1}};", controls, set, width);
    model.line("  else if (%s && %s) count <= %s;", controls, restart, first);
    model.line("  else if (%s && %s) count <= %s;", enable, load, loaded);
    model.line(
        "  else if (%s) count <= %s ? %s : %s ? count + %s : count - %s;",
        enable, wraps, first, up, step, step);
    for (int stage = core.integer("Latency", 1, 1, 64); stage > 1; stage--) {
      String register = model.register("stage" + stage, width, initial);
      model.line(
          "always @(posedge CLK) if (%s && %s) %s <= 0; else if (%s) %s <= %s;",
          controls, clear, register, enable, register, output);
      output = register;
    }
    if (core.on("Sync_Threshold_Output")) {
      model.output("THRESH0", 1, output + " == " + value(core, "Threshold_Value", 1, width));
    }
    model.output("Q", width, output);
    // ISE has the ports in lower case.
    return core.isFromIse() ? model.textInLowerCase() : model.text();
  }

  private static String value(CoreSettings core, String key, int otherwise, int width) {
    return ModuleWriter.literal(width, core.word(key, 16, otherwise));
  }
}
