package ttyboard.script;

/**
 * How many of a frame's cells are of each kind.
 *
 * @param characters glyphs that a picture would hardly make by chance
 * @param cursors underlined blanks
 * @param unknown cells that are no glyph
 * @param painted blocks, and blanks in a colour of their own on a row without characters
 * @param bare those blanks on rows that hold nothing else, nor does the row above. No other font
 *     makes text of them
 */
public record TextCensus(int characters, int cursors, int unknown, int painted, int bare) {
  /** What the edge of a ball or a line can look like. */
  private static final String STROKES = "-_.,'`|·¯";

  public static TextCensus of(TextReader.Cell[][] cells) {
    int paper = paper(cells);
    int characters = 0;
    int cursors = 0;
    int unknown = 0;
    int painted = 0;
    int bare = 0;
    int blankRows = 0;
    for (TextReader.Cell[] row : cells) {
      int before = characters;
      int colored = 0;
      int blanks = 0;
      for (TextReader.Cell cell : row) {
        int code = cell.codePoint();
        if (code == ' ') {
          blanks++;
          cursors += cell.underlined() ? 1 : 0;
          colored += cell.paper() == paper ? 0 : 1;
        } else if (code == TextReader.UNKNOWN) {
          unknown++;
        } else if (code >= '▀' && code <= '◿') {
          painted++;
        } else if (code > ' ' && STROKES.indexOf(code) < 0 && (code < '─' || code > '╿')) {
          characters++;
        }
      }
      painted += characters == before ? colored : 0;
      blankRows = blanks == row.length ? blankRows + 1 : 0;
      bare += blankRows > 1 ? colored : 0;
    }
    return new TextCensus(characters, cursors, unknown, painted, bare);
  }

  /** The colour of most blanks, if any colour has the majority. */
  private static int paper(TextReader.Cell[][] cells) {
    int paper = 0;
    int lead = 0;
    for (TextReader.Cell[] row : cells) {
      for (TextReader.Cell cell : row) {
        if (cell.codePoint() == ' ') {
          paper = lead == 0 ? cell.paper() : paper;
          lead += cell.paper() == paper ? 1 : -1;
        }
      }
    }
    return paper;
  }
}
