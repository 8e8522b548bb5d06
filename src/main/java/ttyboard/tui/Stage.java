package ttyboard.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ttyboard.run.Session;
import ttyboard.script.TextReader;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Datasheet.View;
import ttyboard.tui.pane.Overlay;
import ttyboard.tui.pane.ScopePane;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.SerialPane;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.picture.Tracker;
import ttyboard.tui.picture.Viewer;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;

/** The state of the screen. Only the screen's thread changes it. */
final class Stage {
  private static final long NOTICE_NANOS = 4_000_000_000L;

  final Settings settings;
  final Session session;

  /** How another thread has something done on the screen's. */
  final Consumer<Runnable> later;

  final TextReader reader;
  final Viewer viewer;
  final SerialPane serial;
  final Scrollback log;
  final ScopePane scope = new ScopePane();

  Snapshot snapshot;
  Tracker tracker = new Tracker();
  Focus focus = Focus.KEYBOARD;
  Layout.@Nullable Part maximized;
  @Nullable Overlay overlay;
  volatile boolean scopeOpen;

  /** The name of the pseudo-terminal, if the serial cable has one. */
  String device = "";

  /** Whether this design has ever given the monitor anything to work on. */
  boolean hadSync;

  String caption = "";
  String building = "";
  String buildErrors = "";

  /** A failure is shown in full until the next key. */
  boolean verdictSeen;

  /** Whether the viewer has ended the demo, which the next snapshot may not say yet. */
  boolean handedOver;

  private String notice = "";
  private long noticeEnd;

  Stage(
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
    reader = new TextReader(settings.font());
    viewer = new Viewer(reader, View.FIT, settings.palette() == Palette.NONE);
    setUpFor(first.datasheet());
  }

  void see(Snapshot latest) {
    verdictSeen &= latest.run().verdict().equals(snapshot.run().verdict());
    if (inDemo() && !latest.run().playing() && !latest.run().failed()) {
      notice("That was the demo. The board is yours; Ctrl+Q quits.");
    }
    hadSync |= !latest.video().headline().isEmpty() && !latest.video().silent();
    snapshot = latest;
  }

  /** Takes the focus and the view that a newly loaded design asks for. */
  void setUpFor(Datasheet design) {
    boolean blocksIllegible = settings.glyphs() == Glyphs.ASCII && design.view() == View.FOLLOW;
    viewer.setView(
        settings.view() != null ? settings.view() : blocksIllegible ? View.TEXT : design.view());
    serial.setKeyAtATime(design.serialKeys());
    hadSync = false;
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
    focusOn(round.get((round.indexOf(focus) + 1) % round.size()));
  }

  void nextView() {
    if (scopeOpen) {
      toggleScope();
    } else {
      viewer.setView(View.values()[(viewer.view().ordinal() + 1) % View.values().length]);
    }
  }

  void toggleScope() {
    scopeOpen = !scopeOpen;
    scope.setPaused(false);
    if (focus == Focus.SCOPE || focus == Focus.PICTURE || focus == Focus.LOG) {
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
