package ttyboard.tui.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Six rows of a Sixel picture, painted one stroke of a colour after another. A stroke may spill
 * over pixels that a later one will cover, which makes its runs far longer. Which order is shortest
 * depends on the picture, so several are tried.
 */
final class SixelBand {
  /** A colour that is absent for this many columns is cheaper as two strokes. */
  private static final int GAP = 8;

  /** Sixel text, and the colour that it leaves in the pen. */
  record Text(StringBuilder sixels, int pen) {}

  private record Stroke(int color, int start, int end) {}

  private final int width;

  /** For each colour and column, the rows that have that colour, as bits. */
  private final byte[][] masks;

  /** For each column, the rows that no stroke has given their own colour yet. */
  private final byte[] open;

  private final int[] counts;
  private final int[] starts;
  private final int[] ends;
  private int height;

  /** The colour whose pixels the strokes must leave alone, or -1. */
  private int unpainted;

  SixelBand(int width, int colors) {
    this.width = width;
    masks = new byte[colors][width];
    open = new byte[width];
    counts = new int[colors];
    starts = new int[colors];
    ends = new int[colors];
  }

  /** Takes in up to six rows. */
  void load(int[][] rows, Rect part, ColorTable table) {
    for (int color = 0; color < counts.length; color++) {
      Arrays.fill(masks[color], Math.min(starts[color], ends[color]), ends[color], (byte) 0);
    }
    Arrays.fill(counts, 0);
    Arrays.fill(starts, width);
    Arrays.fill(ends, 0);
    height = part.height();
    for (int y = 0; y < height; y++) {
      int[] row = rows[part.y() + y];
      for (int x = 0; x < width; ) {
        int rgb = row[part.x() + x];
        int color = table.indexOf(rgb);
        byte[] mask = masks[color];
        int start = x;
        for (; x < width && row[part.x() + x] == rgb; x++) {
          mask[x] |= (byte) (1 << y);
        }
        counts[color] += x - start;
        starts[color] = Math.min(starts[color], start);
        ends[color] = Math.max(ends[color], x);
      }
    }
  }

  /** The terminal has the colour {@code present} everywhere already, unless that is -1. */
  Text encode(int pen, int present) {
    Text all = without(-1, pen);
    return present < 0 || counts[present] == 0 ? all : shorter(all, without(present, pen));
  }

  /** The shortest of: the commonest colours first, left to right, and a ground under that. */
  private Text without(int leftOut, int pen) {
    unpainted = leftOut;
    List<Stroke> whole = new ArrayList<>();
    for (int color = 0; color < counts.length; color++) {
      if (counts[color] > 0 && color != leftOut) {
        whole.add(new Stroke(color, starts[color], ends[color]));
      }
    }
    if (whole.isEmpty()) {
      return new Text(new StringBuilder(), pen);
    }
    whole.sort(Comparator.comparingInt(stroke -> -counts[stroke.color]));
    Stroke ground = new Stroke(whole.get(0).color, 0, whole.get(0).end);
    whole.set(0, ground);
    Text best = paint(whole, pen);
    if (whole.size() <= 2) {
      return best;
    }
    List<Stroke> pieces = pieces(whole);
    best = shorter(best, paint(inSweeps(pieces), pen));
    pieces.removeIf(piece -> piece.color == ground.color);
    List<Stroke> grounded = inSweeps(pieces);
    grounded.add(0, ground);
    return shorter(best, paint(grounded, pen));
  }

  private static Text shorter(Text one, Text other) {
    return other.sixels.length() < one.sixels.length() ? other : one;
  }

  /** The strokes cut at their gaps, from left to right and the longest first. */
  private List<Stroke> pieces(List<Stroke> strokes) {
    List<Stroke> pieces = new ArrayList<>();
    for (Stroke stroke : strokes) {
      byte[] mask = masks[stroke.color];
      int start = starts[stroke.color];
      int end = start;
      for (int x = start; x < stroke.end; x++) {
        if (mask[x] != 0) {
          if (x - end >= GAP) {
            pieces.add(new Stroke(stroke.color, start, end));
            start = x;
          }
          end = x + 1;
        }
      }
      pieces.add(new Stroke(stroke.color, start, end));
    }
    pieces.sort((a, b) -> a.start == b.start ? b.end - a.end : a.start - b.start);
    return pieces;
  }

  /** Orders pieces so that the pen goes back to the left as seldom as it can. */
  private static List<Stroke> inSweeps(List<Stroke> pieces) {
    List<Stroke> order = new ArrayList<>();
    BitSet left = new BitSet();
    left.set(0, pieces.size());
    while (!left.isEmpty()) {
      int x = 0;
      for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
        if (pieces.get(i).start >= x) {
          order.add(pieces.get(i));
          x = pieces.get(i).end;
          left.clear(i);
        }
      }
    }
    return order;
  }

  private Text paint(List<Stroke> strokes, int penBefore) {
    Arrays.fill(open, (byte) ((1 << height) - 1));
    for (int x = 0; unpainted >= 0 && x < width; x++) {
      open[x] &= (byte) ~masks[unpainted][x];
    }
    StringBuilder out = new StringBuilder();
    int pen = penBefore;
    int x = 0;
    for (Stroke stroke : strokes) {
      if (stroke.start < x) {
        out.append('$');
        x = 0;
      }
      if (stroke.color != pen) {
        pen = stroke.color;
        out.append('#').append(pen);
      }
      paint(masks[pen], x, stroke, out);
      x = stroke.end;
    }
    return new Text(out, pen);
  }

  /** Writes a stroke in the fewest runs, from where the pen is, and closes its pixels. */
  private void paint(byte[] mask, int penAt, Stroke stroke, StringBuilder out) {
    int from = penAt;
    int must = 0;
    int may = penAt < stroke.start ? 0 : -1;
    for (int x = stroke.start; x < stroke.end; x++) {
      if (((must | mask[x]) & ~(may & open[x])) != 0) {
        run(must, x - from, out);
        from = x;
        must = 0;
        may = -1;
      }
      must |= mask[x];
      may &= open[x];
      open[x] &= (byte) ~mask[x];
    }
    run(must, stroke.end - from, out);
  }

  private static void run(int bits, int length, StringBuilder out) {
    char sixel = (char) ('?' + bits);
    if (length > 3) {
      out.append('!').append(length).append(sixel);
    } else {
      for (int i = 0; i < length; i++) {
        out.append(sixel);
      }
    }
  }
}
