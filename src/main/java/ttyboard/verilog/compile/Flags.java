package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;

/** A bit for each task, in fields of 64. */
final class Flags {
  private static final int INLINE_WORDS = 2;
  private static final int WORDS_IN_A_METHOD = 256;
  private static final int GROUP = 8;

  private final Assembler assembler;
  private final List<Field> words = new ArrayList<>();
  private final Map<List<Object>, Method> setters = new HashMap<>();

  /** For each word in which some bits can be hidden, a mask of those that are not. */
  private final Map<Integer, Field> shown = new HashMap<>();

  private Map<Integer, Long> hideable = Map.of();

  Flags(Assembler assembler, String role, int count, boolean first) {
    this.assembler = assembler;
    for (int bit = 0; bit < count; bit += Long.SIZE) {
      words.add(assembler.field(role, first ? -1 : 0));
    }
  }

  static BitSet bits(Collection<Task> tasks) {
    BitSet bits = new BitSet();
    tasks.forEach(task -> bits.set(task.bit));
    return bits;
  }

  /** The words that have any of these bits, with their masks. */
  static NavigableMap<Integer, Long> masks(BitSet bits) {
    TreeMap<Integer, Long> masks = new TreeMap<>();
    long[] all = bits.toLongArray();
    for (int word = 0; word < all.length; word++) {
      if (all[word] != 0) {
        masks.put(word, all[word]);
      }
    }
    return masks;
  }

  Field word(int index) {
    return words.get(index);
  }

  /** Lets {@link #hide} take these bits out of what {@link #load} gives. */
  void allowHiding(BitSet bits) {
    hideable = masks(bits);
    hideable.keySet().forEach(word -> shown.put(word, assembler.field("shown", -1)));
  }

  /** Bits that are shown again are set, since they may have been cleared unseen. */
  void hide(Code code, boolean hidden) {
    hideable.forEach(
        (word, mask) -> {
          code.constant(hidden ? ~mask : -1).store(requireNonNull(shown.get(word)));
          if (!hidden) {
            code.update(word(word), Opcodes.LOR, mask);
          }
        });
  }

  /** Pushes some bits of a word. */
  Code load(Code code, int word, long mask) {
    code.load(word(word));
    if ((hideable.getOrDefault(word, 0L) & mask) != 0) {
      code.load(requireNonNull(shown.get(word))).op(Opcodes.LAND);
    }
    return mask == -1 ? code : code.with(Opcodes.LAND, mask);
  }

  void set(Code code, Task task) {
    code.update(word(task.bit / Long.SIZE), Opcodes.LOR, 1L << task.bit);
  }

  void clear(Code code, Task task) {
    code.update(word(task.bit / Long.SIZE), Opcodes.LAND, ~(1L << task.bit));
  }

  void set(Code code, BitSet bits) {
    set(code, bits, new BitSet(), (inner, word) -> {}, -1);
  }

  /**
   * Sets some bits, but each word that has optional ones goes through a filter first.
   *
   * @param kind is the same for filters that are
   */
  void set(Code code, BitSet bits, BitSet optional, BiConsumer<Code, Integer> filter, int kind) {
    Map<Integer, Long> choices = masks(optional);
    List<Consumer<Code>> steps = new ArrayList<>();
    masks(bits)
        .forEach(
            (word, mask) ->
                steps.add(
                    inner -> {
                      inner.constant(mask);
                      if ((choices.getOrDefault(word, 0L) & mask) != 0) {
                        filter.accept(inner, word);
                      }
                      inner.load(word(word)).op(Opcodes.LOR).store(word(word));
                    }));
    if (steps.size() <= INLINE_WORDS) {
      steps.forEach(step -> step.accept(code));
    } else {
      code.call(
          setters.computeIfAbsent(
              List.of(bits.clone(), bits.intersects(optional) ? kind : -1),
              key ->
                  assembler.define(
                      "mark",
                      "()V",
                      inner -> assembler.sequence(inner, steps, WORDS_IN_A_METHOD))));
    }
  }

  /** Pushes a value that is not 0 if any of these bits is set. */
  Code any(Code code, BitSet bits) {
    return any(code, bits, (inner, word) -> {});
  }

  /** The same, with code that may clear more bits of each word. */
  Code any(Code code, BitSet bits, BiConsumer<Code, Integer> filter) {
    NavigableMap<Integer, Long> masks = masks(bits);
    if (masks.size() > WORDS_IN_A_METHOD / 4) {
      BitSet low = bits.get(0, Long.SIZE * List.copyOf(masks.keySet()).get(masks.size() / 2));
      BitSet high = (BitSet) bits.clone();
      high.andNot(low);
      return code.call(assembler.define("any", "()J", inner -> any(inner, low, filter)))
          .call(assembler.define("any", "()J", inner -> any(inner, high, filter)))
          .op(Opcodes.LOR);
    } else if (masks.isEmpty()) {
      return code.constant(0);
    }
    masks.forEach(
        (word, mask) -> {
          filter.accept(load(code, word, mask), word);
          if (!word.equals(masks.firstKey())) {
            code.op(Opcodes.LOR);
          }
        });
    return code;
  }

  void ifSet(Code code, Task task, Runnable body) {
    code.load(word(task.bit / Long.SIZE)).with(Opcodes.LAND, 1L << task.bit).ifNonZero(body);
  }

  /** Divides a mask into groups of a few bits, the lowest first. */
  static List<Long> groups(long mask) {
    List<Long> groups = new ArrayList<>();
    long rest = mask;
    while (rest != 0) {
      long before = rest;
      for (int i = 0; i < GROUP && rest != 0; i++) {
        rest &= rest - 1;
      }
      groups.add(before ^ rest);
    }
    return groups;
  }

  /**
   * Runs a body for each of the masked bits that is set in a word, the lowest first.
   *
   * @param value pushes those bits of the word that a mask has
   */
  static void dispatch(Code code, LongConsumer value, long mask, IntConsumer body) {
    for (long group : groups(mask)) {
      Runnable each =
          () -> {
            for (long rest = group; rest != 0; rest &= rest - 1) {
              int bit = Long.numberOfTrailingZeros(rest);
              value.accept(1L << bit);
              code.ifNonZero(() -> body.accept(bit));
            }
          };
      if (group == mask) {
        each.run();
      } else {
        value.accept(group);
        code.ifNonZero(each);
      }
    }
  }
}
