package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Store;

/** The bytecode of a task that writes memories, prints or stops. */
final class BlockCode {
  private static final int MAX_COST = 3 * KeptNodes.MAX_COST;
  private static final int OWN_COST = 40;

  private final Generator generator;
  private final Assembler assembler;
  private final NodeCode nodes;
  private final Task task;
  private final Set<Store> memories = new LinkedHashSet<>();
  private final IdentityHashMap<Action, Long> costs = new IdentityHashMap<>();

  BlockCode(Generator generator, Task task) {
    this.generator = generator;
    assembler = generator.assembler;
    nodes = generator.nodes;
    this.task = task;
  }

  Generator.Steps define() {
    Assembler.Method run =
        assembler.step(
            "block",
            code -> generator.listeners.task(code, task, () -> actions(code, task.actions)));
    List<Consumer<Code>> commits = new ArrayList<>();
    for (Store memory : memories) {
      commits.add(
          code ->
              code.load(assembler.constant(nodes.ram(memory)))
                  .invoke(MemoryArray.class, "commit", "()Z")
                  .op(Opcodes.I2L)
                  .ifNonZero(() -> generator.changed(code, memory)));
    }
    return new Generator.Steps(
        run,
        commits.isEmpty()
            ? null
            : assembler.define(
                "write", "()V", code -> assembler.sequence(code, commits, Long.SIZE)));
  }

  private long cost(List<Action> actions) {
    return actions.stream().mapToLong(this::cost).sum();
  }

  private long cost(Action action) {
    Long known = costs.get(action);
    if (known == null) {
      if (action instanceof Action.When when) {
        known =
            generator.schedule.cells.cost(when.condition()) + inner(when.yes()) + inner(when.no());
      } else if (action instanceof Action.Repeat repeat) {
        known = inner(repeat.body());
      } else {
        known =
            Action.nodes(List.of(action)).stream()
                .mapToLong(node -> generator.schedule.cells.cost(node) + Byte.SIZE)
                .sum();
      }
      known += OWN_COST;
      costs.put(action, known);
    }
    return known;
  }

  /** A long list inside another action is a call. */
  private long inner(List<Action> actions) {
    return cost(actions) > KeptNodes.MAX_COST ? OWN_COST : cost(actions);
  }

  private void nested(Code code, List<Action> actions) {
    if (cost(actions) > KeptNodes.MAX_COST) {
      code.call(assembler.step("block", inner -> actions(inner, actions)));
    } else {
      actions(code, actions);
    }
  }

  private void actions(Code code, List<Action> actions) {
    if (actions.size() == 1 || cost(actions) <= MAX_COST) {
      actions.forEach(action -> action(code, action));
      return;
    }
    List<Consumer<Code>> calls = new ArrayList<>();
    int start = 0;
    while (start < actions.size()) {
      int end = start + 1;
      for (long cost = cost(actions.get(start));
          end < actions.size() && cost + cost(actions.get(end)) <= MAX_COST;
          end++) {
        cost += cost(actions.get(end));
      }
      List<Action> part = actions.subList(start, end);
      calls.add(outer -> outer.call(assembler.step("block", inner -> actions(inner, part))));
      start = end;
    }
    assembler.sequence(code, calls, Long.SIZE);
  }

  private void action(Code code, Action action) {
    if (action instanceof Action.When when) {
      NodeCode.either(
          code,
          no -> nodes.branch(code, when.condition(), false, no),
          () -> nested(code, when.yes()),
          () -> nested(code, when.no()));
    } else if (action instanceof Action.Repeat repeat) {
      repeat(code, repeat);
    } else if (action instanceof Action.Write write) {
      memories.add(write.memory());
      code.load(assembler.constant(nodes.ram(write.memory())));
      Stream.of(write.address(), write.data(), write.mask())
          .forEach(node -> nodes.push(code, node));
      code.invoke(MemoryArray.class, "post", "(JJJ)V");
      generator.pending.set(code, task);
      // To write the same again changes nothing, unless another block has a say.
      if (generator.schedule.isContested(write, task)) {
        generator.dirty.set(code, task);
      }
    } else {
      List<Consumer<Code>> pushes = new ArrayList<>();
      Action.nodes(List.of(action))
          .forEach(
              piece ->
                  pushes.add(
                      inner ->
                          nodes
                              .push(inner.load(generator.host), piece)
                              .invoke(Host.class, "push", "(J)V")));
      assembler.sequence(code, pushes, MAX_COST / KeptNodes.MAX_COST + 1);
      code.load(generator.host)
          .load(assembler.constant(action))
          .invoke(Host.class, "act", "(" + Action.class.descriptorString() + ")V");
      code.constant(1).store(generator.eventful);
      generator.dirty.set(code, task);
    }
  }

  private void repeat(Code code, Action.Repeat repeat) {
    Field index = nodes.field(repeat.index());
    BitSet cells = (BitSet) generator.schedule.dependents(repeat.index()).clone();
    cells.clear(task.bit);
    Label turn = new Label();
    code.constant(0).store(index).here(turn);
    generator.dirty.set(code, cells);
    nested(code, repeat.body());
    code.update(index, Opcodes.LADD, 1)
        .load(index)
        .constant(repeat.index().offset())
        .compare(Opcodes.IFLT, turn);
  }
}
