package ttyboard.tui.picture;

import org.jspecify.annotations.Nullable;
import ttyboard.board.Frame;
import ttyboard.format.font.FontCandidates;
import ttyboard.script.FontMatcher;
import ttyboard.script.TextCensus;
import ttyboard.script.TextGrid;
import ttyboard.script.TextReader;

/**
 * Tells text from a picture by the pixels alone, and keeps a reader in the font of that text. It
 * takes more to change its mind than to keep it, and a blank frame changes nothing.
 */
public final class ContentDetector {
  /** A moving picture is searched for text this often, in nanoseconds. */
  private static final long INTERVAL = 200_000_000;

  /**
   * A character that is written while the beam is on its row is torn for one frame. So a lone cell
   * has to stay unknown for this many nanoseconds, before fonts are loaded and searched for it.
   */
  private static final long TORN = 50_000_000;

  /** The cells that a mouse pointer can spoil. */
  private static final int POINTER = 6;

  private final TextReader reader;
  private final FontMatcher matcher;

  /** Reads no Chinese, so that a picture does not load that font. */
  private final TextReader probe;

  private boolean text;
  private boolean glyphsShown;
  private @Nullable Frame judged;
  private long lastSearch = System.nanoTime() - INTERVAL;
  private boolean lone;
  private long loneSince;

  public ContentDetector(FontCandidates fonts) {
    reader = TextReader.narrow(fonts.usual());
    probe = TextReader.narrow(fonts.usual());
    matcher = new FontMatcher(fonts);
  }

  public TextReader reader() {
    return reader;
  }

  public boolean text() {
    return text;
  }

  /** From now on the font is sought even in what is plainly a picture. */
  public void showGlyphs() {
    judged = glyphsShown ? judged : null;
    glyphsShown = true;
  }

  /** Starts again from a guess. */
  public void expect(boolean textFirst) {
    text = textFirst;
    judged = null;
  }

  /** Says whether the verdict or the font has changed. Call it again even if the frame has not. */
  public boolean see(@Nullable Frame frame, long now) {
    if (frame == null || frame == judged) {
      return false;
    }
    boolean due = now - lastSearch >= INTERVAL;
    if (!text && !due) {
      return false;
    }
    TextGrid before = reader.grid();
    boolean wasText = text;
    TextCensus census = TextCensus.of((text ? reader : probe).read(frame));
    loneSince = lone ? loneSince : now;
    lone = census.unknown() == 1;
    boolean torn = lone && now - loneSince < TORN;
    // The search takes a good part of a second, which a game needs for its own start.
    boolean picture =
        !text
            && !glyphsShown
            && census.bare() > POINTER + (census.unknown() + census.characters()) / 8;
    boolean search =
        census.unknown() > 0 && !torn && !picture && (due || !mostlyText(census, POINTER));
    boolean widened = search && reader.widen();
    if (search) {
      TextGrid grid = matcher.best(frame);
      reader.use(grid);
      probe.use(grid);
      census = grid.equals(before) ? census : TextCensus.of(probe.read(frame));
    }
    lastSearch = search || (!text && census.painted() > 0) ? now : lastSearch;
    judged = search || picture || census.unknown() == 0 ? frame : null;
    if (text) {
      text = mostlyText(census, POINTER);
    } else if (census.characters() > 0) {
      text = mostlyText(census, 1);
    } else {
      text = census.cursors() == 1 && mostlyText(census, 0);
    }
    return widened || text != wasText || !reader.grid().equals(before);
  }

  private static boolean mostlyText(TextCensus census, int slack) {
    return census.unknown() + census.painted() <= slack * (1 + census.characters() / 24.0);
  }
}
