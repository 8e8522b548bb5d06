package ttyboard.verilog.compile;

import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import ttyboard.signal.Time;
import ttyboard.verilog.compile.Assembler.Method;

/**
 * The bytecode of the loop in which two busy clocks take turns. It keeps only the time between
 * their next edges, and so needs no search for the next work.
 */
final class TurnCode {
  /** Each pair has a loop of its own. */
  static final int MAX_CLOCKS = 4;

  /** The loop ends when a clock has had nothing to do at so many edges in a row. */
  private static final int IDLE_EDGES = 20;

  /** The local for the time of the second clock's next edge, less that of the first one's. */
  private static final int GAP = 0;

  /**
   * One of the two clocks, and its locals.
   *
   * @param forward the operation by which its step changes the gap
   */
  private record Side(int clock, int forward, int rest, int edge, int idle) {}

  private final Generator generator;
  private final ClockCode edges;
  private final List<RootClock> clocks;

  TurnCode(Generator generator, ClockCode edges) {
    this.generator = generator;
    this.edges = edges;
    clocks = generator.schedule.clocks;
  }

  void define(Method settle) {
    int count = clocks.size();
    generator.assembler.implement(
        "takeTurns",
        "(IJJJ)Z",
        code ->
            code.chooseByArgument(
                generator.schedule.takesTurns ? count * count : 0,
                pair -> {
                  if (pair / count < pair % count) {
                    code.load(2)
                        .load(4)
                        .load(6)
                        .call(
                            generator.assembler.define(
                                "turns",
                                "(JJJ)Z",
                                inner -> loop(inner, pair / count, pair % count, settle)));
                  } else {
                    code.integer(0);
                  }
                },
                () -> code.integer(0)));
  }

  private void loop(Code code, int first, int second, Method settle) {
    Side one = side(code, first, Opcodes.LSUB, 2);
    Side other = side(code, second, Opcodes.LADD, 4);
    Label again = new Label();
    Label later = new Label();
    Label tied = new Label();
    Label done = new Label();
    code.here(again);
    for (int third = 0; third < clocks.size(); third++) {
      if (third != first && third != second) {
        generator.gates.work(code, clocks.get(third)).constant(0).compare(Opcodes.IFNE, done);
      }
    }
    code.load(GAP).constant(0).compare(Opcodes.IFLE, later);
    stopAtEnd(code, one, done);
    turn(code, one, again, done);

    code.here(later).load(GAP).constant(0).compare(Opcodes.IFEQ, tied);
    stopAtEnd(code, other, done);
    turn(code, other, again, done);

    stopAtEnd(code.here(tied), one, done);
    stopAtEnd(code, other, done);
    together(code, one, other, settle);
    code.load(one.idle).constant(IDLE_EDGES).compare(Opcodes.IFGE, done);
    code.load(other.idle).constant(IDLE_EDGES).compare(Opcodes.IFLT, again).here(done);
    for (Side side : List.of(one, other)) {
      code.load(side.edge).store(generator.edge(side.clock));
      code.load(side.idle).with(Opcodes.LSUB, IDLE_EDGES);
    }
    code.op(Opcodes.LAND).shift(Opcodes.LUSHR, Long.SIZE - 1).op(Opcodes.L2I);
  }

  private Side side(Code code, int clock, int forward, int rest) {
    return new Side(
        clock, forward, rest, code.load(generator.edge(clock)).keep(), code.constant(0).keep());
  }

  private void stopAtEnd(Code code, Side side, Label done) {
    code.load(side.edge).load(edges.ends.get(side.clock)).compare(Opcodes.IFGE, done);
  }

  private void turn(Code code, Side side, Label again, Label done) {
    Label idle = new Label();
    unlessBusy(code, side, idle);
    run(code, side);
    step(code, side).jump(Opcodes.GOTO, again).here(idle);
    code.load(side.idle).with(Opcodes.LADD, 1).store(side.idle);
    step(code, side).load(side.idle).constant(IDLE_EDGES).compare(Opcodes.IFLT, again);
    code.jump(Opcodes.GOTO, done);
  }

  /** Edges of both in one instant are one round, if both have work. */
  private void together(Code code, Side one, Side other, Method settle) {
    code.load(one.idle).with(Opcodes.LADD, 1).store(one.idle);
    code.load(other.idle).with(Opcodes.LADD, 1).store(other.idle);
    NodeCode.either(
        code,
        idle -> unlessBusy(code, one, idle),
        () ->
            NodeCode.either(
                code,
                idle -> unlessBusy(code, other, idle),
                () -> {
                  edges.edge(code, one.clock, one.edge);
                  edges.edge(code, other.clock, other.edge);
                  code.constant(one.clock).store(edges.running).call(settle);
                  code.constant(0).store(one.idle).constant(0).store(other.idle);
                },
                () -> run(code, one)),
        () ->
            NodeCode.either(
                code, idle -> unlessBusy(code, other, idle), () -> run(code, other), () -> {}));
    step(step(code, one), other);
  }

  private void unlessBusy(Code code, Side side, Label idle) {
    RootClock clock = clocks.get(side.clock);
    (clock.pure() ? generator.gates.work(code, clock) : code.constant(1))
        .constant(0)
        .compare(Opcodes.IFEQ, idle);
  }

  private void run(Code code, Side side) {
    code.constant(side.clock).store(edges.running);
    code.load(side.edge).call(edges.bodies.get(side.clock)).constant(0).store(side.idle);
  }

  /** Moves on to its next edge that may matter, with the rounding of {@link Oscillator}. */
  private Code step(Code code, Side side) {
    RootClock clock = clocks.get(side.clock);
    long rate = 2 * clock.wave().hertz();
    long span = clock.stride() * Time.SECOND;
    code.load(side.edge).with(Opcodes.LADD, clock.stride()).store(side.edge);
    code.load(GAP).with(side.forward, span / rate).store(GAP);
    if (span % rate != 0) {
      int carry =
          code.constant(rate - 1 - span % rate)
              .load(side.rest)
              .op(Opcodes.LSUB)
              .shift(Opcodes.LUSHR, Long.SIZE - 1)
              .keep();
      code.load(side.rest).with(Opcodes.LADD, span % rate);
      code.load(carry).with(Opcodes.LMUL, rate).op(Opcodes.LSUB).store(side.rest);
      code.load(GAP).load(carry).op(side.forward).store(GAP);
    }
    return code;
  }
}
