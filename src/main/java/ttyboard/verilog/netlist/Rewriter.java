package ttyboard.verilog.netlist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Netlist.Block;
import ttyboard.verilog.netlist.Netlist.Feedback;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node.Kind;

/**
 * Copies a netlist into new logic, which simplifies it again. Only what the outputs, prints and
 * stops depend on is copied. A pass changes the copy by overriding {@link #rewrite}.
 */
public class Rewriter {
  /** In words. */
  private static final int LONGEST_DELAY_LINE = 64;

  protected final Netlist from;
  protected final Logic to = new Logic();
  protected final List<Register> registers = new ArrayList<>();
  protected final List<Feedback> feedbacks = new ArrayList<>();

  private final Map<Node, Register> oldRegisters = new HashMap<>();
  private final Map<Node, Feedback> oldFeedbacks = new HashMap<>();
  private final Deque<Register> waiting = new ArrayDeque<>();
  private final Set<Store> memories = new HashSet<>();
  private @Nullable Node[] copies = new Node[0];

  public Rewriter(Netlist from) {
    this.from = from;
    from.registers().forEach(this::define);
    from.feedbacks().forEach(feedback -> oldFeedbacks.put(feedback.node(), feedback));
  }

  /** Tells of a register of the old logic that its netlist does not list. */
  public final void define(Register register) {
    oldRegisters.put(register.node(), register);
  }

  public final Netlist run() {
    Map<String, Node> inputs = new LinkedHashMap<>();
    Map<String, Node> outputs = new LinkedHashMap<>();
    from.inputs().forEach((name, node) -> inputs.put(name, copy(node)));
    from.outputs().forEach((name, node) -> outputs.put(name, copy(node)));
    List<Block> blocks = new ArrayList<>();
    int known = -1;
    while (known < memories.size() || !waiting.isEmpty()) {
      while (!waiting.isEmpty()) {
        registers.add(copy(waiting.remove()));
      }
      known = memories.size();
      blocks.clear();
      for (int i = 0; i < from.blocks().size(); i++) {
        Block block = from.blocks().get(i);
        List<Action> actions =
            copyActions(
                Action.filter(
                    block.actions(),
                    action ->
                        !(action instanceof Action.Write write)
                            || memories.contains(write.memory())));
        List<Trigger> triggers = actions.isEmpty() ? List.of() : copyTriggers(block.triggers());
        if (!triggers.isEmpty()) {
          add(new Block(triggers, actions), blocks);
        }
      }
    }
    // Feedbacks keep their order, since it decides how a race between gates ends.
    Map<Store, Integer> order = new HashMap<>();
    from.feedbacks().forEach(feedback -> order.put(feedback.node().store(), order.size()));
    feedbacks.sort(
        Comparator.comparing(
            feedback -> order.getOrDefault(feedback.node().store(), Integer.MAX_VALUE)));
    return new Netlist(to, inputs, outputs, registers, feedbacks, blocks);
  }

  /**
   * A generate loop makes a block for each word of a delay line. As one block, they can become
   * registers. Those of a longer array are at least fewer tasks.
   */
  private static void add(Block block, List<Block> blocks) {
    Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
    Set<Store> written = Action.written(block.actions());
    if (last != null
        && last.triggers().equals(block.triggers())
        && written.size() == 1
        && (written.iterator().next().words() <= LONGEST_DELAY_LINE
            || last.actions().size() < LONGEST_DELAY_LINE)
        && written.equals(Action.written(last.actions()))) {
      blocks.set(
          blocks.size() - 1,
          new Block(
              block.triggers(),
              Stream.concat(last.actions().stream(), block.actions().stream()).toList()));
    } else {
      blocks.add(block);
    }
  }

  protected final Node copy(Node node) {
    Node known = node.id() < copies.length ? copies[node.id()] : null;
    if (known == null) {
      known = rewrite(node);
      remember(node, known);
    }
    return known;
  }

  private void remember(Node node, Node copy) {
    if (node.id() >= copies.length) {
      copies = Arrays.copyOf(copies, from.logic().size() * 5 / 4 + 1);
    }
    copies[node.id()] = copy;
  }

  protected Node rewrite(Node node) {
    if (node.is(Kind.MUX) && copy(node.operand(0)).isConstant()) {
      return copy(node.operand(copy(node.operand(0)).isZero() ? 2 : 1));
    }
    List<Node> operands = new ArrayList<>(node.count());
    for (int i = 0; i < node.count(); i++) {
      operands.add(copy(node.operand(i)));
    }
    Node copy = to.like(node, operands);
    if (node.is(Kind.REGISTER)) {
      waiting.add(requireNonNull(oldRegisters.get(node)));
    } else if (node.is(Kind.FEEDBACK)) {
      remember(node, copy);
      feedbacks.add(new Feedback(copy, copy(requireNonNull(oldFeedbacks.get(node)).next())));
    } else if (node.is(Kind.READ)) {
      memories.add(node.store());
    }
    return copy;
  }

  protected Register copy(Register register) {
    return new Register(
        copy(register.node()), copyTriggers(register.triggers()), copy(register.next()));
  }

  /** Without those that can never fire. */
  protected final List<Trigger> copyTriggers(List<Trigger> triggers) {
    Set<Trigger> kept = new LinkedHashSet<>();
    for (Trigger trigger : triggers) {
      Node signal = copy(trigger.signal());
      if (!signal.isConstant() || trigger.atStart() && (trigger.anyChange() || !signal.isZero())) {
        kept.add(new Trigger(signal, trigger.anyChange(), trigger.atStart()));
      }
    }
    return List.copyOf(kept);
  }

  private List<Action> copyActions(List<Action> actions) {
    List<Action> copied = new ArrayList<>();
    for (Action action : actions) {
      if (action instanceof Action.When when) {
        Node condition = copy(when.condition());
        Action.when(
            condition,
            condition.isZero() ? List.of() : copyActions(when.yes()),
            condition.isOnes() ? List.of() : copyActions(when.no()),
            copied);
      } else if (action instanceof Action.Repeat repeat) {
        copied.add(new Action.Repeat(copy(repeat.index()), copyActions(repeat.body())));
      } else if (action instanceof Action.Write write) {
        copied.add(
            new Action.Write(
                write.memory(),
                to.narrow(copy(write.address())),
                copy(write.data()),
                copy(write.mask())));
      } else if (action instanceof Action.Print print) {
        copied.add(
            new Action.Print(
                print.message(),
                print.values().stream()
                    .map(pieces -> pieces.stream().map(this::copy).toList())
                    .toList()));
      } else {
        copied.add(action);
      }
    }
    return copied;
  }
}
