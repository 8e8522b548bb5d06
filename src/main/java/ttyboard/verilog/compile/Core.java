package ttyboard.verilog.compile;

/** What the generated code offers. A {@link Machine} drives it. */
public abstract class Core {
  public abstract void set(int input, long value);

  /** Brings the design to rest for the first time. */
  public abstract void start();

  /** Brings it to rest after inputs were set or edges given. */
  public abstract void settle();

  /** Gives an edge, which takes effect with the next {@link #settle}. */
  public abstract void edge(int clock, long edge);

  /**
   * Runs edges of one clock, from one that may matter. It returns early, after one at least, when
   * that clock has nothing to do or another has, or after {@link #limit}.
   *
   * @return the next edge that may matter
   */
  public abstract long run(int clock, long from, long end);

  /** Gives a clock the next edge that may matter, and the first that must not be run. */
  public abstract void span(int clock, long from, long end);

  /**
   * Runs the {@linkplain #span spans} of two clocks in the order of their times. It returns early
   * when a third has got work, and leaves each {@link #position} at the next edge that may matter.
   *
   * @param pair the lower index times the number of clocks, plus the higher
   * @param gap the time of the second one's next edge, less that of the first one's
   * @param rest the first one's {@link Oscillator#rest}
   * @return false if one of the two has come to rest
   */
  public abstract boolean takeTurns(int pair, long gap, long rest, long otherRest);

  /** Lowers the end of the edges that are being run. */
  public abstract void limit(int clock, long end);

  /** The clock whose edge is being run. */
  public abstract int running();

  /** The edge that a clock is at. */
  public abstract long position(int clock);

  /** Not 0 if the next edges of a pure clock have anything to do. */
  public abstract long work(int clock);

  /** Starts or stops the tasks that only work out colour. */
  public abstract void paint(boolean on);

  /** Makes a sleeping counter run at the next edge. */
  public abstract void rouse(int sleeper);

  /** Notes the state of the counters and phases, for {@link #periods}. */
  public abstract void mark(int clock);

  /**
   * How many more times all that has happened since the mark will happen again, with only the
   * counters further on. 0 if the phases have not come round yet; -1 if something else happened.
   */
  public abstract long periods();

  /** Moves the counters on by that many periods. */
  public abstract void leap(long periods);
}
