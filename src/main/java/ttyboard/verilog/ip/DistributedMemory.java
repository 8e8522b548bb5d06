package ttyboard.verilog.ip;

import java.math.BigInteger;
import java.util.Set;

/**
 * The Distributed Memory Generator (PG063). A read takes no clock, and one for a register on the
 * inputs or on the outputs.
 */
final class DistributedMemory {
  private static final Set<String> KINDS =
      Set.of("rom", "single_port_ram", "simple_dual_port_ram", "dual_port_ram");

  private final CoreSettings core;
  private final ModuleWriter model;
  private final int width;
  private final int addressBits;

  /** Whether it reads at {@code a}, and whether it reads at {@code dpra}. */
  private final boolean single;

  private final boolean dual;
  private final boolean writes;
  private final boolean registeredOutputs;

  /** What is in the words that no COE fills, and in the output registers at power-on. */
  private final BigInteger fill;

  private DistributedMemory(CoreSettings core, Contents contents) {
    this.core = core;
    String kind = core.text("memory_type", "single_port_ram");
    if (!KINDS.contains(kind)) {
      throw core.wrong("memory_type", "one of Vivado's four kinds");
    }
    model = new ModuleWriter(core.module());
    width = core.integer("data_width", 16, 1, 1024);
    int depth = core.integer("depth", 64, 1, 1 << 20);
    addressBits = ModuleWriter.addressBits(depth);
    single = !kind.equals("simple_dual_port_ram");
    dual = kind.endsWith("dual_port_ram");
    writes = !kind.equals("rom");
    registeredOutputs =
        core.is("output_options", "registered") || core.is("output_options", "both");
    fill = core.word("default_data", core.integer("default_data_radix", 16, 2, 16), 0);
    contents.declare(model, core, new Contents.Shape(width, depth, width), fill);
  }

  static String write(CoreSettings core, Contents contents) {
    return new DistributedMemory(core, contents).write();
  }

  private String write() {
    // The settings of the second read port are named after the kind of memory.
    String second = single ? "dual_port" : "simple_dual_port";
    String secondOutput = single ? "qdpo" : "qsdpo";
    boolean registeredInputs = core.is("input_options", "registered");
    boolean registeredAddress = dual && core.is(second + "_address", "registered");
    boolean singleRegister = single && registeredOutputs;
    boolean dualRegister = dual && registeredOutputs;

    model.input("a", addressBits);
    if (writes) {
      model.input("d", width);
    }
    if (dual) {
      model.input("dpra", addressBits);
    }
    model.inputIf(writes || registeredInputs || registeredOutputs, "clk", "");
    model.inputIf(writes, "we", "");
    String inputEnable =
        model.inputIf(registeredInputs && core.on("input_clock_enable"), "i_ce", "1");
    // A ROM has one enable, which is also that of its address register.
    boolean enabled = singleRegister || !writes && registeredInputs;
    String singleEnable =
        model.inputIf(enabled && core.on("single_port_output_clock_enable"), "qspo_ce", "1");
    String dualEnable =
        core.on("common_output_ce")
            ? singleEnable
            : model.inputIf(dual && core.on(second + "_output_clock_enable"), "qdpo_ce", "1");
    boolean ownClock = (dualRegister || registeredAddress) && !core.on("common_output_clk");
    String dualClock = model.inputIf(ownClock, "qdpo_clk", "clk");
    String singleClear = model.inputIf(singleRegister && core.on("reset_qspo"), "qspo_rst", "0");
    String dualClear =
        model.inputIf(dualRegister && core.on("reset_" + secondOutput), "qdpo_rst", "0");
    String singleReset =
        model.inputIf(singleRegister && core.on("sync_reset_qspo"), "qspo_srst", "0");
    String dualReset =
        model.inputIf(dualRegister && core.on("sync_reset_" + secondOutput), "qdpo_srst", "0");

    String address =
        delayed(registeredInputs, "a", addressBits, "clk", writes ? inputEnable : singleEnable);
    if (writes) {
      String qualifier = core.on("qualify_we_with_i_ce") ? inputEnable : "1";
      model.line(
          "always @(posedge clk) if (%s) cells[%s] <= %s;",
          delayed(registeredInputs, "we", 1, "clk", qualifier),
          address,
          delayed(registeredInputs, "d", width, "clk", inputEnable));
    }
    String spo = "cells[" + address + "]";
    String dpo =
        "cells[" + delayed(registeredAddress, "dpra", addressBits, dualClock, dualEnable) + "]";
    if (single && !core.is("output_options", "registered")) {
      model.output("spo", width, spo);
    }
    if (dual && !core.is("output_options", "registered")) {
      model.output("dpo", width, dpo);
    }
    // An output's enable goes in with its address, so it is registered if the address is.
    String singleLoad = delayed(registeredInputs, singleEnable, 1, "clk", "1");
    String dualLoad =
        core.on("common_output_ce")
            ? singleLoad
            : delayed(registeredAddress, dualEnable, 1, dualClock, "1");
    if (singleRegister) {
      registered("qspo", spo, "clk", singleLoad, singleClear, singleReset);
    }
    if (dualRegister) {
      registered("qdpo", dpo, dualClock, dualLoad, dualClear, dualReset);
    }
    return model.text();
  }

  private String delayed(boolean registered, String input, int bits, String clock, String enable) {
    if (!registered || input.equals("1")) {
      return input;
    }
    String register = model.register(input + "_held", bits, BigInteger.ZERO);
    model.line("always @(posedge %s) if (%s) %s <= %s;", clock, enable, register, input);
    return register;
  }

  private void registered(
      String port, String value, String clock, String enable, String clear, String reset) {
    String events = "posedge " + clock + (clear.equals("0") ? "" : ", posedge " + clear);
    boolean enableFirst = core.text("ce_overrides", "ce_over").startsWith("ce_over");
    String cleared = clear + " || " + reset + (enableFirst ? " && " + enable : "");
    String source = value;
    for (int stage = core.integer("Pipeline_Stages", 0, 0, 1); stage >= 0; stage--) {
      String register =
          model.register(port + "_stage" + stage, width, stage == 0 ? fill : BigInteger.ZERO);
      model.line(
          "always @(%s) if (%s) %s <= 0; else if (%s) %s <= %s;",
          events, cleared, register, enable, register, source);
      source = register;
    }
    model.output(port, width, source);
  }
}
