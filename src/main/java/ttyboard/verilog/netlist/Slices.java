package ttyboard.verilog.netlist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.BitString;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;

/** The simplest forms of slices and concatenations. */
final class Slices {
  private record Cut(Node of, int offset, int width, boolean deep) {}

  /** From this many parts on, a concatenation remembers where each begins. */
  private static final int MANY_PARTS = 32;

  private final Logic logic;
  private final Map<Cut, Node> passed = new HashMap<>();
  private final Map<Node, int[]> tops = new HashMap<>();

  Slices(Logic logic) {
    this.logic = logic;
  }

  Node slice(Node of, int offset, int width, boolean deep) {
    if (offset == 0 && width == of.width()) {
      return of;
    } else if (of.isConstant()) {
      return logic.constant(width, Numbers.slice(of.value(), offset, width));
    } else if (offset >= of.usedBits()) {
      return logic.constant(width, 0);
    } else if (of.is(Kind.WIRE)) {
      return logic.wire(of.signal(), of.offset() + offset, width);
    } else if (of.is(Kind.SLICE)) {
      return slice(of.operand(0), of.offset() + offset, width, deep);
    } else if (of.is(Kind.CONCAT)) {
      return ofParts(of, offset, width, deep);
    } else if (of.is(Kind.SIGN_EXTEND)) {
      Node inner = of.operand(0);
      int from = Math.min(offset, inner.width() - 1);
      return logic.signExtend(
          slice(inner, from, Math.min(width, inner.width() - from), deep), width);
    } else if (of.is(Kind.TABLE) && offset == 0 && of.usedBits() <= width) {
      return logic.table(of.operand(0), of.table(), width);
    } else if (!passesThrough(of, offset, width, deep)) {
      return logic.make(Kind.SLICE, width, offset, Kind.SLICE, of);
    }
    Cut cut = new Cut(of, offset, width, deep);
    Node known = passed.get(cut);
    if (known == null) {
      List<Node> operands = new ArrayList<>(of.operands());
      for (int i = of.is(Kind.APPLY) ? 0 : 1; i < of.count(); i++) {
        operands.set(i, slice(of.operand(i), offset, width, deep));
      }
      known =
          of.is(Kind.APPLY)
              ? logic.apply(of.op(), operands.get(0), operands.get(of.count() - 1))
              : logic.like(of, operands);
      passed.put(cut, known);
    }
    return known;
  }

  /**
   * Verilog widens sums and choices to 32 bits, and then cuts them. They are made narrow instead.
   */
  private static boolean passesThrough(Node of, int offset, int width, boolean deep) {
    boolean widened =
        offset == 0
            && (of.width() >= Integer.SIZE && width < Integer.SIZE || of.usedBits() <= width);
    if (of.is(Kind.MUX)
        || of.is(Kind.SELECT)
        || of.is(Op.NOT)
        || of.is(Op.AND)
        || of.is(Op.OR)
        || of.is(Op.XOR)) {
      return deep || widened || of.width() > Long.SIZE || of.is(Op.NOT);
    }
    return offset == 0 && (of.is(Op.ADD) || of.is(Op.SUB) || of.is(Op.MUL));
  }

  private Node ofParts(Node of, int offset, int width, boolean deep) {
    int index = 0;
    int top = of.width();
    if (of.count() >= MANY_PARTS) {
      int[] above = tops.computeIfAbsent(of, Slices::bitsAbove);
      int found = Arrays.binarySearch(above, of.width() - offset - width);
      index = found < 0 ? -found - 2 : found;
      top -= above[index];
    }
    List<Node> parts = new ArrayList<>();
    for (; top > offset; index++) {
      Node part = of.operand(index);
      int from = Math.max(offset, top - part.width());
      int to = Math.min(offset + width, top);
      top -= part.width();
      if (from < to) {
        parts.add(slice(part, from - top, to - from, deep));
      }
    }
    return concat(parts);
  }

  private static int[] bitsAbove(Node concat) {
    int[] above = new int[concat.count()];
    for (int i = 1; i < above.length; i++) {
      above[i] = above[i - 1] + concat.operand(i - 1).width();
    }
    return above;
  }

  Node concat(List<Node> given) {
    if (given.size() == 1) {
      return given.get(0);
    }
    List<Node> flat = new ArrayList<>(given.size());
    for (Node part : given) {
      if (part.is(Kind.CONCAT)) {
        flat.addAll(part.operands());
      } else {
        flat.add(part);
      }
    }
    List<Node> parts = new ArrayList<>(flat.size());
    int width = 0;
    int start = 0;
    while (start < flat.size()) {
      int end = start + 1;
      while (end < flat.size() && joins(flat.get(end - 1), flat.get(end))) {
        end++;
      }
      parts.add(end == start + 1 ? flat.get(start) : joined(flat.subList(start, end)));
      width += parts.get(parts.size() - 1).width();
      start = end;
    }
    return parts.size() == 1
        ? parts.get(0)
        : logic.make(Kind.CONCAT, width, 0, Kind.CONCAT, parts.toArray(new Node[parts.size()]));
  }

  private static boolean joins(Node high, Node low) {
    if (high.kind() != low.kind()) {
      return false;
    }
    boolean same =
        high.is(Kind.SLICE)
            ? high.operand(0) == low.operand(0)
            : high.is(Kind.WIRE) && high.signal() == low.signal();
    return high.isConstant() || same && high.offset() == low.offset() + low.width();
  }

  private Node joined(List<Node> run) {
    Node lowest = run.get(run.size() - 1);
    int width = 0;
    for (Node part : run) {
      width += part.width();
    }
    if (!lowest.isConstant()) {
      return lowest.is(Kind.WIRE)
          ? logic.wire(lowest.signal(), lowest.offset(), width)
          : slice(lowest.operand(0), lowest.offset(), width, false);
    }
    BitString bits = new BitString(width);
    int offset = width;
    for (Node part : run) {
      offset -= part.width();
      bits.set(offset, part.width(), part.value());
    }
    return logic.constant(width, bits.value());
  }
}
