package ttyboard.script;

import ttyboard.format.font.Font;

/** Where the cells of some text lie: in which font, and from which pixel within the first cell. */
public record TextGrid(Font font, int left, int top) {
  /** The grid that starts in the monitor's corner. */
  public static TextGrid of(Font font) {
    return new TextGrid(font, 0, 0);
  }
}
