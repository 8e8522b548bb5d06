package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ttyboard.verilog.pins.Group.Flow;
import ttyboard.verilog.syntax.Unit;

/** Writes the module that stands for the circuit board: it holds the top and wires it up. */
public final class Wrapper {
  public static final String NAME = "ttyboard_top";

  /** Rises at time 0, where the inputs are held. Any module can name it. */
  public static final String POWERED = NAME + ".powered";

  /** The port that takes the word of inputs. */
  public static final String INPUTS = "inputs";

  private static final String HOLDING =
      """
        reg powered = 0;
        reg [63:0] held = 64'd%d;
        always @(posedge strobe) begin
          powered <= 1;
          held <= inputs;
        end
      """;

  /** The DAC takes the colour at each rising edge of its clock. */
  private static final String DAC =
      """
        reg [31:0] latched = 0;
        reg late = 0;
        wire dac_clock = %s;
        always @(posedge dac_clock) latched <= %s;
        always @(posedge dac_clock) late <= %s;
      """;

  private final Wiring wiring;
  private final StringBuilder body = new StringBuilder();

  /** What is on each of the pads that the design drives. */
  private final Map<Pad, String> driven = new HashMap<>();

  private Wrapper(Wiring wiring) {
    this.wiring = wiring;
  }

  /** The name of one of the words of outputs. */
  public static String output(int word) {
    return "out" + word;
  }

  /** The input for one of the bridge's clocks. The board's oscillators come first. */
  public static String clock(int index) {
    return "ttyboard_clock_" + index;
  }

  /**
   * @param parameters for the top, each a name and a number or a string
   * @param held whether the inputs are held in a register. Verilator works out all that hangs on a
   *     bare input at every step, and what hangs on a register only when that may have changed
   */
  public static Unit write(
      String top, Map<String, String> parameters, Wiring wiring, int clocks, boolean held) {
    Wrapper wrapper = new Wrapper(wiring);
    List<String> connections = wrapper.connections();
    StringBuilder text = new StringBuilder("module " + NAME + "(\n");
    for (int i = 0; i < clocks; i++) {
      text.append("  input ").append(clock(i)).append(",\n");
    }
    text.append("  input strobe, input [63:0] inputs, output [31:0] ");
    text.append(
            IntStream.range(0, Group.OUTPUT_WORDS)
                .mapToObj(Wrapper::output)
                .collect(Collectors.joining(", ")))
        .append(");\n");
    text.append(
        held
            ? HOLDING.formatted(Group.idleInputs(wiring.board().type()))
            : "  wire [63:0] held = inputs;\n");
    wrapper.outputs();
    text.append(wrapper.body);
    String settings =
        parameters.entrySet().stream()
            .map(one -> "." + one.getKey() + " (" + one.getValue() + ")")
            .collect(Collectors.joining(", "));
    text.append(
        "  %s #(%s) fpga(%s);\nendmodule\n"
            .formatted(top, settings, String.join(", ", connections)));
    return Unit.own("wiring-of-" + top, text.toString());
  }

  private void outputs() {
    int[] idle = Group.idleOutputs(wiring.board().type());
    List<String> bits = new ArrayList<>();
    for (int bit = 0; bit < idle.length * Integer.SIZE; bit++) {
      bits.add("1'b" + (idle[bit / Integer.SIZE] >> bit & 1));
    }
    driven.forEach(
        (pad, source) -> {
          if (pad.group().outputBit >= 0) {
            bits.set(pad.outputBit(), source);
          }
        });
    List<String> channels = new ArrayList<>();
    for (Group group : List.of(Group.VGA_B, Group.VGA_G, Group.VGA_R)) {
      BoardFile.run(group, 0, wiring.board().width(group))
          .forEach(pad -> channels.add(driven.getOrDefault(pad, "1'b0")));
    }
    channels.addAll(Collections.nCopies(Integer.SIZE - channels.size(), "1'b0"));
    String blank = driven.get(new Pad(Group.VGA_BLANK_N, 0));
    String color = blank == null ? join(channels) : blank + " ? " + join(channels) + " : 32'd0";
    if (wiring.board().dac()) {
      body.append(
          DAC.formatted(
              driven.getOrDefault(new Pad(Group.VGA_CLK, 0), "1'b0"),
              color,
              driven.getOrDefault(new Pad(Group.VGA_HS, 0), "1'b0")));
      bits.set(
          Group.CONTROL_WORD * Integer.SIZE + Integer.numberOfTrailingZeros(Group.LATE_SYNC),
          "late");
      color = "latched";
    }
    for (int word = 0; word < idle.length; word++) {
      body.append("  assign " + output(word) + " = ")
          .append(
              word == Group.COLOR_WORD
                  ? color
                  : join(bits.subList(word * Integer.SIZE, (word + 1) * Integer.SIZE)))
          .append(";\n");
    }
  }

  /** The elements of a port that is an array meet in an array of wires. */
  private List<String> connections() {
    Map<String, String> connections = new LinkedHashMap<>();
    for (int i = 0; i < wiring.ports().size(); i++) {
      Port port = wiring.ports().get(i);
      String wire = "port_" + i;
      wire(port, wire);
      Port.Element element = port.element();
      if (element == null) {
        connections.put(port.name(), wire);
        continue;
      }
      if (connections.putIfAbsent(element.array(), wire + "_array") == null) {
        body.append("  wire ").append(element.type().formatted(wire + "_array")).append(";\n");
      }
      for (int offset = 0; offset < port.range().width(); offset++) {
        String bit = port.range().width() == 1 ? wire : wire + "[" + offset + "]";
        String inArray =
            connections.get(element.array())
                + element.indices()
                + "["
                + port.range().index(offset)
                + "]";
        body.append("  assign ")
            .append(
                port.direction().equals("input") ? inArray + " = " + bit : bit + " = " + inArray)
            .append(";\n");
      }
    }
    return connections.entrySet().stream()
        .map(one -> "." + one.getKey() + " (" + one.getValue() + ")")
        .toList();
  }

  private void wire(Port port, String wire) {
    int width = port.range().width();
    body.append(width == 1 ? "  wire " : "  wire [" + (width - 1) + ":0] ").append(wire + ";\n");
    List<String> levels = new ArrayList<>();
    for (int offset = 0; offset < width; offset++) {
      String bit = width == 1 ? wire : wire + "[" + offset + "]";
      List<Wiring.Connection> leads =
          wiring.of(port.bit(offset)).stream()
              .filter(one -> one.pad().group() != Group.UNUSED)
              .toList();
      levels.add(
          leads.isEmpty() || !port.direction().equals("input")
              ? idlesHigh(port) ? "1'b1" : "1'b0"
              : level(leads.get(0)));
      if (!port.direction().equals("input")) {
        leads.forEach(one -> drive(bit, one, port.direction().equals("inout")));
      }
    }
    if (port.direction().equals("input")) {
      body.append("  assign ").append(wire).append(" = ").append(join(levels)).append(";\n");
    }
  }

  private void drive(String bit, Wiring.Connection connection, boolean inout) {
    Pad pad = connection.pad();
    Flow flow = pad.group().flow;
    if (flow == Flow.IN) {
      body.append("  assign %s = %s;\n".formatted(bit, level(connection)));
    } else if (flow == Flow.BOTH && inout) {
      // While the device holds the line low, the design's own pull cannot be seen, or matter.
      body.append(
          "  pullup(%s);\n  assign %s = %s ? 1'bz : 1'b0;\n"
              .formatted(bit, bit, level(connection)));
      driven.put(pad, "(" + bit + " | !" + level(connection) + ")");
    } else {
      driven.put(pad, connection.inverted() ? "(!" + bit + ")" : bit);
    }
  }

  private static String level(Wiring.Connection connection) {
    Pad pad = connection.pad();
    return switch (pad.group()) {
      case CLK -> clock(pad.bit());
      case HIGH -> "1'b1";
      default -> (connection.inverted() ? "!" : "") + "held[" + pad.inputBit() + "]";
    };
  }

  /** A loose input is low, unless it is a serial line or an active-low reset, which idle high. */
  static boolean idlesHigh(Port port) {
    return port.name().toLowerCase(Locale.ROOT).matches(".*(rx|txd_in|ps2|(rst|reset)_?n).*");
  }

  /** A concatenation of bits that are listed lowest first. */
  private static String join(List<String> bits) {
    List<String> highestFirst = new ArrayList<>();
    bits.forEach(bit -> highestFirst.add(0, bit));
    return "{" + String.join(", ", highestFirst) + "}";
  }
}
