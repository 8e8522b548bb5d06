package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Store;

/** Rewrites a netlist into the form that is scheduled, and finds its clocks on the way. */
final class Passes {
  final Netlist netlist;
  final Graph graph;
  final Rates rates;
  final List<RootClock> clocks = new ArrayList<>();
  final Map<Trigger, GatedClocks.Gate> gates;

  /** The registers that need not be loaded while the colour is left out. */
  final Set<Node> paint;

  /**
   * The registers and latches that are gone: those that logic stands for, those that dividers were,
   * and the fields that never change.
   */
  final Map<Node, Node> replaced = new HashMap<>();

  final Map<Node, Dividers.Sequence> dividers = new HashMap<>();
  final Map<Node, Integer> rises = new LinkedHashMap<>();
  final Map<Node, RandomRegisters.Draw> draws = new LinkedHashMap<>();
  final List<Store> constants;

  /** Added registers that are taken to be quiet, but may well go round and round. */
  final Set<Node> cyclic = new HashSet<>();

  /**
   * @param oscillators the inputs that are clocks, by name
   * @param video null if no colour is ever left out
   */
  Passes(
      Netlist given,
      Map<String, Wave> oscillators,
      Set<FastPath> paths,
      @Nullable VideoOutputs video) {
    LateClocks late =
        paths.contains(FastPath.LATE_CLOCKS) ? new LateClocks(given, oscillators) : null;
    Netlist started = late == null ? given : late.netlist;
    Map<String, Wave> waves = late == null ? oscillators : late.waves;
    FieldSplitter fields = paths.contains(FastPath.FIELDS) ? new FieldSplitter(started) : null;
    Netlist words = WordSplitter.split(fields == null ? started : fields.run());
    constants = fields == null ? List.of() : fields.constants;
    List<String> names = words.inputs().keySet().stream().filter(waves::containsKey).toList();
    List<Node> inputs = names.stream().map(words.inputs()::get).toList();
    boolean trees = paths.contains(FastPath.CLOCK_TREES);
    GatedClocks gated =
        new GatedClocks(trees ? RippleCounters.merge(words) : words, trees ? inputs : List.of());
    gates = gated.gates;
    Graph plain = new Graph(gated.netlist);
    List<RootClock> roots =
        IntStream.range(0, inputs.size())
            .mapToObj(
                bit ->
                    RootClock.of(
                        plain,
                        inputs.get(bit),
                        requireNonNull(waves.get(names.get(bit))),
                        bit,
                        gated))
            .filter(RootClock::isUsed)
            .toList();
    boolean hasPicture =
        video != null
            && !requireNonNull(plain.netlist.outputs().get(video.colorOutput())).isConstant();
    rates = new Rates(plain, roots, hasPicture);
    Graph current = paths.contains(FastPath.CIRCLES) ? after(plain, Circles.apply(plain)) : plain;
    if (paths.contains(FastPath.PIPELINES)) {
      if (video != null) {
        current = after(current, Retiming.apply(current, rates, video, replaced));
        current = after(current, LazyLatches.apply(current, rates, video, replaced, cyclic));
      }
      current = after(current, Offsets.apply(current, rates, replaced));
    }
    paint = video == null ? Set.of() : ColorLogic.registers(current, roots, rates, video);
    if (paths.contains(FastPath.LISTENING)) {
      current =
          after(
              current,
              new Enables(
                      current, rates, new Counters(current, rates, paths.contains(FastPath.VIEWS)))
                  .sink(current.netlist, cyclic));
    }
    clocks.addAll(roots);
    if (paths.contains(FastPath.DIVIDERS)) {
      current = withoutDividers(current);
    }
    if (paths.contains(FastPath.RANDOM)) {
      RandomRegisters random = new RandomRegisters(current, rates, clocks, gates);
      current = after(current, random.netlist);
      replaced.putAll(random.gone);
      rises.putAll(random.rises);
      draws.putAll(random.draws);
    }
    graph = current;
    netlist = graph.netlist;
  }

  /** Whether no store holds a node's value, since it follows from the time. */
  boolean isTime(Node node) {
    return dividers.containsKey(node) || rises.containsKey(node) || draws.containsKey(node);
  }

  private Graph withoutDividers(Graph before) {
    Dividers divided = new Dividers(before, clocks, gates.keySet());
    dividers.putAll(divided.gone);
    Graph current = after(before, divided.netlist);
    if (clocks.size() == 1 && clocks.get(0).pure()) {
      current =
          after(current, LowBits.apply(current, rates, clocks.get(0).input(), gates.keySet()));
    }
    for (int index = 0; index < clocks.size(); index++) {
      Ticks ticks = new Ticks(current, rates, divided.clocks.get(index), clocks.size() == 1);
      current = after(current, ticks.netlist);
      clocks.set(index, ticks.clock);
      replaced.putAll(ticks.gone);
      Dividers.Pattern pattern = ticks.clock.divided();
      if (pattern.cycle() != null) {
        dividers.put(
            pattern.cycle(),
            new Dividers.Sequence(
                ticks.clock.input(),
                IntStream.range(0, pattern.period()).mapToObj(BigInteger::valueOf).toList()));
      }
    }
    return current;
  }

  private Graph after(Graph before, Netlist rewritten) {
    Graph next = rewritten.equals(before.netlist) ? before : new Graph(rewritten);
    rates.extendTo(next);
    return next;
  }
}
