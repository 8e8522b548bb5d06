package ttyboard.tui.term;

import com.googlecode.lanterna.SGR;
import com.googlecode.lanterna.TerminalSize;
import com.googlecode.lanterna.TextCharacter;
import com.googlecode.lanterna.TextColor;
import com.googlecode.lanterna.screen.Screen;
import com.googlecode.lanterna.screen.TerminalScreen;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns canvases of one size into the text that updates the terminal. Only cells that changed go to
 * Lanterna's screen, since its characters are dear to make. When a picture has more changes than
 * the link can carry, the largest go first and the rest wait for later frames.
 */
public final class Display {
  private static final int CACHE_BITS = 12;
  private static final int URGENCIES = 256;

  private final Palette palette;
  private final Glyphs glyphs;
  private final int width;
  private final LanternaOutput output;
  private final TerminalScreen screen;
  private final @Nullable ImageUpdater images;

  /** Each cell as it was drawn, and as the terminal has it in the colours that it has. */
  private final long[] drawn;

  private final long[] shown;
  private final byte[] underlined;

  /** For a picture cell that is held back, how badly it is wanted; otherwise 0. */
  private final int[] urgency;

  private final long[] cacheKeys = new long[1 << CACHE_BITS];
  private final TextCharacter[] cache = new TextCharacter[1 << CACHE_BITS];
  private double bytesPerCell = 16;
  private boolean behind;

  public Display(int width, int height, Palette palette, Glyphs glyphs) {
    this(width, height, palette, glyphs, null);
  }

  public Display(
      int width, int height, Palette palette, Glyphs glyphs, @Nullable PixelMode pixels) {
    images =
        pixels == null
            ? null
            : new ImageUpdater(
                width, height, pixels, palette == Palette.TRUE || palette == Palette.INDEXED);
    this.width = width;
    this.palette = palette;
    this.glyphs = glyphs;
    drawn = new long[width * height];
    shown = new long[drawn.length];
    underlined = new byte[drawn.length];
    urgency = new int[drawn.length];
    Arrays.fill(drawn, -1);
    Arrays.fill(shown, -1);
    output = new LanternaOutput(palette, new TerminalSize(width, height));
    try {
      screen = new TerminalScreen(output);
      screen.setCursorPosition(null);
      screen.startScreen();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the last update had to leave some cells out. */
  public boolean behind() {
    return behind || (images != null && images.behind());
  }

  /** Has real pixels sent again. A terminal may drop them while its window is hidden. */
  public void refreshImages() {
    if (images != null) {
      images.refresh();
    }
  }

  /** The text that brings the terminal nearer to the canvas in about this many bytes. */
  public String update(Canvas canvas, int budget) {
    String text = updateCells(canvas, budget);
    // Text that changes with every frame must not hold the picture up for ever.
    int rest = Math.max(budget / 2, budget - text.length());
    String pixels = images == null ? "" : images.update(canvas, rest);
    if (pixels.isEmpty()) {
      return text;
    }
    output.forgetPlace();
    return text + pixels;
  }

  private String updateCells(Canvas canvas, int budget) {
    int[] waiting = new int[URGENCIES];
    int sent = 0;
    for (int i = 0; i < drawn.length; i++) {
      long cell = whole(canvas, i);
      byte underline = (byte) (canvas.flags[i] & Canvas.UNDERLINE);
      long look = cell == drawn[i] ? shown[i] : look(cell);
      if (look == shown[i] && underline == underlined[i]) {
        drawn[i] = cell;
        urgency[i] = 0;
      } else if ((canvas.flags[i] & Canvas.PICTURE) != 0 && deferrable(shown[i])) {
        urgency[i] = Math.min(URGENCIES - 1, urgency[i] + difference(look, shown[i]));
        waiting[urgency[i]]++;
      } else {
        send(i, cell, underline);
        sent++;
      }
    }
    sent += sendMostUrgent(canvas, waiting, (int) Math.max(16, budget / bytesPerCell - sent));
    if (sent == 0) {
      return "";
    }
    try {
      screen.refresh(Screen.RefreshType.DELTA);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = output.take();
    if (sent > 64) {
      bytesPerCell = Math.max(12, (bytesPerCell + 2 + (double) text.length() / sent) / 2);
    }
    return text;
  }

  private int sendMostUrgent(Canvas canvas, int[] waiting, int allowance) {
    int threshold = URGENCIES - 1;
    int atThreshold = allowance;
    while (threshold > 1 && atThreshold > waiting[threshold]) {
      atThreshold -= waiting[threshold--];
    }
    int sent = 0;
    behind = false;
    for (int i = 0; i < urgency.length; i++) {
      if (urgency[i] > threshold || (urgency[i] == threshold && atThreshold-- > 0)) {
        send(i, canvas.cells[i], (byte) 0);
        sent++;
      } else if (urgency[i] > 0) {
        behind = true;
      }
    }
    return sent;
  }

  /** Left-over text must not linger in a picture, nor half of a wide character. */
  private static boolean deferrable(long shownCell) {
    return " ▀▄█\",#".indexOf(Cells.character(shownCell)) >= 0;
  }

  /** From 1 to 16, so that a cell which has waited long overtakes a fresh and glaring one. */
  private static int difference(long a, long b) {
    int squares =
        Palette.distance(Cells.ink(a), Cells.ink(b))
            + Palette.distance(Cells.paper(a), Cells.paper(b));
    return 1 + (int) Math.sqrt(squares) / 40;
  }

  /** The cell, or a blank if it is half of a wide character whose other half was drawn over. */
  private long whole(Canvas canvas, int i) {
    long[] cells = canvas.cells;
    char character = Cells.character(cells[i]);
    boolean broken;
    if (character == Cells.PADDING) {
      broken =
          i % width == 0
              || glyphs == Glyphs.ASCII
              || Cells.width(Cells.character(cells[i - 1])) == 1;
    } else {
      broken =
          character >= 0x2e80
              && Cells.width(character) == 2
              && Cells.character(cells[i + 1]) != Cells.PADDING;
    }
    return broken ? Cells.pack(' ', Cells.ink(cells[i]), Cells.paper(cells[i])) : cells[i];
  }

  /** The cell in the terminal's own colours and characters. */
  private long look(long cell) {
    char character = Cells.character(cell);
    int ink = palette.nearest(Cells.ink(cell));
    int paper = palette.nearest(Cells.paper(cell));
    if (character == Cells.HALF_BLOCK) {
      return halfBlock(ink, paper);
    }
    if (character == Cells.UNDER_IMAGE) {
      return Cells.pack(character, ink, paper);
    }
    if (ink == paper && Palette.distance(Cells.ink(cell), Cells.paper(cell)) > 64 * 64) {
      ink = paper == 0 ? Palette.WHITE : 0;
    }
    if (ink == paper && character > '▁' && character <= '▟') {
      // With no colours, a block would be drawn lit however dark its ink.
      return Cells.pack(' ', ink, paper);
    }
    return Cells.pack(glyphs.substitute(character), ink, paper);
  }

  private long halfBlock(int upper, int lower) {
    if (palette == Palette.NONE) {
      char block = " ▀▄█".charAt((upper == 0 ? 0 : 1) + (lower == 0 ? 0 : 2));
      return Cells.pack(glyphs.substitute(block), Palette.WHITE, 0);
    }
    if (upper == lower) {
      return Cells.pack(' ', upper, lower);
    }
    // In many fonts the upper block falls short of the cell's top, so the lower one is preferred.
    // But ASCII draws the brighter half on the darker, and the Linux console has no bright paper.
    if (glyphs == Glyphs.UNICODE || Palette.strongest(lower) > Palette.strongest(upper)) {
      return Cells.pack(glyphs.substitute('▄'), lower, upper);
    }
    return Cells.pack(glyphs.substitute(Cells.HALF_BLOCK), upper, lower);
  }

  private void send(int i, long cell, byte underline) {
    long look = look(cell);
    drawn[i] = cell;
    shown[i] = look;
    underlined[i] = underline;
    urgency[i] = 0;
    if (Cells.character(look) != Cells.PADDING) {
      TextCharacter character = character(look);
      screen.setCharacter(
          i % width, i / width, underline == 0 ? character : character.withModifier(SGR.UNDERLINE));
    }
  }

  @SuppressWarnings("deprecation") // Its successor runs a second BreakIterator for each character.
  private TextCharacter character(long look) {
    int slot = (int) (look * 0x9e3779b97f4a7c15L >>> Long.SIZE - CACHE_BITS);
    if (cacheKeys[slot] != look) {
      cacheKeys[slot] = look;
      cache[slot] =
          new TextCharacter(
              Cells.character(look), color(Cells.ink(look)), color(Cells.paper(look)));
    }
    return cache[slot];
  }

  private static TextColor color(int rgb) {
    return new TextColor.RGB(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
  }
}
