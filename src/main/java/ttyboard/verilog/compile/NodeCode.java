package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.netlist.Store;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Ranges;

/**
 * The bytecode that works out a node. It is lazy: only the arm of a choice that is taken, and only
 * as much of a condition as decides it, is run. The bits of a value above its width are always 0.
 */
final class NodeCode {
  /** An operand of a gate that costs more than this is run only if the other leaves it a say. */
  private static final int WORTH_A_BRANCH = 12;

  /** In a large design, a cell that costs more than this is not copied to where it is used. */
  private static final int WORTH_A_CALL = 100;

  private static final int MAX_TABLE = 1 << 21;

  private final Generator generator;
  private final Schedule schedule;
  private final Assembler assembler;
  private final Flags dirty;
  private final CounterCode counters;
  private final Map<Node, Field> fields = new HashMap<>();
  private final Map<Node, Field> cursors = new HashMap<>();
  private final Map<Node, Method> getters = new HashMap<>();
  private final Deque<Node> undefined = new ArrayDeque<>();
  private final Map<Object, MemoryArray> rams = new HashMap<>();

  NodeCode(Generator generator) {
    this.generator = generator;
    schedule = generator.schedule;
    assembler = generator.assembler;
    dirty = generator.dirty;
    counters = new CounterCode(generator, this);
  }

  CounterCode counters() {
    return counters;
  }

  /** Where the value of a store, an index or a cell is kept. */
  Field field(Node node) {
    return fields.computeIfAbsent(
        node,
        key ->
            assembler.field(
                "value", key.count() == 0 && !key.is(Kind.INDEX) ? key.store().firstLong(0) : 0));
  }

  MemoryArray ram(Store memory) {
    return rams.computeIfAbsent(memory, key -> new MemoryArray(memory));
  }

  Field cursor(Node table) {
    return cursors.computeIfAbsent(table, key -> assembler.constant(new RunCursor(key.table())));
  }

  /** Defines the cells that code has asked for. */
  void defineCells() {
    while (!undefined.isEmpty()) {
      Node node = undefined.pop();
      Task task = schedule.cell(node);
      Consumer<Code> refresh =
          code -> {
            generator.listeners.cell(code, node, () -> compute(code, node).store(field(node)));
            dirty.clear(code, task);
          };
      // The test alone is small enough to be inlined wherever the value is used.
      boolean apart =
          schedule.cells.isAskedOften(node)
              && (schedule.rates.hopeful.of(node) < Schedule.HOT || isCalled(node));
      Method slowPath = apart ? assembler.step("refresh", refresh) : null;
      assembler.define(
          requireNonNull(getters.get(node)),
          code -> {
            dirty.ifSet(
                code,
                task,
                slowPath == null ? () -> refresh.accept(code) : () -> code.call(slowPath));
            code.load(field(node));
          });
    }
  }

  private boolean isCalled(Node cell) {
    return schedule.large && schedule.cells.work(cell) > WORTH_A_CALL;
  }

  Code push(Code code, Node node) {
    if (node.count() == 0) {
      generator.listeners.read(code, node);
    }
    if (!schedule.cells.isKept(node)) {
      return compute(code, node);
    }
    code.call(
        getters.computeIfAbsent(
            node,
            key -> {
              undefined.add(key);
              boolean whole = isCalled(key) && !schedule.cells.isAskedOften(key);
              return assembler.method(whole ? assembler.ofStep("refresh") : "cell", "()J");
            }));
    generator.listeners.readCell(code, node);
    return code;
  }

  /**
   * Pushes the next value of a store, which does not count as read where it only keeps its value.
   */
  void pushNext(Code code, Node tree, Node store) {
    if (tree == store) {
      code.load(field(store));
    } else if (Graph.isChoice(tree) && !schedule.cells.isKept(tree)) {
      operation(code, tree, arm -> pushNext(code, tree.operand(arm), store));
    } else {
      push(code, tree);
    }
  }

  private Code compute(Code code, Node node) {
    if (!counters.push(code, node) && !generator.time.push(code, node)) {
      operation(code, node, operand -> push(code, node.operand(operand)));
    }
    return code;
  }

  /**
   * @param operand pushes the operand of that number
   */
  void operation(Code code, Node node, IntConsumer operand) {
    switch (node.kind()) {
      case CONSTANT -> code.constant(node.value().longValue());
      case APPLY -> apply(code, node, operand);
      case MUX ->
          either(
              code,
              skip -> branch(code, node.operand(0), false, skip),
              () -> operand.accept(1),
              () -> operand.accept(2));
      case SELECT ->
          choose(
              code,
              node.operand(0),
              node.count() - 1,
              arm -> operand.accept(arm + 1),
              () -> code.constant(0));
      case SLICE -> {
        operand.accept(0);
        code.shift(Opcodes.LUSHR, node.offset())
            .mask(
                node.offset() + node.width() < node.operand(0).usedBits()
                    ? node.width()
                    : Long.SIZE);
      }
      case CONCAT -> concat(code, node, operand);
      case SIGN_EXTEND -> {
        operand.accept(0);
        code.signExtend(node.operand(0).width()).mask(node.width());
      }
      case TABLE -> table(code, node, operand);
      case READ -> read(code, ram(node.store()), () -> operand.accept(0));
      case WIDE -> wide(code, node, operand);
      default -> code.load(field(node));
    }
  }

  /** Runs one body, or if the test jumps to its label, the other. */
  static void either(Code code, Consumer<Label> test, Runnable yes, Runnable no) {
    Label otherwise = new Label();
    Label end = new Label();
    test.accept(otherwise);
    yes.run();
    code.jump(Opcodes.GOTO, end).here(otherwise);
    no.run();
    code.here(end);
  }

  void choose(Code code, Node index, int count, IntConsumer arm, Runnable otherwise) {
    push(code, index);
    if (index.max() > Integer.MAX_VALUE) {
      code.constant(count).min();
    }
    boolean whole = index.max() < count;
    code.op(Opcodes.L2I)
        .choose(whole ? count - 1 : count, arm, whole ? () -> arm.accept(count - 1) : otherwise);
  }

  /** Jumps if a bit has this value. */
  void branch(Code code, Node bit, boolean value, Label target) {
    boolean plain = !schedule.cells.isKept(bit) && schedule.counters.view(bit) == null;
    if (plain && bit.is(Op.NOT)) {
      branch(code, bit.operand(0), !value, target);
    } else if (plain && (bit.is(Op.AND) || bit.is(Op.OR))) {
      gate(code, bit, value, target);
    } else if (plain && isComparison(bit)) {
      compare(code, bit, operand -> push(code, bit.operand(operand)), value, target);
    } else {
      push(code, bit).constant(0).compare(value ? Opcodes.IFNE : Opcodes.IFEQ, target);
    }
  }

  /** The inputs that hang on no busy store come first, and of those the ones that change least. */
  private void gate(Code code, Node gate, boolean value, Label target) {
    boolean decisive = gate.is(Op.OR);
    List<Node> inputs = new ArrayList<>();
    inputs(gate, gate.op(), inputs);
    inputs.sort(
        Comparator.comparing(schedule.enables::isBusy)
            .thenComparing(input -> schedule.rates.of(input) >= Rates.RARE));
    Label decided = value == decisive ? target : new Label();
    inputs.subList(0, inputs.size() - 1).forEach(input -> branch(code, input, decisive, decided));
    branch(code, inputs.get(inputs.size() - 1), value, target);
    if (value != decisive) {
      code.here(decided);
    }
  }

  private void inputs(Node gate, Op op, List<Node> into) {
    for (Node operand : gate.operands()) {
      if (operand.is(op) && !schedule.cells.isKept(operand)) {
        inputs(operand, op, into);
      } else {
        into.add(operand);
      }
    }
  }

  static boolean isComparison(Node node) {
    return node.is(Op.EQUAL) || node.is(Op.LESS) || node.is(Op.SIGNED_LESS);
  }

  private static void compare(
      Code code, Node node, IntConsumer operand, boolean value, Label target) {
    int width = node.operand(0).width();
    for (int i = 0; i < 2; i++) {
      operand.accept(i);
      if (node.is(Op.SIGNED_LESS)) {
        code.shift(Opcodes.LSHL, Long.SIZE - width);
      } else if (node.is(Op.LESS) && width == Long.SIZE) {
        code.with(Opcodes.LXOR, Long.MIN_VALUE);
      }
    }
    code.compare(
        node.is(Op.EQUAL)
            ? value ? Opcodes.IFEQ : Opcodes.IFNE
            : value ? Opcodes.IFLT : Opcodes.IFGE,
        target);
  }

  private void apply(Code code, Node node, IntConsumer operand) {
    Node a = node.operand(0);
    Node b = node.operand(node.count() - 1);
    boolean gate = node.width() == 1 && (node.is(Op.AND) || node.is(Op.OR));
    if (gate && (Math.max(schedule.cells.work(a), schedule.cells.work(b)) > WORTH_A_BRANCH)) {
      either(
          code, no -> gate(code, node, false, no), () -> code.constant(1), () -> code.constant(0));
    } else if (isComparison(node) && (node.is(Op.SIGNED_LESS) || a.width() == Long.SIZE)) {
      either(
          code,
          no -> compare(code, node, operand, false, no),
          () -> code.constant(1),
          () -> code.constant(0));
    } else {
      for (int i = 0; i < node.count(); i++) {
        operand.accept(i);
        if (node.is(Op.SIGNED_DIV)
            || node.is(Op.SIGNED_MOD)
            || node.is(Op.SIGNED_SHIFT_RIGHT) && i == 0) {
          code.signExtend(a.width());
        }
      }
      arithmetic(code, node, a, b);
    }
  }

  private static void arithmetic(Code code, Node node, Node a, Node b) {
    int width = node.width();
    boolean safeDivisor = b.min() > 0 && width < Long.SIZE;
    switch (node.op()) {
      case NOT -> code.with(Opcodes.LXOR, -1L >>> -width);
      case AND -> code.op(Opcodes.LAND);
      case OR -> code.op(Opcodes.LOR);
      case XOR -> code.op(Opcodes.LXOR);
      case ADD ->
          code.op(Opcodes.LADD)
              .mask(Math.max(a.usedBits(), b.usedBits()) < width ? Long.SIZE : width);
      case SUB -> code.op(Opcodes.LSUB).mask(width);
      case MUL ->
          code.op(Opcodes.LMUL).mask(a.usedBits() + b.usedBits() <= width ? Long.SIZE : width);
      case DIV, MOD -> {
        if (safeDivisor) {
          code.op(node.is(Op.DIV) ? Opcodes.LDIV : Opcodes.LREM);
        } else {
          code.call(WordOps.class, node.is(Op.DIV) ? "divide" : "remainder", "(JJ)J");
        }
      }
      case SIGNED_DIV -> code.call(WordOps.class, "signedDivide", "(JJ)J").mask(width);
      case SIGNED_MOD -> code.call(WordOps.class, "signedRemainder", "(JJ)J").mask(width);
      case SHIFT_LEFT -> shift(code, b, Opcodes.LSHL, "shiftLeft").mask(width);
      case SHIFT_RIGHT -> shift(code, b, Opcodes.LUSHR, "shiftRight");
      case SIGNED_SHIFT_RIGHT -> shift(code, b, Opcodes.LSHR, "signedShiftRight").mask(width);
      case EQUAL -> code.op(Opcodes.LXOR).with(Opcodes.LSUB, 1).shift(Opcodes.LUSHR, Long.SIZE - 1);
      case LESS -> code.op(Opcodes.LSUB).shift(Opcodes.LUSHR, Long.SIZE - 1);
      case PARITY -> code.call(Long.class, "bitCount", "(J)I").op(Opcodes.I2L).mask(1);
      default -> throw new IllegalArgumentException(node.op().name());
    }
  }

  private static Code shift(Code code, Node amount, int opcode, String helper) {
    return amount.max() < Long.SIZE
        ? code.op(Opcodes.L2I).op(opcode)
        : code.call(WordOps.class, helper, "(JJ)J");
  }

  private static void concat(Code code, Node node, IntConsumer operand) {
    int offset = node.width();
    boolean first = true;
    for (int i = 0; i < node.count(); i++) {
      offset -= node.operand(i).width();
      if (!node.operand(i).isZero()) {
        operand.accept(i);
        code.shift(Opcodes.LSHL, offset);
        if (!first) {
          code.op(Opcodes.LOR);
        }
        first = false;
      }
    }
  }

  private void table(Code code, Node node, IntConsumer operand) {
    Ranges table = node.table();
    long keys = node.operand(0).max() + 1;
    long last = table.start(table.runs() - 1);
    if (keys <= Long.SIZE / node.width()) {
      long packed = 0;
      for (long key = 0; key < keys; key++) {
        packed |= table.get(key) << key * node.width();
      }
      code.constant(packed);
      operand.accept(0);
      code.op(Opcodes.L2I)
          .integer(node.width())
          .op(Opcodes.IMUL)
          .op(Opcodes.LUSHR)
          .mask(node.width());
    } else if (last < Math.min(MAX_TABLE, 1024L * table.runs())
        && schedule.counters.view(node) == null) {
      MemoryArray rom =
          rams.computeIfAbsent(
              List.of(table, node.width()), key -> new MemoryArray(table, node.width()));
      read(
          code,
          rom,
          () -> {
            operand.accept(0);
            if (keys > last + 1) {
              code.constant(last).min();
            }
          });
    } else {
      code.load(cursor(node));
      operand.accept(0);
      code.invoke(RunCursor.class, "get", "(J)J");
    }
  }

  private void read(Code code, MemoryArray ram, Runnable address) {
    code.load(assembler.constant(ram.array()));
    address.run();
    code.call(WordOps.class, "read", "(" + ram.array().getClass().descriptorString() + "J)J");
  }

  private void wide(Code code, Node node, IntConsumer operand) {
    code.load(assembler.constant(node)).integer(node.count());
    code.visitor.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_LONG);
    for (int i = 0; i < node.count(); i++) {
      code.op(Opcodes.DUP).integer(i);
      operand.accept(i);
      code.op(Opcodes.LASTORE);
    }
    code.call(WordOps.class, "wide", "(" + Node.class.descriptorString() + "[J)J")
        .mask(node.width());
  }
}
