package ttyboard.tui;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.format.font.FontCandidates;
import ttyboard.script.ScriptOutput;
import ttyboard.signal.Datasheet;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Graphics;
import ttyboard.tui.term.Palette;

/**
 * What the command line decides about the screen.
 *
 * @param magnified where to pin the magnifier; null leaves it closed
 * @param fonts those that the monitor's text may be in
 * @param designs what the menu offers
 * @param demo whether any key ends the script
 */
public record Settings(
    Terminal terminal,
    int framesPerSecond,
    Datasheet.View view,
    ScriptOutput.@Nullable Spot magnified,
    KeyMode keys,
    FontCandidates fonts,
    List<Datasheet> designs,
    boolean demo) {

  /**
   * What is known of the terminal before it has answered anything.
   *
   * @param name the value of {@code TERM}
   * @param askColors whether the palette is only a guess
   * @param vsCode whether it is the editor's, which keeps F1, F3 and Ctrl+Q for itself
   */
  public record Terminal(
      String name,
      Palette palette,
      boolean askColors,
      Glyphs glyphs,
      Graphics graphics,
      boolean vsCode) {}
}
