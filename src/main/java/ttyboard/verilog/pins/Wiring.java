package ttyboard.verilog.pins;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which bit of which port is on which of the board's signals.
 *
 * @param byName whether there were no constraints, so that the ports' names decided
 */
public record Wiring(Board board, boolean byName, List<Port> ports, Map<PortBit, Pad> pads) {
  public boolean has(Group group) {
    return pads.values().stream().anyMatch(pad -> pad.group() == group);
  }

  Optional<Pad> pad(Port port, int offset) {
    return Optional.ofNullable(pads.get(port.bit(offset)));
  }

  /** What to do so that a signal gets a port. */
  public String cure(Group group) {
    return byName
        ? "give an XDC, or --bind PORT=" + group.label()
        : "put a port on pin " + board.pin(new Pad(group, 0)) + " in the XDC";
  }

  /** The ports of which no bit is on the board. */
  public List<Port> loose() {
    return ports.stream()
        .filter(port -> pads.keySet().stream().noneMatch(bit -> bit.port().equals(port.name())))
        .toList();
  }
}
