package ttyboard.tui.picture;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.script.TextReader;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Rect;

/** The last characters before the cursor, with one half block for each pixel of the monitor. */
public final class GlyphStrip {
  private final TextReader reader;
  private final Viewport viewport;

  public GlyphStrip(TextReader reader, Viewport viewport) {
    this.reader = reader;
    this.viewport = viewport;
  }

  /** The rows that one line of text takes. */
  public int rows() {
    return (reader.cellHeight() + 1) / 2;
  }

  public Viewport viewport() {
    return viewport;
  }

  /** The spot is where the cursor is, or null to stand still. */
  public void draw(Canvas canvas, Frame frame, @Nullable Rect spot) {
    Rect cells = canvas.bounds().centered(frame.width(), frame.height() / 2);
    int width = cells.width();
    int height = 2 * cells.height();
    int x = viewport.source().x();
    int y = viewport.source().y();
    if (spot != null) {
      int cell = reader.cellWidth();
      int last = (spot.x() / cell + 1) * cell;
      x = last <= width ? 0 : Panning.follow(x, width, spot.x(), cell, 3);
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
