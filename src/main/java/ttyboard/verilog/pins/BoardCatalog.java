package ttyboard.verilog.pins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.format.text.TextFiles;
import ttyboard.verilog.Bundled;

/** The bundled boards, and the way to a user's own. */
public final class BoardCatalog {
  /** The earlier of two boards wins a tie. */
  public static final List<String> NAMES =
      List.of(
          "nexys4ddr",
          "basys3",
          "nexys4",
          "de1-soc",
          "de10-lite",
          "de2-115",
          "de10-standard",
          "de0-cv",
          "ego1",
          "nexys3",
          "basys2",
          "tinytapeout");

  private BoardCatalog() {}

  public static List<BoardFile> all() {
    return NAMES.stream().map(BoardCatalog::bundled).toList();
  }

  /** By a name, in any case and with or without its dashes, or by the path of a file. */
  public static BoardFile named(String name) {
    String plain = plain(name).startsWith("nexysa7") ? "nexys4ddr" : plain(name);
    Optional<String> known = NAMES.stream().filter(one -> plain(one).equals(plain)).findFirst();
    if (known.isPresent()) {
      return bundled(known.get());
    } else if (name.matches(".*[./].*") || Files.exists(Path.of(name))) {
      return BoardReader.read(TextFiles.readData(Path.of(name)), name);
    }
    throw new BadInputException(
        Spelling.unknown(
            "board", name, Stream.concat(NAMES.stream(), Stream.of("nexysa7")).toList()));
  }

  /** Throws if a signal of {@code --bind} is not on this board, or with null, on any board. */
  public static void checkSignals(@Nullable String board, Collection<String> signals) {
    Set<String> known = new TreeSet<>();
    (board == null ? all() : List.of(named(board)))
        .forEach(one -> known.addAll(one.signals().keySet()));
    signals.forEach(signal -> Spelling.oneOf("board signal", PortBit.parse(signal).port(), known));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  private static BoardFile bundled(String name) {
    return BoardReader.read(Bundled.text("/ttyboard/boards/" + name + ".board"), name);
  }
}
