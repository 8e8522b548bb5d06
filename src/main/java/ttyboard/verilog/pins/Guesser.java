package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import ttyboard.signal.BoardType;
import ttyboard.signal.ColorDepth;
import ttyboard.verilog.pins.PortNames.Meaning;
import ttyboard.verilog.pins.Wiring.Connection;

/**
 * Binds ports by what their names, widths and directions say, and fits the board to them where it
 * may.
 */
final class Guesser {
  private static final Map<Integer, ColorDepth> PACKED =
      Map.of(
          3,
          new ColorDepth(1, 1, 1),
          6,
          new ColorDepth(2, 2, 2),
          8,
          new ColorDepth(3, 3, 2),
          9,
          new ColorDepth(3, 3, 3),
          12,
          ColorDepth.RGB444,
          15,
          new ColorDepth(5, 5, 5),
          16,
          new ColorDepth(5, 6, 5),
          18,
          new ColorDepth(6, 6, 6),
          24,
          new ColorDepth(8, 8, 8));

  /** What was assumed, a phrase for each port. */
  final List<String> assumed = new ArrayList<>();

  private final List<Connection> connections;
  private final boolean fixedBoard;
  private final Function<String, Optional<Boolean>> resetLevel;

  /** The bits of each channel, from the lowest. */
  private final Map<Group, TreeMap<Integer, PortBit>> channels = new EnumMap<>(Group.class);

  private BoardFile board;

  /**
   * @param connections those that are known; it adds to them
   * @param fixedBoard whether the user or the project named the board
   * @param resetLevel the level at which the design's code takes an input as a reset
   */
  Guesser(
      BoardFile board,
      List<Connection> connections,
      boolean fixedBoard,
      Function<String, Optional<Boolean>> resetLevel) {
    this.board = board;
    this.connections = connections;
    this.fixedBoard = fixedBoard;
    this.resetLevel = resetLevel;
  }

  /**
   * Gives the board as it is afterwards. Ports that name a place go before those that take any free
   * one.
   */
  BoardFile bind(List<Port> ports) {
    Map<Port, Meaning> meanings = new LinkedHashMap<>();
    ports.forEach(
        port ->
            PortNames.of(port.name(), port.direction())
                .ifPresent(meaning -> meanings.put(port, meaning)));
    boolean video =
        has(Group.VGA_HS)
            || meanings.values().stream().anyMatch(meaning -> meaning.kind().equals("vga_hs"));
    boolean scanned =
        has(Group.AN)
            || meanings.entrySet().stream()
                .anyMatch(
                    one ->
                        one.getValue().kind().equals("an")
                            && (one.getValue().number() >= 0 || one.getKey().range().width() > 1));
    boolean segments =
        has(Group.SEG)
            || meanings.values().stream().anyMatch(meaning -> meaning.kind().startsWith("seg"));
    meanings
        .values()
        .removeIf(
            meaning ->
                !video && meaning.kind().matches("vga_[rgb]|rgb")
                    || !segments && meaning.kind().equals("an"));
    meanings.entrySet().stream()
        .sorted(Comparator.comparing(one -> one.getValue().kind().matches("action|ledg")))
        .forEach(
            one -> {
              int first =
                  meanings.values().stream()
                      .filter(other -> other.kind().equals(one.getValue().kind()))
                      .mapToInt(Meaning::number)
                      .min()
                      .orElse(0);
              bind(
                  one.getKey(),
                  one.getValue(),
                  Math.max(0, one.getValue().number() - Math.min(1, Math.max(0, first))),
                  scanned);
            });
    bindColors();
    return board;
  }

  /**
   * Puts the single bits whose names say nothing on the switches and LEDs that are left, so that
   * they can be worked and seen.
   */
  void bindRest(List<Port> ports) {
    for (Port port : ports) {
      Group group = port.direction().equals("input") ? Group.SW : Group.LED;
      boolean bound = connections.stream().anyMatch(one -> one.port().port().equals(port.name()));
      if (!bound
          && port.range().width() == 1
          && !port.direction().equals("inout")
          && !Wrapper.idlesHigh(port)
          && !port.name().matches("(?i).*(clk|clock).*")) {
        put(
            port,
            run(group, free(group)),
            false,
            (group == Group.SW ? "switch " : "LED ") + free(group));
      }
    }
  }

  /**
   * @param place where it stands among ports that are numbered from 0 or from 1
   */
  private void bind(Port port, Meaning meaning, int place, boolean scanned) {
    int width = port.range().width();
    switch (meaning.kind()) {
      case "clk" -> clock(port);
      case "reset_n" -> {
        boolean high = resetLevel.apply(port.name()).orElse(!meaning.low());
        if (width == 1) {
          put(
              port,
              List.of(new Pad(Group.RESET_N, 0)),
              high,
              "the reset button, active " + (high ? "high" : "low"));
        }
      }
      case "sw" ->
          put(
              port,
              run(Group.SW, place * width),
              meaning.low() != ((board.type().lowSwitches() & 1) != 0),
              "switches");
      case "btn" -> button(port, meaning, place * width);
      case "up", "down", "left", "right", "center", "action" -> {
        int named = board.type().button(meaning.kind());
        if (width == 1) {
          button(port, meaning, named >= 0 ? named : free(Group.BTN));
        }
      }
      case "led", "ledg" ->
          put(
              port,
              run(Group.LED, meaning.kind().equals("ledg") ? free(Group.LED) : place * width),
              meaning.low() != ((board.type().darkLeds() & 1) != 0),
              "LEDs");
      case "an" ->
          put(
              port,
              run(Group.AN, place * width),
              false,
              "the digits' anodes, " + level(board.type().unselectedDigits() != 0));
      case "seg", "hex" -> {
        if (width == 7 || width == 8) {
          segments(port, scanned ? 0 : place, scanned);
        }
      }
      case "point", "segment" -> {
        if (width == 1) {
          put(
              port,
              run(Group.SEG, meaning.kind().equals("point") ? 7 : meaning.number()),
              false,
              "a segment");
        }
      }
      case "vga_r", "vga_g", "vga_b" ->
          channel(
              Group.valueOf(meaning.kind().toUpperCase(Locale.ROOT)),
              port,
              0,
              width,
              Math.max(0, meaning.number()));
      case "rgb" -> {
        ColorDepth depth = PACKED.get(width);
        if (depth != null && channels.isEmpty()) {
          channel(Group.VGA_B, port, 0, depth.blue(), 0);
          channel(Group.VGA_G, port, depth.blue(), depth.green(), 0);
          channel(Group.VGA_R, port, depth.blue() + depth.green(), depth.red(), 0);
        }
      }
      default -> {
        if (width == 1) {
          put(
              port,
              List.of(new Pad(Group.valueOf(meaning.kind().toUpperCase(Locale.ROOT)), 0)),
              false,
              meaning.kind());
        }
      }
    }
  }

  /**
   * The first is on the board's own oscillator. Another gets one only if its name gives a
   * frequency.
   */
  private void clock(Port port) {
    List<Long> oscillators = new ArrayList<>(board.oscillators());
    OptionalLong named = PortNames.hertz(port.name());
    if (port.range().width() > 1 || has(Group.CLK) && named.isEmpty()) {
      return;
    }
    if (has(Group.CLK)) {
      oscillators.add(named.getAsLong());
      board = board.withOscillators(oscillators);
    }
    connections.add(
        new Connection(
            port.bit(0), new Pad(Group.CLK, has(Group.CLK) ? oscillators.size() - 1 : 0), false));
  }

  /** Boards whose buttons are called keys have them low when pressed. */
  private void button(Port port, Meaning meaning, int first) {
    if (first >= 0 && first < board.width(Group.BTN)) {
      boolean boardLow = board.type().buttons().get(first).low();
      boolean low =
          meaning.low()
              || port.name().toLowerCase(Locale.ROOT).contains("key")
              || fixedBoard && boardLow;
      put(
          port,
          run(Group.BTN, first),
          low != boardLow,
          (port.range().width() > 1
                  ? "buttons"
                  : "the button " + board.type().buttons().get(first).name())
              + ", "
              + level(low));
    }
  }

  private void segments(Port port, int digit, boolean scanned) {
    BoardType type = board.type();
    boolean fits =
        digit < type.digitGroups().size() && type.digitGroups().get(digit).scanned() == scanned;
    if (!fits && !fixedBoard && digit < BoardType.MAX_DIGIT_GROUPS && !has(Group.AN)) {
      List<BoardType.DigitGroup> groups =
          scanned
              ? BoardType.NEXYS4_DDR.digitGroups()
              : Collections.nCopies(digit + 1, new BoardType.DigitGroup(1, false, true, false));
      board =
          board.with(
              new BoardType(
                  type.title(),
                  type.switches(),
                  type.lowSwitches(),
                  type.buttons(),
                  type.reset(),
                  type.leds(),
                  type.rgbLeds(),
                  groups,
                  type.color()));
    }
    if (digit < board.type().digitGroups().size()) {
      put(
          port,
          BoardFile.run(Group.SEG, 8 * digit, 8),
          false,
          (scanned ? "segments" : "digit " + digit)
              + " with a on bit 0, "
              + level(board.type().digitGroups().get(digit).segmentsLow()));
    }
  }

  private void channel(Group group, Port port, int offset, int count, int first) {
    for (int i = 0; i < count && !has(group); i++) {
      channels
          .computeIfAbsent(group, key -> new TreeMap<>())
          .putIfAbsent(first + i, port.bit(offset + i));
    }
    if (group == Group.VGA_R || port.range().width() == count) {
      assumed.add(
          port.name()
              + " is "
              + (port.range().width() == count ? group.label() : "red, green and blue"));
    }
  }

  /**
   * The top bits of a port are the top bits of its channel, and are repeated below if they are too
   * few.
   */
  private void bindColors() {
    ToIntFunction<Group> bits =
        group ->
            channels.containsKey(group) && !fixedBoard
                ? Math.min(group.maxWidth, channels.get(group).size())
                : board.width(group);
    board =
        board.with(
            board
                .type()
                .withColor(
                    new ColorDepth(
                        bits.applyAsInt(Group.VGA_R),
                        bits.applyAsInt(Group.VGA_G),
                        bits.applyAsInt(Group.VGA_B))));
    channels.forEach(
        (group, found) -> {
          List<PortBit> highestFirst = List.copyOf(found.descendingMap().values());
          for (int i = 0; i < board.width(group); i++) {
            connections.add(
                new Connection(
                    highestFirst.get(i % highestFirst.size()),
                    new Pad(group, board.width(group) - 1 - i),
                    false));
          }
        });
  }

  /** Puts a port's bits on some pads by their indices, as far as those are there and free. */
  private void put(Port port, List<Pad> pads, boolean inverted, String what) {
    int lowest = Math.min(port.range().left(), port.range().right());
    int before = connections.size();
    for (int offset = 0; offset < port.range().width(); offset++) {
      int place = port.range().index(offset) - lowest;
      if (place < pads.size() && isFree(pads.get(place))) {
        connections.add(new Connection(port.bit(offset), pads.get(place), inverted));
      }
    }
    if (connections.size() > before && !what.equals("unused")) {
      assumed.add(port.name() + " is " + what);
    }
  }

  private List<Pad> run(Group group, int first) {
    return first < 0
        ? List.of()
        : BoardFile.run(group, first, Math.max(0, board.width(group) - first));
  }

  /** The first bit of a signal that nothing is on; -1 if there is none. */
  private int free(Group group) {
    return run(group, 0).stream().filter(this::isFree).mapToInt(Pad::bit).findFirst().orElse(-1);
  }

  private boolean isFree(Pad pad) {
    return pad.group() == Group.UNUSED
        || connections.stream().noneMatch(one -> one.pad().equals(pad));
  }

  private boolean has(Group group) {
    return connections.stream().anyMatch(one -> one.pad().group() == group);
  }

  private static String level(boolean low) {
    return low ? "active low" : "active high";
  }
}
