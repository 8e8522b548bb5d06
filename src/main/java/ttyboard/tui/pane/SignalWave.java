package ttyboard.tui.pane;

import java.math.BigInteger;
import java.util.List;
import ttyboard.run.SignalsView;
import ttyboard.signal.Radix;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Cells;
import ttyboard.tui.term.Glyphs;

/** Draws the waveform of one signal in one row. */
final class SignalWave {
  private static final int BUS = 0x303030;
  private final char high;
  private final char busy;

  SignalWave(Glyphs glyphs) {
    high = glyphs == Glyphs.UNICODE ? '▆' : '█';
    busy = glyphs == Glyphs.ASCII ? '%' : '▒';
  }

  void draw(Canvas row, SignalsView.Row signal, Radix radix) {
    List<SignalsView.Column> wave = signal.wave();
    boolean bit = signal.probe().width() == 1 && radix != Radix.NAME;
    int x = 0;
    while (x < wave.size()) {
      SignalsView.Column column = wave.get(x);
      BigInteger value = column.value();
      if (value == null) {
        row.put(x++, 0, '·', Theme.LINE, Theme.GROUND);
      } else if (column.changes() > 1) {
        row.put(x++, 0, busy, Theme.GOOD, Theme.GROUND);
      } else if (bit) {
        row.put(x++, 0, value.signum() == 0 ? '▁' : high, Theme.GOOD, Theme.GROUND);
      } else {
        x = segment(row, wave, x, radix.digits(signal.probe(), value), radix == Radix.NAME);
      }
    }
  }

  /** One value of a bus, for as long as it lasts. Gives the column after it. */
  private static int segment(
      Canvas row, List<SignalsView.Column> wave, int start, String text, boolean name) {
    int end = start + 1;
    while (end < wave.size() && wave.get(end).changes() == 0) {
      end++;
    }
    for (int x = start; x < end; x++) {
      row.put(x, 0, ' ', Theme.TEXT, BUS);
    }
    int from = wave.get(start).changes() == 0 ? start : row.put(start, 0, '│', Theme.GOOD, BUS);
    row.text(
        from,
        0,
        name && end - from > 1 ? Cells.cut(text, end - from) : SignalsPane.tail(text, end - from),
        Theme.TEXT,
        BUS);
    return end;
  }
}
