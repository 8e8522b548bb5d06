package ttyboard.verilog.pins;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import ttyboard.signal.BoardType;

/**
 * A board as its file describes it.
 *
 * @param parts the beginnings of the names of the FPGAs that it has, in lower case and without
 *     dashes
 * @param oscillators in hertz, each frequency once
 * @param pins where each package pin leads
 * @param names likewise for the ports of the vendor's master file, in lower case
 * @param dac whether the colour goes through a DAC that needs a clock
 * @param resetHigh whether the reset button's pin is high while it is pressed
 */
public record BoardFile(
    String name,
    BoardType type,
    List<String> parts,
    List<Long> oscillators,
    Map<String, List<Pad>> pins,
    Map<PortBit, List<Pad>> names,
    boolean dac,
    boolean resetHigh) {
  public String title() {
    return type.title();
  }

  static String plainPart(String part) {
    return part.toLowerCase(Locale.ROOT).replaceAll("-(\\d\\w?(?=[-a-z]))?", "");
  }

  boolean hasPart(String part) {
    return parts.stream().anyMatch(plainPart(part)::startsWith);
  }

  /** The package pin that leads to a signal; "" if none does. */
  String pin(Pad pad) {
    return pins.entrySet().stream()
        .filter(entry -> entry.getValue().contains(pad))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  boolean hasName(String port) {
    String plain = port.toLowerCase(Locale.ROOT);
    return names.keySet().stream().anyMatch(bit -> bit.port().equals(plain));
  }

  /** Where a bit of a port leads by the vendor's names. */
  List<Pad> byName(Port port, int offset) {
    String plain = port.name().toLowerCase(Locale.ROOT);
    List<Pad> scalar = offset == 0 ? names.get(new PortBit(plain, -1)) : null;
    return scalar != null
        ? scalar
        : names.getOrDefault(new PortBit(plain, port.range().index(offset)), List.of());
  }

  /** How many bits a signal has. The desk has a monitor, a reset and the cables for any board. */
  int width(Group group) {
    return switch (group) {
      case CLK -> oscillators.size();
      case SW -> type.switches();
      case BTN -> type.buttons().size();
      case LED -> type.leds().size();
      case RGB_LED -> 3 * type.rgbLeds();
      case AN ->
          type.digitGroups().stream().anyMatch(BoardType.DigitGroup::scanned) ? type.digits() : 0;
      case SEG -> 8 * type.digitGroups().size();
      case VGA_R -> type.color().red();
      case VGA_G -> type.color().green();
      case VGA_B -> type.color().blue();
      default -> 1;
    };
  }

  /** The signals by the names that {@code --bind} takes, each with its bits from the lowest. */
  Map<String, List<Pad>> signals() {
    Map<String, List<Pad>> signals = new LinkedHashMap<>();
    for (Group group : Group.values()) {
      if (group != Group.SEG && group != Group.UNUSED && group != Group.HIGH && width(group) > 0) {
        signals.put(group.label(), run(group, 0, width(group)));
      }
    }
    for (int group = 0; group < type.digitGroups().size(); group++) {
      if (type.digitGroups().get(group).scanned()) {
        String number = group == 0 ? "" : Integer.toString(group);
        signals.put("seg" + number, run(Group.SEG, 8 * group, 7));
        signals.put("dp" + number, run(Group.SEG, 8 * group + 7, 1));
      } else {
        signals.put("hex" + group, run(Group.SEG, 8 * group, 8));
      }
    }
    if (width(Group.BTN) > 0) {
      signals.put("key", run(Group.BTN, 0, width(Group.BTN)));
    }
    return signals;
  }

  static List<Pad> run(Group group, int first, int count) {
    return IntStream.range(first, first + count).mapToObj(bit -> new Pad(group, bit)).toList();
  }

  /**
   * Whether all that it has is on the Nexys4 DDR too, alike, so that its designs may use the rest
   * of that board.
   */
  boolean isLikeNexys() {
    BoardType nexys = BoardType.NEXYS4_DDR;
    return type.color().equals(nexys.color())
        && type.buttons().equals(nexys.buttons())
        && type.leds().equals(nexys.leds())
        && type.switches() == nexys.switches()
        && type.lowSwitches() == 0
        && type.digitGroups().size() == 1
        && type.unselectedDigits() == (1 << type.digits()) - 1
        && type.digitGroups().get(0).segmentsLow();
  }

  BoardFile with(BoardType newType) {
    return new BoardFile(name, newType, parts, oscillators, pins, names, dac, resetHigh);
  }

  BoardFile withOscillators(List<Long> hertz) {
    return new BoardFile(name, type, parts, hertz, pins, names, dac, resetHigh);
  }

  BoardFile withoutDac() {
    return new BoardFile(name, type, parts, oscillators, pins, names, false, resetHigh);
  }
}
