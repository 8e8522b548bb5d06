package ttyboard.tui;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.format.Font;
import ttyboard.signal.Datasheet;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;

/**
 * What the command line decides about the screen.
 *
 * @param view null leaves it to each design
 * @param font the font that the text view reads
 * @param designs what the menu offers
 * @param demo whether any key ends the script
 */
public record Settings(
    Palette palette,
    Glyphs glyphs,
    int framesPerSecond,
    Datasheet.@Nullable View view,
    Font font,
    List<Datasheet> designs,
    boolean demo) {}
