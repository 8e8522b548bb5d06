package ttyboard.design.console;

import ttyboard.logic.MouseDecoder;
import ttyboard.logic.PixelSource;
import ttyboard.signal.VideoMode;

/** The mouse pointer: a sprite laid over another picture, hidden until the mouse first moves. */
final class MouseSprite implements PixelSource {
  /** Told where the pointer's tip is when the left button goes down. */
  @FunctionalInterface
  interface ClickListener {
    void clicked(int x, int y);
  }

  /** {@code #} is white, {@code .} black, and a space clear. The tip is at the top left. */
  private static final String[] ARROW = {
    "#.",
    "##.",
    "###.",
    "####.",
    "#####.",
    "######.",
    "#######.",
    "########.",
    "#####....",
    "##.##.",
    "#. .##.",
    ".  .##.",
    "    ..",
  };

  private final PixelSource under;
  private final VideoMode mode;
  private final ClickListener listener;
  private final int[] overlaid;
  private int tipX;
  private int tipY;
  private boolean shown;
  private boolean pressed;
  private boolean overCursor;

  MouseSprite(PixelSource under, VideoMode mode, ClickListener listener) {
    this.under = under;
    this.mode = mode;
    this.listener = listener;
    overlaid = new int[mode.width()];
    reset();
  }

  void reset() {
    tipX = mode.width() / 2;
    tipY = mode.height() / 2;
    shown = false;
  }

  void follow(MouseDecoder.Report report) {
    tipX = Math.max(0, Math.min(tipX + report.dx(), mode.width() - 1));
    tipY = Math.max(0, Math.min(tipY + report.dy(), mode.height() - 1));
    if (report.dx() != 0 || report.dy() != 0) {
      shown = true;
      overCursor = false;
    }
    if (report.left() && !pressed) {
      listener.clicked(tipX, tipY);
      overCursor = true;
    }
    pressed = report.left();
  }

  /** Left where it clicked, the pointer would cover what is written next, so it hides. */
  void giveWayToText() {
    shown &= !overCursor;
  }

  @Override
  public int[] line(int y) {
    int[] pixels = under.line(y);
    if (!shown || y < tipY || y >= tipY + ARROW.length) {
      return pixels;
    }
    System.arraycopy(pixels, 0, overlaid, 0, overlaid.length);
    String row = ARROW[y - tipY];
    for (int i = 0; i < row.length() && tipX + i < overlaid.length; i++) {
      if (row.charAt(i) != ' ') {
        overlaid[tipX + i] = row.charAt(i) == '#' ? 0xffffff : 0;
      }
    }
    return overlaid;
  }
}
