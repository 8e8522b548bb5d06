package ttyboard.verilog.netlist;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.source.Limits;

/** Makes nodes, each in its simplest form and only once. */
public final class Logic {
  /** There are more nodes than {@link Limits#NODES}. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final Node[] NONE = {};

  /** A node counts once more for each so many operands or words that it holds. */
  private static final int WEIGHT = 16;

  private final Arithmetic arithmetic = new Arithmetic(this);
  private final Slices slices = new Slices(this);
  private final Choices choices = new Choices(this);
  private @Nullable Node[] table = new Node[1 << 10];
  private int size;
  private long weight;

  /** One more than the highest id. */
  public int size() {
    return size;
  }

  Node make(Kind kind, int width, int offset, Object detail, Node... operands) {
    Node node = new Node(size, kind, width, operands, offset, detail);
    int slot = slot(node);
    Node known = table[slot];
    if (known != null) {
      return known;
    }
    Bounds.set(node);
    if (node.min() == node.max() && !node.isConstant() && !node.is(Kind.INDEX)) {
      return constant(width, node.min());
    }
    weight +=
        1
            + (operands.length + (node.isConstant() ? node.value().bitLength() / Long.SIZE : 0))
                / WEIGHT;
    if (weight > Limits.NODES) {
      throw new TooLarge();
    }
    table[slot] = node;
    if (++size > table.length / 2) {
      @Nullable Node[] old = table;
      table = new Node[2 * old.length];
      for (Node one : old) {
        if (one != null) {
          table[slot(one)] = one;
        }
      }
    }
    return node;
  }

  private int slot(Node node) {
    int slot = node.structure() & table.length - 1;
    for (Node other = table[slot];
        other != null && !other.sameStructure(node);
        other = table[slot]) {
      slot = slot + 1 & table.length - 1;
    }
    return slot;
  }

  public Node constant(int width, BigInteger value) {
    return make(Kind.CONSTANT, width, 0, Numbers.low(value, width), NONE);
  }

  public Node constant(int width, long value) {
    return constant(width, BigInteger.valueOf(value));
  }

  public Node bit(boolean high) {
    return constant(1, Numbers.of(high));
  }

  /** An input, a register or a feedback. */
  public Node state(Kind kind, Store store) {
    return make(kind, store.width(), 0, store, NONE);
  }

  public Node wire(Signal signal, int offset, int width) {
    return make(Kind.WIRE, width, offset, signal, NONE);
  }

  /** A new index, from 0 up to one less than the number of turns. */
  public Node index(int turns) {
    return make(Kind.INDEX, Integer.SIZE, turns, size, NONE);
  }

  public Node read(Store memory, Node address) {
    return address.min() >= memory.words()
        ? constant(memory.width(), 0)
        : make(Kind.READ, memory.width(), 0, memory, narrow(address));
  }

  public Node wide(Node.WideOp op, int offset, List<Node> words) {
    return make(
        Kind.WIDE, Math.min(Long.SIZE, op.width() - offset), offset, op, words.toArray(NONE));
  }

  /** An operation of one operand has it twice. */
  public Node apply(Op op, int width, Node a, Node b) {
    return arithmetic.apply(op, width, a, b);
  }

  public Node apply(Op op, Node a, Node b) {
    return apply(op, a.width(), a, b);
  }

  public Node apply(Op op, Node a, long b) {
    return apply(op, a, constant(a.width(), b));
  }

  public Node not(Node a) {
    return apply(Op.NOT, a, a);
  }

  public Node and(Node a, Node b) {
    return apply(Op.AND, a, b);
  }

  public Node or(Node a, Node b) {
    return apply(Op.OR, a, b);
  }

  public Node equal(Node a, Node b) {
    return apply(Op.EQUAL, 1, a, b);
  }

  /** The number need not fit the node's width. */
  public Node equal(Node a, long b) {
    return b > a.max() ? bit(false) : equal(a, constant(a.width(), b));
  }

  public Node less(Node a, Node b) {
    return apply(Op.LESS, 1, a, b);
  }

  public Node less(Node a, long b) {
    return b > a.max() ? bit(true) : less(a, constant(a.width(), b));
  }

  /** The masked bits of one value, and the others of another. */
  public Node blend(Node mask, Node masked, Node others) {
    return or(and(masked, mask), and(others, not(mask)));
  }

  public Node mux(Node condition, Node yes, Node no) {
    return choices.mux(condition, yes, no);
  }

  public Node select(Node index, List<Node> values) {
    return choices.select(index, values);
  }

  public Node table(Node key, Ranges values, int width) {
    return choices.table(key, values, width);
  }

  /** The value whose number a table gives for the key. */
  public Node lookUp(Node key, Ranges numbers, List<Node> values) {
    return choices.lookUp(key, numbers, values);
  }

  public Node slice(Node of, int offset, int width) {
    return slices.slice(of, offset, width, false);
  }

  /** A slice that goes through choices and gates, so that it hangs on the fewest other bits. */
  public Node deepSlice(Node of, int offset, int width) {
    return slices.slice(of, offset, width, true);
  }

  /** A slice that may reach outside, where it is 0. */
  public Node window(Node of, long offset, int width) {
    long from = Math.max(0, offset);
    long to = Math.min(of.width(), offset + width);
    if (from >= to) {
      return constant(width, 0);
    }
    Node inside = slice(of, (int) from, (int) (to - from));
    return resize(
        from == offset ? inside : concat(inside, constant((int) (from - offset), 0)), width);
  }

  /** The highest part comes first. */
  public Node concat(List<Node> parts) {
    return slices.concat(parts);
  }

  public Node concat(Node high, Node low) {
    return concat(List.of(high, low));
  }

  /** Cuts, or extends with zeros. */
  public Node resize(Node of, int width) {
    return width <= of.width() ? slice(of, 0, width) : concat(constant(width - of.width(), 0), of);
  }

  /** Without the upper bits that are always 0. */
  public Node narrow(Node of) {
    return slice(of, 0, Math.max(1, of.usedBits()));
  }

  public Node signExtend(Node of, int width) {
    if (width <= of.width() || of.usedBits() < of.width()) {
      return resize(of, width);
    } else if (of.isConstant()) {
      return constant(width, Numbers.signed(of.value(), of.width()));
    }
    return make(
        Kind.SIGN_EXTEND, width, 0, Kind.SIGN_EXTEND, of.is(Kind.SIGN_EXTEND) ? of.operand(0) : of);
  }

  /** A node of the same kind as one of any logic, with other operands. */
  public Node like(Node model, List<Node> operands) {
    return switch (model.kind()) {
      case APPLY ->
          apply(model.op(), model.width(), operands.get(0), operands.get(operands.size() - 1));
      case MUX -> mux(operands.get(0), operands.get(1), operands.get(2));
      case SLICE -> slice(operands.get(0), model.offset(), model.width());
      case CONCAT -> concat(operands);
      case SIGN_EXTEND -> signExtend(operands.get(0), model.width());
      case TABLE -> table(operands.get(0), model.table(), model.width());
      case SELECT -> select(operands.get(0), operands.subList(1, operands.size()));
      case READ -> read(model.store(), operands.get(0));
      case INDEX -> index(model.offset());
      default ->
          make(model.kind(), model.width(), model.offset(), model.detail(), operands.toArray(NONE));
    };
  }
}
