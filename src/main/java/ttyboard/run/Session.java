package ttyboard.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.script.Desk;
import ttyboard.script.Input;
import ttyboard.script.Player;
import ttyboard.script.Span;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Design;
import ttyboard.signal.Time;

/**
 * The loop that owns board time. Other threads reach the board only through its queue, between two
 * slices of time.
 */
public final class Session {
  /**
   * What decides the course of a run.
   *
   * @param headless whether the run ends with its script, or without one, when the design halts
   * @param speed against real time; null leaves it to the run
   */
  public record Plan(
      boolean headless, @Nullable Cable cable, @Nullable Span limit, @Nullable Double speed) {}

  /** Short enough that even a very slow design hears its queue often. */
  private static final long SLICE = 2 * Time.MS;

  /** With nobody to listen to, a design that computes ahead is stopped less often. */
  private static final long UNATTENDED_SLICE = 20 * Time.MS;

  /** Long enough for the monitor to lock, adjust itself and judge a picture. */
  private static final long VERDICT = 100 * Time.MS;

  private static final long PAUSED_NAP = 50_000_000;

  private final Desk desk;
  private final Plan plan;
  private final ButtonSpacer buttons;
  private final Pacer pacer = new Pacer(1);
  private final FrameSkipper skipper = new FrameSkipper();
  private final Queue<Runnable> queue = new ConcurrentLinkedQueue<>();
  private Runnable watcher = () -> {};
  private volatile @Nullable Thread thread;
  private volatile boolean stopped;
  private @Nullable Player player;
  private @Nullable Debugger debugger;
  private volatile @Nullable Double speed;
  private long pauseAt = Time.NEVER;

  public Session(Desk desk, Plan plan) {
    this.desk = desk;
    this.plan = plan;
    buttons = new ButtonSpacer(desk);
    speed = plan.speed;
  }

  /** Sets what runs on the board's thread after each slice. Call it before {@link #run}. */
  public void onSlice(Runnable watcher) {
    this.watcher = watcher;
  }

  /**
   * Turns the power on and runs on this thread, with a script or without, until the run is over.
   */
  public Outcome run(@Nullable Player script) {
    player = script;
    thread = Thread.currentThread();
    desk.plug(board -> board.pins.color.wantFrames(this::wantsFrame));
    desk.powerOn();
    pacer.restart(desk.now());
    while (true) {
      for (Runnable task = queue.poll(); task != null; task = queue.poll()) {
        task.run();
      }
      if (plan.cable != null) {
        plan.cable.feed(desk);
        if (plan.cable.cut()) {
          stop();
        }
      }
      long wake = Math.min(buttons.move(), player == null ? Time.NEVER : player.play());
      long limit = plan.limit == null ? Time.NEVER : plan.limit.time(desk.board());
      if (stopped || desk.now() >= limit || (plan.headless && finished())) {
        return outcome();
      }
      boolean held = debugger != null && debugger.work();
      watcher.run();
      if (held) {
        pacer.restart(desk.now());
      } else if (queue.isEmpty()) {
        advance(Math.min(wake, limit), limit);
      }
    }
  }

  private void advance(long until, long limit) {
    long now = desk.now();
    if (paused()) {
      LockSupport.parkNanos(PAUSED_NAP);
      pacer.restart(now);
      return;
    }
    Double wanted = speed;
    pacer.setSpeed(wanted != null ? wanted : naturalSpeed(limit), now);
    long allowed = pacer.allowed(now);
    if (allowed <= now) {
      pacer.nap();
    } else {
      long slice = plan.headless && plan.cable == null ? UNATTENDED_SLICE : SLICE;
      desk.advance(Math.min(Math.min(until, pauseAt), Math.min(allowed, now + slice)));
    }
  }

  /**
   * A frame is always drawn for a script, the signals pane or a single step. Without a screen, so
   * are the first and the last few, on which the monitor's verdict rests, and some between in case
   * the run is cut short.
   */
  private boolean wantsFrame() {
    long now = desk.now();
    if (playing() || pauseAt != Time.NEVER || debugger != null) {
      return true;
    } else if (!plan.headless) {
      pacer.bearWith(skipper.drawnCost());
      return skipper.draws(System.nanoTime(), pacer.lag(now));
    }
    long limit = plan.limit == null ? Time.NEVER : plan.limit.time(desk.board());
    return now % (100 * VERDICT) < VERDICT || limit - now < VERDICT;
  }

  /** A headless board must not race through its time while someone outside has yet to speak. */
  private double naturalSpeed(long limit) {
    boolean awaited = !plan.headless || (plan.cable != null && plan.cable.awaited(desk, limit));
    return awaited ? 1 : Double.POSITIVE_INFINITY;
  }

  private boolean finished() {
    if (player != null) {
      return player.finished();
    }
    return desk.board().pins.debug.halt() != null && !desk.board().serial.receiving();
  }

  private Outcome outcome() {
    if (player != null && player.failure() != null) {
      return new Outcome(false, player.failure());
    }
    DebugPort.Halt halt = desk.board().pins.debug.halt();
    if (halt != null && !halt.success()) {
      return new Outcome(false, halt.message());
    }
    String unchecked = player == null || stopped ? null : player.unchecked();
    if (unchecked != null) {
      return new Outcome(false, unchecked + ": --for ended the run before this held");
    }
    if (playing() && !stopped) {
      return new Outcome(true, "--for ended the run before the script had ended");
    }
    if (player != null && !player.summary().isEmpty()) {
      return new Outcome(true, player.summary());
    }
    return halt == null ? Outcome.DONE : new Outcome(true, halt.message());
  }

  // For any thread.

  /** Runs a task on the board's thread. */
  public void execute(Runnable task) {
    queue.add(task);
    LockSupport.unpark(thread);
  }

  public void give(Input input) {
    execute(() -> buttons.give(input));
  }

  /** Gives a key's repeat, unless the keyboard is behind already and it would only pile up. */
  public void giveRepeat(Input repeat) {
    execute(
        () -> {
          if (desk.board().keyboard.idle() || desk.datasheet().keyTime() == 0) {
            desk.apply(repeat);
          }
        });
  }

  /** Ends the script and changes the design, or says why that design cannot be loaded. */
  public void load(String name, Consumer<String> refused) {
    endScript();
    execute(
        () -> {
          try {
            desk.tryOut(name);
          } catch (BadInputException e) {
            refused.accept(String.valueOf(e.getMessage()));
            return;
          }
          desk.apply(new Input.LoadDesign(name));
        });
  }

  public void flipSwitch(int index) {
    execute(
        () ->
            desk.apply(
                new Input.SetSwitch(index, (desk.board().controls.switches() >> index & 1) == 0)));
  }

  /** Loads a new build of the design. The switches stay as they are, as they would on a desk. */
  public void replace(Design design) {
    execute(() -> desk.load(design, desk.board().controls.switches()));
  }

  public void stop() {
    stopped = true;
    LockSupport.unpark(thread);
  }

  public void togglePause() {
    execute(() -> pauseAt = paused() ? Time.NEVER : desk.now());
  }

  public void pause() {
    execute(() -> pauseAt = desk.now());
  }

  /** Works the signals pane's side of the board, which the first call sets up. */
  public void debug(Consumer<Debugger> action) {
    execute(
        () -> {
          if (debugger == null) {
            debugger = new Debugger(desk, pause -> pauseAt = pause ? desk.now() : Time.NEVER);
          }
          debugger.attempt(action);
        });
  }

  public void closeDebugger() {
    execute(
        () -> {
          if (debugger != null) {
            debugger.close();
            debugger = null;
          }
        });
  }

  /** Runs for one more frame and pauses. */
  public void stepFrame() {
    execute(() -> pauseAt = desk.now() + desk.board().monitor.framePeriod());
  }

  public void setSpeed(double factor) {
    execute(() -> speed = factor);
  }

  /** Drops the rest of the script, and lets go of whatever it was holding down. */
  public void endScript() {
    execute(
        () -> {
          if (player != null && playing()) {
            player.abandon();
            player = null;
            desk.letGo();
          }
        });
  }

  public double measuredSpeed() {
    return pacer.measured();
  }

  /** Whether board time runs so fast that a key held for a moment would start to repeat. */
  public boolean racing() {
    Double wanted = speed;
    return wanted != null && wanted > 2 && (Double.isNaN(measuredSpeed()) || measuredSpeed() > 0.9);
  }

  // For the board's thread.

  public Desk desk() {
    return desk;
  }

  public SignalsView signals() {
    return debugger == null ? SignalsView.NONE : debugger.view(paused());
  }

  public boolean paused() {
    return desk.now() >= pauseAt;
  }

  public boolean playing() {
    return player != null && !player.finished();
  }

  /** Why the script failed, or "". */
  public String scriptFailure() {
    return player == null || player.failure() == null ? "" : player.failure();
  }
}
