package ttyboard.tui;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.format.text.SafeText;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Peripheral;
import ttyboard.tui.Layout.Demand;
import ttyboard.tui.Layout.Part;
import ttyboard.tui.pane.ButtonKeys;
import ttyboard.tui.pane.ControlsLayout.Counts;
import ttyboard.tui.pane.ControlsPane;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.pane.TextBox;
import ttyboard.tui.pane.Theme;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Pointer;
import ttyboard.tui.term.Rect;

/** Draws the whole screen from its state, with room only for what the design uses. */
final class Painter {
  private static final Demand CONTROLS = Demand.of(80, 15);
  private static final Demand SERIAL = Demand.of(80, 100);

  private record Errors(String title, String text, String footer) {}

  private record Arrangement(Rect size, Layout.Wishes wishes, Layout layout) {}

  private final ScreenState state;
  private final StatusBars bars;
  private final MonitorPane monitor;
  private final ControlsPane controls;
  private @Nullable Arrangement last;

  Painter(ScreenState state, Keys keys) {
    this.state = state;
    bars = new StatusBars(state, keys);
    monitor = new MonitorPane(state);
    controls = new ControlsPane(state.session::give);
  }

  void paint(Canvas canvas) {
    Layout.Wishes wishes = wishes(canvas);
    if (last == null || !last.size.equals(canvas.bounds()) || !last.wishes.equals(wishes)) {
      last =
          new Arrangement(
              canvas.bounds(), wishes, new Layout(canvas.width(), canvas.height(), wishes));
    }
    canvas.fill(Theme.GROUND);
    monitor.track();
    for (Part part : Part.values()) {
      if (!last.layout.of(part).empty()) {
        draw(part, last.layout, canvas.part(last.layout.of(part)));
      }
    }
    drawDividers(canvas, last.layout);
    if (state.overlay != null) {
      canvas.onClick(state::closeOverlay);
      state.overlay.draw(canvas.part(0, 1, canvas.width(), canvas.height() - 2));
    }
  }

  /** A pane that stands beside another has a line on its left, if there is a column for it. */
  private static void drawDividers(Canvas canvas, Layout layout) {
    List<Rect> panes =
        List.of(
            layout.of(Part.CONTROLS),
            layout.of(Part.INSET),
            layout.of(Part.ASIDE),
            layout.of(Part.SERIAL));
    for (Rect pane : panes) {
      boolean joined = false;
      for (Rect other : panes) {
        joined |= !other.empty() && other.x() == pane.x() && other.bottom() == pane.y();
      }
      for (int y = pane.y(); y < pane.bottom() && layout.free(pane.x() - 1, y); y++) {
        char line = y > pane.y() ? '│' : joined ? '├' : '╭';
        canvas.put(pane.x() - 1, y, line, Theme.LINE, Theme.GROUND);
      }
    }
  }

  private Layout.Wishes wishes(Canvas screen) {
    Set<Peripheral> used = state.snapshot.used();
    Part main = mainPart();
    Errors errors = errors();
    // The scope and two lines of the follow view need sixteen rows, which a small screen lacks.
    boolean crowded =
        (state.scopeOpen || (main == Part.MONITOR && state.viewer.view() == Datasheet.View.FOLLOW))
            && screen.height() < 27
            && screen.width() < 120;
    return new Layout.Wishes(
        state.maximized,
        main,
        main == Part.MONITOR ? monitor.demand(screen) : main == Part.SERIAL ? SERIAL : CONTROLS,
        used.contains(Peripheral.KEYBOARD) || state.focus == Focus.KEYBOARD,
        counts(),
        (used.contains(Peripheral.SERIAL) && !crowded) || state.focus == Focus.SERIAL,
        state.focus,
        monitor.inset(screen),
        state.signals == null ? 0 : state.signals.rows(screen.height()),
        errors == null ? 0 : TextBox.errorRows(errors.text, screen.width()));
  }

  /** A design with no video gives the large area to what it does use. */
  private Part mainPart() {
    Snapshot snapshot = state.snapshot;
    if (snapshot.used().contains(Peripheral.MONITOR)
        || snapshot.panel().matrix() != null
        || state.scopeOpen
        || state.maximized == Part.MONITOR) {
      return Part.MONITOR;
    }
    return state.homeFocus() == Focus.SERIAL ? Part.SERIAL : Part.CONTROLS;
  }

  /** Whoever goes to the controls of a design that lists none finds switches and buttons there. */
  private Counts counts() {
    Snapshot.Panel panel = state.snapshot.panel();
    Set<Peripheral> used = state.snapshot.used();
    boolean visiting = state.focus == Focus.CONTROLS && state.homeFocus() != Focus.CONTROLS;
    boolean all = state.maximized == Part.CONTROLS;
    boolean inputs =
        all
            || (visiting
                && !used.contains(Peripheral.SWITCHES)
                && !used.contains(Peripheral.BUTTONS));
    return new Counts(
        all || used.contains(Peripheral.DIGITS) ? panel.digits().count() / 8 : 0,
        all || used.contains(Peripheral.LEDS) ? panel.leds().count() : 0,
        inputs || used.contains(Peripheral.SWITCHES) ? panel.board().switches() : 0,
        inputs || used.contains(Peripheral.BUTTONS) ? ButtonKeys.of(panel.board()) : List.of(),
        all || used.contains(Peripheral.RGB_LEDS) ? panel.board().rgbLeds() : 0,
        panel.board().reset(),
        state.settings.terminal().glyphs() == Glyphs.ASCII);
  }

  private @Nullable Errors errors() {
    Snapshot.Run run = state.snapshot.run();
    if (!state.buildErrors.isEmpty() && state.focus != Focus.LOG) {
      boolean running = !state.snapshot.used().isEmpty();
      return new Errors(
          running ? "The build failed; the old design runs on" : "The build failed",
          state.buildErrors,
          "Ctrl+O then g shows the log");
    }
    return run.failed() && !state.verdictSeen
        ? new Errors("Failed", run.verdict(), "any key closes this")
        : null;
  }

  private void draw(Part part, Layout layout, Canvas canvas) {
    switch (part) {
      case MESSAGE -> bars.drawMessage(canvas);
      case KEY_BAR -> bars.drawKeyBar(canvas);
      case KEYBOARD_TITLE -> bars.drawKeyboard(canvas);
      case ERRORS -> {
        Errors errors = errors();
        if (errors != null) {
          TextBox.drawErrors(canvas, errors.title, errors.text, errors.footer);
        }
      }
      case MONITOR -> {
        if (layout.of(Part.GLYPHS).empty()) {
          monitor.draw(canvas);
        } else {
          monitor.drawUnderGlyphs(canvas);
        }
      }
      case GLYPHS -> monitor.drawGlyphs(canvas);
      case INSET -> monitor.drawInset(canvas);
      case ASIDE -> drawAside(canvas);
      case LOG -> drawLog(canvas);
      case SIGNALS -> {
        if (state.signals != null) {
          state.signals.draw(
              canvas,
              state.focus == Focus.SIGNALS,
              state.snapshot.run().paused(),
              () -> state.focusOn(Focus.SIGNALS));
        }
      }
      case CONTROLS -> drawControls(canvas);
      case SERIAL -> {
        // With no line between them, its text must still not touch the monitor's.
        Rect place = layout.of(part);
        int margin = place.x() > 0 && !layout.free(place.x() - 1, place.y()) ? 1 : 0;
        state.serial.draw(
            canvas.part(canvas.bounds().after(margin)),
            state.snapshot.ports(),
            state.device,
            state.focus == Focus.SERIAL);
        scrolls(canvas, state.serial.received(), Focus.SERIAL);
      }
    }
  }

  private void drawControls(Canvas canvas) {
    Counts counts = counts();
    if (!counts.none()) {
      boolean focused = state.focus == Focus.CONTROLS;
      Theme.title(canvas, "Controls", focused);
      canvas.onClick(() -> state.focusOn(Focus.CONTROLS));
      controls.draw(canvas.part(canvas.bounds().below(1)), state.snapshot.panel(), counts, focused);
    }
  }

  private void scrolls(Canvas canvas, Scrollback text, Focus focus) {
    canvas.onMouse(
        pointer -> {
          text.scroll(2 * pointer.wheel());
          if (pointer.action() == Pointer.Action.DOWN) {
            state.focusOn(focus);
          }
        });
  }

  private void drawAside(Canvas canvas) {
    if (monitor.drawOverview(canvas)) {
      return;
    }
    if (state.log.written() > 0 && state.buildErrors.isEmpty()) {
      drawLog(canvas);
      return;
    }
    Datasheet design = state.snapshot.datasheet();
    Theme.title(canvas, design.name(), false);
    Canvas below = canvas.part(1, 1, canvas.width() - 2, canvas.height() - 1);
    List<String> lines = Cells.wrap(SafeText.lines(state.named(design.help())), below.width());
    boolean more = lines.size() > below.height();
    TextBox.drawLines(
        below.part(below.bounds().top(below.height() - (more ? 1 : 0))), lines, 0, Theme.GROUND);
    if (more) {
      below.text(0, below.height() - 1, state.named("F1 has the rest"), Theme.FAINT, Theme.GROUND);
    }
  }

  private void drawLog(Canvas canvas) {
    Theme.title(canvas, "Log", state.focus == Focus.LOG);
    state.log.draw(canvas.part(0, 1, canvas.width(), canvas.height() - 1), false);
    if (state.log.written() == 0) {
      canvas.centered(
          canvas.height() / 2,
          "Nothing yet. A design's $display lines come here.",
          Theme.FAINT,
          Theme.GROUND);
    }
    scrolls(canvas, state.log, Focus.LOG);
  }
}
