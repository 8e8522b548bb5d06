package ttyboard.verilog.compile;

/** Which outputs of a netlist go to a monitor, so that a frame's colour can be left out. */
public record VideoOutputs(String colorOutput, String syncOutput, int hsyncBit) {}
