package ttyboard.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import ttyboard.design.Catalog;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;

/** Turns wrong usage into a line that has the nearest right word in it. */
final class Usage {
  private Usage() {}

  static BadInputException unknownCommand(String word) {
    if (Catalog.named(word).isPresent() || Files.exists(Path.of(word))) {
      return new BadInputException(
          "unknown command '" + word + "'; did you mean 'run " + word + "'?");
    }
    return new BadInputException(Spelling.unknown("command", word, Main.COMMANDS));
  }

  static BadInputException explain(ParameterException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    if (failure instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      List<String> options =
          command.optionsMap().keySet().stream().filter(name -> name.startsWith("--")).toList();
      String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      return new BadInputException(Spelling.unknown("option", word, options));
    }
    String message = String.valueOf(failure.getMessage());
    return new BadInputException(
        Character.toLowerCase(message.charAt(0))
            + message.substring(1)
            + "\nsee '"
            + command.qualifiedName()
            + " --help'");
  }

  /** One of the words that an option takes. */
  static String choice(String option, String word, List<String> known) {
    return Spelling.oneOf(option + " value", word, known);
  }

  static <E extends Enum<E>> E choice(String option, String word, E[] values) {
    List<String> names =
        Arrays.stream(values).map(value -> value.toString().toLowerCase(Locale.ROOT)).toList();
    return values[names.indexOf(choice(option, word, names))];
  }

  static int inRange(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          option + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }
}
