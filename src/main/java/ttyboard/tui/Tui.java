package ttyboard.tui;

import com.googlecode.lanterna.input.KeyStroke;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.run.Cable;
import ttyboard.run.Session;
import ttyboard.script.ScriptOutput;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;
import ttyboard.signal.Probe;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.SerialPane;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.term.Answer;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Capabilities;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.InputDecoder;
import ttyboard.tui.term.Palette;
import ttyboard.tui.term.PixelMode;
import ttyboard.tui.term.Pointer;
import ttyboard.tui.term.Rect;
import ttyboard.tui.term.Tty;

/**
 * The screen's thread. It takes keys and snapshots from the other threads, and paints when
 * something has changed, the frame rate allows it and the terminal is ready. The board never waits
 * for it.
 */
public final class Tui implements ScriptOutput, Rebuilds, AutoCloseable {
  private static final long IDLE_NANOS = 250_000_000;
  private static final long LINK_POLL_NANOS = 20_000_000;

  /** All that a display is made for. When any of it changes, the screen is drawn afresh. */
  private record Format(Rect size, Palette palette, @Nullable PixelMode pixels) {}

  private final Tty tty;
  private final Capabilities capabilities;
  private final Session session;
  private final Consumer<String> printer;
  private final Reporter reporter;
  private final ScreenState state;
  private final Keys keys;
  private final Painter painter;
  private final Queue<Runnable> events = new ConcurrentLinkedQueue<>();
  private final Thread thread = new Thread(this::run, "screen");
  private volatile Snapshot latest;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;
  private Canvas canvas = new Canvas(0, 0);
  private @Nullable Display display;
  private @Nullable Format format;
  private Canvas.@Nullable Target dragged;

  /** Whether a key has come since the monitor's picture last changed. */
  private boolean typed;

  /** Make it before the desk's power comes on. The printer gets what a script prints. */
  public Tui(
      Tty tty,
      Settings settings,
      Session session,
      @Nullable Cable cable,
      Consumer<String> printer) {
    this.tty = tty;
    this.session = session;
    this.printer = printer;
    Settings.Terminal terminal = settings.terminal();
    capabilities =
        new Capabilities(
            terminal.palette(), terminal.askColors(), terminal.graphics(), terminal.name());
    SerialPane serial = new SerialPane(session::give, () -> post(() -> {}));
    Scrollback log = new Scrollback();
    reporter = new Reporter(session, serial.received(), log, cable);
    latest = reporter.take(false);
    state = new ScreenState(settings, session, this::post, serial, log, latest);
    keys = new Keys(state);
    painter = new Painter(state, keys);
    if (cable != null) {
      state.device = cable.name();
      state.notice("The serial port is " + cable.name() + ". Try: picocom " + cable.name());
    }
    session.desk().plug(board -> loaded(session.desk().datasheet()));
    session.onSlice(this::report);
  }

  /** Takes over the terminal. From here on, {@link #close} must be called. */
  public void start() {
    Thread.setDefaultUncaughtExceptionHandler((where, thrown) -> fail(thrown));
    thread.setDaemon(true);
    thread.start();
  }

  /** Throws what another thread died of, if one did. That has stopped the session. */
  public void throwFailure() {
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw thrown instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(thrown);
    }
  }

  @Override
  public void close() {
    closed = true;
    tty.close();
  }

  private void fail(Throwable thrown) {
    failure = closed ? null : thrown;
    session.stop();
  }

  private void post(Runnable event) {
    events.add(event);
    LockSupport.unpark(thread);
  }

  private void report() {
    if (reporter.due()) {
      Snapshot snapshot = reporter.take(state.scopeOpen);
      boolean pictureCame = latest.video().frame() == null && snapshot.video().frame() != null;
      if (pictureCame || !snapshot.equals(latest)) {
        latest = snapshot;
        LockSupport.unpark(thread);
      }
    }
  }

  /** A design that was only rebuilt keeps the view and the focus that the user chose. */
  private void loaded(Datasheet design) {
    if (ScreenState.differ(design, latest.datasheet())) {
      post(() -> state.setUpFor(design));
    }
  }

  private void run() {
    tty.enter(capabilities.questions());
    tty.listen(
        new InputDecoder(new Listener()),
        () -> post(this::resized),
        () -> post(this::resume),
        session::stop);
    loop();
  }

  private void resume() {
    tty.enter(capabilities.questions());
    display = null;
  }

  private void resized() {
    String questions = capabilities.resized();
    if (!questions.isEmpty()) {
      tty.show(questions, false);
    }
    display = null;
  }

  private void hear(Answer answer) {
    capabilities.hear(answer);
    tty.use(answer.kind());
    keys.hold().expectReleases(capabilities.keyReleases());
    state.vsCode |= answer.kind() == Answer.Kind.XTERM_JS;
    if (answer.kind() == Answer.Kind.FOCUS_LOST) {
      keys.hold().releaseUnlatched();
    }
    if (display != null && !format().equals(format)) {
      display = null;
    } else if (display != null && answer.kind() == Answer.Kind.FOCUS_GAINED) {
      display.refreshImages();
    }
  }

  private Format format() {
    Rect size = tty.size();
    return new Format(size, capabilities.palette(), capabilities.pixels(size, tty.sizeInPixels()));
  }

  @SuppressWarnings("ReferenceEquality") // Only a snapshot that differs is handed over.
  private void loop() {
    long interval = 1_000_000_000L / state.settings.framesPerSecond();
    long nextFrame = System.nanoTime();
    boolean dirty = true;
    long credit = 0;
    while (!closed) {
      Snapshot snapshot = latest;
      if (snapshot != state.snapshot) {
        if (snapshot.run().starts() != state.snapshot.run().starts()) {
          keys.hold().releaseLatched();
        }
        if (typed
            && snapshot.video().frame()
                != state
                    .snapshot
                    .video()
                    .frame()) { // The picture that answers a key may take the next frame's turn.
          typed = false;
          credit = interval;
        }
        state.see(snapshot);
        dirty = true;
      }
      for (Runnable event = events.poll(); event != null; event = events.poll()) {
        event.run();
        dirty = true;
      }
      long now = System.nanoTime();
      dirty |= state.expireNotice(now);
      dirty |= state.content.see(state.snapshot.video().frame(), now);
      long nap = Math.min(IDLE_NANOS, keys.hold().update(now));
      if (dirty) {
        int budget = tty.link().budget(now);
        if (now + credit - nextFrame < 0 || budget == 0) {
          nap = Math.min(nap, budget == 0 ? LINK_POLL_NANOS : nextFrame - now);
        } else {
          dirty = paint(budget);
          credit = 0;
          // Half a frame of credit lets a frame that comes a little early go out at once.
          nextFrame = Math.max(nextFrame, now - interval / 2) + (dirty ? interval / 4 : interval);
          nap = dirty ? 0 : nap;
        }
      }
      LockSupport.parkNanos(nap);
    }
  }

  /** Gives whether some of the frame is still to be sent. */
  private boolean paint(int budget) {
    if (display == null) {
      format = format();
      int width = format.size.width();
      int height = format.size.height();
      tty.startScreen(format.pixels);
      canvas = new Canvas(width, height, format.pixels);
      display =
          new Display(
              width, height, format.palette, state.settings.terminal().glyphs(), format.pixels);
    }
    canvas.reset();
    painter.paint(canvas);
    String text = display.update(canvas, budget);
    if (!text.isEmpty()) {
      tty.show(text, display.behind());
    }
    return display.behind();
  }

  /** A drag and its end go to where the button went down. */
  private void point(Pointer pointer) {
    boolean continues =
        pointer.action() == Pointer.Action.DRAG || pointer.action() == Pointer.Action.UP;
    if (pointer.action() == Pointer.Action.DOWN && keys.handOver()) {
      return;
    }
    Canvas.Target target = continues ? dragged : canvas.targetAt(pointer.x(), pointer.y());
    if (pointer.wheel() == 0) {
      dragged = pointer.action() == Pointer.Action.UP ? null : target;
    }
    if (target != null) {
      target.handle(pointer);
    }
  }

  @Override
  public void print(String text) {
    state.log.addLine(text.stripTrailing());
    printer.accept(text);
  }

  @Override
  public void caption(String text) {
    post(() -> state.caption = text);
  }

  @Override
  public void view(Datasheet.View view) {
    post(() -> state.viewer.setView(view));
  }

  @Override
  public void magnify(@Nullable Spot spot) {
    post(() -> state.magnify(spot));
  }

  @Override
  public void focus(Datasheet.Focus focus) {
    post(() -> state.focusOn(Focus.of(focus)));
  }

  @Override
  public void watch(Probe probe) {
    session.debug(debugger -> debugger.pin(probe));
    post(() -> state.openSignals().setBrowsing(false));
  }

  @Override
  public void pause() {
    session.pause();
  }

  @Override
  public void progress(String step) {
    post(() -> state.building = step);
  }

  @Override
  public void rebuilt(Design design) {
    session.replace(design);
    post(
        () -> {
          state.building = "";
          state.buildErrors = "";
          state.notice("Rebuilt and restarted.");
        });
  }

  @Override
  public void failed(String errors) {
    state.log.addLine(errors);
    post(
        () -> {
          state.building = "";
          state.buildErrors = errors;
        });
  }

  /** Runs on the thread that reads the terminal, so that quitting waits for nothing. */
  private final class Listener implements InputDecoder.Listener {
    @Override
    public void key(KeyStroke key) {
      take(key, false);
    }

    @Override
    public void pressed(KeyStroke key) {
      take(key, true);
    }

    private void take(KeyStroke key, boolean inSequence) {
      long time = System.nanoTime();
      if (Keys.isControl(key, 'q')) {
        session.stop();
      } else {
        post(
            () -> {
              typed = true;
              keys.key(key, inSequence, time);
            });
      }
    }

    @Override
    public void released(KeyStroke key) {
      long time = System.nanoTime();
      post(() -> keys.released(key, time));
    }

    @Override
    public void pointer(Pointer pointer) {
      post(() -> point(pointer));
    }

    @Override
    public void paste(String text) {
      post(() -> keys.paste(text));
    }

    @Override
    public void answer(Answer answer) {
      if (answer.kind() == Answer.Kind.STATUS) {
        tty.link().answered(System.nanoTime());
        LockSupport.unpark(thread);
      } else {
        post(() -> hear(answer));
      }
    }
  }
}
