package ttyboard.verilog.pins;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which bit of which port is on which of the board's signals.
 *
 * @param byName whether the ports' names decided, and not package pins
 * @param clockGuessed whether nothing but a habit speaks for the first oscillator's frequency
 */
public record Wiring(
    BoardFile board,
    boolean byName,
    boolean clockGuessed,
    List<Port> ports,
    List<Connection> connections) {
  /**
   * @param inverted whether the port is active at the other level than the signal
   */
  public record Connection(PortBit port, Pad pad, boolean inverted) {}

  public boolean has(Group group) {
    return connections.stream().anyMatch(one -> one.pad.group() == group);
  }

  List<Connection> of(PortBit bit) {
    return connections.stream().filter(one -> one.port.equals(bit)).toList();
  }

  /** The hertz on a port, if it is on an oscillator whose frequency is known. */
  public OptionalLong hertz(String port) {
    return of(PortBit.parse(port)).stream()
        .map(Connection::pad)
        .filter(pad -> pad.group() == Group.CLK && !(clockGuessed && pad.bit() == 0))
        .mapToLong(pad -> board.oscillators().get(pad.bit()))
        .findFirst();
  }

  /** What to do so that a signal gets a port. */
  public String cure(Group group) {
    String pin = board.pin(new Pad(group, 0));
    if (byName || pin.isEmpty()) {
      return (byName
              ? "give pin constraints, or "
              : "the " + board.title() + " has no pin for it; give ")
          + "--bind PORT="
          + (group == Group.SEG && board.width(Group.AN) == 0 ? "hex0" : group.label());
    }
    return "put a port on pin " + pin + " in the constraints";
  }

  /** The ports of which no bit is on the board. */
  public List<Port> loose() {
    Set<String> bound =
        connections.stream().map(one -> one.port.port()).collect(Collectors.toSet());
    return ports.stream().filter(port -> !bound.contains(port.name())).toList();
  }
}
