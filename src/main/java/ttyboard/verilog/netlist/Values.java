package ttyboard.verilog.netlist;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Numbers;

/** Works out nodes from the values of the stores, in the plainest way. */
public final class Values {
  /** Gives the values that logic starts from. */
  public interface Source {
    /** Of an input, a register, a feedback or an index; or of any other node, to cut it off. */
    @Nullable BigInteger given(Node node);

    default BigInteger word(Store memory, int address) {
      return memory.first(address);
    }
  }

  private final Source source;
  private final Map<Node, BigInteger> known = new HashMap<>();

  /** The source must not change while this is in use. */
  public Values(Source source) {
    this.source = source;
  }

  public BigInteger of(Node node) {
    BigInteger value = node.isConstant() ? node.value() : known.get(node);
    if (value == null) {
      value = source.given(node);
      value = value == null ? compute(node) : value;
      known.put(node, value);
    }
    return value;
  }

  public boolean holds(Node condition) {
    return of(condition).signum() != 0;
  }

  /** Pieces side by side, the highest first. */
  public BigInteger joined(List<Node> pieces) {
    BigInteger value = BigInteger.ZERO;
    for (Node piece : pieces) {
      value = value.shiftLeft(piece.width()).or(of(piece));
    }
    return value;
  }

  /** A value as an index below a count, or -1. */
  public int index(Node node, int count) {
    return of(node).compareTo(BigInteger.valueOf(count)) < 0 ? of(node).intValue() : -1;
  }

  private BigInteger compute(Node node) {
    Node first = node.operand(0);
    if (node.is(Kind.SELECT) || node.is(Kind.READ)) {
      int index = index(first, node.is(Kind.READ) ? node.store().words() : node.count() - 1);
      return index < 0
          ? BigInteger.ZERO
          : node.is(Kind.READ) ? source.word(node.store(), index) : of(node.operand(index + 1));
    }
    return switch (node.kind()) {
      case APPLY ->
          node.op()
              .apply(node.width(), first.width(), of(first), of(node.operand(node.count() - 1)));
      case MUX -> of(node.operand(holds(first) ? 1 : 2));
      case SLICE -> Numbers.slice(of(first), node.offset(), node.width());
      case CONCAT -> joined(node.operands());
      case SIGN_EXTEND -> Numbers.low(Numbers.signed(of(first), first.width()), node.width());
      case TABLE -> Numbers.unsigned(node.table().get(of(first).longValue()));
      case WIDE -> wide(node);
      default -> throw new IllegalArgumentException(node.kind().name());
    };
  }

  private BigInteger wide(Node node) {
    BigInteger[] sides = {BigInteger.ZERO, BigInteger.ZERO};
    int half = node.count() / 2;
    for (int word = 0; word < node.count(); word++) {
      sides[word / half] =
          sides[word / half].or(of(node.operand(word)).shiftLeft(word % half * Long.SIZE));
    }
    Node.WideOp op = node.wideOp();
    return Numbers.slice(
        op.op().apply(op.width(), op.width(), sides[0], sides[1]), node.offset(), node.width());
  }
}
