package ttyboard.verilog.compile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.netlist.Node;

/**
 * The bytecode that notes which {@link Channels} a task or a cell has read, and makes only those
 * tasks dirty that listen.
 */
final class ListenerCode {
  /** The method that is being written, the channels that it notes, and the local for them. */
  private record Noting(Code code, long channels, int local) {}

  private final Schedule schedule;
  private final Channels channels;
  private final Assembler assembler;
  private final Flags dirty;

  /** For each word of tasks and then each channel, the tasks that listen. */
  private final long[] listeners;

  private final Map<Integer, BitSet> selective = new HashMap<>();

  /** For each cell, the channels that its value was read from. */
  private final Map<Node, Field> cells = new HashMap<>();

  /** Stands for the local in the methods that a long block is cut into. It is 0 between tasks. */
  private final Field spilled;

  private boolean spills;
  private @Nullable Noting noting;

  ListenerCode(Schedule schedule, Assembler assembler, Flags dirty) {
    this.schedule = schedule;
    this.assembler = assembler;
    this.dirty = dirty;
    channels = schedule.channels;
    spilled = assembler.field("touched", 0);
    listeners = new long[schedule.tasks.size() + Long.SIZE];
    Arrays.fill(listeners, -1);
  }

  /** Writes the code of a task, which then listens to the channels that it has read. */
  void task(Code code, Task task, Runnable body) {
    int local = noted(code, task.selective, body);
    if (task.selective != 0) {
      Field heard = assembler.field("heard", task.selective);
      Field last = assembler.field("read", 0);
      code.load(local)
          .with(Opcodes.LAND, task.selective)
          .store(local)
          .load(local)
          .load(heard)
          .unless(
              Opcodes.IFEQ,
              () ->
                  code.load(assembler.constant(listeners))
                      .integer(task.bit)
                      .load(heard)
                      .load(local)
                      .load(last)
                      .call(WordOps.class, "listen", "([JIJJJ)J")
                      .store(heard)
                      .load(local)
                      .store(last));
    }
  }

  /** Writes the code that works out a cell. */
  void cell(Code code, Node cell, Runnable body) {
    Field found = found(cell);
    int local = noted(code, found == null ? 0 : -1, body);
    if (found != null) {
      code.load(local).store(found);
    }
  }

  /** Null for a cell that reads the same channels every time. */
  private @Nullable Field found(Node cell) {
    return channels.possible(cell) == channels.certain(cell)
        ? null
        : cells.computeIfAbsent(cell, key -> assembler.field("touched", 0));
  }

  private int noted(Code code, long wanted, Runnable body) {
    int local = wanted == 0 ? -1 : code.constant(0).keep();
    noting = new Noting(code, wanted, local);
    spills = false;
    body.run();
    noting = null;
    if (spills) {
      code.load(local).load(spilled).op(Opcodes.LOR).store(local).constant(0).store(spilled);
    }
    return local;
  }

  /** Where a store or a view is read. */
  void read(Code code, Node node) {
    note(code, channels.own(node), null);
  }

  /** After a cell has been read. */
  void readCell(Code code, Node cell) {
    note(code, channels.possible(cell), found(cell));
  }

  private void note(Code code, long read, @Nullable Field found) {
    if (noting == null || (noting.channels & read) == 0) {
      return;
    } else if (found == null) {
      code.constant(read);
    } else {
      code.load(found);
    }
    if (code == noting.code) {
      code.load(noting.local).op(Opcodes.LOR).store(noting.local);
    } else {
      spills = true;
      code.load(spilled).op(Opcodes.LOR).store(spilled);
    }
  }

  /** Makes those that read something dirty. */
  void mark(Code code, Object source) {
    mark(code, source, schedule.dependents(source));
  }

  /** The same for some of its readers. */
  void mark(Code code, Object source, BitSet readers) {
    int channel = channels.number(source);
    BitSet optional =
        selective.computeIfAbsent(
            channel,
            key ->
                Flags.bits(
                    schedule.tasks.stream()
                        .filter(task -> key >= 0 && (task.selective >>> key & 1) != 0)
                        .toList()));
    dirty.set(
        code,
        readers,
        optional,
        (inner, word) ->
            inner
                .load(assembler.constant(listeners))
                .integer(Long.SIZE * word + channel)
                .op(Opcodes.LALOAD)
                .op(Opcodes.LAND),
        channel);
  }
}
