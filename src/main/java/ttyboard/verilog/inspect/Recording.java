package ttyboard.verilog.inspect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import ttyboard.verilog.compile.Machine;
import ttyboard.verilog.compile.Wave;

/**
 * All that is noted of a running machine while nobody looks inside it: its inputs, and how far it
 * has come. Whoever runs the machine tells it of both.
 */
public final class Recording {
  /** Runs beside the machine. */
  interface Follower {
    /** Before the machine runs from one time to a goal. Gives how far it may. */
    long limit(long from, long goal);
  }

  private final Machine machine;
  private final Map<String, Wave> waves;
  private final InputLog log;
  private final List<Follower> followers = new ArrayList<>();
  private final Map<String, LongSupplier> foreseen = new HashMap<>();
  private long reached;
  private boolean started;
  private boolean painted = true;
  private volatile boolean closed;

  /**
   * @param waves the inputs that are clocks, by name
   */
  public Recording(Machine machine, Map<String, Wave> waves) {
    this(machine, waves, InputLog.MAX_CHANGES);
  }

  Recording(Machine machine, Map<String, Wave> waves, int capacity) {
    this.machine = machine;
    this.waves = waves;
    log = new InputLog(capacity);
  }

  /** Sets an input of the machine. */
  public void set(String input, long value) {
    log.add(started ? reached : InputLog.BEFORE_POWER, input, value);
    machine.set(input, value);
  }

  /** Says where to find the value that an input is about to be set to. */
  public void foresee(String input, LongSupplier next) {
    foreseen.put(input, next);
  }

  /** The levels of the inputs and the clocks, with those of the inputs that are about to be set. */
  Map<String, Long> nextLevels() {
    Map<String, Long> levels = Replica.levels(waves, log, reached);
    foreseen.forEach((input, next) -> levels.put(input, next.getAsLong()));
    return levels;
  }

  public void start() {
    started = true;
    machine.start();
  }

  /** As {@link Machine#runUntil}, but not past a breakpoint. */
  public long runUntil(long goal) {
    long limit = goal;
    for (int i = 0; i < followers.size(); i++) {
      limit = followers.get(i).limit(reached, limit);
    }
    reached = machine.runUntil(limit);
    return reached;
  }

  /** Says whether the logic of the colour is up to date. */
  public void setPainted(boolean upToDate) {
    painted = upToDate;
  }

  /** Ends a replay that is under way. For any thread. */
  public void close() {
    closed = true;
  }

  Machine machine() {
    return machine;
  }

  Map<String, Wave> waves() {
    return waves;
  }

  InputLog log() {
    return log;
  }

  List<Follower> followers() {
    return followers;
  }

  long reached() {
    return reached;
  }

  boolean painted() {
    return painted;
  }

  boolean closed() {
    return closed;
  }
}
