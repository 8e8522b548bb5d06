package ttyboard.script;

import java.util.ArrayList;
import java.util.List;
import ttyboard.board.Frame;
import ttyboard.format.font.Font;
import ttyboard.format.font.FontCandidates;

/** Finds the font that a frame's text is in and where its cells lie, from that frame alone. */
public final class FontMatcher {
  /** So many of the unread cells are searched for glyphs that are off the corner's grid. */
  private static final int SPOTS = 24;

  private record Candidate(TextReader inCorner, GridSearch search, TextReader elsewhere) {
    Candidate(Font font) {
      this(TextReader.narrow(font), new GridSearch(font), TextReader.narrow(font));
    }
  }

  private final FontCandidates candidates;
  private final TextReader usual;
  private List<Font> fonts = List.of();
  private List<Candidate> others = List.of();

  public FontMatcher(FontCandidates candidates) {
    this.candidates = candidates;
    usual = TextReader.narrow(candidates.usual());
  }

  /** The usual font from the corner, unless it leaves cells unread and another grid reads more. */
  public TextGrid best(Frame frame) {
    TextGrid best = usual.grid();
    TextCensus census = TextCensus.of(usual.read(frame));
    if (census.unknown() == 0) {
      return best;
    }
    List<Font> found = candidates.others();
    if (!found.equals(fonts)) {
      fonts = found;
      others = fonts.stream().map(Candidate::new).toList();
    }
    List<GridSearch.Spot> spots = others.isEmpty() ? List.of() : spots(frame, census.unknown());
    int most = census.characters();
    for (Candidate other : others) {
      TextGrid voted = other.search.around(frame, spots);
      boolean off = voted != null && !voted.equals(other.inCorner.grid());
      if (voted != null && off) {
        other.elsewhere.use(voted);
      }
      for (TextReader reader :
          off ? List.of(other.inCorner, other.elsewhere) : List.of(other.inCorner)) {
        int characters = TextCensus.of(reader.read(frame)).characters();
        if (characters > most) {
          most = characters;
          best = reader.grid();
        }
      }
    }
    return best;
  }

  /** Places in unread cells, spread evenly among all of them. */
  private List<GridSearch.Spot> spots(Frame frame, int unknown) {
    List<GridSearch.Spot> spots = new ArrayList<>();
    TextReader.Cell[][] cells = usual.read(frame);
    int seen = 0;
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[row].length; column++) {
        if (cells[row][column].codePoint() == TextReader.UNKNOWN
            && seen++ * SPOTS >= spots.size() * unknown) {
          spots.add(edge(frame, column * usual.cellWidth(), row * usual.cellHeight()));
        }
      }
    }
    return spots;
  }

  /** The first pixel of a cell that differs from its corner, which an unread cell always has. */
  private GridSearch.Spot edge(Frame frame, int left, int top) {
    int width = usual.cellWidth();
    int at = 0;
    while (at < width * usual.cellHeight() - 1
        && frame.pixel(left + at % width, top + at / width) == frame.pixel(left, top)) {
      at++;
    }
    return new GridSearch.Spot(left + at % width, top + at / width);
  }
}
