package ttyboard.verilog.compile;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.compile.Counters.Epoch;
import ttyboard.verilog.compile.Counters.Ramp;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.netlist.Node.Kind;
import ttyboard.verilog.rtl.Op;

/**
 * The bytecode of counters and their views. Each epoch has a limit: the furthest value of its
 * counter at which every view that has been worked out is still right. A counter that falls has its
 * values negated for this, so that further is always greater.
 */
final class CounterCode {
  /** What has been done with a counter since the last mark, each a field that is set to 1. */
  record Traces(Field exposed, Field phased, Map<Counter, Field> copied) {}

  private final Generator generator;
  private final Schedule schedule;
  private final Counters counters;
  private final NodeCode nodes;
  private final Map<Epoch, Field> limits = new HashMap<>();
  private final Map<Counter, Assembler.Method> refreshers = new HashMap<>();
  private final Map<Counter, Traces> traces = new HashMap<>();

  CounterCode(Generator generator, NodeCode nodes) {
    this.generator = generator;
    schedule = generator.schedule;
    counters = schedule.counters;
    this.nodes = nodes;
  }

  Traces traces(Counter counter) {
    return traces.computeIfAbsent(
        counter,
        key -> {
          Map<Counter, Field> copied = new LinkedHashMap<>();
          key.followed.forEach(
              leader -> copied.put(leader, generator.assembler.field("copied", 0)));
          return new Traces(
              generator.assembler.field("exposed", 0),
              generator.assembler.field("phased", 0),
              copied);
        });
  }

  /** The coarse epoch is always there, since it also ends where the counter wraps. */
  List<Epoch> epochs(Counter counter) {
    boolean fine =
        !counter.sleeps
            && counter.views.stream()
                .anyMatch(view -> Counters.epoch(requireNonNull(counters.view(view))).fine());
    return fine
        ? List.of(new Epoch(counter, false), new Epoch(counter, true))
        : List.of(new Epoch(counter, false));
  }

  Field limit(Epoch epoch) {
    return limits.computeIfAbsent(
        epoch, key -> generator.assembler.field("limit", end(key.counter())));
  }

  static long end(Counter counter) {
    return counter.rises ? (1L << counter.node().width()) - 1 : 0;
  }

  /** Turns the value on the stack into a measure of how far the counter has come. */
  static Code progress(Code code, Counter counter) {
    return counter.rises ? code : code.op(Opcodes.LNEG);
  }

  /** Pushes a node and gives true, if it is a counter, its phase or a view of it. */
  boolean push(Code code, Node node) {
    Ramp view = counters.view(node);
    Counter phased = counters.phase(node);
    Counter whole = counters.of(node);
    if (view != null || phased != null) {
      generator.listeners.read(code, view != null ? node : node.operand(0));
    }
    if (view != null && view.counter().sleeps) {
      code.load(nodes.field(node));
    } else if (view != null) {
      view(code, node, Counters.epoch(view));
    } else if (phased != null) {
      code.constant(1).store(traces(phased).phased);
      nodes.operation(code, node, operand -> code.load(nodes.field(phased.node())));
    } else if (whole != null) {
      code.constant(1).store(traces(whole).exposed).load(nodes.field(node));
    }
    return view != null || phased != null || whole != null;
  }

  /** Pushes a value that a counter is about to take, and leaves a trace of what kind it is. */
  void next(Code code, Counter counter, Node value) {
    Counter leader = counters.copiedBy(counter, value);
    List<Node> addends = Graph.addends(value, counter.node());
    if (!addends.isEmpty() || leader != null) {
      generator.listeners.read(code, leader != null ? leader.node() : counter.node());
    }
    if (!addends.isEmpty()) {
      code.load(nodes.field(counter.node()));
      addends.forEach(addend -> nodes.push(code, addend).op(Opcodes.LADD));
      code.mask(value.width());
    } else if (leader != null && !schedule.cells.isKept(value)) {
      code.constant(1).store(requireNonNull(traces(counter).copied.get(leader)));
      if (value == leader.node()) {
        code.load(nodes.field(value));
        return;
      }
      int room = code.constant(WordOps.FAR).keep();
      int local = ramp(code, value, room);
      lower(code, new Epoch(leader, false), room);
      code.load(local);
    } else {
      code.constant(1).store(traces(counter).exposed);
      nodes.push(code, value);
    }
  }

  /**
   * Stores a counter's new value, which is in a local and differs from the old, and ends the epochs
   * that it leaves.
   */
  void commit(Code code, Counter counter, int value) {
    Field field = nodes.field(counter.node());
    for (Epoch epoch : epochs(counter)) {
      Label passed = new Label();
      Label within = new Label();
      progress(progress(code.load(value), counter).load(field), counter)
          .compare(Opcodes.IFLT, passed);
      progress(code.load(value), counter)
          .load(limit(epoch))
          .compare(Opcodes.IFLE, within)
          .here(passed);
      if (counter.sleeps) {
        code.load(value).store(field).call(refresher(counter));
      } else {
        code.constant(end(counter)).store(limit(epoch));
        generator.listeners.mark(code.constant(1).store(traces(counter).exposed), epoch);
      }
      code.here(within);
    }
    code.load(value).store(field);
  }

  /** Works out all views of a sleeper, and its limit. */
  Assembler.Method refresher(Counter sleeper) {
    return refreshers.computeIfAbsent(
        sleeper,
        key ->
            generator.assembler.define(
                "views",
                "()V",
                code -> {
                  Epoch epoch = new Epoch(sleeper, false);
                  code.constant(end(sleeper)).store(limit(epoch));
                  for (Node view : sleeper.views) {
                    view(code, view, epoch);
                    generator.store(code, view, code.keep());
                  }
                }));
  }

  private void lower(Code code, Epoch epoch, int room) {
    progress(code.load(nodes.field(epoch.counter().node())), epoch.counter())
        .load(room)
        .op(Opcodes.LADD)
        .load(limit(epoch))
        .min()
        .store(limit(epoch));
  }

  private int[] operands(Code code, Node node, int moving, int room) {
    int[] locals = new int[node.count()];
    Arrays.setAll(
        locals,
        i ->
            i == moving
                ? ramp(code, node.operand(i), room)
                : nodes.push(code, node.operand(i)).keep());
    return locals;
  }

  private static boolean rises(Ramp ramp) {
    return ramp.slope() > 0 == ramp.counter().rises;
  }

  /** Lowers the room, in units of the counter, to the distance on the stack, in units of a ramp. */
  private static void narrow(Code code, Ramp ramp, int room) {
    if (Math.abs(ramp.slope()) > 1) {
      code.with(Opcodes.LDIV, Math.abs(ramp.slope()));
    }
    code.load(room).min().store(room);
  }

  /** Turns the value on the stack into how far it can move in a block of this size. */
  private static void inBlock(Code code, Ramp ramp, long size, int room) {
    code.with(
        Long.bitCount(size) == 1 ? Opcodes.LAND : Opcodes.LREM,
        Long.bitCount(size) == 1 ? size - 1 : size);
    if (rises(ramp)) {
      code.op(Opcodes.LNEG).with(Opcodes.LADD, size - 1);
    }
    narrow(code, ramp, room);
  }

  /** Works out a ramp into a local, and lowers the room to where it would wrap. */
  private int ramp(Code code, Node node, int room) {
    Ramp ramp = counters.ramp(node);
    if (ramp.operand() < 0) {
      return code.load(nodes.field(node)).keep();
    }
    int[] operands = operands(code, node, ramp.operand(), room);
    nodes.operation(code, node, operand -> code.load(operands[operand]));
    int value = code.keep();
    if (node.is(Kind.SIGN_EXTEND)) {
      inBlock(code.load(operands[0]), ramp, 1L << node.operand(0).width() - 1, room);
    } else if (!node.is(Kind.CONCAT) && !node.is(Op.NOT) && !node.is(Kind.MUX)) {
      inBlock(
          code.load(value),
          ramp,
          node.is(Op.MOD) ? node.operand(1).max() : 1L << node.width(),
          room);
    }
    return value;
  }

  private void view(Code code, Node node, Epoch epoch) {
    Ramp view = requireNonNull(counters.view(node));
    int room = code.constant(WordOps.FAR).keep();
    int[] operands = operands(code, node, view.operand(), room);
    int moving = operands[view.operand()];
    if (node.is(Kind.SLICE) || node.is(Op.DIV)) {
      inBlock(
          code.load(moving),
          view,
          node.is(Op.DIV) ? node.operand(1).max() : 1L << node.offset(),
          room);
    } else if (node.is(Kind.TABLE)) {
      code.load(nodes.cursor(node)).load(moving).integer(rises(view) ? 1 : 0);
      narrow(code.invoke(RunCursor.class, "room", "(JZ)J"), view, room);
    } else {
      int width = node.is(Op.SIGNED_LESS) ? node.operand(0).width() : Long.SIZE;
      code.load(operands[1 - view.operand()])
          .signExtend(width)
          .load(moving)
          .signExtend(width)
          .op(Opcodes.LSUB);
      if (!rises(view)) {
        code.op(Opcodes.LNEG);
      }
      // Moving one way the result changes on reaching the other operand, and the other way on
      // passing it.
      if (!node.is(Op.EQUAL) && rises(view) != (view.operand() == 0)) {
        code.with(Opcodes.LADD, 1);
      }
      narrow(
          code.call(WordOps.class, node.is(Op.EQUAL) ? "roomBeforeEqual" : "roomBefore", "(J)J"),
          view,
          room);
      if (node.is(Op.SIGNED_LESS)) {
        inBlock(code.load(moving), view, 1L << width - 1, room);
      }
    }
    lower(code, epoch, room);
    nodes.operation(code, node, operand -> code.load(operands[operand]));
  }
}
