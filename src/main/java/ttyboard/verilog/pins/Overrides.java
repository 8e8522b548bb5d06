package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;

/** The connections that the user asks for with {@code --bind}. */
final class Overrides {
  private Overrides() {}

  /** Whether the board has every signal that they name. */
  static boolean fit(BoardFile board, List<Port> ports, Map<String, String> binds) {
    return binds.entrySet().stream()
        .allMatch(
            bind -> {
              PortBit signal = PortBit.parse(bind.getValue());
              int width =
                  ports.stream()
                      .filter(port -> port.name().equals(bind.getKey()))
                      .mapToInt(port -> port.range().width())
                      .findFirst()
                      .orElse(1);
              return Math.max(0, signal.index()) + width
                      <= board.signals().getOrDefault(signal.port(), List.of()).size()
                  || !signal.port().matches("an|rgb_led");
            });
  }

  /** A whole port goes onto the signal's bits from the one named upwards. */
  static List<Wiring.Connection> of(BoardFile board, List<Port> ports, Map<String, String> binds) {
    List<Wiring.Connection> forced = new ArrayList<>();
    List<String> names = ports.stream().map(Port::name).toList();
    binds.forEach(
        (name, signal) -> {
          PortBit bit = PortBit.parse(name);
          if (!names.contains(bit.port())) {
            throw BadInputException.in("--bind", Spelling.unknown("port", bit.port(), names));
          }
          Port port = ports.get(names.indexOf(bit.port()));
          List<Pad> pads = pads(board, signal);
          int start = bit.index() < 0 ? 0 : port.offset(bit.index());
          if (start < 0) {
            throw BadInputException.in("--bind", "the port " + port.name() + " has no bit " + name);
          } else if (!pads.get(0).group().takes(port.direction())) {
            throw BadInputException.in("--bind", backwards(port, bit, pads.get(0)));
          }
          int count = Math.min(pads.size(), bit.index() < 0 ? port.range().width() : 1);
          for (int i = 0; i < count; i++) {
            PortBit one = port.bit(start + i);
            forced.removeIf(earlier -> earlier.port().equals(one));
            forced.add(new Wiring.Connection(one, pads.get(i), false));
          }
        });
    return forced;
  }

  /** Reads a name such as {@code uart_rx} or {@code sw[3]}, and gives the bits from there up. */
  private static List<Pad> pads(BoardFile board, String name) {
    PortBit parsed = PortBit.parse(name);
    List<Pad> pads = board.signals().get(parsed.port());
    if (pads == null) {
      throw new BadInputException(
          Spelling.unknown("board signal", parsed.port(), board.signals().keySet()));
    } else if (parsed.index() >= pads.size()) {
      throw new BadInputException(
          "the board has no " + name + ": its bits are 0 to " + (pads.size() - 1));
    }
    return pads.subList(Math.max(parsed.index(), 0), pads.size());
  }

  static String backwards(Port port, PortBit bit, Pad pad) {
    boolean uart = pad.group() == Group.UART_RX || pad.group() == Group.UART_TX;
    return "%s is an %s, but it is on %s, which is an %s of the FPGA%s"
        .formatted(
            bit,
            port.direction(),
            pad.group().label(),
            pad.group().flow == Group.Flow.IN ? "input" : "output",
            uart ? "; are the UART's two pins swapped?" : "");
  }
}
