package ttyboard.verilog.pins;

import java.util.List;
import ttyboard.verilog.source.Constants;
import ttyboard.verilog.source.Constants.Range;
import ttyboard.verilog.source.Unit;
import ttyboard.verilog.source.Unit.Declaration;

/** A port of the top module. The direction is {@code input}, {@code output} or {@code inout}. */
public record Port(String name, String direction, Range range) {
  private static final List<String> DIRECTIONS = List.of("input", "output", "inout");

  public static List<Port> of(Unit top, Constants constants) {
    return top.ports().stream().map(port -> of(port, constants)).toList();
  }

  private static Port of(Declaration port, Constants constants) {
    if (!DIRECTIONS.contains(port.keyword())) {
      throw port.name()
          .error("the port " + port.name().text() + " is not declared as input, output or inout");
    }
    if (!port.dimensions().isEmpty()) {
      throw port.name().error("the port " + port.name().text() + " is an array; make it a vector");
    }
    return new Port(port.name().text(), port.keyword(), constants.range(port));
  }

  /** How far a bit lies from the right-hand end; -1 if the port has no such bit. */
  int offset(int index) {
    return index >= 0 ? range.offset(index) : range.width() == 1 ? 0 : -1;
  }

  /** The bit at an offset, as the user would write it. */
  public PortBit bit(int offset) {
    return new PortBit(name, range.width() == 1 ? -1 : range.index(offset));
  }
}
