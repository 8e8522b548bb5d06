package ttyboard.verilog.compile;

import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.BitString;

/** What generated code calls for the operations that take more than an instruction. */
public final class WordOps {
  /** Further than any counter goes, and small enough to add to one. */
  static final long FAR = 1L << 62;

  /** In steps. With no more, the time at which a sleep ends fits a {@code long}. */
  private static final long LONGEST_SLEEP = 1L << 20;

  private WordOps() {}

  public static long divide(long a, long b) {
    return b == 0 ? 0 : (a | b) >= 0 ? a / b : Long.divideUnsigned(a, b);
  }

  public static long remainder(long a, long b) {
    return b == 0 ? 0 : (a | b) >= 0 ? a % b : Long.remainderUnsigned(a, b);
  }

  public static long signedDivide(long a, long b) {
    return b == 0 ? 0 : a / b;
  }

  public static long signedRemainder(long a, long b) {
    return b == 0 ? 0 : a % b;
  }

  public static long shiftLeft(long a, long amount) {
    return amount >>> 6 == 0 ? a << amount : 0;
  }

  public static long shiftRight(long a, long amount) {
    return amount >>> 6 == 0 ? a >>> amount : 0;
  }

  public static long signedShiftRight(long a, long amount) {
    return a >> (amount >>> 6 == 0 ? amount : 63);
  }

  public static long read(byte[] words, long address) {
    return address >= 0 && address < words.length ? words[(int) address] & 0xff : 0;
  }

  public static long read(char[] words, long address) {
    return address >= 0 && address < words.length ? words[(int) address] : 0;
  }

  public static long read(int[] words, long address) {
    return address >= 0 && address < words.length
        ? Integer.toUnsignedLong(words[(int) address])
        : 0;
  }

  public static long read(long[] words, long address) {
    return address >= 0 && address < words.length ? words[(int) address] : 0;
  }

  /** One word of a wide result. The operands' words come one after the other, the lowest first. */
  public static long wide(Node node, long[] words) {
    int half = words.length / 2;
    BitString a = new BitString(half * Long.SIZE);
    BitString b = new BitString(half * Long.SIZE);
    for (int i = 0; i < half; i++) {
      a.setLong(i * Long.SIZE, Long.SIZE, words[i]);
      b.setLong(i * Long.SIZE, Long.SIZE, words[half + i]);
    }
    Node.WideOp op = node.wideOp();
    return op.op()
        .apply(op.width(), op.width(), a.value(), b.value())
        .shiftRight(node.offset())
        .longValue();
  }

  /**
   * Makes a task listen to the channels that it has read, and gives all that it then hears. It
   * drops the others only after two like runs, since a processor reads something else at every
   * clock.
   */
  public static long listen(long[] listeners, int task, long heard, long read, long readBefore) {
    long wanted = read == readBefore ? read : read | heard;
    for (long rest = heard ^ wanted; rest != 0; rest &= rest - 1) {
      listeners[(task & -Long.SIZE) + Long.numberOfTrailingZeros(rest)] ^= 1L << task;
    }
    return wanted;
  }

  /** How far a value can move, toward a bound that is this far ahead, and still be on its side. */
  public static long roomBefore(long ahead) {
    return ahead > 0 ? ahead - 1 : FAR;
  }

  /** How far it can move and stay equal, or unequal, to a value that is this far ahead. */
  public static long roomBeforeEqual(long ahead) {
    return ahead == 0 ? 0 : roomBefore(ahead);
  }

  /** How many steps a counter can sleep through. Without a step, none. */
  public static long steps(long room, long step) {
    return step == 0 ? 0 : periods(LONGEST_SLEEP, room, step);
  }

  /** How many whole periods fit, for a counter that moves this far in each. */
  public static long periods(long sofar, long room, long moved) {
    return Math.min(sofar, moved == 1 ? room : room / moved);
  }
}
