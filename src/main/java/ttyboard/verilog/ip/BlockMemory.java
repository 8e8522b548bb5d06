package ttyboard.verilog.ip;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ttyboard.format.rom.Rom;

/**
 * The Block Memory Generator with its native interface (PG058). A read takes one clock, and one
 * more for each output register. The array has cells as narrow as the narrowest access.
 */
final class BlockMemory {
  /** One of the two ports. A width of 0 means that it does not write, or does not read. */
  private record Side(String letter, int writeWidth, int readWidth) {
    String pin(String name) {
      return name + letter.toLowerCase(Locale.ROOT);
    }

    /** The width of what one address stands for. */
    int step() {
      return writeWidth == 0 || readWidth == 0
          ? Math.max(writeWidth, readWidth)
          : Math.min(writeWidth, readWidth);
    }
  }

  private final CoreSettings core;
  private final ModuleWriter model;
  private final int width;
  private final int depth;
  private final List<Side> sides;

  /** The bits under one write enable; 0 if one enable covers the word. */
  private final int lane;

  private final int cell;

  private BlockMemory(CoreSettings core) {
    this.core = core;
    model = new ModuleWriter(core.module());
    width = core.integer("Write_Width_A", 16, 1, Rom.MAX_WIDTH);
    depth = core.integer("Write_Depth_A", 16, 1, Rom.MAX_DEPTH);
    int readA = core.integer("Read_Width_A", width, 1, Rom.MAX_WIDTH);
    int writeB = core.integer("Write_Width_B", width, 1, Rom.MAX_WIDTH);
    int readB = core.integer("Read_Width_B", writeB, 1, Rom.MAX_WIDTH);
    sides =
        switch (core.text("Memory_Type", "Single_Port_RAM")) {
          case "Single_Port_ROM" -> List.of(new Side("A", 0, readA));
          case "Dual_Port_ROM" -> List.of(new Side("A", 0, readA), new Side("B", 0, readB));
          case "Single_Port_RAM" -> List.of(new Side("A", width, readA));
          case "Simple_Dual_Port_RAM" -> List.of(new Side("A", width, 0), new Side("B", 0, readB));
          case "True_Dual_Port_RAM" ->
              List.of(new Side("A", width, readA), new Side("B", writeB, readB));
          default -> throw core.wrong("Memory_Type", "one of Vivado's five kinds");
        };
    lane = core.on("Use_Byte_Write_Enable") ? core.integer("Byte_Size", 9, 8, 9) : 0;
    BigInteger common = BigInteger.valueOf(width).gcd(BigInteger.valueOf(lane));
    for (Side side : sides) {
      common = common.gcd(BigInteger.valueOf(side.writeWidth));
      common = common.gcd(BigInteger.valueOf(side.readWidth));
    }
    cell = common.intValue();
  }

  static String write(CoreSettings core, Contents contents) {
    if (!core.text("Interface_Type", "Native").equals("Native")
        || !core.text("ecctype", "No_ECC").equals("No_ECC")) {
      throw core.unsupported("an AXI interface or error correction");
    }
    if (core.is("Reset_Type", "ASYNC") && (core.on("Use_RSTA_Pin") || core.on("Use_RSTB_Pin"))) {
      throw core.unsupported("an asynchronous reset");
    }
    BlockMemory memory = new BlockMemory(core);
    BigInteger fill =
        core.on("Fill_Remaining_Memory_Locations")
            ? core.word("Remaining_Memory_Locations", 16, 0)
            : BigInteger.ZERO;
    contents.declare(
        memory.model, core, new Contents.Shape(memory.width, memory.depth, memory.cell), fill);
    memory.sides.forEach(memory::port);
    if (core.on("EN_SAFETY_CKT")) {
      memory.sides.forEach(
          side -> memory.model.output(side.pin("rst") + "_busy", 1, side.pin("busy")));
    }
    return memory.model.text();
  }

  private void port(Side side) {
    String letter = side.letter;
    boolean reads = side.readWidth > 0;
    model.input(side.pin("clk"));
    String reset =
        model.inputIf(reads && core.on("Use_RST" + letter + "_Pin"), side.pin("rst"), "0");
    boolean enablePin = core.is("Enable_" + letter, "Use_EN" + letter + "_Pin");
    String enable = model.inputIf(enablePin, side.pin("en"), "1");
    if (core.on("EN_SAFETY_CKT")) {
      safetyCircuit(side, reset, enable);
      reset = side.pin("safe_rst");
      enable = side.pin("safe_en");
    }
    boolean lastEnablePin = reads && core.on("Use_REGCE" + letter + "_Pin");
    String lastEnable = model.inputIf(lastEnablePin, side.pin("regce"), enable);
    if (side.writeWidth > 0) {
      model.input(side.pin("we"), lane == 0 ? 1 : Math.max(1, side.writeWidth / lane));
    }
    boolean bytes = core.on("Enable_32bit_Address");
    int bits = ModuleWriter.addressBits(((long) width * depth + side.step() - 1) / side.step());
    model.input(side.pin("addr"), bytes ? 32 : bits);
    int dropped = bytes && side.step() > 8 ? ModuleWriter.addressBits(side.step() / 8) : 0;
    model.line("wire [%d:0] %s = %s >> %d;", bits - 1, side.pin("word"), side.pin("addr"), dropped);
    if (side.writeWidth > 0) {
      model.input(side.pin("din"), side.writeWidth);
      for (int i = 0; i < side.writeWidth / cell; i++) {
        model.line(
            "always @(posedge %s) if (%s && %s) %s <= %s;",
            side.pin("clk"),
            enable,
            writing(side, i),
            cellAt(side, side.writeWidth, i),
            data(side, i));
      }
    }
    if (reads) {
      model.output(side.pin("dout"), side.readWidth, stages(side, enable, lastEnable, reset));
    }
  }

  /**
   * Resets the port for four clocks after power-on, enables it two clocks after each clock of
   * reset, and is busy until that is over. A port with no reset pin is enabled and busy all the
   * same.
   */
  private void safetyCircuit(Side side, String reset, String enable) {
    String age = model.register(side.pin("age"), 3, BigInteger.ZERO);
    String past = model.register(side.pin("past"), 2, BigInteger.ZERO);
    String busy = model.register(side.pin("busy"), 1, BigInteger.ZERO);
    String resetting = side.pin("resetting");
    model.line("wire %s = %s || %s >= 2 && %3$s < 6;", resetting, reset, age);
    model.line("wire %s = %s;", side.pin("safe_rst"), reset.equals("0") ? "0" : resetting);
    model.line("wire %s = %s || %s[1];", side.pin("safe_en"), enable, past);
    model.line("always @(posedge %s) begin", side.pin("clk"));
    model.line("  if (%s < 6) %1$s <= %1$s + 1;", age);
    model.line("  %s <= {%1$s[0], %s};", past, resetting);
    model.line("  %s <= %s || %s != 0;", busy, resetting, past);
    model.line("end");
  }

  /** The latch and the registers after it. The reset acts on the last. Gives the last's name. */
  private String stages(Side side, String enable, String lastEnable, String reset) {
    String registers = "Register_Port" + side.letter + "_Output_of_Memory_";
    int count = core.on(registers + "Primitives") ? 2 : 1;
    count += core.on(registers + "Core") ? 1 + core.integer("Pipeline_Stages", 0, 0, 3) : 0;
    BigInteger resetValue = core.word("Output_Reset_Value_" + side.letter, 16, 0);
    boolean holds = side.writeWidth > 0 && core.is("Operating_Mode_" + side.letter, "NO_CHANGE");
    String source = read(side);
    for (int i = 0; i < count; i++) {
      String stage = model.register(side.pin("stage" + i), side.readWidth, resetValue);
      boolean last = i == count - 1;
      String clocked = last && i > 0 ? lastEnable : enable;
      boolean resets = last || i == 0 && core.on("Reset_Memory_Latch_" + side.letter);
      boolean resetFirst = i > 0 && core.is("Reset_Priority_" + side.letter, "SR");
      model.line(
          "always @(posedge %s) if (%s && %s) %s <= %s; else if (%s && %s) %s <= %s;",
          side.pin("clk"),
          resets ? reset : "0",
          resetFirst ? "1" : clocked,
          stage,
          ModuleWriter.literal(side.readWidth, resetValue),
          clocked,
          holds && i == 0 ? "!" + side.pin("we") : "1",
          stage,
          source);
      source = stage;
    }
    return source;
  }

  /** The addressed cells, the lowest on the right. In write-first mode new data shows at once. */
  private String read(Side side) {
    boolean through =
        side.writeWidth > 0
            && core.text("Operating_Mode_" + side.letter, "WRITE_FIRST").equals("WRITE_FIRST");
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < side.readWidth / cell; i++) {
      String stored = cellAt(side, side.readWidth, i);
      cells.add(0, through ? ifWritten(side, i) + stored : stored);
    }
    return "{" + String.join(", ", cells) + "}";
  }

  /**
   * The start of a conditional that gives the new data for one cell of a read, if this edge writes
   * that cell. The low bits of the address say which part of the wider access the narrower one is.
   */
  private String ifWritten(Side side, int index) {
    int cellsInStep = side.step() / cell;
    int parts = Math.max(side.readWidth, side.writeWidth) / side.step();
    StringBuilder choice = new StringBuilder();
    for (int part = 0; part < parts; part++) {
      if (side.writeWidth > side.readWidth || part == index / cellsInStep) {
        int written = (part * cellsInStep + index % cellsInStep) % (side.writeWidth / cell);
        if (parts > 1) {
          choice.append(side.pin("word") + " % " + parts + " == " + part + " && ");
        }
        choice.append(writing(side, written) + " ? " + data(side, written) + " : ");
      }
    }
    return choice.toString();
  }

  /** An access wider than the port's step ignores the low bits of the address. */
  private String cellAt(Side side, int access, int index) {
    String word = side.pin("word") + (access > side.step() ? " / " + access / side.step() : "");
    return "cells[" + word + (access == cell ? "" : " * " + access / cell + " + " + index) + "]";
  }

  private String writing(Side side, int index) {
    return side.pin("we") + "[" + (lane == 0 ? 0 : index * cell / lane) + "]";
  }

  private String data(Side side, int index) {
    return side.pin("din") + "[" + index * cell + " +: " + cell + "]";
  }
}
