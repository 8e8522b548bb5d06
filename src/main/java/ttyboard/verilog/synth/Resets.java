package ttyboard.verilog.synth;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Netlist.Trigger;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Op;
import ttyboard.verilog.rtl.Rtl;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Uses;

/**
 * Tells the asynchronous resets of a process from its clock: they are the events that its leading
 * {@code if} chain tests. A reset acts by its level, so it also fires when it is on from the start,
 * and when one above it in the chain goes off.
 */
final class Resets {
  private final Logic logic;
  private final Datapath datapath;
  private final List<Trigger> triggers = new ArrayList<>();
  private final List<Node> edges = new ArrayList<>();
  private @Nullable Node first;
  private @Nullable Stmt arm;
  private Node above;

  Resets(Logic logic, Datapath datapath, Rtl.Procedure process) {
    this.logic = logic;
    this.datapath = datapath;
    above = logic.bit(false);
    for (Rtl.Event event : process.events()) {
      Node signal = datapath.value(event.signal());
      if (event.anyChange()) {
        triggers.add(new Trigger(signal, true, false));
      } else {
        edges.add(signal);
      }
    }
    search(process.body());
    edges.forEach(clock -> triggers.add(new Trigger(clock, false, false)));
  }

  List<Trigger> triggers() {
    return triggers;
  }

  @Nullable Node first() {
    return first;
  }

  /** What the first reset runs. */
  @Nullable Stmt arm() {
    return arm;
  }

  private void search(Stmt code) {
    if (code instanceof Stmt.Block block) {
      block.body().forEach(this::search);
    } else if (code instanceof Stmt.If chain) {
      for (int i = 0; i < chain.conditions().size(); i++) {
        Expr test = chain.conditions().get(i);
        if (edges.size() < 2 || !Uses.of(test).assignments.isEmpty()) {
          return;
        }
        Node condition = datapath.value(test);
        if (!take(condition, chain.arms().get(i))) {
          if (i == chain.conditions().size() - 1
              && take(logic.not(condition), chain.arms().get(i + 1))) {
            search(chain.arms().get(i));
          }
          return;
        }
      }
      search(chain.arms().get(chain.conditions().size()));
    } else if (code instanceof Stmt.Assign assign
        && edges.size() > 1
        && assign.value() instanceof Expr.Choice choice) {
      search(
          new Stmt.If(
              List.of(choice.condition()),
              List.of(
                  new Stmt.Assign(assign.at(), assign.target(), choice.yes(), assign.blocking()),
                  new Stmt.Assign(assign.at(), assign.target(), choice.no(), assign.blocking()))));
    }
  }

  private boolean take(Node condition, Stmt body) {
    List<Node> resets =
        edges.stream().filter(edge -> implies(edge, condition)).limit(edges.size() - 1).toList();
    for (Node reset : resets) {
      triggers.add(new Trigger(reset, false, true));
      if (first == null) {
        first = reset;
        arm = body;
      } else if (!above.isZero()) {
        triggers.add(new Trigger(logic.and(reset, logic.not(above)), false, false));
      }
    }
    edges.removeAll(resets);
    above = resets.stream().reduce(above, logic::or);
    return !resets.isEmpty();
  }

  private boolean implies(Node event, Node condition) {
    if (condition.is(Op.NOT) && condition.operand(0).is(Op.AND)) {
      return condition.operand(0).operands().stream()
          .anyMatch(part -> implies(event, logic.not(part)));
    }
    return event == condition
        || condition.is(Op.OR)
            && (implies(event, condition.operand(0)) || implies(event, condition.operand(1)));
  }
}
