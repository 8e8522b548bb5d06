package ttyboard.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.run.Session;
import ttyboard.script.ScriptOutput;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Datasheet.View;
import ttyboard.tui.pane.Overlay;
import ttyboard.tui.pane.ScopePane;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.SerialPane;
import ttyboard.tui.pane.SignalsPane;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.pane.Theme;
import ttyboard.tui.picture.ContentDetector;
import ttyboard.tui.picture.Magnifier;
import ttyboard.tui.picture.Tracker;
import ttyboard.tui.picture.Viewer;
import ttyboard.tui.picture.Viewport;
import ttyboard.tui.term.Palette;
import ttyboard.tui.term.Rect;

/** The state of the screen. Only the screen's thread changes it. */
final class ScreenState {
  private static final long NOTICE_NANOS = 4_000_000_000L;

  final Settings settings;
  final Session session;

  /** How another thread has something done on the screen's. */
  final Consumer<Runnable> later;

  final ContentDetector content;
  final Viewer viewer;
  final Magnifier magnifier;
  final SerialPane serial;
  final Scrollback log;
  final ScopePane scope = new ScopePane();

  Snapshot snapshot;
  Tracker tracker = new Tracker();
  Focus focus = Focus.KEYBOARD;
  Layout.@Nullable Part maximized;
  @Nullable Overlay overlay;
  volatile boolean scopeOpen;

  /** Null while it is closed. */
  @Nullable SignalsPane signals;

  /** The name of the pseudo-terminal, if the serial cable has one. */
  String device = "";

  /** The view that the mouse has worked in since the last key. */
  @Nullable Viewport pointedAt;

  KeyMode keyMode;

  /** Whether the terminal is VS Code's, which keeps F1, F3 and Ctrl+Q for itself. */
  boolean vsCode;

  /** Whether the user has pasted something that may still be on its way to the board. */
  boolean pasted;

  String caption = "";
  String building = "";
  String buildErrors = "";

  /** A failure is shown in full until the next key. */
  boolean verdictSeen;

  /** Whether the viewer has ended the demo, which the next snapshot may not say yet. */
  boolean handedOver;

  private String notice = "";
  private long noticeEnd;

  ScreenState(
      Settings settings,
      Session session,
      Consumer<Runnable> later,
      SerialPane serial,
      Scrollback log,
      Snapshot first) {
    this.settings = settings;
    this.session = session;
    this.later = later;
    this.serial = serial;
    this.log = log;
    snapshot = first;
    keyMode = settings.keys();
    vsCode = settings.terminal().vsCode();
    content = new ContentDetector(settings.fonts());
    viewer = new Viewer(content, settings.view(), newViewport());
    magnifier = new Magnifier(newViewport());
    content.expect(first.datasheet().view() == View.TEXT);
    setUpFor(first.datasheet());
  }

  Viewport newViewport() {
    return new Viewport(settings.terminal().palette() == Palette.NONE, Theme.GROUND);
  }

  /** A hint with the names of keys that work in this terminal. */
  String named(String hint) {
    if (!vsCode) {
      return hint;
    }
    return hint.replaceAll("\\bF1\\b", "Ctrl+O h")
        .replaceAll("\\bF3\\b", "Ctrl+O v")
        .replace("Ctrl+Q", "Ctrl+O q");
  }

  /** How many characters and bytes of a paste have yet to reach the board. */
  long pasteLeft() {
    return pasted ? snapshot.ports().untyped() + snapshot.ports().unsent() + serial.backlog() : 0;
  }

  /** Whether these are two designs, and not two builds of one. */
  static boolean differ(Datasheet one, Datasheet other) {
    return !one.name().equals(other.name()) || !one.summary().equals(other.summary());
  }

  /** Pins the magnifier on a spot, or with null takes it away. */
  void magnify(ScriptOutput.@Nullable Spot spot) {
    if (spot != null) {
      magnifier.pin(new Rect(spot.x(), spot.y(), 1, 1));
      return;
    }
    magnifier.close();
    if (focus == Focus.MAGNIFIER) {
      focusOn(homeFocus());
    }
  }

  void see(Snapshot latest) {
    verdictSeen &= latest.run().verdict().equals(snapshot.run().verdict());
    if (inDemo() && !latest.run().playing() && !latest.run().failed()) {
      notice("That was the demo. The board is yours; Ctrl+Q quits.");
    }
    // Not when the design is loaded: the last one's frames may still be on their way then.
    if (differ(latest.datasheet(), snapshot.datasheet())) {
      content.expect(latest.datasheet().view() == View.TEXT);
    }
    snapshot = latest;
    if (signals != null) {
      signals.see(latest.signals());
    }
  }

  /** Opens the signals pane if it is closed, and gives it. */
  SignalsPane openSignals() {
    if (signals == null) {
      signals =
          new SignalsPane(
              session,
              settings.terminal().glyphs(),
              () -> focusOn(homeFocus()),
              this::closeSignals);
      session.debug(debugger -> {});
    }
    return signals;
  }

  private void closeSignals() {
    signals = null;
    session.closeDebugger();
    maximized = maximized == Layout.Part.SIGNALS ? null : maximized;
    focusOn(homeFocus());
  }

  /** Takes the focus and the view that a newly loaded design asks for. */
  void setUpFor(Datasheet design) {
    viewer.setView(settings.view());
    magnify(settings.magnified());
    if (settings.magnified() == null && design.view() == View.FOLLOW) {
      magnifier.follow();
    }
    serial.setKeyAtATime(design.serialKeys());
    pointedAt = null;
    tracker = new Tracker();
    scope.setPaused(false);
    focusOn(Focus.of(design.focus()));
  }

  Focus homeFocus() {
    return Focus.of(snapshot.datasheet().focus());
  }

  /** A maximised pane gives way to the one that gets the keys. */
  void focusOn(Focus next) {
    focus = next;
    boolean stays = maximized != null && maximized != Layout.Part.LOG;
    maximized = stays || next == Focus.LOG ? partOf(next) : null;
  }

  void nextFocus() {
    List<Focus> round = new ArrayList<>(List.of(Focus.KEYBOARD, Focus.SERIAL, Focus.CONTROLS));
    if (scopeOpen) {
      round.add(Focus.SCOPE);
    }
    if (signals != null) {
      round.add(round.indexOf(homeFocus()) + 1, Focus.SIGNALS);
    }
    focusOn(round.get((round.indexOf(focus) + 1) % round.size()));
  }

  void nextView() {
    if (scopeOpen) {
      toggleScope();
    } else {
      pointedAt = null;
      viewer.setView(View.values()[(viewer.view().ordinal() + 1) % View.values().length]);
    }
  }

  void toggleScope() {
    scopeOpen = !scopeOpen;
    scope.setPaused(false);
    if (focus.compareTo(Focus.SCOPE) >= 0) {
      focusOn(homeFocus());
    }
    maximized = maximized == null ? null : Layout.Part.MONITOR;
  }

  void toggleMaximized(Layout.Part part) {
    maximized = maximized == part ? null : part;
    focus = focus == Focus.LOG ? homeFocus() : focus;
  }

  static Layout.Part partOf(Focus focus) {
    return switch (focus) {
      case SERIAL -> Layout.Part.SERIAL;
      case CONTROLS -> Layout.Part.CONTROLS;
      case LOG -> Layout.Part.LOG;
      case SIGNALS -> Layout.Part.SIGNALS;
      default -> Layout.Part.MONITOR;
    };
  }

  void closeOverlay() {
    overlay = null;
  }

  void notice(String text) {
    notice = text;
    noticeEnd = System.nanoTime() + NOTICE_NANOS;
  }

  String notice() {
    return notice;
  }

  /** Takes down a notice whose time is up, and says whether it did. */
  boolean expireNotice(long now) {
    boolean expired = !notice.isEmpty() && now - noticeEnd >= 0;
    notice = expired ? "" : notice;
    return expired;
  }

  /** Whether a demo is playing, which any key ends. */
  boolean inDemo() {
    return settings.demo() && !handedOver && snapshot.run().playing();
  }
}
