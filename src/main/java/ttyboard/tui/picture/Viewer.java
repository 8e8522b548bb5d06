package ttyboard.tui.picture;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.script.TextReader;
import ttyboard.signal.Datasheet.View;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Rect;

/** Draws a frame in one of the three views, or zoomed and panned by hand. */
public final class Viewer {
  /** VGA pixels for each half block, when zoomed by hand. */
  private static final double[] SCALES = {0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32};

  /** The size in pixels of a pen, a pointer or a sprite. */
  private static final int SMALL_THING = 14;

  private final TextReader reader;
  private final boolean dithered;
  private final Shrinker shrinker = new Shrinker();
  private View view;

  /** The part of the frame on show, and the cells that it takes. */
  private Rect source = Rect.NONE;

  private Rect target = Rect.NONE;

  /** Set while the user has zoomed or panned: the middle of the part on show, and its scale. */
  private @Nullable Rect middle;

  private double scale;
  private double fitScale = 1;

  public Viewer(TextReader reader, View view, boolean dithered) {
    this.reader = reader;
    this.view = view;
    this.dithered = dithered;
  }

  public View view() {
    return view;
  }

  /** Also ends any zoom or pan by hand. */
  public void setView(View newView) {
    view = newView;
    middle = null;
    source = Rect.NONE;
  }

  public boolean byHand() {
    return middle != null;
  }

  public boolean showsWholeFrame() {
    return view == View.FIT && middle == null;
  }

  public Rect source() {
    return source;
  }

  /** The cells that a whole frame of this size takes in an area. A cell is two square pixels. */
  public static Rect fit(int width, int height, Rect area) {
    double factor = Math.min((double) area.width() / width, 2.0 * area.height() / height);
    return area.centered((int) Math.round(width * factor), (int) Math.round(height * factor / 2));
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
    Rect about = pixel != null && steps > 0 ? pixel : middleOf(source);
    view = view == View.TEXT || next >= fitScale ? View.FIT : view;
    middle = next >= fitScale ? null : about;
    scale = next;
  }

  /** Moves by quarters of what is on show. */
  public void pan(int right, int down) {
    if (middle == null) {
      if (view == View.FIT) {
        return;
      }
      scale = 1;
    }
    Rect from = middleOf(source);
    middle =
        new Rect(
            from.x() + right * source.width() / 4, from.y() + down * source.height() / 4, 1, 1);
  }

  /** The pixel under a cell of the last drawing, or null if nothing is on show. */
  public @Nullable Rect pixelAt(int x, int y) {
    if (target.empty() || source.empty()) {
      return null;
    }
    int across = (2 * (x - target.x()) + 1) * source.width() / (2 * target.width());
    int down = (2 * (y - target.y()) + 1) * source.height() / (2 * target.height());
    return new Rect(
        source.x() + clamp(across, source.width() - 1),
        source.y() + clamp(down, source.height() - 1),
        1,
        1);
  }

  /** The spot is where the action is, or null to stand still. */
  public void draw(Canvas canvas, Frame frame, @Nullable Rect spot) {
    Rect area = canvas.bounds();
    if (area.empty()) {
      return;
    }
    fitScale =
        Math.max((double) frame.width() / area.width(), frame.height() / 2.0 / area.height());
    if (view == View.TEXT) {
      int width = reader.cellWidth();
      int height = reader.cellHeight();
      target = area.centered(frame.width() / width, frame.height() / height);
      place(frame, target.width() * width, target.height() * height, spot);
      source =
          new Rect(
              source.x() / width * width,
              source.y() / height * height,
              source.width(),
              source.height());
      drawText(canvas.part(target), frame);
      return;
    }
    if (showsWholeFrame()) {
      source = new Rect(0, 0, frame.width(), frame.height());
      target = fit(frame.width(), frame.height(), area);
    } else {
      double step = middle == null ? 1 : scale;
      target = area.centered((int) (frame.width() / step), (int) (frame.height() / step / 2));
      place(frame, (int) (target.width() * step), (int) (2 * target.height() * step), spot);
    }
    drawPixels(canvas.part(target), shrinker, frame, source);
  }

  /** Fills a canvas with a part of a frame. */
  public void drawPixels(Canvas canvas, Shrinker with, Frame frame, Rect part) {
    if (part.empty() || canvas.bounds().empty()) {
      return;
    }
    int[][] rows = with.scale(frame, part, canvas.width(), 2 * canvas.height());
    boolean shrunk = part.width() > canvas.width();
    boolean dither = dithered && shrunk;
    for (int y = 0; y < canvas.height(); y++) {
      for (int x = 0; x < canvas.width(); x++) {
        int upper = rows[2 * y][x];
        // A cell of one colour takes half the bytes.
        int lower = shrunk && Colors.alike(upper, rows[2 * y + 1][x]) ? upper : rows[2 * y + 1][x];
        canvas.picture(
            x,
            y,
            dither ? Colors.dither(upper, x, 2 * y) : upper,
            dither ? Colors.dither(lower, x, 2 * y + 1) : lower);
      }
    }
  }

  private void place(Frame frame, int width, int height, @Nullable Rect spot) {
    int x = source.x();
    int y = source.y();
    if (middle != null) {
      x = middle.x() - width / 2;
      y = middle.y() - height / 2;
    } else if (spot != null && view == View.FOLLOW && !onText(frame, spot)) {
      x = surround(x, width, spot.x());
      y = surround(y, height, spot.y());
    } else if (spot != null) {
      int cellWidth = reader.cellWidth();
      int cellHeight = reader.cellHeight();
      x = follow(x, width, spot.x() / cellWidth * cellWidth, cellWidth, 3 * cellWidth);
      y = follow(y, height, spot.y() / cellHeight * cellHeight, cellHeight, 0);
      // What was written before the cursor matters more than the blank rows after it.
      y = spot.y() < height ? 0 : y;
    }
    source =
        new Rect(clamp(x, frame.width() - width), clamp(y, frame.height() - height), width, height);
  }

  private boolean onText(Frame frame, Rect spot) {
    TextReader.Cell[][] cells = reader.read(frame);
    int row = spot.y() / reader.cellHeight();
    int column = spot.x() / reader.cellWidth();
    return row < cells.length
        && column < cells[row].length
        && cells[row][column].codePoint() != TextReader.UNKNOWN;
  }

  /** Stays put while a small thing that ends at a pixel is in view; else puts it in the middle. */
  private static int surround(int start, int size, int end) {
    boolean inView = end - SMALL_THING >= start && end + SMALL_THING / 4 < start + size;
    return inView ? start : end - SMALL_THING / 3 - size / 2;
  }

  /** Stays put while a cell and some lead before it are in view; else makes that cell the last. */
  private static int follow(int start, int size, int cell, int cellSize, int lead) {
    boolean inView = cell - Math.min(lead, size / 2) >= start && cell + cellSize <= start + size;
    return inView ? start : cell + cellSize - size;
  }

  private void drawText(Canvas canvas, Frame frame) {
    TextReader.Cell[][] cells = reader.read(frame);
    int width = reader.cellWidth();
    int height = reader.cellHeight();
    for (int y = 0; y < canvas.height(); y++) {
      for (int x = 0; x < canvas.width(); x++) {
        int left = source.x() + x * width;
        int top = source.y() + y * height;
        TextReader.Cell cell = cells[top / height][left / width];
        if (cell.codePoint() == TextReader.UNKNOWN) {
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

  private static int clamp(int value, int most) {
    return Math.max(0, Math.min(most, value));
  }
}
