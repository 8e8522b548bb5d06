package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import ttyboard.verilog.compile.Assembler.Field;
import ttyboard.verilog.compile.Assembler.Method;
import ttyboard.verilog.compile.Counters.Counter;
import ttyboard.verilog.netlist.Node;

/** Makes the {@link Core} of a schedule, and holds what the parts of its code share. */
final class Generator {
  /**
   * The code of a task.
   *
   * @param commit stores what a clocked task has worked out, once all of its round have run
   */
  record Steps(Method run, @Nullable Method commit) {}

  final Schedule schedule;
  final Assembler assembler;
  final Flags dirty;

  /** The clocked tasks that have something to commit. */
  final Flags pending;

  /** Set by any change but that of a phase, or of a counter that is awake. */
  final Field eventful;

  /** Set during the rounds that a trigger other than a root clock has fired. */
  final Field derived;

  final Field host;
  final GateCode gates;
  final DividerCode dividers;
  final TimeCode time;
  final JumpCode jumps;

  final ListenerCode listeners;
  final List<SleeperCode> sleepers = new ArrayList<>();
  final Node zero;
  final NodeCode nodes;

  private final List<Field> edges = new ArrayList<>();

  Generator(Schedule schedule, Host listener) {
    this.schedule = schedule;
    assembler = new Assembler(schedule.large);
    dirty = new Flags(assembler, "dirty", schedule.tasks.size(), true);
    dirty.allowHiding(schedule.painters);
    pending = new Flags(assembler, "pending", schedule.tasks.size(), false);
    eventful = assembler.field("eventful", 0);
    derived = assembler.field("derived", 0);
    host = assembler.constant(listener);
    zero = schedule.netlist.logic().bit(false);
    schedule.clocks.forEach(clock -> edges.add(assembler.field("edge", 0)));
    listeners = new ListenerCode(schedule, assembler, dirty);
    gates = new GateCode(this);
    dividers = new DividerCode(this);
    time = new TimeCode(this);
    jumps = new JumpCode(this);
    nodes = new NodeCode(this);
  }

  Core generate() {
    new RoundCode(this).define();
    jumps.define();
    List<Node> inputs = List.copyOf(schedule.netlist.inputs().values());
    assembler.implement(
        "set",
        "(IJ)V",
        code ->
            code.chooseByArgument(
                inputs.size(),
                input ->
                    store(
                        code,
                        inputs.get(input),
                        code.load(2).mask(inputs.get(input).width()).keep()),
                () -> {}));
    List<Counter> counters = schedule.sleepers();
    assembler.implement(
        "rouse",
        "(I)V",
        code ->
            code.chooseByArgument(
                counters.size(),
                sleeper -> dirty.set(code, schedule.dependents(counters.get(sleeper).node())),
                () -> {}));
    assembler.implement(
        "paint",
        "(Z)V",
        code ->
            code.constant(1)
                .store(eventful)
                .chooseByArgument(1, off -> dirty.hide(code, true), () -> dirty.hide(code, false)));
    nodes.defineCells();
    gates.define();
    return assembler.load();
  }

  /** The edge of a root clock that is being run, or was last. */
  Field edge(int clock) {
    return edges.get(clock);
  }

  /** Gives a node the value in a local, and if that is a change, tells those that read it. */
  void store(Code code, Node node, int value) {
    Field field = nodes.field(node);
    code.load(value)
        .load(field)
        .unless(Opcodes.IFEQ, () -> changed(code.load(value).store(field), node));
  }

  void changed(Code code, Object source) {
    listeners.mark(code, source);
    if (!jumps.stir(code, source) && !schedule.isClock(source)) {
      code.constant(1).store(eventful);
    }
  }
}
