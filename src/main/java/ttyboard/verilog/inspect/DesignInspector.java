package ttyboard.verilog.inspect;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.signal.BitPattern;
import ttyboard.signal.Inspector;
import ttyboard.signal.Probe;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.netlist.Values;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.synth.Circuit;

/**
 * Looks inside a design on the built-in engine. The machine that drives the pins is only ever read.
 * A value is worked out from the stores of that machine, and a signal is followed by a replica of
 * its logic that starts from them.
 */
public final class DesignInspector implements Inspector {
  static final String RESTLESS =
      "it depends on logic that never settles: a signal feeds back into itself with no register between";

  /** In nanoseconds: how long {@link #prepare} works at a time. */
  private static final long MOMENT = 30_000_000;

  private static final int CONES_KEPT = 16;

  /** A replica that lags by no more than this is caught up sooner than a new one is compiled. */
  private static final long WORTH_CATCHING_UP = Time.MS;

  /** A value needs a store that no machine has at hand. */
  private static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1;

    Missing(Store store) {
      super(store.name(), null, false, false);
    }
  }

  /**
   * @param value null for any change
   */
  private record Condition(Probe probe, @Nullable BitPattern value) {}

  private final Circuit circuit;
  private final String prefix;
  private final String top;
  private final Recording recording;
  private final Scheduler scheduler;
  private final Consumer<String> log;
  private final Map<List<Probe>, Netlist> cones = new LinkedHashMap<>();
  private @Nullable SignalIndex index;
  private @Nullable StateSources sources;

  /** The last breakpoint's, since a step is often followed by another. */
  private Map<Condition, Replica> replicasAhead = Map.of();

  /**
   * @param prefix the path of the top module's instance, with its dot
   */
  public DesignInspector(
      Circuit circuit,
      String prefix,
      String top,
      Recording recording,
      Scheduler scheduler,
      Consumer<String> log) {
    this.circuit = circuit;
    this.prefix = prefix;
    this.top = top;
    this.recording = recording;
    this.scheduler = scheduler;
    this.log = log;
  }

  private SignalIndex index() {
    if (index == null) {
      index = new SignalIndex(circuit.rtl().declared().get(), prefix, top);
    }
    return index;
  }

  private StateSources sources() {
    if (sources == null) {
      sources = new StateSources(recording);
    }
    return sources;
  }

  @Override
  public String top() {
    return top;
  }

  @Override
  public List<Probe> declared() {
    return index().declared();
  }

  @Override
  public Probe find(String name) {
    Probe probe = index().find(name);
    Probe part = probe;
    while (!part.shape().packed()) {
      part = part.parts().get(0);
    }
    if (!part.equals(probe)) {
      throw new BadInputException(
          probe.path() + " is more than one number; name a part of it, as in " + part.path());
    }
    return probe;
  }

  @Override
  public List<Probe> matching(String pattern, Consumer<String> leftOut) {
    return index().matching(pattern, leftOut);
  }

  /** The first instant that has not been done, for the board and the machine alike. */
  long present() {
    return Math.min(scheduler.now() + 1, recording.reached());
  }

  /** Does recursive work, with a name in front of what is refused. */
  private static <T> T about(List<Probe> probes, Supplier<T> work) {
    try {
      return Limits.onDeepStack(work);
    } catch (BadInputException e) {
      throw new BadInputException(
          "cannot read "
              + probes.get(0).path()
              + (probes.size() > 1 ? " and the others: " : ": ")
              + e.getMessage());
    }
  }

  private Netlist cone(List<Probe> probes) {
    Netlist cone = cones.remove(probes);
    if (cone == null) {
      cone = circuit.cone(probes.stream().map(index()::bits).toList());
    }
    cones.put(List.copyOf(probes), cone);
    if (cones.size() > CONES_KEPT) {
      cones.remove(cones.keySet().iterator().next());
    }
    return cone;
  }

  @Override
  public double prepare(List<Probe> probes) {
    return about(
        probes,
        () -> sources().catchUp(cone(probes), Resumed.state(cone(probes)), present(), MOMENT));
  }

  @Override
  public BigInteger read(Probe probe) {
    List<Probe> probes = List.of(probe);
    return about(
        probes,
        () -> {
          Netlist cone = cone(probes);
          Node output = cone.outputs().values().iterator().next();
          boolean running = scheduler.now() + 1 == recording.reached();
          Map<String, Long> levels = running ? recording.nextLevels() : levels();
          if (!levels.equals(levels()) && mayChangeState(cone, levels)) {
            return tryOut(cone, levels);
          }
          try {
            return values(cone, levels).of(output);
          } catch (Missing missing) {
            List<Store> read = new ArrayList<>(Resumed.state(cone));
            read.retainAll(
                Node.cone(List.of(output)).stream()
                    .filter(
                        node -> node.is(Node.Kind.READ) || node.count() == 0 && !node.isConstant())
                    .map(Node::store)
                    .collect(Collectors.toSet()));
            sources().catchUp(cone, read, present(), Long.MAX_VALUE);
            return values(cone, levels).of(output);
          }
        });
  }

  @Override
  public List<@Nullable BigInteger> glance(List<Probe> probes) {
    return about(
        probes,
        () -> {
          Netlist cone = cone(probes);
          Values values = values(cone, levels());
          List<@Nullable BigInteger> found = new ArrayList<>();
          for (Node output : cone.outputs().values()) {
            try {
              found.add(values.of(output));
            } catch (Missing missing) {
              found.add(null);
            }
          }
          return found;
        });
  }

  private Map<String, Long> levels() {
    return Replica.levels(recording.waves(), recording.log(), present());
  }

  /** Whether other inputs would move a clock, an asynchronous reset or a latch. */
  private boolean mayChangeState(Netlist cone, Map<String, Long> levels) {
    Values before = values(cone, levels());
    Values after = values(cone, levels);
    try {
      return Stream.concat(
              cone.triggers().stream().map(Netlist.Trigger::signal),
              cone.feedbacks().stream().map(Netlist.Feedback::next))
          .anyMatch(node -> !before.of(node).equals(after.of(node)));
    } catch (Missing missing) {
      return true;
    }
  }

  /** The output of a cone once other inputs have acted. */
  private BigInteger tryOut(Netlist cone, Map<String, Long> levels) {
    Replica replica = replica(cone, DesignInspector::words);
    replica.tryOut(levels);
    if (replica.restless()) {
      throw new BadInputException(RESTLESS);
    }
    long[] words = replica.values();
    return IntStream.range(0, words.length)
        .mapToObj(i -> Numbers.unsigned(words[i]).shiftLeft(i * Long.SIZE))
        .reduce(BigInteger.ZERO, BigInteger::or);
  }

  private Values values(Netlist cone, Map<String, Long> levels) {
    long time = present();
    Set<Store> state = new HashSet<>(Resumed.state(cone));
    return new Values(
        new Values.Source() {
          @Override
          public @Nullable BigInteger given(Node node) {
            if (node.is(Node.Kind.INPUT)) {
              return Numbers.low(
                  BigInteger.valueOf(levels.getOrDefault(node.store().name(), 0L)), node.width());
            }
            return node.count() > 0 ? null : word(node.store(), 0);
          }

          @Override
          public BigInteger word(Store store, int address) {
            BigInteger word =
                state.contains(store) ? sources().word(store, address, time) : store.first(address);
            if (word == null) {
              throw new Missing(store);
            }
            return word;
          }
        });
  }

  /** A replica that stands at the present, whose outputs are made from those of a cone. */
  private Replica replica(Netlist cone, BiFunction<Logic, Node, List<Node>> outputsOf) {
    Map<String, Node> outputs = new LinkedHashMap<>();
    cone.outputs()
        .values()
        .forEach(
            signal ->
                outputsOf
                    .apply(cone.logic(), signal)
                    .forEach(output -> outputs.put("word" + outputs.size(), output)));
    Netlist netlist =
        new Netlist(
            cone.logic(),
            cone.inputs(),
            outputs,
            cone.registers(),
            cone.feedbacks(),
            cone.blocks());
    long time = present();
    if (time > 0) {
      sources().catchUp(cone, Resumed.state(cone), time, Long.MAX_VALUE);
      netlist = Resumed.of(netlist, store -> sources().contents(store, time));
    }
    Replica replica = new Replica(netlist, recording.waves(), recording.log(), time);
    if (replica.restless()) {
      throw new BadInputException(RESTLESS);
    }
    return replica;
  }

  /** One that will follow the machine, and so can be read in its place. */
  private Replica follower(List<Probe> probes, BiFunction<Logic, Node, List<Node>> outputsOf) {
    Replica replica = about(probes, () -> replica(cone(probes), outputsOf));
    sources().add(replica);
    return replica;
  }

  private static List<Node> words(Logic logic, Node signal) {
    return IntStream.iterate(0, offset -> offset < signal.width(), offset -> offset + Long.SIZE)
        .mapToObj(
            offset -> logic.slice(signal, offset, Math.min(Long.SIZE, signal.width() - offset)))
        .toList();
  }

  @Override
  public Trace trace(List<Probe> probes, Listener listener) {
    Tracer tracer = new Tracer(this, follower(probes, DesignInspector::words), probes, listener);
    recording.followers().add(tracer);
    return tracer;
  }

  @Override
  public Breakpoint breakOn(Probe probe, BitPattern value) {
    return breakpoint(
        new Condition(probe, value),
        (logic, signal) ->
            List.of(
                value.width() > signal.width()
                    ? logic.bit(false)
                    : logic.equal(
                        logic.and(
                            signal,
                            logic.constant(
                                signal.width(),
                                Numbers.low(value.ignored().not(), signal.width()))),
                        logic.constant(signal.width(), value.value()))));
  }

  @Override
  public Breakpoint breakOnChange(Probe probe) {
    return breakpoint(new Condition(probe, null), DesignInspector::words);
  }

  private Breakpoint breakpoint(
      Condition condition, BiFunction<Logic, Node, List<Node>> outputsOf) {
    Supplier<Replica> replicas =
        () -> {
          Replica replica = replicasAhead.get(condition);
          if (replica == null
              || !replica.canReach(present())
              || replica.overran()
              || present() - replica.reached() > WORTH_CATCHING_UP) {
            replica = follower(List.of(condition.probe), outputsOf);
          }
          replica.runUntil(present());
          replicasAhead = Map.of(condition, replica);
          return replica;
        };
    ReplicaBreakpoint breakpoint =
        new ReplicaBreakpoint(this, scheduler, replicas, condition.value == null);
    breakpoint.limit(present(), recording.reached());
    recording.followers().add(breakpoint);
    return breakpoint;
  }

  void unfollow(Recording.Follower follower) {
    recording.followers().remove(follower);
  }

  void giveUp(Replica restless) {
    sources().remove(restless);
    log.accept(
        "a signal is no longer watched from "
            + Time.format(restless.reached() - 1)
            + " on: "
            + RESTLESS);
  }
}
