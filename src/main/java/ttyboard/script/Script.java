package ttyboard.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import ttyboard.format.BadInputException;
import ttyboard.signal.BoardType;

/** A script that has been parsed whole, and so can be played. */
public final class Script {
  /** A command, with the number and the text of the line that it came from. */
  record Step(int line, String source, Command command) {}

  private final String name;
  private final List<Step> steps;

  private Script(String name, List<Step> steps) {
    this.name = name;
    this.steps = steps;
  }

  /**
   * @param name what messages call the script
   * @param folder what its paths are relative to
   * @param designs the names of the designs that it may load
   */
  public static Script parse(String text, String name, Path folder, Collection<String> designs) {
    Parser parser = new Parser(folder, designs);
    List<Step> steps = new ArrayList<>();
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      try {
        Words words = new Words(line);
        for (Command command : parser.line(words)) {
          steps.add(new Step(number, words.read(), command));
        }
      } catch (BadInputException e) {
        throw BadInputException.at(name, number, String.valueOf(e.getMessage()));
      }
    }
    return new Script(name, steps);
  }

  /**
   * Refuses a line that works or checks a part which the board lacks. Built-in designs bring their
   * own board.
   */
  public void checkAgainst(BoardType first) {
    BoardType board = first;
    for (Step step : steps) {
      try {
        if (step.command instanceof Command.Do action) {
          action.input().checkAgainst(board);
          board = action.input() instanceof Input.LoadDesign ? BoardType.NEXYS4_DDR : board;
        } else if (step.command instanceof Command.Expect expect) {
          expect.check().checkAgainst(board);
        }
      } catch (BadInputException e) {
        throw BadInputException.at(name, step.line, String.valueOf(e.getMessage()));
      }
    }
  }

  String name() {
    return name;
  }

  List<Step> steps() {
    return steps;
  }
}
