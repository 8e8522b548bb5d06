package ttyboard.verilog.netlist;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.rtl.Numbers;

/**
 * Runs a netlist exactly as {@link Netlist} says, and slowly. Compiled code is tested against it.
 */
public final class NetlistInterpreter {
  private final Netlist netlist;
  private final PrintListener console;
  private final List<Trigger> triggers;
  private final int patience;
  private final Map<Node, BigInteger> state = new HashMap<>();
  private final Map<Store, Map<Integer, BigInteger>> written = new HashMap<>();
  private final Map<Trigger, BigInteger> levels = new HashMap<>();
  private final Values.Source source =
      new Values.Source() {
        @Override
        public @Nullable BigInteger given(Node node) {
          return node.count() > 0 ? null : state.computeIfAbsent(node, key -> key.store().first(0));
        }

        @Override
        public BigInteger word(Store memory, int address) {
          return written
              .getOrDefault(memory, Map.of())
              .getOrDefault(address, memory.first(address));
        }
      };

  public NetlistInterpreter(Netlist netlist, PrintListener console) {
    this.netlist = netlist;
    this.console = console;
    triggers = netlist.triggers();
    patience = netlist.patience();
  }

  public void set(String input, long value) {
    Node node = requireNonNull(netlist.inputs().get(input));
    state.put(node, Numbers.low(BigInteger.valueOf(value), node.width()));
  }

  public BigInteger get(String output) {
    return new Values(source).of(requireNonNull(netlist.outputs().get(output)));
  }

  /** Brings it to rest. The first call is power-on. */
  public void settle() {
    for (int round = 0; settleFeedbacks(); round++) {
      Set<Trigger> fired = fired();
      if (fired.isEmpty()) {
        return;
      } else if (round > patience) {
        console.stop(false, Netlist.restless(null));
        return;
      }
      Values before = new Values(source);
      List<Runnable> writes = new ArrayList<>();
      for (Netlist.Register register : netlist.registers()) {
        if (!Collections.disjoint(fired, register.triggers())) {
          BigInteger next = before.of(register.next());
          writes.add(() -> state.put(register.node(), next));
        }
      }
      for (Netlist.Block block : netlist.blocks()) {
        if (!Collections.disjoint(fired, block.triggers())) {
          act(block.actions(), before, writes);
        }
      }
      writes.forEach(Runnable::run);
    }
  }

  private boolean settleFeedbacks() {
    for (int pass = 0; ; pass++) {
      Store changed = null;
      Values values = new Values(source);
      for (Netlist.Feedback feedback : netlist.feedbacks()) {
        BigInteger next = values.of(feedback.next());
        if (!next.equals(values.of(feedback.node()))) {
          state.put(feedback.node(), next);
          changed = feedback.node().store();
          values = new Values(source);
        }
      }
      if (changed == null) {
        return true;
      } else if (pass > patience) {
        console.stop(false, Netlist.restless(changed));
        return false;
      }
    }
  }

  private Set<Trigger> fired() {
    Values values = new Values(source);
    Set<Trigger> fired = new HashSet<>();
    for (Trigger trigger : triggers) {
      BigInteger level = values.of(trigger.signal());
      BigInteger before = levels.put(trigger, level);
      boolean changed = before == null ? trigger.atStart() : !before.equals(level);
      if (changed && (trigger.anyChange() || level.signum() != 0)) {
        fired.add(trigger);
      }
    }
    return fired;
  }

  private void act(List<Action> actions, Values values, List<Runnable> writes) {
    for (Action action : actions) {
      if (action instanceof Action.When when) {
        act(values.holds(when.condition()) ? when.yes() : when.no(), values, writes);
      } else if (action instanceof Action.Repeat repeat) {
        for (int turn = 0; turn < repeat.index().offset(); turn++) {
          state.put(repeat.index(), BigInteger.valueOf(turn));
          act(repeat.body(), new Values(source), writes);
        }
      } else if (action instanceof Action.Write write) {
        Store memory = write.memory();
        int address = values.index(write.address(), memory.words());
        BigInteger mask = values.of(write.mask());
        BigInteger data = values.of(write.data()).and(mask);
        if (address >= 0) {
          writes.add(
              () ->
                  written
                      .computeIfAbsent(memory, key -> new HashMap<>())
                      .put(address, source.word(memory, address).andNot(mask).or(data)));
        }
      } else if (action instanceof Action.Print print) {
        console.print(print.message(), print.values().stream().map(values::joined).toList());
      } else if (action instanceof Action.Stop stop) {
        console.stop(stop.success(), stop.reason());
      }
    }
  }
}
