package ttyboard.tui.pane;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import ttyboard.tui.term.Rect;

/**
 * Where the digits, the lights, the buttons and the rest go in the controls pane. Each is a block,
 * which takes the free place that keeps the whole smallest. A block that is not on show is empty.
 *
 * @param lights the LEDs, the switches under them, and their numbers
 */
public record ControlsLayout(
    Style style, Rect digits, Rect lights, Rect buttons, Rect rgbLeds, Rect reset) {

  /** How many of each are on show. In ASCII, digits have only one size. */
  public record Counts(
      int digits,
      int leds,
      int switches,
      List<ButtonKeys.Cap> buttons,
      int rgbLeds,
      boolean reset,
      boolean ascii) {
    public static final Counts NONE = new Counts(0, 0, 0, List.of(), 0, false, false);

    public boolean none() {
      return digits + leds + switches + rgbLeds == 0 && buttons.isEmpty();
    }

    public Counts withoutDigits() {
      return new Counts(0, leds, switches, buttons, rgbLeds, reset, ascii);
    }

    int lights() {
      return Math.max(leds, switches);
    }

    /** The rows that a line of lights takes. */
    int lightRows() {
      return (leds > 0 ? 1 : 0) + (switches > 0 ? 1 : 0) + 1;
    }
  }

  /**
   * @param digitSize a digit's rows
   * @param pitch the columns from one light to the next
   * @param gap the rows between two blocks
   */
  record Style(int digitSize, int digitsInLine, int pitch, int lightsInLine, int gap) {
    /** The column of a light in its line, counted from the left. Groups are counted from bit 0. */
    int column(int place, int inLine) {
      int groups = (inLine - 1) / GROUP - (inLine - 1 - place) / GROUP;
      return place * pitch + groups * (pitch > 3 ? 2 : 1);
    }
  }

  static final String RESET = "[reset]";
  static final String RGB = "RGB";
  static final String KEYS = "KEY";
  static final int KEY_PITCH = 3;

  private static final int GROUP = 4;
  private static final int MARGIN = 2;
  private static final int ANY = 64;

  /** From the most generous on. The last is only for a terminal that is too narrow for the rest. */
  private static final List<Style> STYLES =
      List.of(
          new Style(7, ANY, 4, ANY, 1),
          new Style(5, ANY, 3, ANY, 1),
          new Style(5, ANY, 3, ANY, 0),
          new Style(4, ANY, 2, ANY, 1),
          new Style(4, ANY, 2, ANY, 0),
          new Style(4, ANY, 2, 16, 0),
          new Style(4, ANY, 2, 8, 1),
          new Style(4, ANY, 2, 8, 0),
          new Style(4, 4, 2, 8, 0));

  /** The most generous layout that fits, or null if none does. */
  public static @Nullable ControlsLayout fit(Counts counts, int width, int height) {
    for (Style style : STYLES) {
      boolean needless = style.digitsInLine < ANY && width >= unbrokenWidth(counts);
      ControlsLayout layout = needless ? null : pack(counts, style, width, height);
      if (layout != null) {
        return layout;
      }
    }
    return null;
  }

  /** The columns that the smallest digits take in one line. */
  public static int unbrokenWidth(Counts counts) {
    return counts.digits * DigitArt.pitch(counts.ascii ? DigitArt.ASCII : 4);
  }

  /** The columns and rows that it takes. */
  public Rect size() {
    int width = 0;
    int height = 0;
    for (Rect block : List.of(digits, lights, buttons, rgbLeds, reset)) {
      width = Math.max(width, block.right());
      height = Math.max(height, block.bottom());
    }
    return new Rect(0, 0, width, height);
  }

  private static @Nullable ControlsLayout pack(Counts counts, Style wanted, int width, int height) {
    Style style =
        new Style(
            counts.ascii ? DigitArt.ASCII : wanted.digitSize,
            Math.max(1, Math.min(counts.digits, wanted.digitsInLine)),
            wanted.pitch,
            Math.max(1, Math.min(counts.lights(), wanted.lightsInLine)),
            wanted.gap);
    Packer packer = new Packer(width, height, style.gap);
    Rect digits =
        packer.place(
            style.digitsInLine * DigitArt.pitch(style.digitSize),
            lines(counts.digits, style.digitsInLine) * style.digitSize);
    Rect lights =
        packer.place(
            style.column(style.lightsInLine - 1, style.lightsInLine) + style.pitch - 1,
            lines(counts.lights(), style.lightsInLine) * (counts.lightRows() + style.gap)
                - style.gap);
    if (digits == null || lights == null) {
      return null;
    }
    Rect buttons =
        counts.buttons.isEmpty()
            ? Rect.NONE
            : counts.buttons.get(0).numbered()
                ? packer.place(KEYS.length() + KEY_PITCH * counts.buttons.size(), 1)
                : Optional.ofNullable(packer.place(5, 3)).orElseGet(() -> packer.place(9, 1));
    Rect rgbLeds = packer.place(RGB.length() + 2 * counts.rgbLeds, Math.min(1, counts.rgbLeds));
    Rect reset = packer.place(RESET.length(), counts.reset ? 1 : 0);
    if (buttons == null || rgbLeds == null || reset == null) {
      return null;
    }
    Rect under = new Rect(digits.x(), lights.y(), digits.width(), lights.height());
    if (lights.x() == digits.x()
        && lights.width() < digits.width()
        && packer.placed.stream().filter(block -> !block.within(under).empty()).count() == 1) {
      lights = under.centered(lights.width(), lights.height());
    }
    return new ControlsLayout(style, digits, lights, buttons, rgbLeds, reset);
  }

  private static int lines(int count, int inLine) {
    return (count + inLine - 1) / inLine;
  }

  private static final class Packer {
    final List<Rect> placed = new ArrayList<>();
    private final TreeSet<Integer> lefts = new TreeSet<>(List.of(0));
    private final TreeSet<Integer> tops = new TreeSet<>(List.of(0));
    private final Rect room;
    private final int gap;

    Packer(int width, int height, int gap) {
      room = new Rect(0, 0, width, height);
      this.gap = gap;
    }

    /** Null if there is no room. */
    @Nullable Rect place(int width, int height) {
      if (height <= 0) {
        return Rect.NONE;
      }
      if (width > room.width() || height > room.height()) {
        return null;
      }
      Rect best = null;
      for (int y : tops) {
        for (int x : lefts) {
          Rect block = new Rect(x, y, width, height);
          if (block.within(room).equals(block)
              && free(block)
              && (best == null || areaWith(block) < areaWith(best))) {
            best = block;
          }
        }
      }
      if (best != null) {
        placed.add(best);
        lefts.add(best.right() + MARGIN);
        tops.add(best.bottom() + gap);
      }
      return best;
    }

    private int areaWith(Rect block) {
      return Math.max(block.right(), lefts.last() - MARGIN)
          * Math.max(block.bottom(), tops.last() - gap);
    }

    private boolean free(Rect block) {
      Rect spaced =
          new Rect(
              block.x() - MARGIN,
              block.y() - gap,
              block.width() + 2 * MARGIN,
              block.height() + 2 * gap);
      for (Rect other : placed) {
        if (!other.within(spaced).empty()) {
          return false;
        }
      }
      return true;
    }
  }
}
