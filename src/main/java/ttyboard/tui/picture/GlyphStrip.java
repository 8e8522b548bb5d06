package ttyboard.tui.picture;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.script.TextReader;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Rect;

/** The last characters before the cursor, with one half block for each pixel of the monitor. */
public final class GlyphStrip {
  /** A font of twice this height or more is shrunk, or one line would take most of a screen. */
  private static final int USUAL_HEIGHT = 16;

  private final TextReader reader;
  private final Viewport viewport;

  public GlyphStrip(TextReader reader, Viewport viewport) {
    this.reader = reader;
    this.viewport = viewport;
  }

  /** The rows that one line of text takes. */
  public int rows() {
    return (reader.cellHeight() / down() + 1) / 2;
  }

  /** The monitor's pixels for each half block. A font that was doubled loses nothing by it. */
  private int down() {
    return Math.max(1, reader.cellHeight() / USUAL_HEIGHT);
  }

  private int across() {
    return Math.max(1, Math.min(down(), 2 * reader.cellWidth() / USUAL_HEIGHT));
  }

  public Viewport viewport() {
    return viewport;
  }

  /** The spot is where the cursor is, or null to stand still. */
  public void draw(Canvas canvas, Frame frame, @Nullable Rect spot) {
    Rect cells = canvas.bounds().centered(frame.width() / across(), frame.height() / down() / 2);
    int width = across() * cells.width();
    int height = 2 * down() * cells.height();
    int x = viewport.source().x();
    int y = viewport.source().y();
    if (spot != null) {
      int cell = reader.cellWidth();
      int left = reader.grid().left();
      int last = ((spot.x() - left) / cell + 1) * cell;
      x = left + (last <= width ? 0 : Panning.follow(x - left, width, spot.x() - left, cell, 3));
      int top = reader.grid().top();
      y = top + ((spot.y() - top) / reader.cellHeight() + 1) * reader.cellHeight() - height;
    }
    Rect part =
        new Rect(
            Viewport.clamp(x, frame.width() - width),
            Viewport.clamp(y, frame.height() - height),
            width,
            height);
    viewport.drawBlocks(canvas, cells, frame, part);
  }
}
