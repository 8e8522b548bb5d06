package ttyboard.verilog.synth;

import java.util.List;
import java.util.function.BiFunction;
import ttyboard.verilog.netlist.Logic;
import ttyboard.verilog.netlist.Node;
import ttyboard.verilog.rtl.Signal;

/** Reads and writes parts of signals that are not memories. */
final class Places {
  /** A signal and the selects after it, the outermost first. */
  record Chain(Signal signal, List<Step> steps) {
    int width() {
      return steps.isEmpty() ? signal.width() : steps.get(steps.size() - 1).width();
    }
  }

  private final Logic logic;
  private final Variables variables;

  Places(Logic logic, Variables variables) {
    this.logic = logic;
    this.variables = variables;
  }

  Node read(Chain chain) {
    int offset = 0;
    int width = chain.signal.width();
    int done = 0;
    for (Step step : chain.steps) {
      if (!step.index().isConstant()
          || step.offset() < 0
          || (long) step.offset() + step.width() > width) {
        break;
      }
      offset += step.offset();
      width = step.width();
      done++;
    }
    Node value = variables.read(chain.signal, offset, width, false);
    for (Step step : chain.steps.subList(done, chain.steps.size())) {
      value =
          step.pick(
              logic, value, chain.signal.isArray() && step.stride() >= chain.signal.wordWidth());
    }
    return value;
  }

  void write(Chain chain, Node value, boolean late) {
    if (chain.steps.isEmpty() && Variables.cellWidth(chain.signal) == value.width()) {
      variables.write(chain.signal, 0, value, late);
    } else {
      new Writing(chain, value, late).into(0, 0, 0, chain.signal.width(), logic.bit(true));
    }
  }

  /** One assignment. */
  private final class Writing {
    private final Signal signal;
    private final List<Step> steps;
    private final Node value;
    private final boolean late;

    Writing(Chain chain, Node value, boolean late) {
      signal = chain.signal;
      steps = chain.steps;
      this.value = value;
      this.late = late;
    }

    /** The steps before this one lead to an offset, of which the bits between two others exist. */
    void into(int next, long offset, long from, long to, Node guard) {
      if (from >= to || guard.isZero()) {
        return;
      } else if (next == steps.size()) {
        Node part = logic.slice(value, (int) (from - offset), (int) (to - from));
        cells(
            (int) from,
            (int) to,
            guard,
            (start, old) -> logic.slice(part, start - (int) from, old.width()));
        return;
      }
      Step step = steps.get(next);
      if (step.index().isConstant()) {
        element(next, offset + step.offset(), from, to, guard);
      } else if (step.isElement()
          && (next + 1 < steps.size()
              || step.stride() > 1 && to - from > Long.SIZE
              || signal.isArray() && step.stride() >= signal.wordWidth())) {
        long last = Math.min(step.index().max(), (to - offset - 1) / step.stride());
        for (long index = step.index().min(); index <= last; index++) {
          element(
              next,
              offset + index * step.stride(),
              from,
              to,
              logic.and(guard, logic.equal(step.index(), index)));
        }
      } else {
        Spread spread =
            Spread.of(logic, steps.subList(next + 1, steps.size()), step.width(), value);
        cells(
            (int) from,
            (int) to,
            guard,
            (start, old) -> {
              int inside = (int) (start - offset);
              return logic.blend(
                  step.place(logic, spread.mask(), inside, old.width()),
                  step.place(logic, spread.data(), inside, old.width()),
                  old);
            });
      }
    }

    private void element(int step, long offset, long from, long to, Node guard) {
      into(
          step + 1,
          offset,
          Math.max(from, offset),
          Math.min(to, offset + steps.get(step).width()),
          guard);
    }

    /** Changes some bits, a cell at a time. The change is given the offset and the old value. */
    private void cells(int from, int to, Node guard, BiFunction<Integer, Node, Node> change) {
      int size = Variables.cellWidth(signal);
      for (int start = from; start < to; start = (start / size + 1) * size) {
        Node old =
            variables.read(signal, start, Math.min(to, (start / size + 1) * size) - start, late);
        variables.write(signal, start, logic.mux(guard, change.apply(start, old), old), late);
      }
    }
  }

  /** A value in its place among some bits, and a mask of that place. */
  record Spread(Node data, Node mask) {
    static Spread of(Logic logic, List<Step> steps, int width, Node value) {
      if (steps.isEmpty()) {
        return new Spread(value, logic.constant(width, -1));
      }
      Step step = steps.get(0);
      Spread inner = of(logic, steps.subList(1, steps.size()), step.width(), value);
      return new Spread(
          step.place(logic, inner.data, 0, width), step.place(logic, inner.mask, 0, width));
    }
  }
}
