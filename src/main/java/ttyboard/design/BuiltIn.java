package ttyboard.design;

import java.util.Set;
import java.util.function.Function;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Design;

/**
 * A design that ships with the board.
 *
 * @param takes the options that mean something to it; the others are refused
 * @param factory reads and checks the user's files, so that bad input is found before a run starts
 */
public record BuiltIn(
    Datasheet datasheet, Set<Option> takes, Function<DesignOptions, Design> factory) {
  /** A command-line option that only some designs use. PICTURE is --size and --pixel. */
  public enum Option {
    LOAD,
    MODE,
    FONT,
    PICTURE
  }

  public String name() {
    return datasheet.name();
  }
}
