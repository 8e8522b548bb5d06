package ttyboard.riscv;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An RV32IMAC processor with Zicsr and Zifencei, in machine mode. An instruction takes one clock,
 * and so does entering a trap. Lower privilege modes and debug triggers are not there.
 */
public final class Hart {
  /** Why {@link #run} returned. */
  public enum State {
    /** It reached the clock that it was given. */
    RUNNING,
    /** In {@code wfi}, with no enabled interrupt pending. */
    ASLEEP,
    /** At a store that a device has not taken yet. */
    HELD,
    /** Until the next reset. */
    STOPPED
  }

  private static final int SP = 2;

  /** Compiling costs milliseconds, so it is only for code that looks like running much longer. */
  private static final int HOT = 5_000;

  /** Any budget that fits an int will do. */
  private static final int LONGEST_RUN = 1 << 20;

  final int[] x = new int[Instruction.DISCARD + 1];
  int pc;

  private final Ram ram;
  private final Csrs csrs;
  private final CodeCache code;
  private final LoadStoreUnit memory;
  private final Interpreter interpreter;
  private final HotCode hotCode;
  private State state = State.STOPPED;
  private @Nullable UnhandledTrap unhandled;
  private long clock;

  /** Clocks in which no instruction retired. */
  private long idleClocks;

  public Hart(Ram ram, SystemBus bus) {
    this(ram, bus, HOT);
  }

  /** Code is translated once it has been jumped to {@code hot} times, or never if that is 0. */
  public Hart(Ram ram, SystemBus bus, int hot) {
    this.ram = ram;
    csrs = new Csrs(() -> clock, () -> clock - idleClocks, bus::time);
    code = new CodeCache(ram);
    memory = new LoadStoreUnit(ram, bus, this::codeWritten);
    interpreter = new Interpreter(this, ram, code, csrs, memory);
    hotCode = new HotCode(this, ram, code, csrs, memory, hot);
  }

  /** Starts afresh on what RAM now holds. Every register but the stack pointer is zero. */
  public void reset(int entry, int stack) {
    Arrays.fill(x, 0);
    x[SP] = stack;
    pc = entry;
    csrs.reset();
    code.clear();
    hotCode.clear();
    memory.dropReservation();
    unhandled = null;
    state = State.RUNNING;
  }

  /** Runs until {@link #clock} is {@code end}, or until there is another {@link State}. */
  public State run(long end) {
    if (state == State.HELD || state == State.ASLEEP && csrs.wakes()) {
      state = State.RUNNING;
    }
    while (state == State.RUNNING && clock < end) {
      Cause interrupt = csrs.interrupt();
      if (interrupt != null) {
        trap(interrupt, 0);
        continue;
      }
      try {
        if (interpreter.run(budget(end))) {
          hotCode.run(budget(end));
        }
      } catch (Trap trap) {
        trap(trap.reason, trap.value);
      }
    }
    return state;
  }

  /** The number of the clock in which the current or next instruction runs. Reset leaves it. */
  public long clock() {
    return clock;
  }

  /** Lets the clocks before this one pass with no instruction. */
  public void idleUntil(long time) {
    if (time > clock) {
      idleClocks += time - clock;
      clock = time;
    }
  }

  /** Drives one of the three interrupt lines. */
  public void interrupt(Cause line, boolean high) {
    csrs.line(line, high);
  }

  /**
   * Tells the watcher the value of one word of RAM after each store to it, until RAM is cleared.
   */
  public void watch(int address, IntConsumer watcher) {
    memory.watch(address, watcher);
  }

  /** Stops after the current instruction. */
  public void stop() {
    state = State.STOPPED;
  }

  /** What stopped the hart, if it stopped by itself. */
  public @Nullable UnhandledTrap unhandledTrap() {
    return unhandled;
  }

  void advance(int nextPc, int instructions) {
    pc = nextPc;
    clock += instructions;
  }

  void sleep() {
    if (!csrs.wakes()) {
      state = State.ASLEEP;
    }
  }

  void hold() {
    state = State.HELD;
  }

  private void codeWritten(int word) {
    code.forget(word);
    hotCode.forget(word);
  }

  private int budget(long end) {
    return (int) Math.min(end - clock, LONGEST_RUN);
  }

  private void trap(Cause cause, int value) {
    int handler = csrs.handler(cause);
    // A handler whose first instruction traps would do so for ever.
    if (!ram.contains(handler) || handler == pc && !cause.interrupt()) {
      unhandled = new UnhandledTrap(cause, pc, instructionAtPc(), value, handler);
      stop();
      return;
    }
    csrs.enterTrap(cause, pc, value);
    memory.dropReservation();
    pc = handler;
    idleUntil(clock + 1);
  }

  private OptionalInt instructionAtPc() {
    if (!ram.contains(pc)) {
      return OptionalInt.empty();
    }
    int length = Instruction.length(ram.read(pc, 1));
    return ram.contains(pc + length - 1)
        ? OptionalInt.of(ram.read(pc, length))
        : OptionalInt.empty();
  }
}
