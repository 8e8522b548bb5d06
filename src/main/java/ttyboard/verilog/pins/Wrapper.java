package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ttyboard.verilog.pins.Group.Flow;

/** Writes the module that stands for the circuit board: it holds the top and wires it up. */
public final class Wrapper {
  public static final String NAME = "ttyboard_top";

  /** Rises at time 0. Any module can name it. */
  public static final String POWERED = NAME + ".powered";

  private final Wiring wiring;
  private final StringBuilder body = new StringBuilder();
  private final String[] outputs = new String[Long.SIZE];

  private Wrapper(Wiring wiring) {
    this.wiring = wiring;
    for (int bit = 0; bit < outputs.length; bit++) {
      outputs[bit] = "1'b" + (Group.idle(Flow.OUT) >> bit & 1);
    }
  }

  /** The input for one of the bridge's clocks. Clock 0 is the board's oscillator. */
  public static String clock(int index) {
    return "ttyboard_clock_" + index;
  }

  /**
   * The inputs are held in a register. Verilator works out all that hangs on a bare input at every
   * step, and what hangs on a register only when that may have changed.
   */
  public static String write(String top, Wiring wiring, int clocks) {
    Wrapper wrapper = new Wrapper(wiring);
    List<String> connections = new ArrayList<>();
    for (Port port : wiring.ports()) {
      String wire = "port_" + connections.size();
      wrapper.wire(port, wire);
      connections.add("." + port.name() + " (" + wire + ")");
    }
    StringBuilder text = new StringBuilder("module " + NAME + "(\n");
    for (int i = 0; i < clocks; i++) {
      text.append("  input ").append(clock(i)).append(",\n");
    }
    text.append(
        """
          input strobe, input [31:0] inputs, output [15:0] out0, out1, out2, out3);
          reg powered = 0;
          reg [31:0] held = %d;
          always @(posedge strobe) begin
            powered <= 1;
            held <= inputs;
          end
        """
            .formatted(Group.idle(Flow.IN)));
    text.append(wrapper.body);
    for (int word = 0; word < 4; word++) {
      List<String> bits = List.of(wrapper.outputs).subList(16 * word, 16 * word + 16);
      text.append("  assign out").append(word).append(" = ").append(join(bits)).append(";\n");
    }
    text.append("  ").append(top).append(" fpga(").append(String.join(", ", connections));
    return text.append(");\nendmodule\n").toString();
  }

  private void wire(Port port, String wire) {
    int width = port.range().width();
    body.append(width == 1 ? "  wire " : "  wire [" + (width - 1) + ":0] ").append(wire + ";\n");
    List<String> levels = new ArrayList<>();
    for (int offset = 0; offset < width; offset++) {
      String bit = width == 1 ? wire : wire + "[" + offset + "]";
      Optional<Pad> pad = wiring.pad(port, offset);
      levels.add(pad.map(Wrapper::level).orElse(looseLevel(port)));
      if (pad.isPresent() && !port.direction().equals("input")) {
        drive(bit, pad.get(), port.direction().equals("inout"));
      }
    }
    if (port.direction().equals("input")) {
      body.append("  assign ").append(wire).append(" = ").append(join(levels)).append(";\n");
    }
  }

  private void drive(String bit, Pad pad, boolean inout) {
    Flow flow = pad.group().flow;
    if (flow == Flow.IN) {
      body.append("  assign %s = %s;\n".formatted(bit, level(pad)));
    } else if (flow == Flow.BOTH && inout) {
      // While the device holds the line low, the design's own pull cannot be seen, or matter.
      body.append(
          "  pullup(%s);\n  assign %s = %s ? 1'bz : 1'b0;\n".formatted(bit, bit, level(pad)));
      outputs[pad.position()] = "(" + bit + " | !" + level(pad) + ")";
    } else {
      outputs[pad.position()] = bit;
    }
  }

  private static String level(Pad pad) {
    return pad.group() == Group.CLK ? clock(0) : "held[" + pad.position() + "]";
  }

  /** A loose input is low, unless it is a serial line or an active-low reset, which idle high. */
  private static String looseLevel(Port port) {
    String name = port.name().toLowerCase(Locale.ROOT);
    return name.matches(".*(rx|txd_in|ps2|(rst|reset)_?n).*") ? "1'b1" : "1'b0";
  }

  /** A concatenation of bits that are listed lowest first. */
  private static String join(List<String> bits) {
    List<String> highestFirst = new ArrayList<>();
    bits.forEach(bit -> highestFirst.add(0, bit));
    return "{" + String.join(", ", highestFirst) + "}";
  }
}
