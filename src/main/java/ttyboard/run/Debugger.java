package ttyboard.run;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Board;
import ttyboard.format.BadInputException;
import ttyboard.run.SignalsView.Status;
import ttyboard.run.SignalsView.Tree;
import ttyboard.script.Desk;
import ttyboard.script.SignalValues;
import ttyboard.signal.BitPattern;
import ttyboard.signal.Inspector;
import ttyboard.signal.Probe;

/**
 * The board's side of the signals pane: the pinned signals, and where to stop. For the board's
 * thread.
 */
public final class Debugger {
  /** How the status ends during a wait. */
  public static final String GIVE_UP = "; Esc gives up";

  private static final int MAX_PINNED = 64;
  private static final Pattern CLOCK =
      Pattern.compile("(?i)(?!.*(ps2|kb|key|mouse|\\.)).*(clk|clock).*");

  /**
   * Where to stop.
   *
   * @param value null for any change
   * @param reached what to say once it has; "" for a step
   */
  private record Stop(Probe probe, @Nullable BitPattern value, String awaited, String reached) {}

  /** What is done once some signals can be read without a wait. */
  private record Job(List<Probe> probes, Runnable action) {}

  private final Desk desk;
  private final Consumer<Boolean> setPaused;
  private final WaveWindow window = new WaveWindow();
  private final Map<Probe, SignalHistory> pinned = new LinkedHashMap<>();
  private final Deque<Job> jobs = new ArrayDeque<>();
  private final Deque<Stop> stops = new ArrayDeque<>();
  private @Nullable Board board;
  private @Nullable Tree tree;
  private Inspector.@Nullable Trace trace;
  private Inspector.@Nullable Breakpoint breakpoint;
  private List<Probe> glanced = List.of();
  private @Nullable Probe chosen;
  private @Nullable Probe clock;
  private boolean rising = true;
  private long lastStep = -1;
  private long stoppedAt = -1;
  private Status status = Status.NONE;

  Debugger(Desk desk, Consumer<Boolean> setPaused) {
    this.desk = desk;
    this.setPaused = setPaused;
    follow();
  }

  private Inspector inspector() {
    return SignalValues.inspector(desk.board().pins.debug);
  }

  /** Does something that may be refused, which the status then says. */
  public void attempt(Consumer<Debugger> action) {
    try {
      follow();
      action.accept(this);
    } catch (BadInputException e) {
      status = new Status(String.valueOf(e.getMessage()), true);
    }
  }

  /** After a new design or a new build, looks for the same names in that. */
  private void follow() {
    if (desk.board().equals(board)) {
      return;
    }
    board = desk.board();
    List<String> names = pinned.keySet().stream().map(Probe::path).toList();
    String oldClock = clock == null ? "" : clock.path();
    close();
    Inspector inspector = board.pins.debug.inspector();
    tree = inspector == null ? null : new Tree(inspector.top(), inspector.declared());
    status = inspector == null ? new Status(board.pins.debug.whyOpaque(), true) : Status.NONE;
    clock = null;
    if (inspector != null) {
      clock =
          inspector.declared().stream()
              .filter(probe -> probe.width() == 1 && CLOCK.matcher(probe.path()).matches())
              .min(Comparator.comparing(probe -> probe.path().length()))
              .orElse(null);
      if (!oldClock.isEmpty()) {
        attempt(self -> clock = inspector.find(oldClock));
      }
      names.forEach(name -> attempt(self -> pin(name)));
    }
  }

  /** Lets go of everything, so that nothing is watched. */
  void close() {
    cancel();
    pinned.clear();
    retrace();
    glanced = List.of();
    window.run(0);
    lastStep = -1;
  }

  /** Gives up a stop that has not come, and a wait. */
  public void cancel() {
    if (breakpoint != null) {
      breakpoint.close();
      breakpoint = null;
    }
    jobs.clear();
    stops.clear();
    status = tree == null ? status : Status.NONE;
  }

  public void pin(String name) {
    pin(inspector().find(name));
  }

  public void pin(Probe probe) {
    checkCurrent(probe);
    jobs.add(
        new Job(
            List.of(probe),
            () -> {
              if (pinned.size() == MAX_PINNED) {
                throw new BadInputException(
                    "no more than " + MAX_PINNED + " signals can be pinned");
              }
              if (pinned.putIfAbsent(probe, new SignalHistory(probe.width())) == null) {
                try {
                  retrace();
                } catch (BadInputException e) {
                  pinned.remove(probe);
                  throw e;
                }
              }
            }));
  }

  /** The pane may still show the build before. */
  private void checkCurrent(Probe probe) {
    if (!inspector().find(probe.path()).equals(probe)) {
      throw new BadInputException(probe.path() + " has changed with the new build");
    }
  }

  public void unpin(Probe probe) {
    if (pinned.remove(probe) != null) {
      retrace();
    }
  }

  private void retrace() {
    Inspector.Trace old = trace;
    if (old != null && !pinned.isEmpty()) {
      old.flush();
    }
    SignalHistory[] histories = pinned.values().toArray(SignalHistory[]::new);
    trace =
        pinned.isEmpty()
            ? null
            : inspector()
                .trace(
                    List.copyOf(pinned.keySet()),
                    (index, time, words) -> histories[index].add(time, words));
    if (old != null) {
      old.close();
    }
  }

  /**
   * Says what the pane has room for, which signal sets the scale, and whose values it wants
   * besides.
   */
  public void show(int columns, @Nullable Probe scaleBy, List<Probe> values) {
    window.setColumns(columns);
    chosen = scaleBy;
    glanced = List.of();
    values.forEach(this::checkCurrent);
    glanced = values;
  }

  public void zoom(int by) {
    window.zoom(by);
  }

  /** Pauses, and moves the cursor to the signal's change before it or after it. */
  public void moveCursor(Probe probe, boolean back) {
    SignalHistory history = pinned.get(probe);
    if (history != null && trace != null) {
      setPaused.accept(true);
      trace.flush();
      stoppedAt = desk.board().now();
      window.moveCursor(history, back, desk.board().now());
    }
  }

  /** Choosing the same clock again takes its other edge. */
  public void setClock(Probe probe) {
    checkCurrent(probe);
    if (probe.width() != 1) {
      throw new BadInputException(
          "a clock has one bit, and "
              + probe.path()
              + " has "
              + probe.width()
              + "; pin a bit of it, as in "
              + probe.path()
              + "[0]");
    }
    rising = !probe.equals(clock) || !rising;
    clock = probe;
    lastStep = -1;
    status = Status.NONE;
  }

  /** Runs to the clock's next edge, and pauses. */
  public void step() {
    if (clock == null) {
      throw new BadInputException(
          tree == null ? status.text() : "pin the clock, and press c on it");
    }
    if (stops.stream().anyMatch(stop -> !stop.reached.isEmpty())) {
      cancel();
    }
    stopAt(
        new Stop(
            clock,
            new BitPattern(rising ? BigInteger.ONE : BigInteger.ZERO, BigInteger.ZERO),
            clock.path() + (rising ? " rises" : " falls"),
            ""));
  }

  /** Runs until a signal comes to have a value, or with "" until it changes, and pauses. */
  public void runUntil(Probe probe, String value) {
    checkCurrent(probe);
    BitPattern pattern = value.isEmpty() ? null : SignalValues.parse(probe, value);
    cancel();
    stopAt(
        new Stop(
            probe,
            pattern,
            probe.path() + (pattern == null ? " changes" : " is " + value),
            probe.path() + (pattern == null ? " has changed" : " is " + value)));
  }

  private void stopAt(Stop stop) {
    if (desk.board().pins.debug.halt() != null) {
      throw new BadInputException("the design has halted, so nothing will change");
    }
    stops.add(stop);
    if (stops.size() == 1) {
      arm(stop);
    }
  }

  private void arm(Stop stop) {
    jobs.add(
        new Job(
            List.of(stop.probe),
            () -> {
              breakpoint =
                  stop.value == null
                      ? inspector().breakOnChange(stop.probe)
                      : inspector().breakOn(stop.probe, stop.value);
              status = new Status("running until " + stop.awaited, false);
              setPaused.accept(false);
            }));
  }

  /** Between two slices of time. Gives whether the board has to wait for it. */
  boolean work() {
    attempt(
        self -> {
          if (breakpoint != null && breakpoint.hit()) {
            stopped(breakpoint);
          }
        });
    if (desk.board().now() != stoppedAt && stops.isEmpty() && stoppedAt >= 0) {
      stoppedAt = -1;
      window.run(0);
      status = Status.NONE;
    }
    Job job = jobs.peek();
    if (job == null) {
      return false;
    }
    try {
      double done = inspector().prepare(job.probes);
      if (done < 1) {
        status =
            new Status(
                "replaying the run for %s: %d%%"
                        .formatted(job.probes.get(0).path(), (int) (100 * done))
                    + GIVE_UP,
                false);
      } else {
        jobs.remove();
        status = status.text().endsWith(GIVE_UP) ? Status.NONE : status;
        job.action.run();
      }
    } catch (BadInputException e) {
      cancel();
      status = new Status(String.valueOf(e.getMessage()), true);
    }
    return true;
  }

  private void stopped(Inspector.Breakpoint hit) {
    hit.close();
    breakpoint = null;
    setPaused.accept(true);
    Stop stop = stops.remove();
    long now = desk.board().now();
    boolean stepped = stop.reached.isEmpty();
    window.run(stepped && lastStep == stoppedAt && lastStep >= 0 ? now - lastStep : 0);
    lastStep = stepped ? now : -1;
    stoppedAt = now;
    status = new Status(stop.reached, false);
    if (!stops.isEmpty()) {
      arm(stops.element());
    }
  }

  /** Takes down a refusal that has been read. */
  public void dismiss() {
    status = tree != null && status.bad() ? Status.NONE : status;
  }

  /** Gives up a wait, and leaves a stop that is under way. */
  public void giveUpWaiting() {
    if (!jobs.isEmpty()) {
      cancel();
    }
  }

  SignalsView view(boolean paused) {
    Map<Probe, BigInteger> values = new HashMap<>();
    attempt(
        self -> {
          List<Probe> wanted = glanced;
          glanced = List.of();
          List<@Nullable BigInteger> found =
              wanted.isEmpty() ? List.of() : inspector().glance(wanted);
          IntStream.range(0, found.size())
              .forEach(
                  i ->
                      Optional.ofNullable(found.get(i))
                          .ifPresent(value -> values.put(wanted.get(i), value)));
          glanced = wanted;
        });
    if (trace != null) {
      trace.flush();
    }
    long now = desk.board().now();
    SignalsView.Axis axis = window.axis(pinned.get(chosen), now, paused);
    List<SignalsView.Row> rows = new ArrayList<>();
    pinned.forEach((probe, history) -> rows.add(window.row(probe, history, now)));
    return new SignalsView(
        tree, rows, values, axis, clock == null ? "" : (rising ? "↑" : "↓") + clock.path(), status);
  }
}
