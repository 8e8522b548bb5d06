package ttyboard.verilog.verilator;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.SourceText;

/** One of Verilator's errors. The code is empty for most. */
record VerilatorError(String code, String file, int line, String message) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?m)^%Error(?:-(\\w+))?: (?:Internal Error: )?([^:\\n]+):(\\d{1,9}):(?:\\d+:)? (.*)$");
  private static final int SHOWN = 3;
  private static final int QUOTED_COLUMNS = 100;

  static List<VerilatorError> parse(String output) {
    return FORM.matcher(output)
        .results()
        .map(
            found ->
                new VerilatorError(
                    found.group(1) == null ? "" : found.group(1),
                    found.group(2),
                    Integer.parseInt(found.group(3)),
                    found.group(4)))
        .distinct()
        .toList();
  }

  /** The first few errors, each with the user's line. One syntax error spoils all that follow. */
  static BadInputException report(String output, Listing listing) {
    List<VerilatorError> all = parse(output);
    if (all.isEmpty()) {
      String first =
          output
              .lines()
              .filter(line -> line.startsWith("%Error"))
              .findFirst()
              .orElse(output.strip());
      return new BadInputException("Verilator failed: " + listing.restore(first));
    }
    int shown = all.get(0).message.startsWith("syntax error") ? 1 : SHOWN;
    return new BadInputException(
        all.stream()
            .limit(shown)
            .map(one -> one.describe(listing))
            .collect(Collectors.joining("\n")));
  }

  private String describe(Listing listing) {
    Optional<Path> source = listing.file(file);
    String place = source.map(path -> path + ":" + line).orElse(file);
    return place
        + ": "
        + listing.restore(SourceText.decode(message))
        + source.map(this::quote).orElse("");
  }

  private String quote(Path source) {
    String text =
        SourceText.decode(
            SourceText.read(source).lines().skip(line - 1L).findFirst().orElse("").strip());
    return text.isEmpty()
        ? ""
        : "\n    " + text.substring(0, Math.min(text.length(), QUOTED_COLUMNS));
  }
}
