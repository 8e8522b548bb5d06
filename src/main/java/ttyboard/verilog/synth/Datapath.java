package ttyboard.verilog.synth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.Expr;
import ttyboard.verilog.rtl.Exprs;
import ttyboard.verilog.rtl.Reals;
import ttyboard.verilog.rtl.Signal;
import ttyboard.verilog.rtl.Stmt;
import ttyboard.verilog.rtl.Uses;
import ttyboard.verilog.source.Limits;
import ttyboard.verilog.synth.Places.Chain;

/** Turns the expressions and assignments of one process into logic. */
final class Datapath {
  private final Executor executor;
  private final Logic logic;
  private final Survey survey;
  private final Variables variables;
  private final Places places;
  private final Memories memories;
  private final Uses uses;
  private int depth;

  Datapath(
      Executor executor, Synthesis synthesis, Variables variables, Memories memories, Uses uses) {
    this.executor = executor;
    logic = synthesis.logic;
    survey = synthesis.survey;
    this.variables = variables;
    this.memories = memories;
    this.uses = uses;
    places = new Places(logic, variables);
  }

  Node value(Expr expr) {
    if (expr instanceof Expr.Const known) {
      return logic.constant(known.width(), known.value());
    } else if (expr instanceof Expr.Apply apply) {
      Node left = value(apply.left());
      return logic.apply(
          apply.op(), apply.width(), left, apply.isUnary() ? left : value(apply.right()));
    } else if (Exprs.root(expr) != null) {
      Chain chain = chain(expr);
      return survey.isMemory(chain.signal()) ? memories.read(chain) : places.read(chain);
    } else if (expr instanceof Expr.Select select) {
      Node of = value(select.of());
      return step(select).pick(logic, of, false);
    } else if (expr instanceof Expr.Extend extend) {
      return extend.signed()
          ? logic.signExtend(value(extend.of()), expr.width())
          : logic.resize(value(extend.of()), expr.width());
    } else if (expr instanceof Expr.Concat concat) {
      return logic.concat(values(concat.parts()));
    } else if (expr instanceof Expr.Repeat repeat) {
      Node of = value(repeat.of());
      return of.width() == 1
          ? logic.signExtend(of, expr.width())
          : logic.concat(Collections.nCopies(expr.width() / of.width(), of));
    } else if (expr instanceof Expr.Choice choice) {
      return choice(choice);
    } else if (expr instanceof Expr.Real real) {
      List<Node> operands = values(real.operands());
      if (!operands.stream().allMatch(Node::isConstant)) {
        throw real.at().unsupported("arithmetic on real numbers while the design runs");
      }
      return logic.constant(
          real.width(),
          Reals.apply(real, operands.get(0).value(), operands.get(operands.size() - 1).value()));
    }
    return call((Expr.Call) expr);
  }

  List<Node> values(List<Expr> exprs) {
    List<Node> values = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      values.add(value(expr));
    }
    return values;
  }

  /** Each arm is a branch, since it may call a function that changes something. */
  private Node choice(Expr.Choice choice) {
    Node condition = value(choice.condition());
    if (condition.isConstant()) {
      return value(condition.isZero() ? choice.no() : choice.yes());
    }
    variables.open(() -> condition);
    Node yes = value(choice.yes());
    Variables.Changes ifYes = variables.undo();
    variables.open(() -> logic.not(condition));
    Node no = value(choice.no());
    variables.merge(condition, ifYes, variables.undo());
    return logic.mux(condition, yes, no);
  }

  private Step step(Expr.Select select) {
    return new Step(value(select.index()), select.stride(), select.width());
  }

  Chain chain(Expr place) {
    if (place instanceof Expr.Select select) {
      Chain chain = chain(select.of());
      chain.steps().add(step(select));
      return chain;
    }
    return new Chain(((Expr.Ref) place).signal(), new ArrayList<>(2));
  }

  /** The bits of a value that are z; null if no signal in the target can hold one. */
  @Nullable Node floating(Expr target, Expr value) {
    for (Expr place : Exprs.places(target)) {
      if (survey.shadow(requireNonNull(Exprs.root(place))) != null) {
        return value(survey.floating(value));
      }
    }
    return null;
  }

  /** Works out the right-hand side now, and gives what writes it. */
  Runnable prepare(Stmt.Assign assign) {
    Node floating = floating(assign.target(), assign.value());
    Node value = value(assign.value());
    return () -> {
      int offset = value.width();
      List<Chain> chains = new ArrayList<>(1);
      for (Expr place : Exprs.places(assign.target())) {
        chains.add(chain(place));
      }
      for (Chain chain : chains) {
        offset -= chain.width();
        Node part = logic.slice(value, offset, chain.width());
        Signal shadow = survey.shadow(chain.signal());
        if (survey.isMemory(chain.signal())) {
          memories.write(chain, part, !assign.blocking(), uses.read.contains(chain.signal()));
        } else {
          places.write(chain, part, !assign.blocking());
        }
        if (shadow != null && floating != null) {
          places.write(
              new Chain(shadow, chain.steps()),
              logic.slice(floating, offset, chain.width()),
              !assign.blocking());
        }
      }
    };
  }

  private Node call(Expr.Call call) {
    if (++depth > Limits.DEPTH) {
      throw call.at()
          .error(
              "calls are nested more than "
                  + Limits.DEPTH
                  + " deep here; in hardware, constants must end a recursion");
    }
    List<Runnable> inputs = call.inputs().stream().map(this::prepare).toList();
    Map<Signal, Node> outer = new LinkedHashMap<>();
    for (Signal signal : call.routine().temporaries()) {
      outer.put(signal, variables.read(signal, 0, signal.width(), false));
      variables.write(signal, 0, logic.constant(signal.width(), 0), false);
    }
    inputs.forEach(Runnable::run);
    executor.run(call.routine().body());
    Node result = value(call.routine().result());
    List<Runnable> outputs = call.outputs().stream().map(this::prepare).toList();
    outer.forEach((signal, value) -> variables.write(signal, 0, value, false));
    outputs.forEach(Runnable::run);
    depth--;
    return result;
  }
}
