package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import ttyboard.verilog.compile.Dividers.Pattern;
import ttyboard.verilog.compile.Dividers.Pulse;
import ttyboard.verilog.netlist.Netlist.Trigger;

/**
 * Which tasks the pulses of one root clock run in each cycle of its pattern. The generated code
 * reads its arrays, and tells it when a {@linkplain Pulse#isSteered steered} pulse has moved.
 */
public final class PulseTable {
  /** For each cycle, one word of the flags of a round's tasks. */
  private record Column(int round, int word, long[] masks) {}

  /**
   * For each round, a bit for each cycle that has tasks in it or a later one. Steered pulses count
   * with all cycles until they are first told of.
   */
  final long[] busy;

  /** In its one word, four bits for each cycle: how many lie between it and the next busy one. */
  final long[] gaps = new long[1];

  private final int period;
  private final List<Pulse> pulses;
  private final long[] cycles;
  private final long[][] tasks;
  private final List<Column> columns = new ArrayList<>();

  PulseTable(Pattern pattern, Function<Trigger, BitSet> firedBy) {
    period = pattern.period();
    pulses = pattern.pulses();
    cycles = pulses.stream().mapToLong(Pulse::cycles).toArray();
    tasks =
        pulses.stream()
            .map(pulse -> firedBy.apply(pulse.trigger()).toLongArray())
            .toArray(long[][]::new);
    busy = new long[pattern.rounds() + 1];
    fill();
  }

  long[] due(int round, int word) {
    for (Column column : columns) {
      if (column.round == round && column.word == word) {
        return column.masks;
      }
    }
    Column column = new Column(round, word, new long[period]);
    columns.add(column);
    fill(column);
    return column.masks;
  }

  /** Gives a pulse a bit for each cycle in which it comes from now on. */
  public void steer(int pulse, long when) {
    cycles[pulse] = when;
    fill();
  }

  private void fill() {
    columns.forEach(this::fill);
    Arrays.fill(busy, 0);
    for (int pulse = 0; pulse < cycles.length; pulse++) {
      for (int round = 0; round <= pulses.get(pulse).round() && tasks[pulse].length > 0; round++) {
        busy[round] |= cycles[pulse];
      }
    }
    long twice = busy[0] | busy[0] << period;
    gaps[0] = 0;
    for (int cycle = 0; cycle < period; cycle++) {
      long gap = Math.min(period - 1, Long.numberOfTrailingZeros(twice >> cycle + 1));
      gaps[0] |= gap << 4 * cycle;
    }
  }

  private void fill(Column column) {
    Arrays.fill(column.masks, 0);
    for (int pulse = 0; pulse < cycles.length; pulse++) {
      if (pulses.get(pulse).round() == column.round && column.word < tasks[pulse].length) {
        for (long rest = cycles[pulse]; rest != 0; rest &= rest - 1) {
          column.masks[Long.numberOfTrailingZeros(rest)] |= tasks[pulse][column.word];
        }
      }
    }
  }
}
