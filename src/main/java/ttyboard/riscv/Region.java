package ttyboard.riscv;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The code near an entry point that has run before: its loops, and the small functions that it
 * calls. Each region becomes one JVM method.
 */
final class Region {
  /** In units of about 16 bytes of bytecode. HotSpot compiles no method over 8,000 bytes. */
  private static final int MOST_WEIGHT = 400;

  private static final Set<Mnemonic.Format> WITHOUT_EFFECT =
      EnumSet.of(
          Mnemonic.Format.R,
          Mnemonic.Format.I,
          Mnemonic.Format.SHIFT,
          Mnemonic.Format.U,
          Mnemonic.Format.LOAD,
          Mnemonic.Format.FENCE);

  final int entry;
  final NavigableMap<Integer, Instruction> instructions = new TreeMap<>();

  /** Where a jump can land. */
  final NavigableSet<Integer> targets = new TreeSet<>();

  /** Where a jump can land without moving forward. Every loop passes one of these. */
  final NavigableSet<Integer> loopHeads = new TreeSet<>();

  /** Where an indirect jump is likely to go: back from a call, or where one has gone before. */
  final NavigableSet<Integer> landings = new TreeSet<>();

  private final Deque<Integer> unexplored = new ArrayDeque<>();
  private int weight;

  Region(int entry, CodeCache code) {
    this.entry = entry;
    reach(entry, true);
    while (!unexplored.isEmpty()) {
      explore(unexplored.remove(), code);
    }
    landings.retainAll(instructions.keySet());
  }

  boolean has(int pc) {
    return instructions.containsKey(pc);
  }

  /** Whether a store to this aligned word could change one of the instructions. */
  boolean overlaps(int word) {
    Integer nearest = instructions.floorKey(word + 2);
    return nearest != null && nearest - word >= -2;
  }

  /**
   * The number of instructions in the loop that the branch at this pc closes, if it only polls: it
   * runs straight from its head, loads, stores nothing, and carries no register from one turn to
   * the next. Otherwise 0.
   */
  int pollingLength(int pc, Instruction branch) {
    int head = pc + branch.immediate();
    if (head >= pc || !targets.subSet(head, false, pc, true).isEmpty()) {
      return 0;
    }
    long written = 0;
    long inherited = 0;
    boolean loads = false;
    int length = 1;
    for (int at = head; at != pc; length++) {
      Instruction i = instructions.get(at);
      if (i == null || !WITHOUT_EFFECT.contains(i.op().format) || i.op() == Mnemonic.JALR) {
        return 0;
      }
      inherited |= (1L << i.rs1() | 1L << i.rs2()) & ~written;
      written |= 1L << i.rd();
      loads |= i.op().format == Mnemonic.Format.LOAD;
      at += i.length();
    }
    return loads && (inherited & written) == 0 ? length : 0;
  }

  private void explore(int start, CodeCache code) {
    int pc = start;
    while (weight < MOST_WEIGHT && !instructions.containsKey(pc)) {
      Instruction instruction = code.known(pc);
      if (instruction == null || !translatable(instruction) || collides(pc, instruction)) {
        return;
      }
      instructions.put(pc, instruction);
      weight += weight(instruction.op());
      int next = pc + instruction.length();
      int target = pc + instruction.immediate();
      if (instruction.op().format == Mnemonic.Format.B || instruction.op() == Mnemonic.JAL) {
        reach(target, target <= pc);
      }
      if (instruction.op() == Mnemonic.JALR) {
        code.targets(pc).forEach(this::land);
      }
      if (instruction.op() == Mnemonic.JAL || instruction.op() == Mnemonic.JALR) {
        if (instruction.rd() != Instruction.DISCARD) {
          land(next);
        }
        return;
      }
      pc = next;
    }
  }

  /** A jump into the middle of an instruction reads the same bytes as another one. */
  private boolean collides(int pc, Instruction instruction) {
    Instruction before = instructions.get(pc - 2);
    return before != null && before.length() == 4
        || instruction.length() == 4 && instructions.containsKey(pc + 2);
  }

  private void land(int target) {
    landings.add(target);
    reach(target, true);
  }

  private void reach(int target, boolean loopHead) {
    if (targets.add(target)) {
      unexplored.add(target);
    }
    if (loopHead) {
      loopHeads.add(target);
    }
  }

  /** What can make an interrupt due, or is rare, is left to the interpreter. */
  private static boolean translatable(Instruction instruction) {
    return switch (instruction.op().format) {
      case RESERVE, ATOMIC, WHOLE -> false;
      case CSR -> Csrs.onlyReadsCounter(instruction);
      default -> true;
    };
  }

  private static int weight(Mnemonic op) {
    return switch (op.format) {
      case LOAD -> 5;
      case S, J -> 4;
      case B, CSR -> 3;
      default -> op == Mnemonic.JALR ? 2 : 1;
    };
  }
}
