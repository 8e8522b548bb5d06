package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Method;

/**
 * The bytecode of a round whose tasks are known, such as that of a root clock's edge. The busy ones
 * are called from it, so that they are inlined.
 */
final class KnownRounds {
  private static final int MAX_INLINE_TASKS = 96;

  private final Generator generator;
  private final RoundCode rounds;
  private final Schedule schedule;
  private final Flags dirty;

  KnownRounds(Generator generator, RoundCode rounds) {
    this.generator = generator;
    this.rounds = rounds;
    schedule = generator.schedule;
    dirty = generator.dirty;
  }

  /**
   * @param restrict clears, in a word of flags on the stack, the tasks that are not fired
   */
  void round(Code code, BitSet tasks, IntConsumer restrict) {
    BitSet busy = new BitSet();
    for (int bit = tasks.length() - 1;
        bit >= 0 && busy.cardinality() < MAX_INLINE_TASKS && schedule.tasks.get(bit).hot;
        bit = tasks.previousSetBit(bit - 1)) {
      busy.set(bit);
    }
    // The words below the busy ones share one test.
    int lowest = busy.isEmpty() ? tasks.length() : busy.nextSetBit(0) & -Long.SIZE;
    BitSet quiet = tasks.get(0, lowest);
    if (Flags.masks(quiet).size() < 2) {
      quiet.clear();
    }
    BitSet lively = (BitSet) tasks.clone();
    lively.andNot(quiet);
    Map<Integer, Integer> due = pick(code, lively, restrict);
    int stirs = quiet.isEmpty() ? -1 : dirty.any(code, quiet).keep();
    if (!quiet.isEmpty()) {
      code.load(stirs).ifNonZero(() -> run(code, quiet, busy, pick(code, quiet, restrict)));
    }
    run(code, lively, busy, due);
    if (quiet.intersects(rounds.deferred)) {
      code.load(stirs).ifNonZero(() -> commit(code, quiet, busy));
    }
    commit(code, lively, busy);
    generator.time.endRound(code, tasks);
  }

  /** Moves the flags of those that are fired and dirty to locals, and gives those by word. */
  private Map<Integer, Integer> pick(Code code, BitSet tasks, IntConsumer restrict) {
    Map<Integer, Integer> due = new TreeMap<>();
    Flags.masks(tasks)
        .forEach(
            (word, mask) -> {
              dirty.load(code, word, mask);
              restrict.accept(word);
              int picked = code.keep();
              due.put(word, picked);
              code.load(dirty.word(word)).load(picked).op(Opcodes.LXOR).store(dirty.word(word));
            });
    return due;
  }

  private void run(Code code, BitSet tasks, BitSet busy, Map<Integer, Integer> due) {
    Map<Integer, Long> busyMasks = Flags.masks(busy);
    Flags.masks(tasks)
        .forEach(
            (word, mask) ->
                split(
                    code,
                    requireNonNull(due.get(word)),
                    mask,
                    busyMasks.getOrDefault(word, 0L),
                    rounds.runners.get(word),
                    bit -> code.call(rounds.steps(word, bit).run())));
  }

  private void commit(Code code, BitSet tasks, BitSet busy) {
    Map<Integer, Long> busyMasks = Flags.masks(busy);
    BitSet commits = (BitSet) tasks.clone();
    commits.and(rounds.deferred);
    Flags.masks(commits)
        .forEach(
            (word, mask) -> {
              int waiting = code.load(generator.pending.word(word)).keep();
              code.load(waiting)
                  .ifNonZero(
                      () -> {
                        code.constant(0).store(generator.pending.word(word));
                        split(
                            code,
                            waiting,
                            mask,
                            busyMasks.getOrDefault(word, 0L) & mask,
                            rounds.committers.get(word),
                            bit -> code.call(requireNonNull(rounds.steps(word, bit).commit())));
                      });
            });
  }

  private static void split(
      Code code, int due, long all, long busy, @Nullable Method others, IntConsumer call) {
    if (all != busy) {
      code.load(due)
          .with(Opcodes.LAND, ~busy)
          .ifNonZero(() -> code.load(due).with(Opcodes.LAND, ~busy).call(requireNonNull(others)));
    }
    Flags.dispatch(code, bits -> code.load(due).with(Opcodes.LAND, bits), busy, call);
  }
}
