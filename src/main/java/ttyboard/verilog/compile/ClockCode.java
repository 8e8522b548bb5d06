package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;
import ttyboard.verilog.netlist.Netlist;

/** The bytecode of a root clock: one edge of it, and the loop over many. */
final class ClockCode {
  private final Generator generator;
  private final RoundCode rounds;
  private final KnownRounds known;
  private final DividerCode dividers;
  private final Schedule schedule;
  private final Assembler assembler;
  private final Flags dirty;

  /** For each clock, the first edge that must not be run. */
  final List<Field> ends = new ArrayList<>();

  /** For each clock, all that the edge in its argument does. */
  final List<Method> bodies = new ArrayList<>();

  final Field running;

  ClockCode(Generator generator, RoundCode rounds) {
    this.generator = generator;
    this.rounds = rounds;
    known = new KnownRounds(generator, rounds);
    dividers = generator.dividers;
    schedule = generator.schedule;
    assembler = generator.assembler;
    dirty = generator.dirty;
    running = assembler.field("running", 0);
  }

  void define(Method settle) {
    int count = schedule.clocks.size();
    List<Method> loops = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int clock = index;
      ends.add(assembler.field("end", 0));
      bodies.add(assembler.define("edge", "(J)V", code -> body(code, clock, settle)));
      loops.add(assembler.define("clock", "(J)J", code -> loop(code, clock)));
    }
    new TurnCode(generator, this).define(settle);
    assembler.implement(
        "edge",
        "(IJ)V",
        code -> code.chooseByArgument(count, clock -> edge(code, clock, 2), () -> {}));
    assembler.implement(
        "run",
        "(IJJ)J",
        code ->
            code.chooseByArgument(
                count,
                clock ->
                    code.constant(clock)
                        .store(running)
                        .load(4)
                        .store(ends.get(clock))
                        .load(2)
                        .call(loops.get(clock)),
                () -> code.load(2)));
    assembler.implement(
        "span",
        "(IJJ)V",
        code ->
            code.chooseByArgument(
                count,
                clock -> code.load(2).store(generator.edge(clock)).load(4).store(ends.get(clock)),
                () -> {}));
    assembler.implement(
        "limit",
        "(IJ)V",
        code ->
            code.chooseByArgument(
                count,
                clock -> code.load(2).load(ends.get(clock)).min().store(ends.get(clock)),
                () -> {}));
    assembler.implement("running", "()I", code -> code.load(running).op(Opcodes.L2I));
    assembler.implement(
        "position",
        "(I)J",
        code ->
            code.chooseByArgument(
                count, clock -> code.load(generator.edge(clock)), () -> code.constant(0)));
    assembler.implement(
        "work",
        "(I)J",
        code ->
            code.chooseByArgument(
                count,
                clock -> generator.gates.work(code, schedule.clocks.get(clock)),
                () -> code.constant(0)));
  }

  /** Gives the edge in a local, which takes effect with the next settling. */
  void edge(Code code, int index, int edge) {
    RootClock clock = schedule.clocks.get(index);
    code.load(edge).store(generator.edge(index));
    if (clock.pure()) {
      byEdge(
          code,
          edge,
          () -> {
            fireAll(code, clock, clock.rising());
            dividers.fireRound(code, index, 0, rounds.fire);
            dividers.leave(code, index, 0);
          },
          () -> fireAll(code, clock, clock.falling()));
      code.constant(1).store(rounds.fired);
    } else {
      generator.store(code, clock.input(), code.load(edge).with(Opcodes.LADD, 1).mask(1).keep());
    }
  }

  private void fireAll(Code code, RootClock clock, List<Netlist.Trigger> triggers) {
    List<Consumer<Code>> words = new ArrayList<>();
    Flags.masks(schedule.firedBy(triggers))
        .forEach(
            (word, mask) ->
                words.add(
                    inner ->
                        generator
                            .gates
                            .restrict(inner.constant(mask), clock, triggers, word)
                            .load(rounds.fire.word(word))
                            .op(Opcodes.LOR)
                            .store(rounds.fire.word(word))));
    assembler.sequence(code, words, Byte.SIZE);
  }

  /** Pushes a value that is not 0 if any clock but this one has work. */
  private Code otherWork(Code code, RootClock own) {
    code.constant(0);
    schedule.clocks.stream()
        .filter(clock -> !clock.equals(own))
        .forEach(clock -> generator.gates.work(code, clock).op(Opcodes.LOR));
    return code;
  }

  private static void byEdge(Code code, int edge, Runnable rising, Runnable falling) {
    NodeCode.either(
        code,
        odd -> code.load(edge).mask(1).constant(0).compare(Opcodes.IFNE, odd),
        rising,
        falling);
  }

  /** Whether its edges go through the general rounds. */
  private boolean isPlain(int clock) {
    return !schedule.clocks.get(clock).pure()
        || Flags.masks(schedule.domain(clock)).size() > RoundCode.WORDS_IN_A_METHOD / 4;
  }

  private void body(Code code, int index, Method settle) {
    RootClock clock = schedule.clocks.get(index);
    if (isPlain(index)) {
      edge(code, index, 0);
      code.call(settle);
      return;
    }
    code.load(0).store(generator.edge(index));
    int cycle = dividers.cycle(code, index).keep();
    if (clock.falling().isEmpty()) {
      rise(code, index, cycle);
    } else {
      byEdge(code, 0, () -> rise(code, index, cycle), () -> round(code, clock, clock.falling()));
    }
    dirty.any(code, rounds.eager).ifNonZero(() -> code.call(settle));
  }

  /** The loop over one clock's edges. The edge is in local 0. */
  private void loop(Code code, int index) {
    RootClock clock = schedule.clocks.get(index);
    BitSet others = schedule.otherDomains(index);
    Field end = ends.get(index);
    // Another clock that is busy already has set the end. With several, that is not known of each.
    int busyBefore =
        (schedule.clocks.size() == 2 ? otherWork(code, clock) : code.constant(0)).keep();
    Label again = new Label();
    Label done = new Label();
    code.here(again).load(0).call(bodies.get(index));
    code.load(0).with(Opcodes.LADD, clock.stride()).store(0);
    if (!others.isEmpty()) {
      code.load(busyBefore)
          .constant(0)
          .unless(
              Opcodes.IFNE, () -> otherWork(code, clock).constant(0).compare(Opcodes.IFNE, done));
    }
    if (clock.pure()) {
      generator.gates.work(code, clock).constant(0).compare(Opcodes.IFEQ, done);
    }
    if (!isPlain(index) && clock.stride() == 2 && !clock.divided().pulses().isEmpty()) {
      generator
          .gates
          .work(code, clock, clock.rising())
          .constant(0)
          .unless(
              Opcodes.IFNE,
              () ->
                  code.load(0)
                      .load(end)
                      .unless(
                          Opcodes.IFGE,
                          () ->
                              dividers
                                  .gap(code.load(0), index)
                                  .op(Opcodes.LADD)
                                  .load(end)
                                  .with(Opcodes.LADD, 1)
                                  .with(Opcodes.LAND, -2)
                                  .min()
                                  .store(0)));
    }
    code.load(0).load(end).compare(Opcodes.IFLT, again).here(done).load(0);
  }

  /**
   * The round of a rising edge, and those of the divided clocks for as long as nothing else can
   * fire between them.
   */
  private void rise(Code code, int index, int cycle) {
    firstRound(code, index, cycle);
    BitSet causes = (BitSet) rounds.eager.clone();
    causes.andNot(Flags.bits(schedule.tasks(Task.Kind.OUTPUT)));
    Label over = new Label();
    // A table that is steered may be out of date until the causes have been dealt with.
    boolean steered = schedule.clocks.get(index).divided().isSteered();
    for (int round = 1; dividers.reaches(index, round); round++) {
      int number = round;
      if (!steered) {
        dividers.isBusy(code, index, round, cycle).constant(0).compare(Opcodes.IFEQ, over);
      }
      dirty
          .any(code, causes)
          .ifNonZero(
              () -> {
                dividers.leave(code, index, number);
                code.jump(Opcodes.GOTO, over);
              });
      if (steered) {
        dividers.isBusy(code, index, round, cycle).constant(0).compare(Opcodes.IFEQ, over);
      }
      BitSet tasks = dividers.tasks(index, round);
      if (!tasks.isEmpty()) {
        code.load(cycle)
            .call(
                assembler.define(
                    assembler.ofStep("divided"),
                    "(J)V",
                    inner -> {
                      inner.constant(1).store(generator.derived);
                      known.round(
                          inner,
                          tasks,
                          word -> dividers.due(inner, index, number, word, 0).op(Opcodes.LAND));
                      inner.constant(0).store(generator.derived);
                    }));
      }
    }
    code.here(over);
  }

  /** The tasks of the rising edge itself, and those of the {@link Ticks} that fall on it. */
  private void firstRound(Code code, int index, int cycle) {
    RootClock clock = schedule.clocks.get(index);
    BitSet tasks = schedule.firedBy(clock.rising());
    Map<Integer, Long> always = Flags.masks(tasks);
    BitSet ticked = dividers.tasks(index, 0);
    tasks.or(ticked);
    known.round(
        code,
        tasks,
        word -> {
          generator.gates.restrict(
              code.constant(always.getOrDefault(word, 0L)), clock, clock.rising(), word);
          if (Flags.masks(ticked).containsKey(word)) {
            dividers.due(code, index, 0, word, cycle).op(Opcodes.LOR);
          }
          code.op(Opcodes.LAND);
        });
  }

  private void round(Code code, RootClock clock, List<Netlist.Trigger> triggers) {
    known.round(
        code,
        schedule.firedBy(triggers),
        word -> generator.gates.restrict(code, clock, triggers, word));
  }
}
