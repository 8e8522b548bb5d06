package ttyboard.verilog.ip;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ttyboard.verilog.Bundled;
import ttyboard.verilog.syntax.Unit;

/**
 * The models that are plain Verilog, packed in the jar. A blank line divides one from the next, and
 * a comment that starts with "ignores:" lists the parameters that make no difference to it; "all
 * ignore:" lists them for a whole file.
 */
final class BundledModels {
  private static final List<String> QUARTUS = List.of("altera.v", "lpm.v");
  private static final List<String> OTHERS =
      List.of("parts.v", "primitives.v", "xpm.v", "xilinx_fifo.v");
  private static final Pattern NAME = Pattern.compile("(?m)^module (\\w+)");
  private static final Pattern IGNORES = Pattern.compile("(?m)^// ignores: (.*)");
  private static final Pattern ALL_IGNORE = Pattern.compile("(?m)^// all ignore: (.*)");

  /** With equal widths, the one is the other. */
  private static final Map<String, String> ALIASES = Map.of("dcfifo", "dcfifo_mixed_widths");

  /**
   * @param quartus whether it is a megafunction, whose names and settings may be in any case
   */
  record Entry(String name, String text, boolean quartus, Set<String> ignored) {
    Unit unit() {
      return ModuleWriter.parse(name, text);
    }
  }

  private final Map<String, Entry> entries = new HashMap<>();

  Optional<Entry> find(String module) {
    if (entries.isEmpty()) {
      QUARTUS.forEach(file -> read(file, true));
      OTHERS.forEach(file -> read(file, false));
    }
    String lower = module.toLowerCase(Locale.ROOT);
    return Optional.ofNullable(entries.get(module))
        .or(
            () ->
                Optional.ofNullable(entries.get(ALIASES.getOrDefault(lower, lower)))
                    .filter(Entry::quartus));
  }

  private void read(String file, boolean quartus) {
    String whole = Bundled.text(file);
    List<MatchResult> shared = ALL_IGNORE.matcher(whole).results().toList();
    for (String text : whole.split("\n\n", -1)) {
      Set<String> ignored = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      Stream.concat(shared.stream(), IGNORES.matcher(text).results())
          .forEach(line -> ignored.addAll(List.of(line.group(1).split(" "))));
      Matcher name = NAME.matcher(text);
      if (name.find()) {
        entries.put(name.group(1), new Entry(name.group(1), text, quartus, ignored));
      }
    }
  }
}
