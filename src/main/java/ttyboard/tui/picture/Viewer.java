package ttyboard.tui.picture;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.script.TextGrid;
import ttyboard.script.TextReader;
import ttyboard.signal.Datasheet.View;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.PixelMode;
import ttyboard.tui.term.Rect;

/** Draws a frame in one of the views, or zoomed and panned by hand. */
public final class Viewer {
  /** VGA pixels for each column, when zoomed by hand. */
  private static final double[] SCALES = {0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32};

  /** Text in real pixels that is shrunk further than this reads worse than characters do. */
  private static final double LEGIBLE = 0.7;

  private final ContentDetector content;
  private final TextReader reader;
  private final Viewport viewport;
  private View view;

  /** Set while the user has zoomed or panned: the middle of the part on show, and its scale. */
  private @Nullable Rect middle;

  private double scale;
  private double fitScale = 1;

  public Viewer(ContentDetector content, View view, Viewport viewport) {
    this.content = content;
    this.view = view;
    this.viewport = viewport;
    reader = content.reader();
  }

  public View view() {
    return view;
  }

  public Viewport viewport() {
    return viewport;
  }

  /** Also ends any zoom or pan by hand. */
  public void setView(View newView) {
    view = newView;
    middle = null;
    viewport.forget();
  }

  public boolean byHand() {
    return middle != null;
  }

  public boolean showsWholeFrame() {
    return middle == null && (view == View.FIT || (view == View.AUTO && !content.text()));
  }

  /** Whether the view is {@code auto}, and has found text. */
  public boolean foundText() {
    return middle == null && view == View.AUTO && content.text();
  }

  /** Whether a frame's text can be read in real pixels that are so many columns wide. */
  public static boolean legible(int frameWidth, int columns, PixelMode mode) {
    return columns * mode.cellWidth() >= LEGIBLE * frameWidth;
  }

  /** The least factor at which text in real pixels is about as large as the terminal's own. */
  public int textFactor(PixelMode mode) {
    return Math.max(1, (int) (0.9 * mode.cellWidth() / reader.cellWidth()));
  }

  /** Steps in or out. Going in centres on a pixel if one is given. */
  public void zoom(int steps, @Nullable Rect pixel) {
    double now = middle != null ? scale : view == View.FOLLOW ? 1 : fitScale;
    double next = now;
    for (double candidate : SCALES) {
      if (steps > 0 ? candidate < now * 0.9 : candidate > now * 1.1 && next == now) {
        next = candidate;
      }
    }
    Rect about = pixel != null && steps > 0 ? pixel : middleOf(viewport.source());
    view = view != View.AUTO && (view == View.TEXT || next >= fitScale) ? View.FIT : view;
    middle = next >= fitScale ? null : about;
    scale = next;
  }

  /** Moves by quarters of what is on show. */
  public void pan(int right, int down) {
    if (showsWholeFrame()) {
      return;
    }
    Rect source = viewport.source();
    scale = middle != null ? scale : view == View.FOLLOW ? 1 : reader.cellWidth();
    Rect from = middleOf(source);
    middle =
        new Rect(
            from.x() + right * source.width() / 4, from.y() + down * source.height() / 4, 1, 1);
  }

  /** The spot is where the action is, or null to stand still. */
  public void draw(Canvas canvas, Frame frame, @Nullable Rect spot) {
    Rect area = canvas.bounds();
    if (area.empty()) {
      return;
    }
    if (!showsWholeFrame()) {
      content.showGlyphs();
    }
    PixelMode mode = view == View.FOLLOW ? null : canvas.pixelMode();
    fitScale =
        mode == null
            ? Math.max((double) frame.width() / area.width(), frame.height() / 2.0 / area.height())
            : mode.cellWidth() / Viewport.wholeFactor(frame, area, mode);
    // Panned text stays text; only a zoom turns it into pixels.
    boolean text =
        view == View.TEXT
            || (view == View.AUTO
                && content.text()
                && (middle == null || scale == reader.cellWidth()));
    if (showsWholeFrame()) {
      viewport.drawWhole(canvas, frame);
    } else if (text && (view == View.TEXT || mode == null)) {
      drawCharacters(canvas, frame, spot);
    } else if (mode == null) {
      double step = middle == null ? 1 : scale;
      Rect cells = area.centered((int) (frame.width() / step), (int) (frame.height() / step / 2));
      int height = (int) (2 * cells.height() * step);
      viewport.drawBlocks(
          canvas, cells, frame, part(frame, (int) (cells.width() * step), height, spot));
    } else if (!text) {
      drawPixels(canvas, mode, frame, spot, mode.cellWidth() / scale);
    } else if (legible(frame.width(), area.width(), mode)) {
      double widest = PixelScaler.best((double) area.width() * mode.cellWidth() / frame.width());
      double whole = Viewport.wholeFactor(frame, area, mode);
      drawPixels(canvas, mode, frame, spot, Math.max(whole, Math.min(widest, textFactor(mode))));
    } else {
      drawCharacters(canvas, frame, spot);
    }
  }

  private void drawPixels(
      Canvas canvas, PixelMode mode, Frame frame, @Nullable Rect spot, double factor) {
    Rect size = Viewport.reach(frame, canvas.bounds(), mode, factor);
    int line = reader.cellHeight();
    boolean lines = middle == null && size.height() > line && size.height() < frame.height();
    int height = lines ? size.height() / line * line : size.height();
    viewport.drawPixels(canvas, mode, frame, part(frame, size.width(), height, spot), factor);
  }

  /** The part of this size to show. */
  private Rect part(Frame frame, int width, int height, @Nullable Rect spot) {
    int x = viewport.source().x();
    int y = viewport.source().y();
    if (middle != null) {
      x = middle.x() - width / 2;
      y = middle.y() - height / 2;
    } else if (spot != null && view == View.FOLLOW && !onText(frame, spot)) {
      x = Panning.surround(x, width, spot.x());
      y = Panning.surround(y, height, spot.y());
    } else if (spot != null) {
      x = Panning.follow(x, width, spot.x(), reader.cellWidth(), 3);
      y = Panning.follow(y, height, spot.y(), reader.cellHeight(), 0);
      // What was written before the cursor matters more than the blank rows after it.
      y = spot.y() < height ? 0 : y;
    }
    return new Rect(
        Viewport.clamp(x, frame.width() - width),
        Viewport.clamp(y, frame.height() - height),
        width,
        height);
  }

  private boolean onText(Frame frame, Rect spot) {
    TextReader.Cell[][] cells = reader.read(frame);
    int row = (spot.y() - reader.grid().top()) / reader.cellHeight();
    int column = (spot.x() - reader.grid().left()) / reader.cellWidth();
    return row < cells.length
        && column < cells[row].length
        && cells[row][column].codePoint() != TextReader.UNKNOWN;
  }

  private void drawCharacters(Canvas area, Frame frame, @Nullable Rect spot) {
    int width = reader.cellWidth();
    int height = reader.cellHeight();
    TextGrid grid = reader.grid();
    TextReader.Cell[][] cells = reader.read(frame);
    int columns = (frame.width() - grid.left()) / width;
    Rect target = area.bounds().centered(columns, cells.length);
    Rect part =
        part(
            frame,
            target.width() * width,
            target.height() * height,
            spot == null ? null : new Rect(spot.x() - grid.left(), spot.y() - grid.top(), 1, 1));
    int column = Math.min(part.x() / width, columns - target.width());
    int row = Math.min(part.y() / height, cells.length - target.height());
    viewport.place(
        target,
        new Rect(
            grid.left() + column * width, grid.top() + row * height, part.width(), part.height()));
    Canvas canvas = area.part(target);
    for (int y = 0; y < canvas.height(); y++) {
      for (int x = 0; x < canvas.width(); x++) {
        TextReader.Cell cell = cells[row + y][column + x];
        if (cell.codePoint() == TextReader.UNKNOWN) {
          int left = grid.left() + (column + x) * width;
          int top = grid.top() + (row + y) * height;
          int half = Math.max(1, height / 2);
          canvas.picture(
              x,
              y,
              Shrinker.blend(frame, left, top, left + width, top + half),
              Shrinker.blend(frame, left, top + height - half, left + width, top + height));
        } else if (cell.codePoint() == ' ' && cell.underlined()) {
          canvas.put(x, y, '▁', cell.ink(), cell.paper());
        } else if (cell.codePoint() != TextReader.CONTINUED) {
          canvas.put(x, y, cell.codePoint(), cell.ink(), cell.paper());
          if (cell.underlined()) {
            canvas.underline(x, y);
          }
        }
      }
    }
  }

  private static Rect middleOf(Rect part) {
    return new Rect(part.x() + part.width() / 2, part.y() + part.height() / 2, 1, 1);
  }
}
