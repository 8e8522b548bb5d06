package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;

/**
 * The bytecode of a task that loads registers. Their multiplexers become branches again, each
 * condition is tested once for all of them, and a register that keeps its value costs nothing.
 */
final class RegisterCode {
  private record Load(Node register, Node value) {}

  private final Generator generator;
  private final Schedule schedule;
  private final Assembler assembler;
  private final NodeCode nodes;
  private final Task task;
  private final @Nullable Counter counter;
  private final Map<Node, Field> nexts = new LinkedHashMap<>();

  private final @Nullable SleeperCode sleeper;

  RegisterCode(Generator generator, Task task) {
    this.generator = generator;
    schedule = generator.schedule;
    assembler = generator.assembler;
    nodes = generator.nodes;
    this.task = task;
    counter = schedule.counters.of(task.registers.get(0).node());
    sleeper = counter != null && counter.sleeps ? new SleeperCode(generator, task, counter) : null;
    Optional.ofNullable(sleeper).ifPresent(generator.sleepers::add);
  }

  Generator.Steps define() {

    List<Load> loads =
        task.registers.stream()
            .map(register -> new Load(register.node(), register.next()))
            .toList();
    if (task.direct && loads.size() == 1) {
      Node register = loads.get(0).register;
      return new Generator.Steps(
          assembler.step(
              "load",
              code -> {
                wake(code);
                int value = code.load(nodes.field(register)).keep();
                run(code, loads, load -> code.store(value));
                commit(code, register, value);
              }),
          null);
    }
    loads.forEach(
        load ->
            nexts.put(load.register, assembler.field("next", load.register.store().firstLong(0))));
    Method commit =
        assembler.step(
            "commit",
            code ->
                nexts.forEach((register, next) -> commit(code, register, code.load(next).keep())));
    Method run =
        assembler.step(
            "load",
            code -> {
              wake(code);
              int loaded = code.constant(0).keep();
              run(
                  code,
                  loads,
                  load ->
                      code.store(requireNonNull(nexts.get(load.register)))
                          .constant(1)
                          .store(loaded));
              code.load(loaded)
                  .ifNonZero(
                      task.direct
                          ? () -> code.call(commit)
                          : () -> generator.pending.set(code, task));
            });
    return new Generator.Steps(run, task.direct ? null : commit);
  }

  private void wake(Code code) {
    if (sleeper != null) {
      sleeper.wake(code);
    }
  }

  private void run(Code code, List<Load> loads, Consumer<Load> store) {
    generator.listeners.task(
        code,
        task,
        () ->
            branches(
                code,
                loads,
                load -> {
                  if (counter == null) {
                    nodes.push(code, load.value);
                  } else {
                    nodes.counters().next(code, counter, load.value);
                    if (sleeper != null) {
                      sleeper.stepping(code, Graph.step(load.value, load.register));
                    }
                  }
                  store.accept(load);
                }));
  }

  private void branches(Code code, List<Load> loads, Consumer<Load> leaf) {
    Map<List<Object>, List<Load>> choices = new LinkedHashMap<>();
    for (Load load : loads) {
      Node value = load.value;
      if (Graph.isChoice(value) && !schedule.cells.isKept(value)) {
        choices
            .computeIfAbsent(
                List.of(value.kind(), value.operand(0), value.count()), key -> new ArrayList<>())
            .add(load);
      } else if (value != load.register) {
        leaf.accept(load);
      }
    }
    for (List<Load> group : choices.values()) {
      Node choice = group.get(0).value;
      IntConsumer arm =
          index ->
              branches(
                  code,
                  group.stream()
                      .map(load -> new Load(load.register, load.value.operand(index + 1)))
                      .toList(),
                  leaf);
      if (choice.is(Kind.MUX)) {
        NodeCode.either(
            code,
            no -> nodes.branch(code, choice.operand(0), false, no),
            () -> arm.accept(0),
            () -> arm.accept(1));
      } else {
        nodes.choose(
            code,
            choice.operand(0),
            choice.count() - 1,
            arm,
            () -> group.forEach(load -> leaf.accept(new Load(load.register, generator.zero))));
      }
    }
  }

  private void commit(Code code, Node register, int value) {
    if (counter == null) {
      generator.store(code, register, value);
      return;
    }
    code.load(value)
        .load(nodes.field(register))
        .unless(
            Opcodes.IFEQ,
            () -> {
              nodes.counters().commit(code, counter, value);
              if (sleeper != null) {
                sleeper.stepped(code);
              } else {
                generator.changed(code, register);
              }
            });
  }
}
