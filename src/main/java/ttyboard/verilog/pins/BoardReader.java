package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.text.SafeText;
import ttyboard.format.text.Spelling;
import ttyboard.signal.BoardType;
import ttyboard.signal.Button;
import ttyboard.signal.ColorDepth;

/** Reads a board file. {@code man/boards.md} has the format. */
final class BoardReader {
  private static final String HEADING = "ttyboard-board";
  private static final String VERSION = "1";
  private static final List<String> COLORS = List.of("green", "red", "yellow", "blue");
  private static final Map<String, Group> SINGLE =
      Map.of(
          "hsync",
          Group.VGA_HS,
          "vsync",
          Group.VGA_VS,
          "dac-clock",
          Group.VGA_CLK,
          "dac-blank",
          Group.VGA_BLANK_N,
          "ps2-clock",
          Group.PS2_CLK,
          "ps2-data",
          Group.PS2_DATA,
          "mouse-clock",
          Group.MOUSE_CLK,
          "mouse-data",
          Group.MOUSE_DATA,
          "uart-rx",
          Group.UART_RX,
          "uart-tx",
          Group.UART_TX);
  private static final Set<String> WITH_LEVEL =
      Set.of(
          "switches",
          "button",
          "buttons",
          "reset",
          "leds",
          "digit",
          "segments",
          "anodes",
          "dac-blank");
  private static final String OTHER_KINDS =
      "name title part clock rgb-leds point red green blue high unused";

  private final List<String> parts = new ArrayList<>();
  private final List<Long> oscillators = new ArrayList<>();
  private final Map<String, List<Pad>> pins = new LinkedHashMap<>();
  private final Map<PortBit, List<Pad>> names = new HashMap<>();
  private final List<BoardType.PushButton> buttons = new ArrayList<>();
  private final List<BoardType.Led> leds = new ArrayList<>();
  private final List<BoardType.DigitGroup> groups = new ArrayList<>();

  /** The bits that each signal has so far. */
  private final Map<Group, Integer> widths = new EnumMap<>(Group.class);

  private String name = "";
  private String title = "";
  private int lowSwitches;
  private boolean resetHigh;

  /** Of a line of segments whose anodes are still to come. */
  private @Nullable BoardLine segments;

  private BoardReader() {}

  static BoardFile read(String text, String file) {
    BoardReader reader = new BoardReader();
    int number = 0;
    boolean headed = false;
    try {
      for (String written : text.split("\r\n|\r|\n")) {
        number++;
        String line =
            (written.contains("#") ? written.substring(0, written.indexOf('#')) : written).strip();
        if (!line.isEmpty() && headed) {
          reader.take(BoardLine.parse(line));
        } else if (!line.isEmpty()) {
          checkHeading(BoardLine.parse(line));
          headed = true;
        }
      }
      return reader.finish();
    } catch (BadInputException e) {
      throw BadInputException.at(file, Math.max(1, number), String.valueOf(e.getMessage()));
    }
  }

  private static void checkHeading(BoardLine line) {
    if (!line.kind().equals(HEADING)) {
      throw new BadInputException(
          "a board file starts with the line '" + HEADING + " " + VERSION + "'");
    } else if (!line.words().equals(List.of(VERSION))) {
      throw new BadInputException(
          "this release reads board files of version "
              + VERSION
              + ", not '"
              + String.join(" ", line.words())
              + "'");
    }
  }

  private void take(BoardLine line) {
    String kind = line.kind();
    if (segments != null && !kind.equals("point") && !kind.equals("anodes")) {
      throw new BadInputException(
          "the segments above need their anodes first; for a static digit, write digit");
    } else if (kind.equals("name") || kind.equals("title") || kind.equals("part")) {
      describe(line);
    } else if (SINGLE.containsKey(kind)) {
      append(line, SINGLE.get(kind), 1);
    } else {
      part(line);
    }
    if (line.low() && !WITH_LEVEL.contains(kind) || !line.words().isEmpty()) {
      throw new BadInputException(
          kind
              + " does not take the word '"
              + (line.words().isEmpty() ? "low" : line.words().get(0))
              + "'; pins stand after '='");
    } else if (kind.equals("dac-blank") && !line.low()) {
      throw new BadInputException(
          "only a blanking pin that is active low is modelled; write dac-blank low");
    }
  }

  private void describe(BoardLine line) {
    line.count(0, 0);
    switch (line.kind()) {
      case "name" -> name = line.word("one word");
      case "title" -> {
        title = SafeText.line(String.join(" ", line.words()));
        line.words().clear();
      }
      default -> {
        line.words().forEach(part -> parts.add(BoardFile.plainPart(part)));
        line.words().clear();
      }
    }
  }

  private void part(BoardLine line) {
    switch (line.kind()) {
      case "clock" -> clock(line);
      case "switches" -> {
        int first = append(line, Group.SW, BoardType.MAX_LIGHTS);
        lowSwitches |= line.low() ? (1 << line.pins().size()) - 1 << first : 0;
      }
      case "button" -> {
        String label =
            Spelling.oneOf(
                "button",
                line.word("a direction"),
                Arrays.stream(Button.values()).map(Button::label).toList());
        if (buttons.stream().anyMatch(button -> button.name().equals(label))) {
          throw new BadInputException("there is a button " + label + " already");
        }
        append(line, Group.BTN, 1);
        buttons.add(new BoardType.PushButton(label, line.low()));
      }
      case "buttons" -> {
        append(line, Group.BTN, BoardType.MAX_BUTTONS);
        line.pins()
            .forEach(
                pin -> buttons.add(new BoardType.PushButton("key" + buttons.size(), line.low())));
      }
      case "reset" -> {
        append(line, Group.RESET_N, 1);
        resetHigh = !line.low();
      }
      case "leds" -> {
        String color =
            line.words().isEmpty()
                ? COLORS.get(0)
                : Spelling.oneOf("colour", line.word(""), COLORS);
        append(line, Group.LED, BoardType.MAX_LIGHTS);
        leds.addAll(Collections.nCopies(line.pins().size(), new BoardType.Led(color, line.low())));
      }
      case "rgb-leds" -> {
        if (line.count(3, 6) % 3 != 0) {
          throw new BadInputException("each RGB LED has three pins: blue, green, red");
        }
        append(line, Group.RGB_LED, 6);
      }
      case "digit", "segments", "point", "anodes" -> digits(line);
      case "red" -> append(line, Group.VGA_R, 8);
      case "green" -> append(line, Group.VGA_G, 8);
      case "blue" -> append(line, Group.VGA_B, 8);
      case "high", "unused" ->
          place(
              line,
              Collections.nCopies(
                  line.count(1, 999),
                  new Pad(line.kind().equals("high") ? Group.HIGH : Group.UNUSED, 0)));
      default ->
          throw new BadInputException(
              Spelling.unknown(
                  "kind of part",
                  line.kind(),
                  Stream.of(SINGLE.keySet(), WITH_LEVEL, List.of(OTHER_KINDS.split(" ")))
                      .flatMap(Collection::stream)
                      .sorted()
                      .toList()));
    }
  }

  private void clock(BoardLine line) {
    long hertz =
        Constraints.megahertz(line.word("its frequency in MHz"))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "a clock's frequency is a number of MHz from 0.000001 to 1000, as in 'clock 50 = A1'"));
    if (!oscillators.contains(hertz)) {
      oscillators.add(hertz);
    }
    if (oscillators.size() > Group.CLK.maxWidth) {
      throw new BadInputException("a board can have " + Group.CLK.maxWidth + " frequencies");
    }
    place(
        line,
        Collections.nCopies(line.count(1, 8), new Pad(Group.CLK, oscillators.indexOf(hertz))));
  }

  private void digits(BoardLine line) {
    BoardLine open = segments;
    int base = 8 * groups.size();
    int digits = groups.stream().mapToInt(BoardType.DigitGroup::digits).sum();
    if (line.kind().equals("digit") || line.kind().equals("segments")) {
      place(line, BoardFile.run(Group.SEG, base, line.count(7, 8)));
      segments = line.kind().equals("segments") ? line : null;
      if (segments == null) {
        groups.add(new BoardType.DigitGroup(1, false, line.low(), false));
      }
    } else if (open == null) {
      throw new BadInputException(line.kind() + " belongs after a line of segments");
    } else if (line.kind().equals("point")) {
      place(line, BoardFile.run(Group.SEG, base + 7, line.count(1, 1)));
    } else {
      place(line, BoardFile.run(Group.AN, digits, line.count(1, BoardType.MAX_DIGITS)));
      groups.add(new BoardType.DigitGroup(line.pins().size(), true, open.low(), line.low()));
      segments = null;
    }
    if (groups.size() > BoardType.MAX_DIGIT_GROUPS
        || groups.stream().mapToInt(BoardType.DigitGroup::digits).sum() > BoardType.MAX_DIGITS) {
      throw new BadInputException(
          "a board can have "
              + BoardType.MAX_DIGITS
              + " digits, in "
              + BoardType.MAX_DIGIT_GROUPS
              + " groups");
    }
  }

  /** Makes the line's pins the next bits of a signal, and gives the first of those. */
  private int append(BoardLine line, Group group, int mostInLine) {
    int first = widths.getOrDefault(group, 0);
    int count = line.count(1, mostInLine);
    if (first + count > group.maxWidth) {
      throw new BadInputException(
          group.maxWidth == 1
              ? "there is a line for " + line.kind() + " already"
              : "a board can have " + group.maxWidth + " pins for " + line.kind());
    }
    widths.put(group, first + count);
    place(line, BoardFile.run(group, first, count));
    return first;
  }

  /** Only outputs can share a pin, as those of a Tiny Tapeout chip do. */
  private void place(BoardLine line, List<Pad> pads) {
    for (int i = 0; i < pads.size(); i++) {
      Pad pad = pads.get(i);
      List<Pad> sharing = pins.computeIfAbsent(line.pins().get(i), pin -> new ArrayList<>(1));
      for (Pad other : sharing) {
        if (other.group() == pad.group()
            || other.group().flow != Group.Flow.OUT
            || pad.group().flow != Group.Flow.OUT) {
          throw new BadInputException("the pin " + line.pins().get(i) + " is used twice");
        }
      }
      sharing.add(pad);
      for (List<PortBit> given : line.names()) {
        names.computeIfAbsent(given.get(i), bit -> new ArrayList<>(1)).add(pad);
      }
    }
  }

  private BoardFile finish() {
    if (name.isEmpty() || oscillators.isEmpty() || segments != null) {
      throw new BadInputException(
          "the file ends without "
              + (name.isEmpty()
                  ? "a line 'name NAME'"
                  : oscillators.isEmpty()
                      ? "a line 'clock MHZ = PIN'"
                      : "the anodes of its last segments"));
    }
    boolean video = Group.COLORS.stream().anyMatch(widths::containsKey);
    ColorDepth depth =
        video
            ? new ColorDepth(
                widths.getOrDefault(Group.VGA_R, 0),
                widths.getOrDefault(Group.VGA_G, 0),
                widths.getOrDefault(Group.VGA_B, 0))
            : ColorDepth.RGB444;
    BoardType type =
        new BoardType(
            title.isEmpty() ? SafeText.line(name) : title,
            widths.getOrDefault(Group.SW, 0),
            lowSwitches,
            buttons,
            widths.containsKey(Group.RESET_N),
            leds,
            widths.getOrDefault(Group.RGB_LED, 0) / 3,
            groups,
            depth);
    return new BoardFile(
        name, type, parts, oscillators, pins, names, widths.containsKey(Group.VGA_CLK), resetHigh);
  }
}
