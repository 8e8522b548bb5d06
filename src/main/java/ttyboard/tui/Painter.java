package ttyboard.tui;

import java.util.List;
import ttyboard.board.Frame;
import ttyboard.format.SafeText;
import ttyboard.signal.Datasheet;
import ttyboard.tui.Layout.Part;
import ttyboard.tui.pane.ControlsPane;
import ttyboard.tui.pane.Glow;
import ttyboard.tui.pane.KeyWay;
import ttyboard.tui.pane.MatrixPane;
import ttyboard.tui.pane.Scrollback;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.pane.TextBox;
import ttyboard.tui.pane.Theme;
import ttyboard.tui.picture.Shrinker;
import ttyboard.tui.picture.Viewer;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Pointer;
import ttyboard.tui.term.Rect;

/** Draws the whole screen from the stage. */
final class Painter {
  private final Stage stage;
  private final Bars bars;
  private final ControlsPane controls;
  private final KeyWay keyWay;
  private final PictureMouse mouse;
  private final Shrinker overview = new Shrinker();

  Painter(Stage stage, Menus menus) {
    this.stage = stage;
    bars = new Bars(stage, menus);
    controls = new ControlsPane(stage.session::give, stage.settings.glyphs() == Glyphs.ASCII);
    keyWay = new KeyWay(stage.reader);
    mouse = new PictureMouse(stage);
  }

  void paint(Canvas canvas) {
    Layout layout =
        new Layout(
            canvas.width(),
            canvas.height(),
            new Layout.Wishes(stage.maximized, aspect(), stage.scopeOpen, mainPart(), stage.focus));
    canvas.fill(Theme.GROUND);
    for (Part part : Part.values()) {
      if (!layout.of(part).empty()) {
        draw(part, canvas.part(layout.of(part)));
      }
    }
    Canvas middle = canvas.part(0, 1, canvas.width(), canvas.height() - 2);
    Snapshot.Run run = stage.snapshot.run();
    if (!stage.buildErrors.isEmpty() && stage.focus != Focus.LOG) {
      TextBox.drawErrors(
          middle,
          "The build failed; the old design runs on",
          stage.buildErrors,
          "Ctrl+] then g shows the log");
    } else if (run.failed() && !stage.verdictSeen) {
      TextBox.drawErrors(middle, "Failed", run.verdict(), "any key closes this");
    }
    if (stage.overlay != null) {
      canvas.onClick(stage::closeOverlay);
      stage.overlay.draw(middle);
    }
  }

  /** A design with no video gives the large area to what it does use. */
  private Part mainPart() {
    Snapshot snapshot = stage.snapshot;
    if (snapshot.video().frame() != null || snapshot.panel().matrix() != null || stage.scopeOpen) {
      return Part.MONITOR;
    }
    if (stage.homeFocus() == Focus.SERIAL) {
      return Part.SERIAL;
    }
    return snapshot.video().silent() && !stage.hadSync ? Part.CONTROLS : Part.MONITOR;
  }

  private double aspect() {
    Frame frame = stage.snapshot.video().frame();
    if (frame == null) {
      boolean warmingUp = stage.snapshot.video().headline().isEmpty();
      return warmingUp && !stage.viewer.showsWholeFrame() ? 0 : 4.0 / 3;
    }
    return stage.viewer.showsWholeFrame() ? (double) frame.width() / frame.height() : 0;
  }

  private void draw(Part part, Canvas canvas) {
    switch (part) {
      case MESSAGE -> bars.drawMessage(canvas);
      case KEY_BAR -> bars.drawKeyBar(canvas);
      case KEYBOARD_TITLE -> bars.drawKeyboard(canvas);
      case MONITOR -> drawMonitor(canvas);
      case ASIDE -> drawAside(canvas);
      case LOG -> drawLog(canvas);
      case CONTROLS_TITLE -> {
        Theme.title(canvas, "Controls", stage.focus == Focus.CONTROLS);
        canvas.onClick(() -> stage.focusOn(Focus.CONTROLS));
      }
      case CONTROLS -> {
        canvas.onClick(() -> stage.focusOn(Focus.CONTROLS));
        controls.draw(canvas, stage.snapshot.panel(), stage.focus == Focus.CONTROLS);
      }
      case SERIAL -> {
        stage.serial.draw(
            canvas, stage.snapshot.ports(), stage.device, stage.focus == Focus.SERIAL);
        scrolls(canvas, stage.serial.received(), Focus.SERIAL);
      }
      case DIVIDER -> {
        for (int y = 0; y < canvas.height(); y++) {
          canvas.put(0, y, y == 0 ? '┬' : '│', Theme.LINE, Theme.GROUND);
        }
      }
    }
  }

  private void scrolls(Canvas canvas, Scrollback text, Focus focus) {
    canvas.onMouse(
        pointer -> {
          text.scroll(2 * pointer.wheel());
          if (pointer.action() == Pointer.Action.DOWN) {
            stage.focusOn(focus);
          }
        });
  }

  private void drawMonitor(Canvas canvas) {
    Frame frame = stage.snapshot.video().frame();
    Glow matrix = stage.snapshot.panel().matrix();
    if (frame != null && (stage.scopeOpen || !stage.viewer.showsWholeFrame())) {
      stage.tracker.see(frame);
    }
    if (stage.scopeOpen) {
      drawScope(canvas);
      return;
    }
    canvas.onMouse(mouse::handle);
    if (frame != null) {
      stage.viewer.draw(canvas, frame, mouse.dragging() ? null : stage.tracker.spot());
    } else if (matrix != null) {
      MatrixPane.draw(canvas, matrix);
    } else {
      drawBlank(canvas, stage.snapshot.video());
    }
  }

  private static void drawBlank(Canvas area, Snapshot.Video video) {
    area.fill(0);
    if (video.reason().isEmpty()) {
      return;
    }
    String reason = video.reason().replaceFirst("^" + video.headline() + ": ", "");
    List<String> lines = Cells.wrap(SafeText.lines(reason), Math.min(60, area.width() - 4));
    int top = Math.max(0, (area.height() - lines.size() - 2) / 2);
    area.centered(top, " " + video.headline() + " ", Theme.BRIGHT, 0x0000af);
    for (int i = 0; i < lines.size(); i++) {
      area.centered(top + 2 + i, lines.get(i), Theme.FAINT, 0);
    }
  }

  private void drawScope(Canvas canvas) {
    stage.scope.see(stage.snapshot.traces());
    int way = canvas.width() >= 70 ? Math.max(KeyWay.WIDTH, canvas.width() / 5) : -1;
    stage.scope.draw(
        canvas.part(0, 0, canvas.width() - way - 1, canvas.height()), stage.focus == Focus.SCOPE);
    keyWay.draw(
        canvas.part(canvas.width() - way, 0, way, canvas.height()),
        stage.scope.bytes(),
        stage.snapshot.video().frame(),
        stage.tracker.spot());
    canvas.onMouse(
        pointer -> {
          if (pointer.wheel() != 0) {
            stage.scope.step(-pointer.wheel());
          }
          stage.focusOn(Focus.SCOPE);
        });
  }

  private void drawAside(Canvas canvas) {
    Frame frame = stage.snapshot.video().frame();
    Glow matrix = stage.snapshot.panel().matrix();
    Canvas below = canvas.part(0, 1, canvas.width(), canvas.height() - 1);
    if (frame != null && (stage.scopeOpen || !stage.viewer.showsWholeFrame())) {
      Theme.title(canvas, "Whole frame", false);
      Canvas whole = below.part(Viewer.fit(frame.width(), frame.height(), below.bounds()));
      stage.viewer.drawPixels(
          whole, overview, frame, new Rect(0, 0, frame.width(), frame.height()));
    } else if (frame != null && matrix != null) {
      Theme.title(canvas, "LED matrix", false);
      MatrixPane.draw(below, matrix);
    } else if (stage.log.written() > 0) {
      drawLog(canvas);
    } else {
      Datasheet design = stage.snapshot.datasheet();
      Theme.title(canvas, design.name(), false);
      List<String> lines = Cells.wrap(SafeText.lines(design.help()), below.width());
      boolean more = lines.size() > below.height();
      TextBox.drawLines(
          below.part(0, 0, below.width(), below.height() - (more ? 1 : 0)), lines, 0, Theme.GROUND);
      below.text(0, below.height() - 1, more ? "F1 has the rest" : "", Theme.FAINT, Theme.GROUND);
    }
  }

  private void drawLog(Canvas canvas) {
    Theme.title(canvas, "Log", stage.focus == Focus.LOG);
    stage.log.draw(canvas.part(0, 1, canvas.width(), canvas.height() - 1), false);
    if (stage.log.written() == 0) {
      canvas.centered(
          canvas.height() / 2,
          "Nothing yet. A design's $display lines come here.",
          Theme.FAINT,
          Theme.GROUND);
    }
    scrolls(canvas, stage.log, Focus.LOG);
  }
}
