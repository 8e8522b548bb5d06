package ttyboard.tui;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.tui.pane.ControlsPane;
import ttyboard.tui.term.Rect;

/**
 * Where each part of the screen goes. At 80x24 the monitor has the whole width, since two lines of
 * nine characters need it, and the rest is a band below. From 120 columns the rest is at the side.
 */
final class Layout {
  enum Part {
    MESSAGE,
    KEY_BAR,
    MONITOR,
    /** The whole frame, the log or the design's help, whichever is most use. */
    ASIDE,
    KEYBOARD_TITLE,
    CONTROLS_TITLE,
    CONTROLS,
    SERIAL,
    LOG,
    DIVIDER
  }

  /**
   * @param aspect the monitor's width over its height, or 0 if it can use any width
   * @param wholeWidth whether the monitor's area is wanted whole, as by the scope
   * @param main the part that has most to show: the monitor, the serial pane or the controls
   */
  record Wishes(
      @Nullable Part maximized, double aspect, boolean wholeWidth, Part main, Focus focus) {}

  private static final int BAND = 6;

  private final Map<Part, Rect> parts = new EnumMap<>(Part.class);

  Layout(int width, int height, Wishes wishes) {
    int bars = height >= 6 ? 1 : 0;
    put(Part.MESSAGE, 0, 0, width, bars);
    put(Part.KEY_BAR, 0, height - 1, width, bars);
    Rect area = new Rect(0, bars, width, height - 2 * bars);
    if (wishes.maximized != null) {
      maximize(area, wishes.maximized);
    } else if (width >= 120 && height >= 30) {
      sideBySide(area, wishes.main == Part.CONTROLS);
    } else {
      stacked(area, wishes);
    }
    Rect monitor = of(Part.MONITOR);
    if (wishes.main == Part.SERIAL && !monitor.empty() && !of(Part.SERIAL).empty()) {
      parts.put(Part.MONITOR, of(Part.SERIAL));
      parts.put(Part.SERIAL, monitor);
    }
  }

  /** Empty if the part is not on show. */
  Rect of(Part part) {
    return parts.getOrDefault(part, Rect.NONE);
  }

  private void maximize(Rect area, Part part) {
    if (part == Part.CONTROLS) {
      put(Part.CONTROLS_TITLE, 0, area.y(), area.width(), 1);
      put(part, 0, area.y() + 1, area.width(), area.height() - 1);
    } else {
      parts.put(part, area);
    }
  }

  private void stacked(Rect area, Wishes wishes) {
    int width = area.width();
    int band = Math.min(area.height(), BAND + Math.max(0, area.height() - 22) / 2);
    if (area.height() < BAND + 8
        && wishes.focus != Focus.SERIAL
        && wishes.focus != Focus.CONTROLS) {
      band = 0;
    }
    int rows = area.height() - band;
    int monitor =
        wishes.aspect > 0
            ? (int) Math.round(2 * rows * wishes.aspect)
            : Math.max(80, width - rows * 8 / 3);
    if (wishes.wholeWidth || width - monitor < 26) {
      monitor = width;
    }
    put(Part.MONITOR, 0, area.y(), monitor, rows);
    put(Part.ASIDE, monitor + 1, area.y(), width - monitor - 1, rows);
    int top = area.y() + rows;
    int controls = ControlsPane.width(3) + 1;
    if (width < controls + 16) {
      controls = wishes.focus == Focus.SERIAL ? -1 : width;
    }
    put(Part.KEYBOARD_TITLE, 0, top, controls - 11, Math.min(1, band));
    put(Part.CONTROLS_TITLE, controls - 11, top, Math.min(11, controls), Math.min(1, band));
    put(Part.CONTROLS, 0, top + 1, controls, band - 1);
    put(Part.DIVIDER, controls, top, 1, band);
    put(Part.SERIAL, controls + 1, top, width - controls - 1, band);
  }

  private void sideBySide(Rect area, boolean largeControls) {
    int digits = area.width() >= 170 && area.height() >= 40 ? 5 : 3;
    int side = ControlsPane.width(digits) + (area.width() >= 122 ? 2 : 0);
    int left = area.width() - side;
    int y = area.y();
    put(Part.DIVIDER, left - 1, y, 1, area.height());
    if (largeControls) {
      put(Part.KEYBOARD_TITLE, 0, y, left - 12, 1);
      put(Part.CONTROLS_TITLE, left - 12, y, 11, 1);
      put(Part.CONTROLS, 0, y + 1, left - 1, area.height() - 1);
      put(Part.MONITOR, left, y, side, ControlsPane.height(digits) + 1);
    } else {
      put(Part.KEYBOARD_TITLE, 0, y, left - 1, 1);
      put(Part.MONITOR, 0, y + 1, left - 1, area.height() - 1);
      put(Part.CONTROLS_TITLE, left, y, side, 1);
      put(Part.CONTROLS, left, y + 1, side, ControlsPane.height(digits));
    }
    y += 1 + ControlsPane.height(digits);
    int aside = Math.min(1 + side * 3 / 8, (area.bottom() - y) * 3 / 5);
    put(Part.ASIDE, left + 1, y, side - 1, aside);
    put(Part.SERIAL, left, y + aside, side, area.bottom() - y - aside);
  }

  private void put(Part part, int x, int y, int width, int height) {
    parts.put(part, new Rect(x, y, width, height));
  }
}
