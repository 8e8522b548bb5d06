package ttyboard.script;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;
import ttyboard.format.text.TextFiles;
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
    return parse(text, name, new Parser(new PictureFiles(folder, null), designs));
  }

  /**
   * For one submission, whose screenshots all go below a folder of its own. It cannot change the
   * design.
   */
  public static Script parseForMarking(String text, String name, Path folder, Path pictures) {
    return parse(text, name, new Parser(new PictureFiles(folder, pictures), List.of()));
  }

  private static Script parse(String text, String name, Parser parser) {
    List<Step> steps = new ArrayList<>();
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      try {
        Words words = new Words(line);
        for (Command command : parser.line(words)) {
          TextFiles.requireDecoded(words.read());
          steps.add(new Step(number, words.read(), command));
        }
      } catch (BadInputException e) {
        throw BadInputException.at(name, number, String.valueOf(e.getMessage()));
      }
    }
    Script script = new Script(name, steps);
    script.refuseWorkBeforeTests();
    return script;
  }

  /** Such a line looks as if it prepared every test, and would count for none. */
  private void refuseWorkBeforeTests() {
    int first = nextTest(0);
    for (Step step : steps.subList(0, first == steps.size() ? 0 : first)) {
      if (step.command instanceof Command.Do || step.command.checks()) {
        throw BadInputException.at(
            name,
            step.line,
            "this belongs to no test, and each test starts from power-on; move it below a test line");
      }
    }
  }

  /** The index of the first {@code test} step from this one on, or the number of steps. */
  int nextTest(int from) {
    int index = from;
    while (index < steps.size() && !(steps.get(index).command instanceof Command.StartTest)) {
      index++;
    }
    return index;
  }

  /** A script with no {@code test} line is one test, of one point. */
  public List<TestSection> tests() {
    List<TestSection> tests = new ArrayList<>();
    for (int at = nextTest(0); at < steps.size(); at = nextTest(at + 1)) {
      Command.StartTest start = (Command.StartTest) steps.get(at).command;
      tests.add(
          new TestSection(
              start.name(),
              start.points(),
              new Script(name, steps.subList(at + 1, nextTest(at + 1)))));
    }
    return tests.isEmpty() ? List.of(new TestSection("script", BigDecimal.ONE, this)) : tests;
  }

  public boolean looksInside() {
    return steps.stream().anyMatch(step -> step.command.looksInside());
  }

  public boolean hasCheck() {
    return steps.stream().anyMatch(step -> step.command.checks());
  }

  public List<Path> screenshots() {
    return steps.stream()
        .flatMap(
            step ->
                step.command instanceof Command.Screenshot shot
                    ? Stream.of(shot.file())
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /**
   * The files that {@code expect screen} compares with, and that the script does not make itself.
   */
  public List<Path> referencePictures() {
    return steps.stream()
        .flatMap(
            step ->
                step.command instanceof Command.Expect expect
                        && expect.check() instanceof Check.Screen screen
                        && !screen.taken()
                    ? Stream.of(screen.file())
                    : Stream.empty())
        .distinct()
        .toList();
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
          board =
              action.input() instanceof Input.LoadDesign
                  ? BoardType.NEXYS4_DDR
                  : action.input() instanceof Input.Restart ? first : board;
        } else if (step.command instanceof Command.StartTest) {
          board = first;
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
