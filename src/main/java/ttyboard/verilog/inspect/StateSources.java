package ttyboard.verilog.inspect;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.signal.Time;
import ttyboard.verilog.compile.StateReader;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Op;

/**
 * Finds what each store holds now. The running machine has most. It has none that no pin depends
 * on, and none of a colour that is being left out: those come from replicas, which start at
 * power-on and run only when they are asked.
 */
final class StateSources {
  /** Replicas that are kept for later, beyond those in use. */
  private static final int SPARE_REPLICAS = 6;

  /** The board time between two looks at the wall clock. */
  private static final long STEP = Time.MS;

  private final Recording recording;
  private final List<Replica> replicas = new ArrayList<>();
  private @Nullable StateReader live;

  StateSources(Recording recording) {
    this.recording = recording;
  }

  /** Lets a replica that was made for something else be read too. */
  void add(Replica replica) {
    replicas.add(replica);
  }

  void remove(Replica replica) {
    replicas.remove(replica);
  }

  /** A word just before a time, if some machine stands there and has it. */
  @Nullable BigInteger word(Store store, int address, long time) {
    BigInteger word =
        recording.reached() == time ? live().read(store, address, recording.painted()) : null;
    for (int i = replicas.size() - 1; i >= 0 && word == null; i--) {
      Replica replica = replicas.get(i);
      word =
          replica.reached() == time && replica.canReach(time) && !replica.overran()
              ? replica.state().read(store, address, true)
              : null;
    }
    return word;
  }

  /** All words of a store, after {@link #catchUp}. */
  BitString contents(Store store, long time) {
    BitString bits = new BitString(store.words() * store.width());
    for (int address = 0; address < store.words(); address++) {
      bits.set(
          address * store.width(),
          store.width(),
          requireNonNull(word(store, address, time), store.name()));
    }
    return bits;
  }

  private StateReader live() {
    if (live == null) {
      live = recording.machine().state();
    }
    return live;
  }

  /**
   * Brings the replicas that some stores of a netlist need up to a time, and gives how much of that
   * is done.
   *
   * @param patience in nanoseconds of the wall clock
   */
  double catchUp(Netlist netlist, Collection<Store> stores, long time, long patience) {
    long start = System.nanoTime();
    Set<Replica> needed = new LinkedHashSet<>();
    List<Store> unheld = new ArrayList<>();
    for (Store store : stores) {
      if (recording.reached() != time || !live().holds(store, recording.painted())) {
        replicas.stream()
            .filter(one -> one.canReach(time) && !one.overran() && one.state().holds(store, true))
            .max(Comparator.comparingLong(Replica::reached))
            .ifPresentOrElse(needed::add, () -> unheld.add(store));
      }
    }
    if (!unheld.isEmpty()) {
      needed.add(fromPowerOn(netlist, unheld));
    }
    replicas.removeAll(needed);
    replicas.subList(0, Math.max(0, replicas.size() - SPARE_REPLICAS)).clear();
    replicas.addAll(needed);
    for (Replica replica : needed) {
      while (replica.reached() < time
          && !replica.restless()
          && System.nanoTime() - start < patience) {
        if (Thread.currentThread().isInterrupted() || recording.closed()) {
          throw new BadInputException("the run was stopped");
        }
        replica.runUntil(Math.min(time, replica.reached() + STEP));
      }
      if (replica.restless()) {
        throw new BadInputException(DesignInspector.RESTLESS);
      }
    }
    return needed.stream()
        .mapToDouble(
            one ->
                one.reached() == time
                    ? 1
                    : Math.min(Math.nextDown(1.0), (double) one.reached() / time))
        .average()
        .orElse(1);
  }

  /**
   * A block that never runs reads the stores, so that they are kept and yet cost no more than they
   * must.
   */
  private Replica fromPowerOn(Netlist netlist, List<Store> stores) {
    if (!recording.log().remembers(0)) {
      throw new BadInputException(
          "it depends on a register that drives no pin, and this run has had too much input to work that out afterwards; watch it from the start");
    }
    Logic logic = netlist.logic();
    Map<Store, Node> nodes = new HashMap<>();
    netlist.registers().forEach(register -> nodes.put(register.node().store(), register.node()));
    netlist.feedbacks().forEach(feedback -> nodes.put(feedback.node().store(), feedback.node()));
    Node never =
        logic.state(
            Node.Kind.INPUT,
            new Store("never", stores.get(0).at(), Integer.SIZE, new BitString(Integer.SIZE)));
    List<Action> reads = new ArrayList<>();
    for (Store store : stores) {
      Node value = nodes.containsKey(store) ? nodes.get(store) : logic.read(store, never);
      reads.add(
          new Action.When(
              logic.apply(Op.PARITY, 1, value, value),
              List.of(new Action.Stop(false, "")),
              List.of()));
    }
    Map<String, Node> inputs = new LinkedHashMap<>(netlist.inputs());
    inputs.put(" never", never);
    List<Netlist.Block> blocks = new ArrayList<>(netlist.blocks());
    blocks.add(
        new Netlist.Block(
            List.of(new Netlist.Trigger(logic.slice(never, 0, 1), false, false)), reads));
    return new Replica(
        new Netlist(logic, inputs, Map.of(), netlist.registers(), netlist.feedbacks(), blocks),
        recording.waves(),
        recording.log(),
        0);
  }
}
