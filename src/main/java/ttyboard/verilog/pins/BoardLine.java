package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;

/**
 * One line of a board file: {@code KIND WORD... = PIN... as NAME... as NAME...}. Errors carry no
 * place.
 *
 * @param words those between the kind and the equals sign, less {@code low}
 * @param names for each {@code as}, a port's bit for each pin
 */
record BoardLine(
    String kind, List<String> words, boolean low, List<String> pins, List<List<PortBit>> names) {
  private static final Pattern RANGE = Pattern.compile("(.+)\\[(\\d{1,3}):(\\d{1,3})]");

  /**
   * @param line not blank, and without its comment
   */
  static BoardLine parse(String line) {
    int equals = line.indexOf('=');
    List<String> words = split(equals < 0 ? line : line.substring(0, equals));
    if (words.isEmpty()) {
      throw new BadInputException("a line starts with the kind of part, as in 'leds = A1 A2'");
    }
    String kind = words.remove(0);
    List<List<String>> lists = new ArrayList<>(List.of(new ArrayList<>()));
    for (String word : split(equals < 0 ? "" : line.substring(equals + 1))) {
      if (word.equals("as")) {
        lists.add(new ArrayList<>());
      } else {
        lists.get(lists.size() - 1).add(word);
      }
    }
    List<String> pins = new ArrayList<>();
    for (String pin : lists.remove(0)) {
      pins.add(Constraints.plainPin(pin));
    }
    List<List<PortBit>> names = new ArrayList<>();
    for (List<String> given : lists) {
      names.add(names(given, pins.size()));
    }
    return new BoardLine(kind, words, !kind.equals("title") && words.remove("low"), pins, names);
  }

  private static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    StringTokenizer tokens = new StringTokenizer(text, " \t,\u00a0");
    while (tokens.hasMoreTokens()) {
      words.add(tokens.nextToken());
    }
    return words;
  }

  /** One name stands for a vector from bit 0, or over the range that it gives. */
  private static List<PortBit> names(List<String> given, int count) {
    List<PortBit> bits = new ArrayList<>();
    for (String written : given) {
      String name = written.toLowerCase(Locale.ROOT);
      Matcher range = RANGE.matcher(name);
      if (name.contains(":") && range.matches()) {
        int first = Integer.parseInt(range.group(2));
        int last = Integer.parseInt(range.group(3));
        for (int i = 0; i <= Math.abs(last - first); i++) {
          bits.add(new PortBit(range.group(1), first + (last < first ? -i : i)));
        }
      } else if (given.size() == 1 && count > 1 && !name.contains("[")) {
        for (int i = 0; i < count; i++) {
          bits.add(new PortBit(name, i));
        }
      } else {
        bits.add(PortBit.parse(name));
      }
    }
    if (bits.size() != count) {
      throw new BadInputException("this line has " + count + " pins, and names for " + bits.size());
    }
    return bits;
  }

  /** Refuses any number of pins outside these. */
  int count(int fewest, int most) {
    if (pins.size() < fewest || pins.size() > most) {
      throw new BadInputException(
          "%s takes %s after '=', and this has %d"
              .formatted(
                  kind,
                  most == 1
                      ? "one pin"
                      : fewest == most ? most + " pins" : fewest + " to " + most + " pins",
                  pins.size()));
    }
    return pins.size();
  }

  /** Takes the one word that the kind needs. */
  String word(String what) {
    if (words.isEmpty()) {
      throw new BadInputException(kind + " needs " + what);
    }
    return words.remove(0);
  }
}
