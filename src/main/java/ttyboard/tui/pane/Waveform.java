package ttyboard.tui.pane;

import java.util.List;
import java.util.Locale;
import ttyboard.board.Capture;
import ttyboard.signal.Time;
import ttyboard.tui.term.Canvas;

/** Draws a capture as an oscilloscope would: a few rows for each line, and names below. */
final class Waveform {
  /** The columns for a line's name. */
  private static final int MARGIN = 5;

  private Waveform() {}

  /** Each line is {@code rows} high. */
  static void draw(Canvas canvas, Capture capture, int rows, int color) {
    Canvas plot = canvas.part(MARGIN, 0, canvas.width() - MARGIN, canvas.height());
    int y = 0;
    for (Capture.Trace trace : capture.traces()) {
      canvas.text(0, y + rows / 2, trace.name(), Theme.FAINT, Theme.GROUND);
      drawTrace(plot.part(0, y, plot.width(), rows), capture, trace, color);
      y += rows;
    }
    Capture.Trace last = capture.traces().get(capture.traces().size() - 1);
    if (capture.data() >= 0) {
      drawBits(plot.part(0, y - rows, plot.width(), rows), capture, last);
      drawLabels(plot.part(0, y, plot.width(), 1), capture);
    } else {
      drawParts(plot.part(0, last.startsHigh() ? 1 : rows - 2, plot.width(), 1), capture);
    }
  }

  /** A span to four figures. */
  static String duration(long span) {
    boolean slow = span >= Time.MS;
    return String.format(
        Locale.ROOT, "%.4g %s", (double) span / (slow ? Time.MS : Time.US), slow ? "ms" : "µs");
  }

  private static int column(Canvas plot, Capture capture, long time) {
    return (int) (time * plot.width() / capture.span());
  }

  private static void drawTrace(Canvas plot, Capture capture, Capture.Trace trace, int color) {
    boolean high = trace.startsHigh();
    int low = plot.height() - 1;
    int next = 0;
    for (int x = 0; x < plot.width(); x++) {
      // At most one edge a column: a pulse narrower than that is widened, and so is not lost.
      boolean edge =
          next < trace.edges().size() && column(plot, capture, trace.edges().get(next)) <= x;
      if (edge) {
        plot.put(x, 0, high ? '┐' : '┌', color, Theme.GROUND);
        for (int y = 1; y < low; y++) {
          plot.put(x, y, '│', color, Theme.GROUND);
        }
        plot.put(x, low, high ? '└' : '┘', color, Theme.GROUND);
        high = !high;
        next++;
      } else {
        plot.put(x, high ? 0 : low, '─', color, Theme.GROUND);
      }
    }
  }

  /** Each bit's value stands where it is sampled, beside the line. */
  private static void drawBits(Canvas plot, Capture capture, Capture.Trace trace) {
    for (Capture.Mark mark : capture.marks()) {
      boolean high = trace.highAt(mark.time());
      plot.put(
          column(plot, capture, mark.time()),
          high ? 1 : plot.height() - 2,
          high ? '1' : '0',
          Theme.BRIGHT,
          Theme.GROUND);
    }
  }

  private static void drawLabels(Canvas row, Capture capture) {
    int free = row.width();
    for (int i = capture.marks().size() - 1; i >= 0; i--) {
      String label = capture.marks().get(i).label();
      int centered = column(row, capture, capture.marks().get(i).time()) - (label.length() - 1) / 2;
      int x = Math.max(0, Math.min(centered, free - label.length()));
      row.text(x, 0, label, label.startsWith("d") ? Theme.FAINT : Theme.CAPTION, Theme.GROUND);
      free = x - 1;
    }
  }

  /** Names the parts of a sync period in the space between its two pulses. */
  private static void drawParts(Canvas row, Capture capture) {
    List<Long> edges = capture.traces().get(0).edges();
    int free =
        Math.max(column(row, capture, edges.get(0)) + 1, column(row, capture, edges.get(1))) + 1;
    int end = column(row, capture, edges.get(2));
    for (Capture.Mark mark : capture.marks()) {
      int length = mark.label().length();
      int x =
          Math.max(free, Math.min(column(row, capture, mark.time()) - length / 2, end - length));
      if (x + length <= end) {
        free = row.text(x, 0, mark.label(), Theme.FAINT, Theme.GROUND) + 1;
      }
    }
  }
}
