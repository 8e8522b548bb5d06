package ttyboard.tui;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ttyboard.tui.pane.ControlsLayout;
import ttyboard.tui.pane.ControlsLayout.Counts;
import ttyboard.tui.term.Rect;

/**
 * Where each part of the screen goes. One part is the main one. The others stand in a band below it
 * or in a column beside it, whichever leaves it more of what it can use.
 */
final class Layout {
  enum Part {
    MESSAGE,
    KEY_BAR,
    ERRORS,
    SIGNALS,
    /** The magnifier, the whole frame or the LED matrix. It is drawn before what points at it. */
    INSET,
    MONITOR,
    /** The last characters typed, in the font's own pixels. */
    GLYPHS,
    /** The log or the design's help, where there is room to spare. */
    ASIDE,
    KEYBOARD_TITLE,
    CONTROLS,
    SERIAL,
    LOG
  }

  /**
   * What the main part can use.
   *
   * @param scalable whether it is a picture, for which only the proportion of the two counts
   * @param glyphRows the rows of one line of large glyphs, which come on top; 0 for none
   */
  record Demand(double columns, double rows, boolean scalable, int glyphRows) {
    static Demand of(int columns, int rows) {
      return new Demand(columns, rows, false, 0);
    }

    /** How well an area serves it. A line that is cut short is worse than fewer lines. */
    double score(Rect area) {
      double across = Math.max(0, area.width()) / columns;
      double down = Math.max(0, area.height()) / (rows + glyphRows);
      return scalable
          ? Math.min(across, down)
          : Math.pow(Math.min(1, across), 4) * Math.min(1, down);
    }

    int columnsAt(int height) {
      return (int) Math.round(scalable ? height * columns / rows : columns);
    }

    int rowsAt(int width) {
      return (int) Math.round(scalable ? width * rows / columns : rows + glyphRows);
    }
  }

  /**
   * @param main the part that has most to show: the monitor, the serial pane or the controls
   * @param inset the cells that an inset needs; empty for none
   * @param signalRows the rows that the signals pane would like; 0 while it is closed
   * @param errorRows the rows that a box of errors needs; 0 for none
   */
  record Wishes(
      @Nullable Part maximized,
      Part main,
      Demand demand,
      boolean keyboard,
      Counts controls,
      boolean serial,
      Focus focus,
      Rect inset,
      int signalRows,
      int errorRows) {}

  /** The main part gives up no more than this for the others. */
  private static final int LEAST_ROWS = 6;

  /** Of a pane of text. */
  private static final int LEAST_COLUMNS = 26;

  private static final int WIDEST_COLUMN = 60;

  private final Wishes wishes;

  /** Whether the inset would take no more than a third of the rows. */
  private final boolean lowInset;

  private final Map<Part, Rect> parts = new EnumMap<>(Part.class);

  Layout(int width, int height, Wishes wishes) {
    this.wishes = wishes;
    int bars = height >= 6 ? 1 : 0;
    parts.put(Part.MESSAGE, new Rect(0, 0, width, bars));
    parts.put(Part.KEY_BAR, new Rect(0, height - 1, width, bars));
    Rect area = new Rect(0, bars, width, height - 2 * bars);
    boolean idle = wishes.main == Part.CONTROLS && wishes.controls.none();
    int errors = Math.min(wishes.errorRows, idle ? area.height() : Math.max(3, area.height() / 3));
    parts.put(Part.ERRORS, area.top(errors));
    area = area.below(errors);
    int signals =
        wishes.maximized == Part.SIGNALS
            ? 0
            : Math.min(
                wishes.signalRows,
                Math.max(area.height() - LEAST_ROWS - 1, Math.min(area.height(), LEAST_ROWS)));
    parts.put(Part.SIGNALS, area.below(area.height() - signals));
    area = area.top(area.height() - signals);
    lowInset = 3 * (wishes.inset.height() + 1) <= area.height();
    if (wishes.maximized == null) {
      arrange(area);
    } else {
      parts.put(wishes.maximized, area);
    }
    placeInset(area);
    finishMain();
  }

  /** Empty if the part is not on show. */
  Rect of(Part part) {
    return parts.getOrDefault(part, Rect.NONE);
  }

  /** Whether a cell belongs to no part. */
  boolean free(int x, int y) {
    for (Rect part : parts.values()) {
      if (part.contains(x, y)) {
        return false;
      }
    }
    return x >= 0;
  }

  /** Where there is too little room, the serial pane goes first, then the digits, then the rest. */
  private void arrange(Rect area) {
    Counts controls = wishes.main == Part.CONTROLS ? Counts.NONE : wishes.controls;
    boolean serial = wishes.serial && wishes.main != Part.SERIAL;
    boolean typing = serial && wishes.focus == Focus.SERIAL;
    boolean done =
        tryOut(area, controls, serial)
            || tryOut(area, controls, typing)
            || tryOut(area, controls.withoutDigits(), typing);
    if (!done) {
      boolean switching = !controls.none() && wishes.focus == Focus.CONTROLS;
      parts.put(typing ? Part.SERIAL : switching ? Part.CONTROLS : wishes.main, area);
    }
  }

  private boolean tryOut(Rect area, Counts controls, boolean serial) {
    Map<Part, Rect> band = band(area, controls, serial);
    Map<Part, Rect> column = column(area, controls, serial);
    Map<Part, Rect> best = score(column) >= score(band) ? column : band;
    if (score(best) > 0) {
      parts.putAll(best);
    }
    return score(best) > 0;
  }

  private double score(Map<Part, Rect> plan) {
    Rect main = plan.getOrDefault(wishes.main, Rect.NONE).below(titleRows());
    return main.height() < LEAST_ROWS || main.width() < 16 ? 0 : wishes.demand.score(main);
  }

  private int titleRows() {
    return wishes.keyboard ? 1 : 0;
  }

  /** With its title. */
  private int serialRows() {
    return wishes.focus == Focus.SERIAL ? 6 : 4;
  }

  private Map<Part, Rect> band(Rect area, Counts controls, boolean serial) {
    int width = area.width();
    int mainRows = titleRows() + wishes.demand.rowsAt(width);
    int alone = leastRows(controls, width, area.height());
    int stacked = alone + (serial ? serialRows() : 0);
    int left = width - LEAST_COLUMNS - 1;
    int beside = Math.max(serialRows(), leastRows(controls, left, area.height()));
    Map<Part, Rect> plan = new EnumMap<>(Part.class);
    if (serial
        && !controls.none()
        && left >= ControlsLayout.unbrokenWidth(controls)
        && beside <= stacked
        && mainRows + stacked > area.height()) {
      Rect rest = area.below(area.height() - beside);
      int columns = size(controls, left, beside).width() + 1;
      plan.put(wishes.main, area.top(area.height() - beside));
      plan.put(Part.CONTROLS, rest.left(columns));
      plan.put(Part.SERIAL, rest.after(columns + 1));
    } else {
      int rows = Math.min(mainRows, area.height() - stacked);
      int unused = stack(plan, area.below(rows), controls, serial);
      plan.replaceAll((part, at) -> new Rect(at.x(), at.y() + unused, at.width(), at.height()));
      plan.put(wishes.main, area.top(rows + unused));
    }
    return plan;
  }

  private Map<Part, Rect> column(Rect area, Counts controls, boolean serial) {
    int room = area.height() - (serial ? serialRows() : 0) - 1;
    int least = Math.max(serial ? LEAST_COLUMNS : 0, ControlsLayout.unbrokenWidth(controls));
    while (!controls.none()
        && least < area.width()
        && ControlsLayout.fit(controls, least, room) == null) {
      least++;
    }
    int needed = wishes.demand.columnsAt(area.height() - titleRows());
    if (wishes.inset.width() > WIDEST_COLUMN && !lowInset) {
      needed += wishes.inset.width() + 1;
    }
    int width = Math.max(least, Math.min(WIDEST_COLUMN, area.width() - needed - 1));
    Map<Part, Rect> plan = new EnumMap<>(Part.class);
    if (least > 0 || width >= LEAST_COLUMNS) {
      int left = area.width() - width;
      if (stack(plan, area.after(left), controls, serial) > 0 && !controls.none()) {
        plan.put(Part.CONTROLS, area.after(left));
      }
      plan.put(wishes.main, area.left(left == needed ? left : left - 1));
    }
    return plan;
  }

  /** Puts the controls, the aside and the serial pane under each other. Gives the rows left. */
  private int stack(Map<Part, Rect> plan, Rect area, Counts controls, boolean serial) {
    int rows = leastRows(controls, area.width(), area.height());
    if (!controls.none()) {
      int spare = Math.max(0, area.height() - rows - (serial ? serialRows() : 0));
      rows = Math.max(rows, size(controls, area.width(), rows + spare / 2).height() + 1);
      plan.put(Part.CONTROLS, area.top(rows));
    }
    Rect rest = area.below(rows);
    int aside = serial ? rest.height() * 3 / 5 : rest.height();
    if (area.width() < LEAST_COLUMNS || aside < (serial ? 8 : 5)) {
      aside = 0;
    }
    if (aside > 0) {
      plan.put(Part.ASIDE, rest.top(aside));
    }
    if (serial) {
      plan.put(Part.SERIAL, rest.below(aside));
    }
    return serial ? 0 : rest.height() - aside;
  }

  /** The rows that the controls need with their title; more than the most if they do not fit. */
  private static int leastRows(Counts controls, int width, int most) {
    int rows = controls.none() ? 0 : 2;
    while (rows > 0 && rows <= most && ControlsLayout.fit(controls, width, rows - 1) == null) {
      rows++;
    }
    return rows;
  }

  /** The cells that the controls take under their title, given these with it. */
  private static Rect size(Counts controls, int width, int rows) {
    ControlsLayout layout = ControlsLayout.fit(controls, width, rows - 1);
    return layout == null ? Rect.NONE : layout.size();
  }

  /** In the aside's place if that will do; else a low inset goes below and any other beside. */
  private void placeInset(Rect area) {
    Rect monitor = of(Part.MONITOR);
    int columns = wishes.inset.width();
    int rows = wishes.inset.height() + 1;
    Rect aside = of(Part.ASIDE);
    if (wishes.inset.empty() || monitor.empty()) {
      return;
    }
    int spare = monitor.width() - wishes.demand.columnsAt(monitor.height() - titleRows()) - 1;
    boolean low = lowInset && columns > spare;
    if (aside.width() >= columns && aside.height() >= rows) {
      int taken = aside.height() - rows >= 8 && rows < 8 ? rows : aside.height();
      parts.put(Part.INSET, aside.top(taken));
      parts.put(Part.ASIDE, aside.below(taken));
    } else if (low && (monitor.width() >= columns || wishes.maximized != null)) {
      parts.put(Part.MONITOR, monitor.top(monitor.height() - rows));
      parts.put(Part.INSET, monitor.below(monitor.height() - rows));
    } else if (low) {
      parts.keySet().removeIf(part -> part.compareTo(Part.SIGNALS) > 0);
      arrange(area.top(area.height() - rows));
      parts.put(Part.INSET, area.below(area.height() - rows));
    } else {
      int width = Math.max(spare, Math.min(columns, monitor.width() / 2));
      parts.put(Part.MONITOR, monitor.left(monitor.width() - width - 1));
      parts.put(Part.INSET, monitor.after(monitor.width() - width));
    }
  }

  /** Gives away what a picture cannot fill, and takes the glyphs and the title off the top. */
  private void finishMain() {
    Rect main = of(wishes.main);
    Demand demand = wishes.demand;
    int needed = demand.columnsAt(main.height() - titleRows());
    if (wishes.maximized == null
        && demand.scalable
        && of(Part.ASIDE).empty()
        && main.width() - needed > LEAST_COLUMNS) {
      int width = Math.min(WIDEST_COLUMN, main.width() - needed - 1);
      parts.put(Part.ASIDE, main.after(main.width() - width));
      main = main.left(main.width() - width - 1);
    }
    int glyphs = demand.glyphRows;
    if (glyphs > 0 && main.height() >= glyphs + titleRows() + 2) {
      int lines = Math.max(1, (main.height() - titleRows() - (int) demand.rows) / glyphs);
      parts.put(Part.GLYPHS, main.top(lines * glyphs));
      main = main.below(lines * glyphs);
    }
    if (wishes.keyboard && main.height() > 2) {
      parts.put(Part.KEYBOARD_TITLE, main.top(1));
      main = main.below(1);
    }
    parts.put(wishes.main, main);
  }
}
