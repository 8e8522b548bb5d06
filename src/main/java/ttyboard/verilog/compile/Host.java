package ttyboard.verilog.compile;

import ttyboard.verilog.netlist.Action;

/** What generated code tells of. */
public interface Host {
  void output(int index, long value);

  /** Adds a piece to the values of the next print. */
  void push(long piece);

  /** Carries out a print or a stop. */
  void act(Action action);

  /** The logic does not come to rest. The feedback is the last that changed, or -1. */
  void restless(int feedback);

  /** A counter has nothing to do before an edge of its clock. */
  void sleep(int sleeper, long edge);

  /** The first rising edge of a clock that has not come yet. */
  long nextRise(int clock);

  /** The first rising edge of a clock in the present instant or after it. */
  long presentRise(int clock);

  /** 1 while a clock is high. */
  long level(int clock);
}
