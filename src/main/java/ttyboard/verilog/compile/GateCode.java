package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;
import ttyboard.verilog.netlist.Netlist.Trigger;

/** The bytecode that says which tasks an edge of a root clock runs, as its gates open and close. */
final class GateCode {
  /** Some triggers of a clock, and one word of the flags of their tasks. */
  private record Part(RootClock clock, List<Trigger> triggers, int word) {}

  private final Generator generator;
  private final Schedule schedule;
  private final Map<Trigger, Field> switches = new HashMap<>();
  private final Map<Part, Field> masks = new LinkedHashMap<>();
  private final Method update;

  GateCode(Generator generator) {
    this.generator = generator;
    schedule = generator.schedule;
    schedule
        .gates
        .keySet()
        .forEach(trigger -> switches.put(trigger, generator.assembler.field("switches", 0)));
    update = generator.assembler.method("gates", "()V");
  }

  Field switches(Trigger trigger) {
    return requireNonNull(switches.get(trigger));
  }

  /**
   * Keeps, of the word of flags on the stack, the bits of the tasks that these triggers run now.
   */
  Code restrict(Code code, RootClock clock, List<Trigger> triggers, int word) {
    if (triggers.stream().noneMatch(switches::containsKey)) {
      return code;
    }
    return code.load(
            masks.computeIfAbsent(
                new Part(clock, triggers, word), key -> generator.assembler.field("open", 0)))
        .op(Opcodes.LAND);
  }

  /** Pushes a value that is not 0 if the next edges of a clock have anything to do. */
  Code work(Code code, RootClock clock) {
    return work(code, clock, clock.triggers());
  }

  /** The same for some of its triggers. */
  Code work(Code code, RootClock clock, List<Trigger> triggers) {
    BiConsumer<Code, Integer> open = (inner, word) -> restrict(inner, clock, triggers, word);
    BitSet tasks = schedule.firedBy(triggers);
    if (Flags.masks(tasks).size() <= 2) {
      return generator.dirty.any(code, tasks, open);
    }
    // The counters come last, and mostly settle it.
    BitSet others = tasks.get(0, tasks.length() - 1 & -Long.SIZE);
    tasks.andNot(others);
    generator.dirty.any(code, tasks, open).op(Opcodes.DUP2).constant(0);
    return code.unless(
        Opcodes.IFNE, () -> generator.dirty.any(code.op(Opcodes.POP2), others, open));
  }

  /** Pushes the level of a gated trigger, from its switches in a local. */
  Code level(Code code, Trigger trigger, int bits) {
    code.load(bits).shift(Opcodes.LUSHR, trigger.signal().width() - 4);
    for (int index = 0; index < schedule.clocks.size(); index++) {
      code.load(bits).shift(Opcodes.LUSHR, schedule.clocks.get(index).bit());
      code.load(generator.host)
          .integer(index)
          .invoke(Host.class, "level", "(I)J")
          .op(Opcodes.LAND)
          .op(Opcodes.LOR);
    }
    return code.with(Opcodes.LXOR, requireNonNull(schedule.gates.get(trigger)).inverted() ? 1 : 0)
        .mask(1);
  }

  /** After switches have changed. */
  void changed(Code code) {
    code.call(update);
  }

  /** Call it once all other code has been written. */
  void define() {
    List<Consumer<Code>> steps = new ArrayList<>();
    masks.forEach(
        (part, mask) -> {
          steps.add(code -> code.constant(0).store(mask));
          for (Trigger trigger : part.triggers) {
            long tasks =
                Flags.masks(schedule.firedBy(List.of(trigger))).getOrDefault(part.word, 0L);
            steps.add(
                code ->
                    (switches.containsKey(trigger)
                            ? code.load(switches(trigger))
                                .with(Opcodes.LAND, 1L << part.clock.bit())
                            : code.constant(1))
                        .ifNonZero(() -> code.update(mask, Opcodes.LOR, tasks)));
          }
        });
    generator.assembler.define(
        update,
        code ->
            generator.assembler.sequence(
                code.constant(1).store(generator.eventful), steps, Long.SIZE));
  }
}
