package ttyboard.verilog.pins;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells which board a project is for: by its FPGA and its pins, or failing those by its ports'
 * names.
 */
final class BoardFinder {
  /**
   * @param byPins whether the pins are this board's
   * @param certain whether the user or the project's FPGA named it
   */
  record Found(BoardFile board, boolean byPins, boolean certain) {}

  /** One board's Pmod pins are another's LEDs by chance. Its clock pin is much better evidence. */
  private static final int CLOCK_WEIGHT = 32;

  final List<BoardFile> boards;
  private final Target target;

  BoardFinder(Target target) {
    this.target = target;
    String named = target.board();
    boards = named == null ? BoardCatalog.all() : List.of(BoardCatalog.named(named));
  }

  /**
   * @param pins those of the top's ports; null if the project sets none
   */
  Found find(List<Port> ports, @Nullable Map<PortBit, String> pins) {
    boolean named = target.board() != null;
    List<BoardFile> withPart =
        boards.stream().filter(board -> named || board.hasPart(target.part())).toList();
    if (pins != null) {
      Function<BoardFile, List<Pad>> fitting =
          board ->
              fitting(
                  ports,
                  (port, offset) ->
                      board
                          .pins()
                          .getOrDefault(pins.getOrDefault(port.bit(offset), ""), List.of()));
      Comparator<BoardFile> better = Comparator.comparing(board -> score(fitting.apply(board)));
      Optional<BoardFile> likely =
          (target.part().isEmpty() ? boards : withPart)
              .stream()
                  .max(better)
                  .filter(
                      board ->
                          named
                              || 2 * score(fitting.apply(board))
                                  >= Math.min(pins.size(), 2 * CLOCK_WEIGHT));
      // A project may name the wrong FPGA, which shows when nearly all its pins are one board's.
      Optional<BoardFile> best =
          likely.or(
              () ->
                  boards.stream()
                      .max(Comparator.comparing(board -> fitting.apply(board).size()))
                      .filter(
                          board ->
                              5 * fitting.apply(board).size() >= 4 * pins.size()
                                  && pins.size() > 2));
      if (best.isPresent()) {
        return new Found(best.get(), true, true);
      }
      withPart = List.of();
    }
    BoardFile best =
        (withPart.isEmpty() ? boards : withPart)
            .stream().max(Comparator.comparing(board -> byNames(board, ports))).orElseThrow();
    return new Found(best, false, !withPart.isEmpty());
  }

  /** Of boards that fit alike, the one with no colour pins to spare is best. */
  private static int byNames(BoardFile board, List<Port> ports) {
    List<Pad> fit = fitting(ports, board::byName);
    long colors = fit.stream().filter(pad -> Group.COLORS.contains(pad.group())).count();
    boolean spare =
        colors > 0
            && colors < Group.COLORS.stream().mapToInt(board::width).sum()
            && !board.isLikeNexys();
    return 2 * score(fit) - (spare ? 1 : 0);
  }

  private static int score(List<Pad> pads) {
    return pads.size()
        + (pads.stream().anyMatch(pad -> pad.group() == Group.CLK) ? CLOCK_WEIGHT - 1 : 0);
  }

  /**
   * A pad for each bit that leads to one of the right direction, or to a UART, whose two pins are
   * often swapped.
   */
  private static List<Pad> fitting(List<Port> ports, BiFunction<Port, Integer, List<Pad>> leads) {
    List<Pad> fit = new ArrayList<>();
    for (Port port : ports) {
      for (int offset = 0; offset < port.range().width(); offset++) {
        List<Pad> pads = leads.apply(port, offset);
        if (!pads.isEmpty()
            && (pads.get(0).group().takes(port.direction())
                || pads.get(0).group().name().startsWith("UART"))) {
          fit.add(pads.get(0));
        }
      }
    }
    return fit;
  }
}
