package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;
import ttyboard.verilog.compile.Generator.Steps;
import ttyboard.verilog.compile.Task.Kind;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Node;

/** The bytecode of the rounds that {@link Netlist} describes, in which only dirty tasks run. */
final class RoundCode {
  static final int WORDS_IN_A_METHOD = 100;

  private final Generator generator;
  private final Schedule schedule;
  private final Assembler assembler;
  private final Flags dirty;
  final Flags fire;
  final Field fired;
  private final Field lastFeedback;
  private final Map<Task, Steps> steps = new HashMap<>();
  private final List<Consumer<Code>> starts = new ArrayList<>();
  private final BitSet clocked;
  final BitSet deferred = new BitSet();
  final BitSet eager = new BitSet();

  final Map<Integer, Method> runners = new HashMap<>();
  final Map<Integer, Method> committers = new HashMap<>();

  RoundCode(Generator generator) {
    this.generator = generator;
    schedule = generator.schedule;
    assembler = generator.assembler;
    dirty = generator.dirty;
    clocked = Flags.bits(schedule.tasks(Kind.CLOCKED));
    fire = new Flags(assembler, "fire", clocked.length(), false);
    fired = assembler.field("fired", 0);
    lastFeedback = assembler.field("last", 0);
  }

  void define() {
    defineTasks();
    Flags.masks(clocked)
        .forEach(
            (word, mask) ->
                runners.put(
                    word,
                    assembler.define(
                        assembler.ofStep("run"),
                        "(J)V",
                        code ->
                            Flags.dispatch(
                                code,
                                bits -> code.load(0).with(Opcodes.LAND, bits),
                                mask,
                                bit -> code.call(steps(word, bit).run())))));
    Flags.masks(deferred)
        .forEach(
            (word, mask) ->
                committers.put(
                    word,
                    assembler.define(
                        assembler.ofStep("commit"),
                        "(J)V",
                        code ->
                            Flags.dispatch(
                                code,
                                bits -> code.load(0).with(Opcodes.LAND, bits),
                                mask,
                                bit -> code.call(requireNonNull(steps(word, bit).commit()))))));
    Method feedbacks = assembler.define("feedbacks", "()J", this::feedbacks);
    Method round = assembler.step("round", this::round);
    Method settle = assembler.step("settle", code -> settle(code, feedbacks, round));
    new ClockCode(generator, this).define(settle);
    assembler.implement("settle", "()V", code -> code.call(settle));
    assembler.implement(
        "start",
        "()V",
        code -> {
          schedule
              .sleepers()
              .forEach(sleeper -> code.call(generator.nodes.counters().refresher(sleeper)));
          code.call(feedbacks)
              .ifNonZero(
                  () -> {
                    assembler.sequence(code, starts, 2);
                    code.call(settle);
                  });
        });
  }

  Steps steps(int word, int bit) {
    return requireNonNull(steps.get(schedule.tasks.get(Long.SIZE * word + bit)));
  }

  private void defineTasks() {
    for (Task task : schedule.tasks(Kind.CLOCKED)) {
      Steps own =
          task.actions.isEmpty()
              ? new RegisterCode(generator, task).define()
              : new BlockCode(generator, task).define();
      steps.put(task, own);
      deferred.set(task.bit, own.commit() != null);
    }
    for (Kind kind : List.of(Kind.FEEDBACK, Kind.TRIGGER, Kind.OUTPUT)) {
      List<Task> tasks = schedule.tasks(kind);
      for (int i = 0; i < tasks.size(); i++) {
        Task task = tasks.get(i);
        int index = i;
        eager.set(task.bit);
        steps.put(
            task,
            new Steps(
                assembler.step(
                    kind.name().toLowerCase(Locale.ROOT), code -> follow(code, task, index)),
                null));
      }
    }
  }

  /** A task that follows a value, and acts when it changes. */
  private void follow(Code code, Task task, int index) {
    dirty.clear(code, task);
    Node feedback = task.kind == Kind.FEEDBACK ? task.stores.get(0) : null;
    generator.listeners.task(
        code,
        task,
        () -> {
          if (feedback == null) {
            generator.nodes.push(code, task.roots.get(0));
          } else {
            generator.nodes.pushNext(code, task.roots.get(0), feedback);
          }
        });
    int value = code.keep();
    if (task.kind == Kind.TRIGGER && schedule.gates.containsKey(task.triggers.get(0))) {
      gate(code, task.triggers.get(0), value);
      return;
    }

    Field last = feedback != null ? generator.nodes.field(feedback) : assembler.field("level", -1);
    code.load(value)
        .load(last)
        .unless(
            Opcodes.IFEQ,
            () -> {
              code.load(value).store(last);
              if (feedback != null) {
                generator.changed(code.constant(index).store(lastFeedback), feedback);
              } else if (task.kind == Kind.OUTPUT) {
                code.constant(1)
                    .store(generator.eventful)
                    .load(generator.host)
                    .integer(index)
                    .load(value)
                    .invoke(Host.class, "output", "(IJ)V");
              } else if (schedule.isSteered(task.triggers.get(0))) {
                generator.dividers.steer(code, task.triggers.get(0), value);
              } else {
                fire(code, task, value, last);
              }
            });
  }

  private void fire(Code code, Task task, int value, Field level) {
    Netlist.Trigger trigger = task.triggers.get(0);
    (trigger.anyChange() ? code.constant(1) : code.load(value))
        .ifNonZero(() -> fire(code, trigger));
    starts.add(
        start ->
            generator
                .nodes
                .push(start, trigger.signal())
                .with(Opcodes.LXOR, trigger.atStart() ? 1 : 0)
                .store(level));
  }

  private void fire(Code code, Netlist.Trigger trigger) {
    fire.set(code, schedule.firedBy(List.of(trigger)));
    code.constant(1).store(fired).constant(1).store(generator.derived);
  }

  /** The switches of a gated trigger are in a local. A change of them can itself be an edge. */
  private void gate(Code code, Netlist.Trigger trigger, int value) {
    GateCode gates = generator.gates;
    int before = code.load(gates.switches(trigger)).keep();
    code.load(value)
        .load(before)
        .unless(
            Opcodes.IFEQ,
            () -> {
              generator.sleepers.forEach(sleeper -> sleeper.interrupt(code, trigger));
              gates.changed(code.load(value).store(gates.switches(trigger)));
              if (!requireNonNull(schedule.gates.get(trigger)).latched()) {
                gates
                    .level(gates.level(code, trigger, value), trigger, before)
                    .unless(Opcodes.IFLE, () -> fire(code, trigger));
              }
            });
    starts.add(
        start ->
            gates.changed(
                generator.nodes.push(start, trigger.signal()).store(gates.switches(trigger))));
  }

  /** Runs those tasks of a kind that are dirty when their turn comes. */
  private void runDirty(Code code, Kind kind) {
    List<Consumer<Code>> words = new ArrayList<>();
    Flags.masks(Flags.bits(schedule.tasks(kind)))
        .forEach(
            (word, mask) ->
                words.add(
                    inner ->
                        Flags.dispatch(
                            inner,
                            bits -> dirty.load(inner, word, bits),
                            mask,
                            bit -> inner.call(steps(word, bit).run()))));
    assembler.sequence(code, words, 2);
  }

  /** Gives 0 if they do not come to rest. */
  private void feedbacks(Code code) {
    BitSet bits = Flags.bits(schedule.tasks(Kind.FEEDBACK));
    int passes = code.constant(0).keep();
    Label again = new Label();
    dirty
        .any(code.here(again), bits)
        .ifNonZero(
            () -> {
              runDirty(code, Kind.FEEDBACK);
              countUp(code, passes, again);
              code.load(generator.host)
                  .load(lastFeedback)
                  .op(Opcodes.L2I)
                  .invoke(Host.class, "restless", "(I)V")
                  .constant(0)
                  .op(Opcodes.LRETURN);
            });
    code.constant(1);
  }

  private void countUp(Code code, int counter, Label again) {
    code.load(counter)
        .with(Opcodes.LADD, 1)
        .store(counter)
        .load(counter)
        .constant(schedule.netlist.patience() + 2L)
        .compare(Opcodes.IFLE, again);
  }

  private void settle(Code code, Method feedbacks, Method round) {
    int rounds = code.constant(0).keep();
    Label again = new Label();
    Label done = new Label();
    code.here(again);
    if (!schedule.netlist.feedbacks().isEmpty()) {
      code.call(feedbacks).constant(0).compare(Opcodes.IFEQ, done);
    }
    runDirty(code, Kind.TRIGGER);
    generator.dividers.fire(code, fire, fired);
    code.load(fired)
        .ifNonZero(
            () -> {
              code.constant(0).store(fired).call(round).constant(0).store(generator.derived);
              countUp(code, rounds, again);
              code.load(generator.host).integer(-1).invoke(Host.class, "restless", "(I)V");
            });
    runDirty(code.here(done), Kind.OUTPUT);
  }

  /** All tasks are picked before any runs, since one that commits at once makes others dirty. */
  private void round(Code code) {
    List<Consumer<Code>> picks = new ArrayList<>();
    List<Consumer<Code>> runs = new ArrayList<>();
    for (int word : Flags.masks(clocked).keySet()) {
      Field due = fire.word(word);
      picks.add(
          inner ->
              inner
                  .load(due)
                  .ifNonZero(
                      () ->
                          dirty
                              .load(inner.load(due), word, -1)
                              .op(Opcodes.LAND)
                              .store(due)
                              .load(due)
                              .load(dirty.word(word))
                              .op(Opcodes.LXOR)
                              .store(dirty.word(word))));
      runs.add(drain(due, requireNonNull(runners.get(word))));
    }
    picks.addAll(runs);
    for (int word : Flags.masks(deferred).keySet()) {
      picks.add(drain(generator.pending.word(word), requireNonNull(committers.get(word))));
    }
    assembler.sequence(code, picks, WORDS_IN_A_METHOD);
    generator.time.endRound(code, clocked);
  }

  /** Clears a word of flags, and gives what it held to a method, if that was anything. */
  private static Consumer<Code> drain(Field due, Method taker) {
    return code ->
        code.load(due).ifNonZero(() -> code.load(due).constant(0).store(due).call(taker));
  }
}
