package ttyboard.tui.term;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Sends the rectangles of real pixels that have changed. When the link cannot carry them all, half
 * of it is for small ones such as a typed character, and half for what has waited longest.
 */
final class ImageUpdater {
  /** xterm cuts off a Sixel picture that has more pixels than this either way. */
  private static final int LONGEST_SIDE = 1000;

  /** Fewer cells than this say little of what a large rectangle will cost. */
  private static final int SAMPLE = 8;

  /** The cells of a sprite or a word. */
  private static final int SMALL = 64;

  /** The bytes that a rectangle takes whatever its size. */
  private static final int OVERHEAD = 60;

  /** No piece is cut to fewer bytes than this, or the overhead would take most of the link. */
  private static final int LEAST_PIECE = 300;

  private record Change(ImagePlane plane, Rect cells, long since) {
    int size() {
      return cells.width() * cells.height();
    }
  }

  private final PixelMode mode;
  private final ImageProtocol protocol;
  private List<ImagePlane> planes = List.of();
  private final int columns;

  /** The cells of the screen that an image has been sent to. */
  private final BitSet painted = new BitSet();

  private final boolean trueBlack;
  private long updates;
  private double bytesPerCell = 1;
  private boolean behind;

  /** With {@code trueBlack}, the blanks under an image are black whatever the terminal's theme. */
  ImageUpdater(int width, int height, PixelMode mode, boolean trueBlack) {
    columns = width;
    this.trueBlack = trueBlack;
    this.mode = mode;
    protocol =
        mode.protocol() == Graphics.KITTY
            ? new KittyImages(width, height)
            : new SixelEncoder(mode.colors());
  }

  boolean behind() {
    return behind;
  }

  /** Has everything sent again, since the terminal may have lost it. */
  void refresh() {
    planes.forEach(plane -> plane.lose(plane.area));
  }

  /** The text that brings the terminal nearer to the canvas's images in about this many bytes. */
  String update(Canvas canvas, int budget) {
    updates++;
    StringBuilder out = new StringBuilder();
    arrange(canvas, out);
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < planes.size(); i++) {
      ImagePlane plane = planes.get(i);
      plane.compare(canvas.images.get(i).rows(), updates);
      for (Rect cells : plane.changes(protocol.grain())) {
        Rect oldest = plane.oldest(cells);
        if (!oldest.empty()) {
          changes.add(new Change(plane, cells, plane.waitingSince(oldest)));
        }
      }
    }
    int half = Math.max(1, Math.min(Integer.MAX_VALUE / 4, budget / 2));
    int start = out.length();
    changes.sort(Comparator.comparingInt(Change::size));
    for (int i = 0; i < changes.size() && changes.get(i).size() <= SMALL; i++) {
      sendUpTo(changes.get(i), start + half, out);
    }
    changes.sort(Comparator.comparingLong(Change::since));
    int limit = Math.max(start + half, out.length()) + half;
    behind = false;
    for (Change change : changes) {
      behind |= !sendUpTo(change, limit, out);
    }
    return out.toString();
  }

  /** Sends a change until the text has a length, and says whether all of it has gone. */
  private boolean sendUpTo(Change change, int length, StringBuilder out) {
    Rect oldest = change.plane.oldest(change.cells);
    while (!oldest.empty() && out.length() < length) {
      send(change, oldest, Math.max(LEAST_PIECE, length - out.length()), out);
      oldest = change.plane.oldest(change.cells);
    }
    return oldest.empty();
  }

  /** Matches the planes to the canvas's images, and takes away what text is to replace. */
  private void arrange(Canvas canvas, StringBuilder out) {
    List<ImagePlane> gone = new ArrayList<>(planes);
    List<Rect> hidden = new ArrayList<>();
    planes = new ArrayList<>();
    for (Canvas.Image image : canvas.images) {
      ImagePlane plane =
          gone.stream()
              .filter(old -> old.area.equals(image.area()))
              .findFirst()
              .orElseGet(() -> new ImagePlane(image.area(), mode));
      gone.remove(plane);
      planes.add(plane);
      plane.cover(canvas, hidden);
    }
    gone.forEach(plane -> hidden.add(plane.area));
    if (!hidden.isEmpty()) {
      protocol.uncover(hidden, out, lost -> planes.forEach(plane -> plane.lose(lost)));
    }
  }

  /** Sends as much of a change as fits in some bytes, starting at one of its cells. */
  private void send(Change change, Rect first, int room, StringBuilder out) {
    ImagePlane plane = change.plane;
    int most = (int) Math.max(SAMPLE, room / bytesPerCell);
    while (true) {
      Rect cells = slice(change.cells, first, most);
      int count = cells.width() * cells.height();
      int x = plane.area.x() + cells.x();
      int y = plane.area.y() + cells.y();
      Rect place = new Rect(x, y, cells.width(), cells.height());
      String text = protocol.encode(plane.rows(), plane.pixels(cells), black(place));
      double cost = (double) Math.max(1, text.length() - OVERHEAD) / count;
      most = (int) Math.max(1, room / cost);
      bytesPerCell = count >= SAMPLE ? Math.max(1, cost) : bytesPerCell;
      if (count == 1 || text.length() <= room + room / 2 + OVERHEAD) {
        out.append("\033[").append(y + 1).append(';').append(x + 1).append('H').append(text);
        protocol.placed(place, out);
        for (int row = y; row < place.bottom(); row++) {
          painted.set(row * columns + x, row * columns + place.right());
        }
        plane.markSent(cells);
        return;
      }
    }
  }

  /** Whether no image has been in any of these cells since the screen was cleared. */
  private boolean black(Rect cells) {
    for (int y = cells.y(); y < cells.bottom(); y++) {
      int next = painted.nextSetBit(y * columns + cells.x());
      if (next >= 0 && next < y * columns + cells.right()) {
        return false;
      }
    }
    return trueBlack;
  }

  /** At most so many cells of a rectangle, with a certain one in their top row. */
  private Rect slice(Rect cells, Rect first, int count) {
    int widest = Math.min(count, LONGEST_SIDE / mode.cellWidth());
    int x = cells.width() <= widest ? cells.x() : first.x();
    int width = Math.min(widest, cells.right() - x);
    int tallest = Math.min(count / width, LONGEST_SIDE / mode.cellHeight());
    int y = cells.height() <= tallest && x == cells.x() ? cells.y() : first.y();
    return new Rect(x, y, width, Math.min(tallest, cells.bottom() - y));
  }
}
