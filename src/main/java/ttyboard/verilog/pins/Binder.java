package ttyboard.verilog.pins;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.text.SafeText;
import ttyboard.signal.BoardType;
import ttyboard.signal.Clock;
import ttyboard.verilog.pins.Wiring.Connection;
import ttyboard.verilog.syntax.Unit;

/** Works out the wiring: by package pin on a board that is known, and else by the ports' names. */
public final class Binder {
  private static final int NAMES_IN_A_NOTE = 12;

  /** What most kits other than Vivado's have. */
  private static final long OTHER_KITS_HERTZ = 50_000_000;

  private final PinFiles files;
  private final Target target;
  private final BoardFinder finder;
  private final Consumer<String> notes;
  private final List<Connection> connections = new ArrayList<>();
  private final List<String> assumed = new ArrayList<>();
  private boolean clockGuessed;

  public Binder(PinFiles files, Target target, Consumer<String> notes) {
    this.files = files;
    this.target = target;
    this.notes = notes;
    finder = new BoardFinder(target);
  }

  /** How many of a module's ports would get a pin. */
  public int boundPorts(Unit module) {
    if (!files.isSilent()) {
      return files.matches(module.portNames());
    }
    return (int)
        module.portNames().stream()
            .filter(
                name ->
                    finder.boards.stream().anyMatch(board -> board.hasName(name))
                        || PortNames.of(name, module.direction(name)).isPresent())
            .count();
  }

  /**
   * @param video whether the design's code speaks of video, for a pin that leads both to the
   *     monitor and to a lamp
   * @param resetLevel the level at which the design's code takes an input as a reset
   */
  public Wiring bind(
      Unit top,
      List<Port> ports,
      BooleanSupplier video,
      Function<String, Optional<Boolean>> resetLevel) {
    Map<PortBit, String> pins = files.pins(top, ports, finder.boards, notes);
    BoardFinder.Found found = finder.find(ports, files.isSilent() ? null : pins);
    BoardFile board = found.board();
    if (board.isLikeNexys() && (!found.certain() || !Overrides.fit(board, ports, target.binds()))) {
      board = board.with(BoardType.NEXYS4_DDR.titled(board.title()));
    }
    List<Connection> forced = Overrides.of(board, ports, target.binds());
    connections.addAll(forced);
    bindLabelled(ports);
    List<Port> nameless = new ArrayList<>();
    List<Connection> first = List.copyOf(connections);
    for (Port port : ports) {
      BoardFile master = found.byPins() ? board : master(found, port);
      if (master == null
          && first.stream().noneMatch(one -> one.port().port().equals(port.name()))) {
        nameless.add(port);
      }
      for (int offset = 0; master != null && offset < port.range().width(); offset++) {
        List<Pad> pads =
            found.byPins()
                ? master.pins().getOrDefault(pins.getOrDefault(port.bit(offset), ""), List.of())
                : master.byName(port, offset);
        connect(
            port,
            port.bit(offset),
            pads.size() > 1 ? shared(pads, video.getAsBoolean()) : pads,
            board,
            first);
      }
    }
    if (!found.byPins()) {
      board = guess(found, board, nameless, resetLevel);
    }
    Wiring wiring = finish(board, found, ports);
    note(wiring, pins);
    return wiring;
  }

  /**
   * The board whose master file has a port of this name and width. Digilent's lend each other
   * theirs.
   */
  private @Nullable BoardFile master(BoardFinder.Found found, Port port) {
    BoardFile own = found.board();
    Stream<BoardFile> lenders =
        finder.boards.stream()
            .filter(other -> !found.certain() && own.isLikeNexys() && other.isLikeNexys());
    return Stream.concat(Stream.of(own), lenders)
        .filter(board -> board.hasName(port.name()))
        .filter(
            board -> {
              List<Pad> lowest = board.byName(port, 0);
              List<Pad> highest = board.byName(port, port.range().width() - 1);
              // The upper bits of a colour matter most, so one that is too wide is left to the
              // guesser.
              return !highest.isEmpty() || lowest.stream().noneMatch(pad -> pad.group().isVideo());
            })
        .findFirst()
        .orElse(null);
  }

  private static List<Pad> shared(List<Pad> pads, boolean video) {
    List<Pad> kept = pads.stream().filter(pad -> pad.group().isVideo() == video).toList();
    return kept.isEmpty() ? pads : kept;
  }

  private void connect(
      Port port, PortBit bit, List<Pad> pads, BoardFile board, List<Connection> first) {
    for (Pad pad : pads) {
      if (first.stream().anyMatch(one -> one.port().equals(bit) || one.pad().equals(pad))) {
        continue;
      }
      if (pad.group().takes(port.direction())) {
        connections.add(
            new Connection(bit, pad, pad.group() == Group.RESET_N && board.resetHigh()));
      } else {
        notes.accept(Overrides.backwards(port, bit, pad));
      }
    }
  }

  /** The serial and PS/2 lines that a Tiny Tapeout project names in its pinout. */
  private void bindLabelled(List<Port> ports) {
    target
        .labels()
        .forEach(
            (name, label) -> {
              PortBit bit = PortBit.parse(name);
              ports.stream()
                  .filter(port -> port.name().equals(bit.port()) && port.offset(bit.index()) >= 0)
                  .forEach(
                      port ->
                          PortNames.of(label.replaceAll("\\W+", "_"), port.direction())
                              .filter(meaning -> meaning.kind().matches("(uart|ps2|mouse)_.*"))
                              .ifPresent(
                                  meaning -> {
                                    Pad pad =
                                        new Pad(
                                            Group.valueOf(meaning.kind().toUpperCase(Locale.ROOT)),
                                            0);
                                    if (connections.stream()
                                        .noneMatch(
                                            one ->
                                                one.port().equals(bit) || one.pad().equals(pad))) {
                                      connections.add(new Connection(bit, pad, false));
                                      assumed.add(bit + " is " + meaning.kind());
                                    }
                                  }));
            });
  }

  private BoardFile guess(
      BoardFinder.Found found,
      BoardFile known,
      List<Port> nameless,
      Function<String, Optional<Boolean>> resetLevel) {
    int byMaster = connections.size();
    Guesser guesser = new Guesser(known, connections, found.certain(), resetLevel);
    BoardFile board = guesser.bind(nameless);

    boolean foreign = !files.isSilent() || !target.part().isEmpty() && !found.certain();
    boolean strange =
        connections.stream()
            .skip(byMaster)
            .anyMatch(
                one -> one.pad().group().isVideo() || one.pad().equals(new Pad(Group.CLK, 0)));
    if (!found.certain()
        && (foreign
            || connections.stream()
                .skip(byMaster)
                .anyMatch(one -> one.pad().group() == Group.CLK))) {
      guesser.bindRest(nameless);
    }
    assumed.addAll(guesser.assumed);
    if (found.certain()) {
      return board;
    }
    if (foreign || strange) {
      board = withAssumedClock(board);
    }
    if (connections.stream().noneMatch(one -> one.pad().group() == Group.VGA_CLK)) {
      board = board.withoutDac();
    }
    if (foreign || strange && known.isLikeNexys()) {
      board = board.with(board.type().titled("generic board"));
    }
    if (foreign) {
      assumed.add(
          0,
          "the "
              + (target.part().isEmpty()
                  ? "pins are"
                  : "FPGA, " + SafeText.line(target.part()) + ", and its pins are")
              + " those of no known board, so ports are bound by name (--board takes a file of your own)");
    } else if (!known.isLikeNexys()) {
      assumed.add(0, "the ports are named as on a " + board.title());
    }
    return board;
  }

  private BoardFile withAssumedClock(BoardFile board) {
    Optional<String> port =
        connections.stream()
            .filter(one -> one.pad().equals(new Pad(Group.CLK, 0)))
            .map(one -> one.port().port())
            .findFirst()
            .filter(name -> !target.clocks().containsKey(name));
    if (port.isEmpty()) {
      return board;
    }
    OptionalLong constrained = files.hertz(port.get());
    OptionalLong named = PortNames.hertz(port.get());
    clockGuessed = constrained.isEmpty() && named.isEmpty();
    boolean otherKit =
        !target.part().isEmpty() && !target.part().toLowerCase(Locale.ROOT).matches("xc7.*");
    long hertz =
        constrained.orElse(named.orElse(otherKit ? OTHER_KITS_HERTZ : board.oscillators().get(0)));
    if (!clockGuessed) {
      assumed.add(
          port.get()
              + " is a clock of "
              + Clock.megahertz(hertz)
              + ", as "
              + (constrained.isPresent() ? "the constraints say" : "its name says"));
    }
    return withOscillator(board, 0, hertz);
  }

  private static BoardFile withOscillator(BoardFile board, int index, long hertz) {
    List<Long> oscillators = new ArrayList<>(board.oscillators());
    oscillators.set(index, hertz);
    return board.withOscillators(oscillators);
  }

  /** Sets the clocks that the project or the user asks for. */
  private Wiring finish(BoardFile bound, BoardFinder.Found found, List<Port> ports) {
    BoardFile board = target.hertz() > 0 ? withOscillator(bound, 0, target.hertz()) : bound;
    for (Port port : ports) {
      String given = target.clocks().get(port.name());
      if (given != null) {
        Connection clock =
            connections.stream()
                .filter(
                    one -> one.port().port().equals(port.name()) && one.pad().group() == Group.CLK)
                .findFirst()
                .orElseThrow(
                    () ->
                        BadInputException.in(
                            "--clock",
                            port.name()
                                + " is not on an oscillator; add --bind "
                                + port.name()
                                + "=clk"));
        board =
            withOscillator(
                board,
                clock.pad().bit(),
                Constraints.megahertz(given)
                    .orElseThrow(
                        () ->
                            BadInputException.in(
                                "--clock",
                                "'" + given + "' is not a frequency in MHz, such as 25.175")));
      }
    }
    boolean reset = connections.stream().anyMatch(one -> one.pad().group() == Group.RESET_N);
    // A Tiny Tapeout project may leave its clock open, which is the one case of a certain board
    // without one.
    boolean open =
        board.parts().isEmpty()
            && !found.byPins()
            && target.hertz() == 0
            && target.clocks().isEmpty()
            && board.hasName("ui_in");
    return new Wiring(
        reset ? board.with(board.type().withReset()) : board,
        !found.byPins(),
        clockGuessed || open,
        ports,
        List.copyOf(connections));
  }

  private void note(Wiring wiring, Map<PortBit, String> pins) {
    if (!assumed.isEmpty()) {
      notes.accept(
          "assuming that " + String.join("; ", assumed) + "; --bind and --clock change that");
    }
    Set<PortBit> bound = connections.stream().map(Connection::port).collect(Collectors.toSet());
    Map<Boolean, List<String>> left =
        new HashMap<>(Map.of(true, new ArrayList<>(), false, new ArrayList<>()));
    for (Port port : wiring.ports()) {
      for (int offset = 0; offset < port.range().width(); offset++) {
        String pin = wiring.byName() ? null : pins.get(port.bit(offset));
        if (!bound.contains(port.bit(offset))
            && (pin == null || !wiring.board().pins().containsKey(pin))) {
          requireNonNull(left.get(pin != null)).add(port.name());
        }
      }
    }
    note(
        wiring,
        requireNonNull(left.get(true)),
        "on pins that are not modelled (--bind PORT=SIGNAL moves one): ");
    note(
        wiring,
        requireNonNull(left.get(false)),
        wiring.byName()
            ? "not bound, since their names do not say to what (--bind PORT=SIGNAL binds one): "
            : "no pin in the constraints: ");
  }

  private void note(Wiring wiring, List<String> ports, String heading) {
    Set<String> whole = wiring.loose().stream().map(Port::name).collect(Collectors.toSet());
    List<String> names =
        ports.stream()
            .distinct()
            .map(name -> whole.contains(name) ? name : "part of " + name)
            .toList();
    if (!names.isEmpty()) {
      List<String> shown = names.subList(0, Math.min(names.size(), NAMES_IN_A_NOTE));
      notes.accept(
          heading
              + String.join(", ", shown)
              + (names.size() > shown.size()
                  ? " and " + (names.size() - shown.size()) + " more"
                  : ""));
    }
  }
}
