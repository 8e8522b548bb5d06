package ttyboard.tui.term;

import java.util.Arrays;

/** DEC Sixel: a table of colours, and then bands of six rows. */
final class SixelEncoder implements ImageProtocol {
  private static final int BAND = 6;

  private final ColorTable table;

  SixelEncoder(int colors) {
    table = new ColorTable(colors);
  }

  @Override
  public Rect grain() {
    return new Rect(0, 0, 1, 1);
  }

  @Override
  public String encode(int[][] rows, Rect part, boolean onBlack) {
    int[] colors = table.choose(rows, part);
    // The second parameter leaves alone what lies under the unused rows of the last band.
    StringBuilder out = new StringBuilder("\033P0;1q\"1;1;");
    out.append(part.width()).append(';').append(part.height());
    for (int i = 0; i < colors.length; i++) {
      out.append('#').append(i).append(";2");
      for (int shift = 16; shift >= 0; shift -= 8) {
        out.append(';').append(((colors[i] >> shift & 0xff) * 100 + 127) / 255);
      }
    }
    SixelBand band = new SixelBand(part.width(), colors.length);
    int pen = -1;
    int black = onBlack ? Arrays.stream(colors).boxed().toList().indexOf(0) : -1;
    for (int y = 0; y < part.height(); y += BAND) {
      band.load(rows, part.below(y).top(BAND), table);
      SixelBand.Text text = band.encode(pen, black);
      out.append(y == 0 ? "" : "-").append(text.sixels());
      pen = text.pen();
    }
    return out.append("\033\\").toString();
  }
}
