package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ttyboard.format.BadInputException;
import ttyboard.format.Spelling;
import ttyboard.verilog.Bundled;

/**
 * Which package pin of a Digilent board leads where.
 *
 * @param names the signals by their names in the board's master XDC, in lower case
 */
public record Board(String name, String title, Map<String, Pad> pins, Map<PortBit, Pad> names) {
  private static final Map<String, String> TITLES =
      Map.of("nexys4ddr", "Nexys4 DDR / Nexys A7", "nexys4", "Nexys 4", "basys3", "Basys 3");
  private static final List<String> NAMES = List.of("nexys4ddr", "nexysa7", "nexys4", "basys3");

  /** The Nexys4 DDR comes first, and wins a tie. */
  public static List<Board> all() {
    Map<String, Board> boards = new LinkedHashMap<>();
    for (String line : Bundled.text("pins.tsv").split("\n")) {
      if (!line.startsWith("#")) {
        String[] cells = line.split("\t");
        Board board =
            boards.computeIfAbsent(
                cells[0],
                name ->
                    new Board(
                        name, TITLES.getOrDefault(name, name), new HashMap<>(), new HashMap<>()));
        Pad pad = Pad.named(cells[1]);
        board.pins.put(cells[2], pad);
        board.names.put(PortBit.parse(cells[3].toLowerCase(Locale.ROOT)), pad);
      }
    }
    return new ArrayList<>(boards.values());
  }

  public static Board named(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    String wanted = plain.startsWith("nexysa7") ? "nexys4ddr" : plain;
    return all().stream()
        .filter(board -> board.name.equals(wanted))
        .findFirst()
        .orElseThrow(() -> new BadInputException(Spelling.unknown("board", name, NAMES)));
  }

  /** The package pin that leads to a signal. */
  String pin(Pad pad) {
    return pins.entrySet().stream()
        .filter(entry -> entry.getValue().equals(pad))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }
}
