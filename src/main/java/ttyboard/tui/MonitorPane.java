package ttyboard.tui;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.board.Matrix;
import ttyboard.format.text.SafeText;
import ttyboard.script.TextReader;
import ttyboard.signal.Datasheet.View;
import ttyboard.signal.VideoMode;
import ttyboard.tui.Layout.Demand;
import ttyboard.tui.pane.Glow;
import ttyboard.tui.pane.KeyTrace;
import ttyboard.tui.pane.MatrixPane;
import ttyboard.tui.pane.Snapshot;
import ttyboard.tui.pane.Theme;
import ttyboard.tui.picture.GlyphStrip;
import ttyboard.tui.picture.Viewer;
import ttyboard.tui.picture.Viewport;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.PixelMode;
import ttyboard.tui.term.Rect;

/** The monitor, what stands in for it, and its second views: the room they want, and their look. */
final class MonitorPane {
  private static final Demand SCOPE = Demand.of(80, 30);

  /** The columns to leave for the other panes when text in real pixels is enlarged. */
  private static final int OTHERS = 42;

  private final ScreenState state;
  private final KeyTrace keyTrace;
  private final PictureMouse mouse;
  private final GlyphStrip strip;
  private final Viewport overview;

  MonitorPane(ScreenState state) {
    this.state = state;
    keyTrace = new KeyTrace(state.content.reader());
    mouse = new PictureMouse(state);
    strip = new GlyphStrip(state.content.reader(), state.newViewport());
    overview = state.newViewport();
  }

  /** What the monitor can use of a whole screen. Until there is a frame it counts on VGA. */
  Demand demand(Canvas screen) {
    Frame frame = frame();
    VideoMode video = frame == null ? VideoMode.VGA : frame.mode();
    PixelMode mode = screen.pixelMode();
    Viewer viewer = state.viewer;
    if (state.scopeOpen) {
      return SCOPE;
    }
    if (frame == null && matrix() != null) {
      return new Demand(2, 1, true, 0);
    }
    if (viewer.view() == View.FOLLOW) {
      return Demand.of(80, screen.height());
    }
    if (viewer.view() != View.TEXT && !viewer.foundText()) {
      double tall = mode == null ? 2 : (double) mode.cellHeight() / mode.cellWidth();
      return new Demand(video.width(), video.height() / tall, true, 0);
    }
    if (viewer.foundText() && mode != null && Viewer.legible(video.width(), screen.width(), mode)) {
      int roomy =
          Math.min(
              (screen.width() - OTHERS) * mode.cellWidth() / video.width(),
              (screen.height() - 3) * mode.cellHeight() / video.height());
      int factor = Math.max(viewer.textFactor(mode), roomy);
      return Demand.of(
          (factor * video.width() - 1) / mode.cellWidth() + 1,
          (factor * video.height() - 1) / mode.cellHeight() + 1);
    }
    boolean glyphs = viewer.foundText() && state.settings.terminal().glyphs() != Glyphs.ASCII;
    int columns = video.width() / state.content.reader().cellWidth();
    int rows = video.height() / state.content.reader().cellHeight();
    return new Demand(columns, rows, false, glyphs ? strip.rows() : 0);
  }

  /** The cells that the magnifier or the matrix needs beside the frame; empty for neither. */
  Rect inset(Canvas screen) {
    Frame frame = frame();
    if (frame == null || state.scopeOpen) {
      return Rect.NONE;
    }
    if (magnifying()) {
      return state.magnifier.wanted(frame);
    }
    boolean room = state.viewer.showsWholeFrame() || screen.width() >= 120;
    return matrix() != null && room ? new Rect(0, 0, Matrix.SIZE, Matrix.SIZE / 2) : Rect.NONE;
  }

  /** One that only follows the action is needless where the main view shows that as well. */
  private boolean magnifying() {
    return state.magnifier.open()
        && (!state.magnifier.following()
            || state.focus == Focus.MAGNIFIER
            || (state.viewer.view() == View.AUTO && state.viewer.showsWholeFrame()));
  }

  /** Call it before anything is drawn. */
  void track() {
    Frame frame = frame();
    if (frame != null
        && (state.scopeOpen || !state.viewer.showsWholeFrame() || state.magnifier.following())) {
      state.tracker.see(frame);
    }
  }

  /** Under large glyphs, the text starts in the same corner as they do. */
  void drawUnderGlyphs(Canvas canvas) {
    Frame frame = frame();
    if (frame == null) {
      draw(canvas);
      return;
    }
    TextReader reader = state.content.reader();
    canvas.fill(0);
    Rect text = canvas.bounds().left(frame.width() / reader.cellWidth());
    draw(canvas.part(text.top(frame.height() / reader.cellHeight())));
  }

  void draw(Canvas canvas) {
    Frame frame = frame();
    Glow matrix = matrix();
    if (state.scopeOpen) {
      drawScope(canvas);
      return;
    }
    Viewport viewport = state.viewer.viewport();
    canvas.onMouse(pointer -> mouse.handle(pointer, viewport));
    if (frame != null && state.focus == Focus.MAGNIFIER && state.viewer.showsWholeFrame()) {
      int thickness = canvas.pixelMode() == null ? frame.width() / Math.max(1, canvas.width()) : 3;
      state.viewer.draw(canvas, state.magnifier.marked(frame, thickness, Theme.ACCENT), null);
    } else if (frame != null) {
      state.viewer.draw(canvas, frame, spot(viewport));
    } else if (matrix != null) {
      MatrixPane.draw(canvas, matrix);
    } else {
      drawBlank(canvas, state.snapshot.video());
    }
  }

  void drawGlyphs(Canvas canvas) {
    Frame frame = frame();
    canvas.fill(0);
    canvas.onMouse(pointer -> mouse.handle(pointer, strip.viewport()));
    if (frame != null) {
      strip.draw(canvas, frame, spot(strip.viewport()));
    }
  }

  void drawInset(Canvas canvas) {
    Frame frame = frame();
    Glow matrix = matrix();
    Canvas below = canvas.part(canvas.bounds().below(1));
    if (frame != null && magnifying()) {
      Viewport viewport = state.magnifier.viewport();
      Theme.title(canvas, "Magnifier", state.focus == Focus.MAGNIFIER);
      canvas.onClick(() -> state.focusOn(Focus.MAGNIFIER));
      state.magnifier.draw(below, frame, spot(viewport));
      below.onMouse(pointer -> mouse.handle(pointer, viewport));
    } else if (matrix != null) {
      Theme.title(canvas, "LED matrix", false);
      MatrixPane.draw(below, matrix);
    }
  }

  /** Draws the whole frame if the main view shows only a part, and says whether it did. */
  boolean drawOverview(Canvas canvas) {
    Frame frame = frame();
    boolean partial = !state.viewer.showsWholeFrame() && !state.viewer.foundText();
    if (frame == null || !(state.scopeOpen || partial)) {
      return false;
    }
    Theme.title(canvas, "Whole frame", false);
    overview.drawWhole(canvas.part(canvas.bounds().below(1)), frame);
    return true;
  }

  /** A view that the mouse is working in must stand still, or it would run from the pointer. */
  private @Nullable Rect spot(Viewport viewport) {
    return state.pointedAt == viewport ? null : state.tracker.spot();
  }

  private @Nullable Frame frame() {
    return state.snapshot.video().frame();
  }

  private @Nullable Glow matrix() {
    return state.snapshot.panel().matrix();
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
    state.content.showGlyphs();
    state.scope.see(state.snapshot.traces());
    int way = canvas.width() >= 70 ? Math.max(KeyTrace.WIDTH, canvas.width() / 5) : -1;
    state.scope.draw(
        canvas.part(0, 0, canvas.width() - way - 1, canvas.height()), state.focus == Focus.SCOPE);
    keyTrace.draw(
        canvas.part(canvas.width() - way, 0, way, canvas.height()),
        state.scope.bytes(),
        frame(),
        state.tracker.spot());
    canvas.onMouse(
        pointer -> {
          if (pointer.wheel() != 0) {
            state.scope.step(-pointer.wheel());
          }
          state.focusOn(Focus.SCOPE);
        });
  }
}
