package ttyboard.verilog.pins;

import java.util.Arrays;
import java.util.List;
import ttyboard.format.BadInputException;
import ttyboard.format.Spelling;

/** One bit of a board signal. */
public record Pad(Group group, int bit) {
  /** Reads a name such as {@code uart_rx} or {@code sw[3]}. A bare group means its bit 0. */
  static Pad named(String name) {
    PortBit parsed = PortBit.parse(name);
    List<String> labels = Arrays.stream(Group.values()).map(Group::label).toList();
    if (!labels.contains(parsed.port())) {
      throw new BadInputException(Spelling.unknown("board signal", parsed.port(), labels));
    }
    Group group = Group.values()[labels.indexOf(parsed.port())];
    if (parsed.index() >= group.width) {
      throw new BadInputException(
          "the board has no " + name + ": its bits are 0 to " + (group.width - 1));
    }
    return new Pad(group, Math.max(parsed.index(), 0));
  }

  /** Its bit in the word of inputs or of outputs. */
  public int position() {
    return group.shift + bit;
  }
}
