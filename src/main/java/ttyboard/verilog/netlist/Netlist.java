package ttyboard.verilog.netlist;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A design as logic between stores. Whenever an input has changed, it comes to rest in rounds:
 *
 * <ol>
 *   <li>Each feedback in turn takes its next value, until none changes.
 *   <li>Each trigger is compared with what it was in the round before. If none fires, that is all.
 *   <li>The registers and blocks whose triggers fired work out their results, and then all write.
 * </ol>
 *
 * So a clock that a register makes comes one round after that register's own clock, and sees all
 * that changed with it.
 */
public record Netlist(
    Logic logic,
    Map<String, Node> inputs,
    Map<String, Node> outputs,
    List<Register> registers,
    List<Feedback> feedbacks,
    List<Block> blocks) {
  /** Rounds, or passes over the feedbacks, beyond one for each bit that could pass a change on. */
  private static final int SPARE_ROUNDS = 100;

  /**
   * A bit that rises, or a word that changes.
   *
   * @param atStart whether it also fires at power-on, if it is high then or is one of any change
   */
  public record Trigger(Node signal, boolean anyChange, boolean atStart) {
    public Trigger map(UnaryOperator<Node> change) {
      return new Trigger(change.apply(signal), anyChange, atStart);
    }
  }

  public record Register(Node node, List<Trigger> triggers, Node next) {}

  public record Feedback(Node node, Node next) {}

  public record Block(List<Trigger> triggers, List<Action> actions) {}

  /** Every trigger, once. */
  public List<Trigger> triggers() {
    Set<Trigger> all = new LinkedHashSet<>();
    registers.forEach(register -> all.addAll(register.triggers));
    blocks.forEach(block -> all.addAll(block.triggers));
    return List.copyOf(all);
  }

  /** The nodes that outputs, stores, triggers and blocks take their values from. */
  public List<Node> roots() {
    List<Node> roots = new ArrayList<>(outputs.values());
    registers.forEach(register -> roots.add(register.next));
    feedbacks.forEach(feedback -> roots.add(feedback.next));
    triggers().forEach(trigger -> roots.add(trigger.signal));
    blocks.forEach(block -> roots.addAll(Action.nodes(block.actions)));
    return roots;
  }

  /** How many rounds or passes it may take before it counts as never coming to rest. */
  public int patience() {
    return SPARE_ROUNDS
        + 2 * triggers().size()
        + 2 * feedbacks.stream().mapToInt(feedback -> feedback.node.width()).sum();
  }

  /** Why a run ends when it does not come to rest. The store is the last that changed. */
  public static String restless(@Nullable Store store) {
    return "the logic never settles: a signal feeds back into itself with no register between"
        + (store == null ? "" : "; look at " + store.at().place());
  }

  /**
   * The same with other logic behind each output, store and action. The triggers stay as they are.
   */
  public Netlist map(UnaryOperator<Node> change) {
    Map<String, Node> changed = new LinkedHashMap<>(outputs);
    changed.replaceAll((name, output) -> change.apply(output));
    return new Netlist(
        logic,
        inputs,
        changed,
        registers.stream()
            .map(one -> new Register(one.node, one.triggers, change.apply(one.next)))
            .toList(),
        feedbacks.stream().map(one -> new Feedback(one.node, change.apply(one.next))).toList(),
        blocks.stream()
            .map(one -> new Block(one.triggers, Action.map(one.actions, change)))
            .toList());
  }

  /** The same with other triggers in the place of each. */
  public Netlist retriggered(Function<Trigger, List<Trigger>> instead) {
    UnaryOperator<List<Trigger>> change =
        old -> old.stream().flatMap(trigger -> instead.apply(trigger).stream()).distinct().toList();
    return new Netlist(
        logic,
        inputs,
        outputs,
        registers.stream()
            .map(one -> new Register(one.node, change.apply(one.triggers), one.next))
            .toList(),
        feedbacks,
        blocks.stream().map(one -> new Block(change.apply(one.triggers), one.actions)).toList());
  }

  public Netlist withInputs(Map<String, Node> others) {
    return new Netlist(logic, others, outputs, registers, feedbacks, blocks);
  }

  public Netlist withRegisters(List<Register> others) {
    return new Netlist(logic, inputs, outputs, others, feedbacks, blocks);
  }
}
