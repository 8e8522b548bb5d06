package ttyboard.verilog.synth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Evaluator;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Uses;
import ttyboard.verilog.rtl.Warnings;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.synth.Nets.Clocking;
import ttyboard.verilog.synth.Nets.Driver;

/** Makes the netlist of an elaborated design, as an FPGA's tools would. */
final class Synthesis {
  /** A loop that was kept has to be unrolled after all. */
  static final class Unroll extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Stmt.Loop loop;

    Unroll(Stmt.Loop loop) {
      this.loop = loop;
    }
  }

  /** Running a statement on logic is this much dearer than running it on values. */
  private static final int STEP_COST = 5;

  final Logic logic = new Logic();
  final Survey survey;
  final Warnings warnings;

  private final Nets nets;
  private final Set<Stmt.Loop> unrolled;
  private final List<Netlist.Block> blocks = new ArrayList<>();
  private final Map<Signal, Stmt.Loop> unknowns = new HashMap<>();
  private final Evaluator evaluator;
  private final Map<String, Node> wanted = new LinkedHashMap<>();
  private @Nullable Resolver resolver;
  private Token place;
  private long steps;

  Synthesis(Survey survey, Set<Stmt.Loop> unrolled, Token top, Warnings warnings) {
    this.survey = survey;
    this.warnings = warnings;
    this.unrolled = unrolled;
    nets = new Nets(logic, survey);
    place = top;
    evaluator = new Evaluator(new Scratch(), top);
  }

  /** The netlist of the top module's outputs. */
  Netlist run(Rtl rtl, Token top) {
    Map<String, Node> inputs = new LinkedHashMap<>();
    Map<String, Node> outputs = new LinkedHashMap<>();
    for (Rtl.Port port : rtl.ports()) {
      Signal signal = port.signal();
      if (port.input()) {
        Node input =
            logic.state(
                Node.Kind.INPUT,
                new Store(port.name(), signal.at(), signal.width(), new BitString(signal.width())));
        inputs.put(port.name(), input);
        nets.add(signal, Driver.plain(signal.at(), 0, input));
      } else {
        outputs.put(port.name(), logic.wire(signal, 0, signal.width()));
      }
    }
    rtl.drives().forEach(this::drive);
    // Blocks may share a loop's counter. Any other second driver is a mistake even where nothing
    // reads it.
    List<Signal> assigned = nets.driven();
    rtl.processes().forEach(this::process);
    rtl.joins().forEach(this::join);
    place = top;
    wanted.putAll(outputs);
    rtl.innerOutputs().stream()
        .filter(signal -> !survey.isMemory(signal))
        .forEach(signal -> wanted.put(" " + wanted.size(), logic.wire(signal, 0, signal.width())));
    nets.contested(assigned)
        .forEach(
            piece ->
                wanted.put(
                    " " + wanted.size(), logic.wire(piece.signal, piece.offset, piece.width)));
    resolver =
        new Resolver(new Netlist(logic, inputs, wanted, List.of(), List.of(), blocks), this, nets);
    Netlist whole = resolver.run();
    Map<Store, Node> idle = new Feedbacks(whole, resolver.cut, warnings).check();
    whole.outputs().keySet().retainAll(outputs.keySet());
    return Cleaner.clean(whole, idle);
  }

  /**
   * A netlist whose outputs are these bits, and that prints nothing. It goes on from where {@link
   * #run} ended, so it has the same stores, and its loops are cut in the same places.
   */
  Netlist cone(List<Circuit.Bits> outputs) {
    wanted.clear();
    for (Circuit.Bits bits : outputs) {
      Signal signal = bits.signal();
      wanted.put(
          "probe" + wanted.size(),
          survey.isMemory(signal)
              ? logic.slice(
                  logic.read(
                      survey.memory(signal),
                      logic.constant(Integer.SIZE, bits.offset() / signal.wordWidth())),
                  bits.offset() % signal.wordWidth(),
                  bits.width())
              : logic.wire(signal, bits.offset(), bits.width()));
    }
    Netlist whole = requireNonNull(resolver).run();
    whole
        .blocks()
        .replaceAll(
            block ->
                new Netlist.Block(
                    block.triggers(),
                    Action.filter(block.actions(), Action.Write.class::isInstance)));
    return Cleaner.clean(whole, new Feedbacks(whole, resolver.cut, warnings).check());
  }

  private void drive(Rtl.Drive drive) {
    place = drive.at();
    Uses uses = new Uses();
    uses.add(drive.value());
    Executor executor = new Executor(this, uses);
    Node floating = executor.datapath.floating(drive.target(), drive.value());
    Node value = executor.datapath.value(drive.value());
    Driver whole = new Driver(drive.at(), 0, value, floating, drive.weak(), null);
    forEachRun(
        drive.target(),
        (signal, offset, start, width) ->
            nets.add(signal, whole.cut(logic, start, start + width, offset)));
    finish(executor, drive.at(), List.of(), null);
  }

  private interface RunVisitor {
    /** Bits of a signal from an offset, which are those of the whole target from {@code start}. */
    void visit(Signal signal, int offset, int start, int width);
  }

  private void forEachRun(Expr target, RunVisitor visitor) {
    int start = target.width();
    for (Expr chain : Exprs.places(target)) {
      start -= chain.width();
      if (Uses.of(new Stmt.Assign(place, chain, Exprs.FALSE, true)).read.stream()
          .anyMatch(signal -> signal.kind() != Signal.Kind.TEMPORARY)) {
        throw place.error(
            "what is driven here has an index that can change; that needs an always block");
      }
      Evaluator.Place run = evaluator.place(chain);
      if (run.from() < run.to()) {
        visitor.visit(
            run.signal(),
            (int) run.from(),
            (int) (start + run.from() - run.offset()),
            (int) (run.to() - run.from()));
      }
    }
  }

  private void join(Rtl.Join join) {
    place = join.at();
    forEachRun(
        join.inner(),
        (inner, innerOffset, start, width) ->
            forEachRun(
                Exprs.slice(join.outer(), start, width),
                (outer, outerOffset, from, count) ->
                    nets.join(join.at(), inner, innerOffset + from, outer, outerOffset, count)));
  }

  private void process(Rtl.Procedure process) {
    place = process.at();
    Uses uses = survey.uses(process.body());
    Executor executor = new Executor(this, uses);
    Resets resets = new Resets(logic, executor.datapath, process);
    executor.run(process.body());
    Executor inReset = null;
    if (resets.arm() != null) {
      inReset = new Executor(this, uses);
      inReset.run(requireNonNull(resets.arm()));
    }
    executor.variables.written().keySet().removeAll(onlyUnknown(uses));
    finish(
        executor,
        process.at(),
        resets.triggers(),
        inReset == null ? null : new Loads(requireNonNull(resets.first()), inReset));
  }

  /** The signals that a block sets to nothing but x. To synthesis it is no driver of them. */
  private static Set<Signal> onlyUnknown(Uses uses) {
    Set<Signal> unknown = new HashSet<>();
    Set<Signal> known = new HashSet<>();
    for (Stmt.Assign assign : uses.assignments) {
      boolean x =
          assign.value() instanceof Expr.Const given && given.unknown().bitCount() == given.width();
      Exprs.places(assign.target())
          .forEach(place -> (x ? unknown : known).add(requireNonNull(Exprs.root(place))));
    }
    unknown.removeAll(known);
    return unknown;
  }

  /** What a process does while its first asynchronous reset is on. */
  private record Loads(Node reset, Executor executor) {}

  /**
   * Adds the drivers and the block of a process that has been run. With no triggers it is
   * combinational.
   */
  private void finish(Executor executor, Token at, List<Trigger> triggers, @Nullable Loads loads) {
    executor
        .variables
        .written()
        .forEach(
            (signal, bits) -> {
              int size = Variables.cellWidth(signal);
              int from = bits.nextSetBit(0);
              while (from >= 0) {
                int to = Math.min(bits.nextClearBit(from), (from / size + 1) * size);
                if (triggers.isEmpty()
                    && Feedbacks.mayHold(executor.result(signal, from, to - from), signal)) {
                  // Only the bits that are left unassigned are a latch.
                  to = Math.min(to, executor.variables.edges(signal).nextSetBit(from + 1));
                }
                Clocking clock =
                    triggers.isEmpty() ? null : clocking(triggers, loads, signal, from, to - from);
                nets.add(
                    signal,
                    new Driver(
                        at, from, executor.result(signal, from, to - from), null, false, clock));
                from = bits.nextSetBit(to);
              }
            });
    BiConsumer<Signal, Node> standIns =
        (signal, value) -> nets.add(signal, Driver.plain(at, 0, value));
    executor.finals(standIns);
    Optional.ofNullable(loads).ifPresent(given -> given.executor.finals(standIns));
    List<Action> actions = executor.actions();
    if (!actions.isEmpty()) {
      List<Node> watched = new ArrayList<>(List.of(logic.bit(true)));
      watched.addAll(triggers.isEmpty() ? watched(actions) : List.of());
      blocks.add(
          new Netlist.Block(
              triggers.isEmpty()
                  ? watched.stream().map(node -> new Trigger(node, true, true)).toList()
                  : triggers,
              actions));
    }
  }

  /**
   * A combinational block prints or stops when it comes to do so, and again when a printed value
   * changes.
   */
  private List<Node> watched(List<Action> actions) {
    List<Node> watched = new ArrayList<>();
    for (Action action : actions) {
      if (action instanceof Action.When when) {
        watched(when.yes())
            .forEach(
                node ->
                    watched.add(
                        logic.mux(when.condition(), node, logic.constant(node.width(), 0))));
        watched(when.no())
            .forEach(
                node ->
                    watched.add(
                        logic.mux(when.condition(), logic.constant(node.width(), 0), node)));
      } else {
        watched.add(logic.bit(true));
        watched.addAll(Action.nodes(List.of(action)));
      }
    }
    return watched;
  }

  private static Clocking clocking(
      List<Trigger> triggers, @Nullable Loads loads, Signal signal, int offset, int width) {
    if (loads == null || !loads.executor.variables.written().containsKey(signal)) {
      return new Clocking(triggers, null, null);
    }
    return new Clocking(triggers, loads.reset, loads.executor.result(signal, offset, width));
  }

  boolean hasRun() {
    return resolver != null;
  }

  /** The code that is being made into logic. */
  Token place() {
    return place;
  }

  /** Moves on to other code, and gives the place before. */
  Token enter(Token code) {
    Token before = place;
    place = code;
    return before;
  }

  void step() {
    steps += STEP_COST;
    if (steps > Limits.STEPS) {
      throw place.error(
          "this makes too much logic: its loops and calls go on for over "
              + Limits.STEPS / STEP_COST
              + " statements");
    }
  }

  /** For counting the turns of loops. */
  Evaluator evaluator() {
    return evaluator;
  }

  boolean mustUnroll(Stmt.Loop loop) {
    return unrolled.contains(loop);
  }

  /** A value that is not known unless this loop is unrolled. */
  Node unknown(Stmt.Loop loop, int width) {
    Signal signal = new Signal("", loop.at(), Signal.Kind.VARIABLE, width, 0);
    unknowns.put(signal, loop);
    return logic.wire(signal, 0, width);
  }

  void checkKnown(Signal signal) {
    Stmt.Loop loop = unknowns.get(signal);
    if (loop != null) {
      throw new Unroll(loop);
    }
  }

  /** Holds whatever is written to it. */
  private static final class Scratch implements Evaluator.World {
    private final Map<Signal, BitString> values = new HashMap<>();

    @Override
    public BitString bits(Signal signal, boolean writing) {
      return values.computeIfAbsent(signal, key -> new BitString(key.width()));
    }

    @Override
    public void act(Stmt statement, Evaluator evaluator) {}
  }
}
