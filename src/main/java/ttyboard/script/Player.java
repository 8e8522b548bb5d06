package ttyboard.script;

import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Board;
import ttyboard.board.Diagnosis;
import ttyboard.board.Frame;
import ttyboard.board.InputDevice;
import ttyboard.format.BadInputException;
import ttyboard.format.font.Font;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.text.SafeText;
import ttyboard.signal.DebugPort;
import ttyboard.signal.Time;

/**
 * Plays a script without owning the time: it does what is due, and says when it is next needed. It
 * acts only at those times and at the board's interruptions, so extra calls change nothing, and a
 * script runs the same on screen and headless.
 */
public final class Player {
  /** How often an expect looks. */
  private static final long POLL = Time.MS;

  /** A monitor needs four frames from the first sync pulse to show a picture in its place. */
  private static final Span LOCK = Span.of(120 * Time.MS);

  /** After an input, this is enough for a whole frame to be drawn and every digit to be scanned. */
  private static final long SETTLE = 40 * Time.MS;

  /** An input that moves no byte for this long is being held back for good. */
  private static final long STALL = 2 * Time.SECOND;

  private static final long DONE = -1;

  private Script script;
  private final Desk desk;
  private final ScriptOutput output;
  private final Observer observer;
  private final LikelyCauses causes;
  private int index;
  private boolean begun;
  private long began;
  private long nextLook;
  private long progress;
  private long settled = SETTLE;

  /** Of the test that is being played, or of a script without tests. */
  private @Nullable String failure;

  private TestTally tally;

  /** When the power came on for the test that is being played. */
  private long origin;

  /** Make it before the desk's power comes on, so that it hears the first bytes. */
  public Player(Script script, Desk desk, Font font, ScriptOutput output) {
    this(script, desk, FontCandidates.only(font), output);
  }

  /** It reads text in whichever of some fonts the monitor shows. */
  public Player(Script script, Desk desk, FontCandidates fonts, ScriptOutput output) {
    this.script = script;
    this.desk = desk;
    this.output = output;
    observer = new Observer(desk, fonts);
    tally = new TestTally(script.tests());
    causes = new LikelyCauses(desk);
  }

  /** Plays another script. What has arrived on the serial port is still there for it. */
  public void start(Script next) {
    next.checkAgainst(desk.datasheet().board());
    script = next;
    index = 0;
    begun = false;
    failure = null;
    tally = new TestTally(next.tests());
  }

  /** For a script that is dropped in the middle: it no longer waits for a signal. */
  public void abandon() {
    observer.signals().release();
  }

  public boolean finished() {
    return failure != null || index == script.steps().size();
  }

  /** The place and the cause, if the script or any of its tests has failed. */
  public @Nullable String failure() {
    return tally.begun() ? tally.failures() : failure;
  }

  /** How many tests have passed; "" for a script without tests. */
  public String summary() {
    return tally.summary();
  }

  /** The place and text of the first check that has not been made yet, if there is one. */
  public @Nullable String unchecked() {
    return script.steps().stream()
        .skip(index)
        .filter(step -> step.command().checks())
        .map(this::place)
        .findFirst()
        .orElse(null);
  }

  /** Does everything that is due now, and gives the desk time at which to call again. */
  public long play() {
    while (!finished()) {
      Script.Step step = script.steps().get(index);
      try {
        if (!begun) {
          begin(step.command());
        }
        long wake = resume(step.command());
        if (wake != DONE) {
          return wake;
        }
      } catch (BadInputException e) {
        if (!tally.begun()
            || !step.command().looksInside()
            || desk.board().pins.debug.inspector() == null) {
          throw BadInputException.at(script.name(), step.line(), String.valueOf(e.getMessage()));
        }
        // Other tests may not need this signal.
        fail(String.valueOf(e.getMessage()));
      }
      observer.signals().release();
      settled = step.command() instanceof Command.Do ? desk.now() + SETTLE : settled;
      begun = false;
      index++;
      if (tally.begun() && (failure != null || script.nextTest(index) == index)) {
        endTest();
      }
    }
    return Time.NEVER;
  }

  private void startTest() {
    if (tally.begun() || desk.now() > Board.POWER_ON_RESET) {
      observer.serial().clear();
      desk.apply(new Input.Restart());
    }
    tally.begin();
    origin = desk.now() - desk.board().now();
    settled = origin + SETTLE;
  }

  /** A design that has halted with failure fails the test, as it would fail a run. */
  private void endTest() {
    DebugPort.Halt halt = desk.board().pins.debug.halt();
    tally.end(failure == null && halt != null && !halt.success() ? halt.message() : failure);
    failure = null;
    index = script.nextTest(index);
  }

  private void begin(Command command) {
    if (command instanceof Command.Do action) {
      desk.apply(action.input());
    } else if (command instanceof Command.StartTest) {
      startTest();
    } else if (command instanceof Command.PrintSignal print) {
      output.print(SafeText.line(observer.signals().text(print.name(), print.radix())) + "\n");
    } else if (command instanceof Command.Watch watch) {
      output.watch(observer.signals().find(watch.name()));
    } else if (command instanceof Command.Pause) {
      output.pause();
    } else if (command instanceof Command.Caption caption) {
      output.caption(caption.text());
    } else if (command instanceof Command.SetView set) {
      output.view(set.view());
    } else if (command instanceof Command.Magnify magnify) {
      output.magnify(magnify.spot());
    } else if (command instanceof Command.SetFocus set) {
      output.focus(set.focus());
    }
    begun = true;
    began = desk.now();
    boolean lags =
        command instanceof Command.Screenshot
            || (command instanceof Command.Print print && print.reading().lags());
    nextLook = lags ? Math.max(began, settled) : began;
    progress = -1;
  }

  private long resume(Command command) {
    if (command instanceof Command.Do action && action.awaited()) {
      return awaitWire(action.input().device(desk.board()));
    }
    if (command instanceof Command.WaitHalt wait) {
      return awaitHalt(wait.within());
    }
    if (desk.now() < nextLook && !observer.signals().arrived()) {
      return nextLook;
    }
    if (command instanceof Command.Wait wait) {
      return lookAgain(began, wait.span(), wait.span().frames());
    }
    if (command instanceof Command.WaitUntil wait) {
      return lookAgain(origin, wait.span(), wait.span().frames());
    }
    if (command instanceof Command.Expect expect) {
      return expect(expect);
    }
    if (command instanceof Command.Print print) {
      return print(print.reading());
    }
    return command instanceof Command.Screenshot shot ? screenshot(shot) : DONE;
  }

  /** The time of the next look, or DONE once the span is over. */
  private long lookAgain(long from, Span span, boolean polling) {
    long deadline = Time.plus(from, span.time(desk.board()));
    if (desk.now() >= deadline) {
      return DONE;
    }
    nextLook = polling ? Math.min(deadline, desk.now() + POLL) : deadline;
    return nextLook;
  }

  private long awaitWire(@Nullable InputDevice device) {
    if (device == null || device.idle()) {
      return DONE;
    }
    if (desk.now() >= nextLook) {
      if (device.progress() == progress) {
        return fail(
            "nothing could be sent for "
                + Time.format(STALL)
                + ": the design holds the PS/2 lines low, or left a command unfinished");
      }
      progress = device.progress();
      nextLook = desk.now() + STALL;
    }
    return nextLook;
  }

  private long awaitHalt(Span within) {
    if (desk.board().pins.debug.halt() != null) {
      return desk.board().serial.receiving() ? awaitLastByte() : DONE;
    }
    long wake = lookAgain(began, within, false);
    return wake == DONE ? fail("the design was still running after " + waited()) : wake;
  }

  private long awaitLastByte() {
    return origin + ((desk.now() - origin) / POLL + 1) * POLL;
  }

  private long expect(Command.Expect expect) {
    if (expect.check() instanceof Check.Screen screen
        && screen.taken()
        && !Files.exists(screen.file())) {
      return fail("that screenshot was not taken, since its test failed first");
    }
    if (expect.check().holds(observer)) {
      return DONE;
    }
    long wake = lookAgain(began, expect.within(), true);
    if (wake != DONE) {
      return wake;
    }
    return fail("after " + waited() + ", found " + expect.check().found(observer));
  }

  private long print(Command.Reading reading) {
    boolean video = reading == Command.Reading.TEXT || reading == Command.Reading.MODE;
    long wake = video ? awaitPicture() : DONE;
    if (wake == DONE) {
      String text =
          reading == Command.Reading.TIME
              ? Time.format(desk.now() - origin)
              : observer.read(reading);
      output.print(text.isEmpty() || text.endsWith("\n") ? text : text + "\n");
    }
    return wake;
  }

  private long screenshot(Command.Screenshot shot) {
    Frame frame = observer.frame();
    if (frame != null) {
      observer.screenshot(frame, shot.file());
      return DONE;
    }
    long wake = awaitPicture();
    return wake == DONE ? fail("there is " + observer.noPicture()) : wake;
  }

  private long awaitPicture() {
    return observer.frame() == null ? lookAgain(Math.max(began, settled), LOCK, true) : DONE;
  }

  private String waited() {
    return Time.format(desk.now() - began);
  }

  private long fail(String cause) {
    StringBuilder text = new StringBuilder(place(script.steps().get(index)) + ": " + cause);
    DebugPort.Halt halt = desk.board().pins.debug.halt();
    if (halt != null && !halt.message().isEmpty()) {
      text.append("\nthe design has halted: ").append(halt.message());
    }
    Set<String> faults = new LinkedHashSet<>(Diagnosis.faults(desk.board()));
    if (script.steps().get(index).command() instanceof Command.Expect expect) {
      faults.addAll(causes.of(expect.check()));
    }
    for (String fault : faults) {
      if (!cause.contains(fault)) {
        text.append('\n').append(fault);
      }
    }
    failure = text.toString();
    return DONE;
  }

  private String place(Script.Step step) {
    String source = step.source();
    String shown = source.length() > 200 ? source.substring(0, 200) + "..." : source;
    return script.name() + ":" + step.line() + ": " + shown;
  }
}
