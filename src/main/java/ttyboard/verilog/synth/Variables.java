package ttyboard.verilog.synth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.Ranges;
import ttyboard.verilog.rtl.Signal;

/**
 * What a process has made of its variables so far, along one path through its branches. A variable
 * is kept in cells of a word or so, so that a write costs little however large the variable is.
 */
final class Variables {
  /**
   * @param late whether this is what {@code <=} has written, which nothing reads until the end
   */
  record Cell(Signal signal, int index, boolean late) {
    int offset() {
      return index * cellWidth(signal);
    }

    int width() {
      return Math.min(cellWidth(signal), signal.width() - offset());
    }
  }

  /** A cell's value on one side of a branch, which has written no bits but those between two. */
  private record Version(Node value, int from, int to) {
    Version widened(Version other) {
      return new Version(value, Math.min(from, other.from), Math.max(to, other.to));
    }
  }

  /** What a branch did. */
  record Changes(Map<Cell, Version> values, List<Action> actions) {
    static final Changes NONE = new Changes(Map.of(), List.of());

    /** The same in less memory, since a picture's {@code case} has an arm for each pixel. */
    Changes compact() {
      return values.size() == 1 && actions.isEmpty()
          ? new Changes(Map.copyOf(values), List.of())
          : this;
    }
  }

  /** A branch that is being run, and what it takes to undo it. */
  private static final class Layer {
    private final Supplier<Node> condition;
    private final @Nullable Layer outer;
    private final Map<Cell, Version> before = new LinkedHashMap<>(4);
    private final List<Action> actions = new ArrayList<>(0);
    private @Nullable Node path;

    Layer(Supplier<Node> condition, @Nullable Layer outer) {
      this.condition = condition;
      this.outer = outer;
    }
  }

  private static final int MAX_CELL = 128;

  /** A variable is scattered once its writes have started or ended at so many bits. */
  private static final int MANY_EDGES = 8;

  private final Logic logic;
  private final Function<Cell, Node> untouched;
  private final Map<Cell, Node> values = new HashMap<>();

  /**
   * For each variable, the bits that any path writes, and the bits at which writes start and end.
   */
  private final Map<Signal, BitSet> written = new LinkedHashMap<>();

  private final Map<Signal, BitSet> edges = new HashMap<>();
  private Layer layer;
  private long version;

  /**
   * @param untouched gives the value of a cell that has not been written
   */
  Variables(Logic logic, Function<Cell, Node> untouched) {
    this.logic = logic;
    this.untouched = untouched;
    layer = new Layer(() -> logic.bit(true), null);
  }

  static int cellWidth(Signal signal) {
    return signal.wordWidth() <= MAX_CELL ? signal.wordWidth() : Long.SIZE;
  }

  Node get(Cell cell) {
    Node value = values.get(cell);
    return value == null ? untouched.apply(cell) : value;
  }

  /** Gives a cell other bits from an offset on. */
  private void set(Cell cell, int from, Node bits) {
    Node old = get(cell);
    int to = from + bits.width();
    Node value = bits;
    if (bits.width() < old.width()) {
      List<Node> parts = new ArrayList<>(3);
      if (to < old.width()) {
        parts.add(logic.slice(old, to, old.width() - to));
      }
      parts.add(bits);
      if (from > 0) {
        parts.add(logic.slice(old, 0, from));
      }
      value = logic.concat(parts);
    }
    if (old != value) {
      values.put(cell, value);
      layer.before.merge(cell, new Version(old, from, to), Version::widened);
      version++;
    }
  }

  Node read(Signal signal, int offset, int width, boolean late) {
    if (!late && signal.kind() != Signal.Kind.TEMPORARY && !written.containsKey(signal)) {
      return logic.wire(signal, offset, width);
    }
    int size = cellWidth(signal);
    List<Node> parts = new ArrayList<>(1);
    for (int index = (offset + width - 1) / size; index >= offset / size; index--) {
      int from = Math.max(offset, index * size);
      parts.add(
          logic.slice(
              get(new Cell(signal, index, late)),
              from - index * size,
              Math.min(offset + width, (index + 1) * size) - from));
    }
    return logic.concat(parts);
  }

  void write(Signal signal, int offset, Node value, boolean late) {
    int end = offset + value.width();
    if (signal.kind() != Signal.Kind.TEMPORARY) {
      written.computeIfAbsent(signal, key -> new BitSet()).set(offset, end);
      BitSet own = edges.computeIfAbsent(signal, key -> new BitSet());
      own.set(offset);
      own.set(end);
    }
    int size = cellWidth(signal);
    for (int index = offset / size; index * size < end; index++) {
      Cell cell = new Cell(signal, index, late);
      int from = Math.max(offset - cell.offset(), 0);
      int to = Math.min(end - cell.offset(), cell.width());
      set(cell, from, logic.slice(value, cell.offset() + from - offset, to - from));
    }
  }

  Map<Signal, BitSet> written() {
    return written;
  }

  BitSet edges(Signal signal) {
    return requireNonNull(edges.get(signal));
  }

  /** Goes up whenever a variable changes. */
  long version() {
    return version;
  }

  /** Those of the branch that is being run. */
  List<Action> actions() {
    return layer.actions;
  }

  /** The condition under which the present branch runs. */
  Node path() {
    return path(layer);
  }

  private Node path(Layer of) {
    if (of.path == null) {
      of.path =
          of.outer == null ? of.condition.get() : logic.and(path(of.outer), of.condition.get());
    }
    return of.path;
  }

  void open(Supplier<Node> condition) {
    layer = new Layer(condition, layer);
  }

  /** Ends the present branch, and puts back what it changed. */
  Changes undo() {
    Layer done = layer;
    layer = requireNonNull(done.outer);
    done.before.replaceAll(
        (cell, old) -> new Version(requireNonNull(values.put(cell, old.value)), old.from, old.to));
    return new Changes(done.before, done.actions);
  }

  /** Takes on the changes of one branch or the other. */
  void merge(Node condition, Changes yes, Changes no) {
    yes.values.forEach((cell, value) -> merge(condition, cell, value, no.values.get(cell)));
    no.values.forEach(
        (cell, value) -> {
          if (!yes.values.containsKey(cell)) {
            merge(logic.not(condition), cell, value, null);
          }
        });
    Action.when(condition, yes.actions, no.actions, layer.actions);
  }

  /** Takes on the changes of the arm whose number a table gives for the key. */
  void merge(Node key, Ranges table, List<Changes> arms) {
    Set<Cell> cells = new LinkedHashSet<>();
    for (int arm = 0; arm < arms.size(); arm++) {
      cells.addAll(arms.get(arm).values.keySet());
      if (!arms.get(arm).actions.isEmpty()) {
        Action.when(picks(key, table, arm), arms.get(arm).actions, List.of(), layer.actions);
      }
    }
    for (Cell cell : cells) {
      Node old = get(cell);
      Version span = new Version(old, 0, old.width());
      if (isScattered(cell)) {
        span = new Version(old, old.width(), 0);
        for (Changes arm : arms) {
          span = span.widened(arm.values.getOrDefault(cell, span));
        }
      }
      List<Node> choices = new ArrayList<>(arms.size());
      for (Changes arm : arms) {
        choices.add(within(span, arm.values.get(cell), old));
      }
      set(cell, span.from, logic.lookUp(key, table, choices));
    }
  }

  private void merge(Node condition, Cell cell, Version yes, @Nullable Version no) {
    Node old = get(cell);
    Version span =
        !isScattered(cell) ? new Version(old, 0, old.width()) : no == null ? yes : yes.widened(no);
    set(cell, span.from, logic.mux(condition, within(span, yes, old), within(span, no, old)));
  }

  /**
   * Whether a branch chooses only the bits that it has written. A loop that sets a vector bit by
   * bit would otherwise copy the choices of all the turns before in each.
   */
  private boolean isScattered(Cell cell) {
    BitSet own = cell.late ? null : edges.get(cell.signal);
    return own != null
        && own.get(cell.offset(), cell.offset() + cell.width()).cardinality() > MANY_EDGES;
  }

  private Node within(Version span, @Nullable Version changed, Node old) {
    return logic.slice(changed == null ? old : changed.value, span.from, span.to - span.from);
  }

  Node picks(Node key, Ranges table, int arm) {
    return logic.table(key, table.map(number -> number == arm ? 1 : 0), 1);
  }
}
