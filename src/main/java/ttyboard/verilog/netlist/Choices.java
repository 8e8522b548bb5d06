package ttyboard.verilog.netlist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Numbers;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/** The simplest forms of multiplexers and tables. */
final class Choices {
  /** Up to this many arms, all that one {@code case} assigns hangs on one index. */
  private static final int FEW_ARMS = 64;

  private final Logic logic;

  Choices(Logic logic) {
    this.logic = logic;
  }

  Node mux(Node condition, Node yes, Node no) {
    if (condition.isConstant() || yes == no) {
      return condition.isZero() ? no : yes;
    } else if (condition.is(Op.NOT)) {
      return mux(condition.operand(0), no, yes);
    } else if (yes == condition || no == condition) {
      return mux(
          condition,
          yes == condition ? logic.bit(true) : yes,
          no == condition ? logic.bit(false) : no);
    } else if (yes.is(Kind.MUX) && yes.operand(0) == condition) {
      return mux(condition, yes.operand(1), no);
    } else if (no.is(Kind.MUX) && no.operand(0) == condition) {
      return mux(condition, yes, no.operand(2));
    } else if (yes.isConstant() && no.isConstant() && Math.max(yes.max(), no.max()) == 1) {
      return logic.resize(yes.isZero() ? logic.not(condition) : condition, yes.width());
    }
    if (yes.is(Op.SUB) && no.is(Op.SUB) && yes.operand(0) == no.operand(0)) {
      // The place within one of two sprites is the position less that of either.
      return logic.apply(Op.SUB, yes.operand(0), mux(condition, yes.operand(1), no.operand(1)));
    }
    return logic.make(Kind.MUX, yes.width(), 0, Kind.MUX, condition, yes, no);
  }

  Node select(Node given, List<Node> all) {
    Node index = logic.narrow(given);
    int width = all.get(0).width();
    List<Node> values = index.max() < all.size() ? all.subList(0, (int) index.max() + 1) : all;
    if (index.isConstant()) {
      return index.max() < all.size() ? all.get((int) index.max()) : logic.constant(width, 0);
    } else if (index.width() > Ranges.KEY_BITS) {
      return mux(
          logic.less(index, all.size()),
          select(logic.slice(index, 0, Integer.SIZE), all),
          logic.constant(width, 0));
    }
    if (values.stream().allMatch(Node::isConstant) && width <= Long.SIZE) {
      long[] words = new long[values.size() + 1];
      Arrays.setAll(words, i -> i < values.size() ? values.get(i).value().longValue() : 0);
      return table(index, Ranges.of(words), width);
    } else if (values.stream().allMatch(value -> value == values.get(0))) {
      return mux(logic.less(index, values.size()), values.get(0), logic.constant(width, 0));
    } else if (index.max() == 1) {
      return mux(index, values.get(1), values.get(0));
    }
    List<Node> operands = new ArrayList<>(List.of(index));
    operands.addAll(values);
    return logic.make(Kind.SELECT, width, 0, Kind.SELECT, operands.toArray(Node[]::new));
  }

  Node table(Node given, Ranges all, int width) {
    Node key = logic.narrow(given);
    Ranges table = all.upTo(key.max());
    if (key.isConstant() || table.runs() == 1) {
      return word(width, table.get(key.min()));
    } else if (key.is(Kind.TABLE)) {
      return table(key.operand(0), key.table().map(table::get), width);
    } else if (table.runs() == 2) {
      Node below =
          table.start(1) == key.max()
              ? logic.not(logic.equal(key, key.max()))
              : logic.less(key, table.start(1));
      return mux(below, word(width, table.value(0)), word(width, table.value(1)));
    } else if (table.runs() == 3
        && table.value(0) == table.value(2)
        && table.start(2) == table.start(1) + 1) {
      return mux(
          logic.equal(key, table.start(1)),
          word(width, table.value(1)),
          word(width, table.value(0)));
    } else if (table.runs() == key.max() + 1
        && IntStream.range(0, table.runs()).allMatch(run -> table.value(run) == run)) {
      return logic.resize(key, width);
    }
    return logic.make(Kind.TABLE, width, 0, table, key);
  }

  private Node word(int width, long value) {
    return logic.constant(width, Numbers.unsigned(value));
  }

  Node lookUp(Node key, Ranges all, List<Node> values) {
    Ranges numbers = all.upTo(key.max());
    int width = values.get(0).width();
    Map<Node, Integer> distinct = new LinkedHashMap<>();
    boolean constants = false;
    for (int run = 0; run < numbers.runs(); run++) {
      Node value = values.get((int) numbers.value(run));
      constants |= value.isConstant();
      distinct.putIfAbsent(value, distinct.size());
    }
    if (distinct.size() <= 2) {
      List<Node> both = List.copyOf(distinct.keySet());
      return mux(
          table(key, numbers.map(arm -> values.get((int) arm) == both.get(0) ? 1 : 0), 1),
          both.get(0),
          both.get(both.size() - 1));
    } else if (values.size() <= FEW_ARMS) {
      return select(table(key, numbers, Numbers.addressBits(values.size())), values);
    } else if (!constants || width > Long.SIZE) {
      return select(
          table(
              key,
              numbers.map(arm -> requireNonNull(distinct.get(values.get((int) arm)))),
              Integer.SIZE),
          List.copyOf(distinct.keySet()));
    }
    // A picture is a long case of constants, perhaps with a few other arms. The constants are one
    // arm.
    Node rom =
        table(
            key,
            numbers.map(
                arm ->
                    values.get((int) arm).isConstant()
                        ? values.get((int) arm).value().longValue()
                        : 0),
            width);
    List<Node> arms = new ArrayList<>(List.of(rom));
    distinct.keySet().removeIf(Node::isConstant);
    distinct.replaceAll((value, old) -> arms.add(value) ? arms.size() - 1 : old);
    return select(
        table(
            key, numbers.map(arm -> distinct.getOrDefault(values.get((int) arm), 0)), Integer.SIZE),
        arms);
  }
}
