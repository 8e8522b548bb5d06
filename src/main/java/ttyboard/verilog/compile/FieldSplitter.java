package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Rewriter;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.Ranges;

/**
 * Makes a register for each field of one that only carries several signals side by side, as a delay
 * line does with the position, the sync and the colour of a pixel. Each then runs, or is left out,
 * on its own. It also splits off the low bits that a counter's step never reaches.
 */
final class FieldSplitter extends Rewriter {
  /** Some bits of a register's next value that are those of another register. */
  private record Copy(Node target, int at, int width, Node source, int offset) {}

  /** A register that shifts by fewer bits than this is cheaper whole. */
  private static final int NARROWEST_SHIFT = 4;

  private static final int MAX_PASSES = 256;

  /** The fields that never change, and so are no registers any more. */
  final List<Store> constants = new ArrayList<>();

  private final Logic logic;
  private final Map<Node, Register> whole = new HashMap<>();
  private final List<Copy> copies = new ArrayList<>();

  /** For each register that may be split, where the parts that it is loaded with meet. */
  private final Map<Node, BitSet> seams = new HashMap<>();

  /** For each register, where the slices that are read of it begin and end. */
  private final Map<Node, BitSet> slices = new HashMap<>();

  FieldSplitter(Netlist netlist) {
    super(netlist);
    logic = netlist.logic();
    for (Register register : netlist.registers()) {
      whole.put(register.node(), register);
      slices.put(register.node(), new BitSet());
    }
    netlist.registers().forEach(this::findSeams);
    for (Node node : new Graph(netlist).nodes) {
      if (node.is(Kind.SLICE) && node.operand(0).is(Kind.REGISTER)) {
        BitSet ends = requireNonNull(slices.get(node.operand(0)));
        ends.set(node.offset());
        ends.set(node.offset() + node.width());
      }
    }
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;
      for (Copy copy : copies) {
        changed |=
            carry(seams.get(copy.source), copy.offset, seams.get(copy.target), copy.at, copy.width);
        changed |=
            carry(
                slices.get(copy.target), copy.at, slices.get(copy.source), copy.offset, copy.width);
      }
    }
  }

  private void findSeams(Register register) {
    Node node = register.node();
    List<Node> loads =
        Graph.leaves(register.next()).stream()
            .filter(leaf -> leaf != node && !leaf.isConstant())
            .toList();
    if (loads.size() != 1) {
      return;
    }
    BitSet found = new BitSet();
    List<Copy> own = new ArrayList<>();
    int at = node.width();
    for (Node part : loads.get(0).is(Kind.CONCAT) ? loads.get(0).operands() : loads) {
      at -= part.width();
      found.set(at);
      Node source = part.is(Kind.SLICE) ? part.operand(0) : part;
      int offset = part.is(Kind.SLICE) ? part.offset() : 0;
      if (source == node && Math.abs(at - offset) < NARROWEST_SHIFT && at != offset) {
        return;
      } else if (source.is(Kind.REGISTER)) {
        own.add(new Copy(node, at, part.width(), source, offset));
      }
    }
    seams.put(node, found);
    copies.addAll(own);
  }

  /** Copies the marks inside some bits, and tells whether any was new. */
  private static boolean carry(
      @Nullable BitSet from, int offset, @Nullable BitSet to, int at, int width) {
    if (from == null || to == null) {
      return false;
    }
    int before = to.cardinality();
    from.get(offset + 1, offset + width).stream().forEach(bit -> to.set(at + 1 + bit));
    return to.cardinality() > before;
  }

  /** How many low bits of a counter stay 0. */
  private static int stillBits(Register register) {
    Node node = register.node();
    if (node.width() > Ranges.KEY_BITS) {
      return 0;
    }
    long moved = node.store().firstLong(0);
    boolean counts = false;
    for (Node leaf : Graph.leaves(register.next())) {
      long step = Graph.step(leaf, node);
      counts |= step != 0;
      moved |= leaf.isConstant() ? leaf.max() : step != 0 || leaf == node ? step : 1;
    }
    return counts ? Long.numberOfTrailingZeros(moved) : 0;
  }

  @Override
  protected Node rewrite(Node node) {
    Register register = whole.get(node);
    if (register == null) {
      return super.rewrite(node);
    }
    int still = stillBits(register);
    BitSet cuts = seams.getOrDefault(node, new BitSet()).get(0, node.width());
    cuts.and(requireNonNull(slices.get(node)));
    cuts.clear(0, still + 1);
    if (cuts.isEmpty() && still == 0) {
      define(new Register(node, register.triggers(), narrowed(register.next(), new HashMap<>())));
      return super.rewrite(node);
    }
    List<Node> fields = new ArrayList<>();
    if (still > 0) {
      constants.add(node.store().lane(0, still));
      fields.add(to.constant(still, 0));
    }
    cuts.set(node.width());
    int offset = still;
    while (offset < node.width()) {
      int width = Math.min(Long.SIZE, cuts.nextSetBit(offset + 1) - offset);
      Node field = logic.state(Kind.REGISTER, node.store().lane(offset, width));
      define(
          new Register(
              field, register.triggers(), logic.deepSlice(register.next(), offset, width)));
      fields.add(0, copy(field));
      offset += width;
    }
    return to.concat(fields);
  }

  /**
   * Where a next value was declared wider than its register, the cut goes below its choices, which
   * shows what kind of register it is.
   */
  private Node narrowed(Node tree, Map<Node, Node> done) {
    if (tree.is(Kind.SLICE) && tree.offset() == 0 && Graph.isChoice(tree.operand(0))) {
      return logic.deepSlice(tree.operand(0), 0, tree.width());
    } else if (!Graph.isChoice(tree)) {
      return tree;
    }
    Node known = done.get(tree);
    if (known == null) {
      List<Node> operands = new ArrayList<>(tree.operands());
      operands.subList(1, operands.size()).replaceAll(arm -> narrowed(arm, done));
      known = operands.equals(tree.operands()) ? tree : logic.like(tree, operands);
      done.put(tree, known);
    }
    return known;
  }
}
