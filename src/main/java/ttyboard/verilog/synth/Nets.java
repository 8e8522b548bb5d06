package ttyboard.verilog.synth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.source.Token;

/** The drivers of every signal, and what the signal is with all of them. */
final class Nets {
  /**
   * Something that gives some bits of a signal their value.
   *
   * @param floating the bits that it lets go of; null if it never does
   * @param clock for a register, whose value is then the next one
   */
  record Driver(
      Token at,
      int offset,
      Node value,
      @Nullable Node floating,
      boolean weak,
      @Nullable Clocking clock) {
    static Driver plain(Token at, int offset, Node value) {
      return new Driver(at, offset, value, null, false, null);
    }

    int end() {
      return offset + value.width();
    }

    /** The part between two bits of the signal, moved to another offset. */
    Driver cut(Logic logic, int from, int to, int moved) {
      UnaryOperator<Node> part = whole -> logic.deepSlice(whole, from - offset, to - from);
      Clocking cutClock =
          clock == null || clock.load == null
              ? clock
              : new Clocking(clock.triggers, clock.reset, part.apply(clock.load));
      return new Driver(
          at,
          moved,
          part.apply(value),
          floating == null ? null : part.apply(floating),
          weak,
          cutClock);
    }
  }

  /**
   * @param reset the first asynchronous reset
   * @param load what the register is while that is on, if it is not a constant
   */
  record Clocking(List<Trigger> triggers, @Nullable Node reset, @Nullable Node load) {}

  /** Some bits of a signal in a row, which the same drivers drive. */
  static final class Piece {
    final Signal signal;
    final int offset;
    final int width;
    final List<Driver> drivers = new ArrayList<>(1);

    Piece(Signal signal, int offset, int width) {
      this.signal = signal;
      this.offset = offset;
      this.width = width;
    }

    /** The line to point at: that of a driver that the user wrote, if there is one. */
    Token at() {
      return drivers.stream()
          .map(Driver::at)
          .filter(at -> !at.source().isOwn())
          .reduce((first, second) -> second)
          .orElse(signal.at());
    }

    Store store() {
      return new Store(
          signal.path(), at(), width, BitString.of(width, signal.first(offset, width)));
    }
  }

  private final Logic logic;
  private final Survey survey;
  private final Map<Signal, List<Driver>> drivers = new LinkedHashMap<>();
  private final Map<Signal, NavigableMap<Integer, Piece>> pieces = new HashMap<>();

  Nets(Logic logic, Survey survey) {
    this.logic = logic;
    this.survey = survey;
  }

  void add(Signal signal, Driver driver) {
    driversOf(signal).add(driver);
  }

  private List<Driver> driversOf(Signal signal) {
    return drivers.computeIfAbsent(
        signal,
        key -> {
          List<Driver> own = new ArrayList<>(1);
          if (key.kind() == Signal.Kind.PULLED_UP || key.kind() == Signal.Kind.PULLED_DOWN) {
            own.add(
                new Driver(
                    key.at(),
                    0,
                    logic.constant(key.width(), key.kind() == Signal.Kind.PULLED_UP ? -1 : 0),
                    null,
                    true,
                    null));
          }
          return own;
        });
  }

  /**
   * Makes some bits of a port one net with those outside: their drivers move out, and the net
   * drives them.
   */
  void join(Token at, Signal inner, int innerOffset, Signal outer, int outerOffset, int width) {
    List<Driver> inside = driversOf(inner);
    int end = innerOffset + width;
    for (Driver driver : List.copyOf(inside)) {
      int from = Math.max(driver.offset, innerOffset);
      int to = Math.min(driver.end(), end);
      if (from < to) {
        inside.remove(driver);
        add(outer, driver.cut(logic, from, to, outerOffset + from - innerOffset));
        if (driver.offset < from) {
          inside.add(driver.cut(logic, driver.offset, from, driver.offset));
        }
        if (to < driver.end()) {
          inside.add(driver.cut(logic, to, driver.end(), to));
        }
      }
    }
    Node floating = logic.wire(requireNonNull(survey.shadow(outer)), outerOffset, width);
    inside.add(
        new Driver(at, innerOffset, logic.wire(outer, outerOffset, width), floating, false, null));
  }

  /** The signals that have a driver so far. */
  List<Signal> driven() {
    return List.copyOf(drivers.keySet());
  }

  /** The pieces of some signals that have more than one driver. */
  List<Piece> contested(List<Signal> signals) {
    return signals.stream()
        .filter(signal -> driversOf(signal).size() > 1 && survey.shadowed(signal) == null)
        .flatMap(signal -> pieces(signal, 0, signal.width()).stream())
        .filter(piece -> piece.drivers.size() > 1)
        .toList();
  }

  /** The pieces that hold some bits of a signal, the highest first. */
  Collection<Piece> pieces(Signal signal, int offset, int width) {
    NavigableMap<Integer, Piece> all = pieces.get(signal);
    if (all == null) {
      all = divide(signal);
      pieces.put(signal, all);
    }
    return all.subMap(all.floorKey(offset), true, offset + width, false).descendingMap().values();
  }

  private NavigableMap<Integer, Piece> divide(Signal signal) {
    List<Driver> own = driversOf(signal);
    TreeSet<Integer> cuts = new TreeSet<>(List.of(0, signal.width()));
    own.forEach(driver -> cuts.addAll(List.of(driver.offset, driver.end())));
    Signal shadowed = survey.shadowed(signal);
    if (shadowed != null) {
      pieces(shadowed, 0, signal.width()).forEach(piece -> cuts.add(piece.offset));
    }
    NavigableMap<Integer, Piece> all = new TreeMap<>();
    for (int offset : cuts.headSet(signal.width())) {
      all.put(offset, new Piece(signal, offset, requireNonNull(cuts.higher(offset)) - offset));
    }
    for (Driver driver : own) {
      for (Piece piece : all.subMap(driver.offset, driver.end()).values()) {
        piece.drivers.add(
            driver.cut(logic, piece.offset, piece.offset + piece.width, piece.offset));
      }
    }
    return all;
  }
}
