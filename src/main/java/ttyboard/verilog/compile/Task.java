package ttyboard.verilog.compile;

import java.util.ArrayList;
import java.util.List;
import ttyboard.verilog.netlist.Action;
import ttyboard.verilog.netlist.Netlist.Register;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;

/**
 * A piece of work with a dirty bit, which is set when something that the work reads has changed.
 */
final class Task {
  enum Kind {
    /** Loads registers, or carries out a block, when one of its triggers fires. */
    CLOCKED,
    FEEDBACK,
    TRIGGER,
    OUTPUT,
    CELL
  }

  final Kind kind;

  /** What it works out. */
  final List<Node> roots = new ArrayList<>();

  final List<Trigger> triggers = new ArrayList<>();
  final List<Register> registers = new ArrayList<>();

  /** The registers, or the feedback, that take the values of its roots. */
  final List<Node> stores = new ArrayList<>();

  final List<Action> actions = new ArrayList<>();

  /** Its place among the dirty bits, which for clocked tasks is the order that they run in. */
  int bit;

  /** Whether it writes its registers at once, since no later task reads them. */
  boolean direct;

  /** Whether it is expected to run at many edges. */
  boolean hot;

  /** The {@link Channels} that it listens to only after a run that read one. */
  long selective;

  Task(Kind kind) {
    this.kind = kind;
  }

  Task(Kind kind, Node root) {
    this(kind);
    roots.add(root);
  }
}
