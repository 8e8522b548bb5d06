package ttyboard.verilog.netlist;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;
import ttyboard.verilog.rtl.Signal;

/**
 * One word of logic. {@link Logic} makes them, and never makes the same one twice, so two nodes are
 * compared by identity. A node's operands are older than it is.
 */
public final class Node {
  /** The bound of a value that may not fit 62 bits. */
  public static final long UNBOUNDED = Long.MAX_VALUE;

  public enum Kind {
    CONSTANT,
    /** A port of the top module. */
    INPUT,
    REGISTER,
    /** Where a latch or a loop of logic is cut. */
    FEEDBACK,
    /** Bits of a signal, until their driver is known. No finished netlist has one. */
    WIRE,
    /** Counts the turns of an {@link Action.Repeat}. */
    INDEX,
    APPLY,
    /** A condition, the value if it holds, and the value if not. */
    MUX,
    SLICE,
    /** The highest part comes first. */
    CONCAT,
    SIGN_EXTEND,
    /** A constant function of its operand, which a {@link Ranges} gives. */
    TABLE,
    /** An index, and the values that it picks from. Past the last it gives 0. */
    SELECT,
    /** The word of a memory at an address. Past the last it gives 0. */
    READ,
    /** 64 bits of a {@link WideOp}, whose operands come in words, the lowest first. */
    WIDE
  }

  /** An operation on numbers that have been split into words. */
  public record WideOp(Op op, int width) {}

  private final int id;
  private final Kind kind;
  private final int width;
  private final Node[] operands;
  private final int offset;
  private final Object detail;
  private final int structure;
  private long min;
  private long max;

  Node(int id, Kind kind, int width, Node[] operands, int offset, Object detail) {
    this.id = id;
    this.kind = kind;
    this.width = width;
    this.operands = operands;
    this.offset = offset;
    this.detail = detail;
    int hash = ((kind.ordinal() * 31 + width) * 31 + offset) * 31 + detail.hashCode();
    for (Node operand : operands) {
      hash = hash * 0x9e3779b1 + operand.id;
    }
    hash *= 0x85ebca6b;
    structure = hash ^ hash >>> 15;
  }

  /** These nodes and all the logic that they read, down to the stores. */
  public static Set<Node> cone(Collection<Node> roots) {
    Set<Node> seen = new LinkedHashSet<>();
    Deque<Node> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty()) {
      Node node = waiting.pop();
      if (seen.add(node)) {
        Collections.addAll(waiting, node.operands);
      }
    }
    return seen;
  }

  /** Numbers the nodes of one {@link Logic} from 0. */
  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  public boolean is(Op op) {
    return detail == op;
  }

  public int width() {
    return width;
  }

  public int count() {
    return operands.length;
  }

  public Node operand(int index) {
    return operands[index];
  }

  public List<Node> operands() {
    return Arrays.asList(operands);
  }

  /** The lowest bit of a slice, a wire or a wide operation; the turns of an index. */
  public int offset() {
    return offset;
  }

  Object detail() {
    return detail;
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  public boolean isZero() {
    return isConstant() && max == 0;
  }

  public boolean isOnes() {
    return isConstant() && value().bitCount() == width;
  }

  public BigInteger value() {
    return (BigInteger) detail;
  }

  public Op op() {
    return (Op) detail;
  }

  public Ranges table() {
    return (Ranges) detail;
  }

  /** Of an input, a register, a feedback or a read. */
  public Store store() {
    return (Store) detail;
  }

  public Signal signal() {
    return (Signal) detail;
  }

  public WideOp wideOp() {
    return (WideOp) detail;
  }

  /** No value is below this, as an unsigned number. */
  public long min() {
    return min;
  }

  /** No value is above this, unless it is {@link #UNBOUNDED}. */
  public long max() {
    return max;
  }

  /** How many of its low bits can be other than 0. */
  public int usedBits() {
    return max == UNBOUNDED ? width : Long.SIZE - Long.numberOfLeadingZeros(max);
  }

  void bound(long low, long high) {
    min = low;
    max = high;
  }

  /** Unlike Java's own, it costs nothing to make, and orders a hash table alike in every run. */
  @Override
  @SuppressWarnings("checkstyle:EqualsHashCode") // Equality stays identity.
  public int hashCode() {
    return id;
  }

  /** A hash of all that it is made of. */
  int structure() {
    return structure;
  }

  boolean sameStructure(Node other) {
    return structure == other.structure
        && kind == other.kind
        && width == other.width
        && offset == other.offset
        && Arrays.equals(operands, other.operands)
        && detail.equals(other.detail);
  }
}
