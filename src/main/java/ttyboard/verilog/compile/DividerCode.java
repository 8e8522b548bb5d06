package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Dividers.Pattern;
import ttyboard.verilog.compile.Dividers.Pulse;
import ttyboard.verilog.netlist.Netlist.Trigger;

/**
 * The bytecode that fires {@linkplain Dividers divided clocks}, each in its round after an edge of
 * its root clock.
 */
final class DividerCode {
  private final Generator generator;
  private final Schedule schedule;
  private final Assembler assembler;

  /**
   * For each root clock: one more than the number of the round that comes next, or 0 between its
   * edges.
   */
  private final List<Field> stages = new ArrayList<>();

  private final List<PulseTable> tables = new ArrayList<>();

  DividerCode(Generator generator) {
    this.generator = generator;
    schedule = generator.schedule;
    assembler = generator.assembler;
    for (RootClock clock : schedule.clocks) {
      stages.add(assembler.field("stage", 0));
      tables.add(new PulseTable(clock.divided(), trigger -> schedule.firedBy(List.of(trigger))));
    }
  }

  private Pattern pattern(int clock) {
    return schedule.clocks.get(clock).divided();
  }

  /** The tasks that some round may run. */
  BitSet tasks(int clock, int round) {
    return schedule.firedBy(
        pattern(clock).pulses().stream()
            .filter(pulse -> pulse.round() == round)
            .map(Pulse::trigger)
            .toList());
  }

  /** Whether this round or a later one may have tasks. */
  boolean reaches(int clock, int round) {
    return IntStream.rangeClosed(round, pattern(clock).rounds())
        .anyMatch(later -> !tasks(clock, later).isEmpty());
  }

  /** Pushes a word of a table, which is a constant unless a pulse is steered. */
  private Code word(Code code, int clock, long[] words, int index) {
    return pattern(clock).isSteered()
        ? code.load(assembler.constant(words)).integer(index).op(Opcodes.LALOAD)
        : code.constant(words[index]);
  }

  /** Pushes whether the cycle in a local has tasks in this round or a later one. */
  Code isBusy(Code code, int clock, int round, int cycle) {
    return word(code, clock, tables.get(clock).busy, round)
        .load(cycle)
        .op(Opcodes.L2I)
        .op(Opcodes.LUSHR)
        .mask(1);
  }

  /** Pushes which cycle of the pattern the present edge is in. */
  Code cycle(Code code, int clock) {
    return inPattern(code.load(generator.edge(clock)).shift(Opcodes.LUSHR, 1), clock);
  }

  /** Turns a count of cycles on the stack into one of the pattern. */
  Code inPattern(Code code, int clock) {
    int period = pattern(clock).period();
    return Integer.bitCount(period) == 1
        ? code.with(Opcodes.LAND, period - 1)
        : code.with(Opcodes.LREM, period);
  }

  /** Pushes a word of the flags of the tasks that a round runs in the cycle that a local has. */
  Code due(Code code, int clock, int round, int word, int cycle) {
    return code.load(assembler.constant(tables.get(clock).due(round, word)))
        .load(cycle)
        .op(Opcodes.L2I)
        .op(Opcodes.LALOAD);
  }

  /**
   * Pushes how many edges lie between the present cycle and the next that has a divided clock's
   * tasks.
   */
  Code gap(Code code, int clock) {
    return cycle(word(code, clock, tables.get(clock).gaps, 0), clock)
        .op(Opcodes.L2I)
        .shift(Opcodes.ISHL, 2)
        .op(Opcodes.LUSHR)
        .mask(4)
        .shift(Opcodes.LSHL, 1);
  }

  /** Tells the table of the signal of a steered pulse, which is in a local. */
  void steer(Code code, Trigger trigger, int signal) {
    for (int clock = 0; clock < tables.size(); clock++) {
      int pulse = pattern(clock).pulses().stream().map(Pulse::trigger).toList().indexOf(trigger);
      if (pulse >= 0) {
        code.load(assembler.constant(tables.get(clock)))
            .integer(pulse)
            .load(signal)
            .invoke(PulseTable.class, "steer", "(IJ)V");
      }
    }
    code.constant(1).store(generator.eventful);
  }

  /** Leaves the rounds from this one on to the next settling. Round 0 is that of the root clock. */
  void leave(Code code, int clock, int round) {
    if (pattern(clock).rounds() > 0) {
      code.constant(round + 1L).store(stages.get(clock));
    }
  }

  /** Once in each round of settling. */
  void fire(Code code, Flags fire, Field fired) {
    for (int clock = 0; clock < stages.size(); clock++) {
      int index = clock;
      if (pattern(clock).rounds() > 0) {
        code.load(stages.get(clock))
            .ifNonZero(
                () ->
                    code.call(
                        assembler.step("divided", inner -> nextRound(inner, index, fire, fired))));
      }
    }
  }

  /** Fires the tasks that a round has in the present cycle. */
  void fireRound(Code code, int clock, int round, Flags fire) {
    List<Consumer<Code>> words = new ArrayList<>();
    for (int word : Flags.masks(tasks(clock, round)).keySet()) {
      words.add(
          inner ->
              due(inner, clock, round, word, cycle(inner, clock).keep())
                  .load(fire.word(word))
                  .op(Opcodes.LOR)
                  .store(fire.word(word)));
    }
    assembler.sequence(code, words, Byte.SIZE);
  }

  private void nextRound(Code code, int clock, Flags fire, Field fired) {
    Field stage = stages.get(clock);
    int rounds = pattern(clock).rounds();
    code.load(stage)
        .with(Opcodes.LSUB, 2)
        .op(Opcodes.L2I)
        .choose(
            rounds,
            arm -> {
              fireRound(code, clock, arm + 1, fire);
              code.constant(1).store(generator.derived);
            },
            () -> {});
    code.constant(1)
        .store(fired)
        .load(stage)
        .with(Opcodes.LADD, 1)
        .with(Opcodes.LREM, rounds + 2L)
        .store(stage);
  }
}
