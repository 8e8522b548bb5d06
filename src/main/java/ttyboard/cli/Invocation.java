package ttyboard.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A command line, from its command on, and where its output goes. */
record Invocation(List<String> words, PrintWriter out, PrintWriter err) {
  private static final String FEEDING = "--(record|script|serial|for)";

  static Invocation of(CommandSpec spec) {
    CommandLine line = spec.commandLine();
    return new Invocation(line.getParseResult().originalArgs(), line.getOut(), line.getErr());
  }

  /** The shell command that plays a recording of this run: the same, less what fed the run. */
  String replaying(String recording, String design) {
    List<String> kept = new ArrayList<>(List.of("ttyboard", "run"));
    if (!words.get(0).equals("run")) {
      kept.add(design);
    }
    for (int i = 1; i < words.size() && words.get(0).equals("run"); i++) {
      if (words.get(i).matches(FEEDING)) {
        i++;
      } else if (!words.get(i).matches(FEEDING + "=.*|--watch")) {
        kept.add(words.get(i));
      }
    }
    kept.addAll(List.of("--script", recording));
    return kept.stream()
        .map(word -> word.matches("[\\w@=,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
