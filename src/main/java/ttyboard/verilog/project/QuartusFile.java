package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.verilog.pins.Tcl;
import ttyboard.verilog.source.SourceText;

/**
 * Reads a Quartus project: the {@code .qsf} of its current revision, and the {@code .qip} and
 * {@code .tcl} files that this takes in.
 */
final class QuartusFile {
  private static final Pattern REVISION =
      Pattern.compile("(?m)^\\s*PROJECT_REVISION\\s*=\\s*\"([^\"\\n]+)\"");

  /** As in {@code [file join $::quartus(qip_path) "pll.v"]}. */
  private static final Pattern JOINED =
      Pattern.compile("(?s)\\[\\s*file\\s+join\\s+\\S+\\s+\"?(.*?)\"?\\s*]");

  private final FileIndex index;
  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<Path> marked = new HashSet<>();
  private final Map<String, String> settings = new HashMap<>();
  private final Map<String, String> defines = new HashMap<>();
  private final Map<String, String> parameters = new LinkedHashMap<>();

  private QuartusFile(FileIndex index) {
    this.index = index;
  }

  static Project read(Path file, FileIndex index) {
    Path qsf = FileIndex.extension(file).equals("qpf") ? revision(file, index) : file;
    QuartusFile reader = new QuartusFile(index);
    reader.take(qsf);
    return new Project(
        file,
        Project.Form.LISTED,
        List.copyOf(reader.files),
        reader.settings.getOrDefault("VERILOG_INPUT_VERSION", "").matches("(?i)SYSTEMVERILOG.*")
            ? source -> true
            : reader.marked::contains,
        reader.settings.getOrDefault("TOP_LEVEL_ENTITY", FileIndex.stem(qsf)),
        reader.defines,
        reader.parameters,
        Hardware.ofPart(reader.settings.getOrDefault("DEVICE", "").replaceFirst("(?i)^auto$", "")),
        index);
  }

  /** Whether a {@code .qsf} is a project's, and not only a list of pins to import. */
  static boolean isProject(Path qsf) {
    return Tcl.commands(SourceText.read(qsf)).stream()
        .anyMatch(
            command ->
                command.option("-name").matches("(?i)TOP_LEVEL_ENTITY|(SYSTEM)?VERILOG_FILE"));
  }

  private static Path revision(Path qpf, FileIndex index) {
    Matcher revision = REVISION.matcher(SourceText.read(qpf));
    String name =
        (revision.find() ? SourceText.decode(revision.group(1)) : FileIndex.stem(qpf)) + ".qsf";
    return index
        .find(name, qpf)
        .orElseThrow(() -> BadInputException.in(qpf, "its settings, " + name + ", are not here"));
  }

  private void take(Path file) {
    if (!files.add(file)) {
      return;
    }
    for (Tcl.Command command : Tcl.commands(SourceText.read(file))) {
      List<String> words = command.words();
      String name = command.option("-name");
      if (words.contains("-disable")
          || words.contains("-remove")
          || words.contains("-section_id")) {
        continue;
      }
      if (words.get(0).equals("source") && words.size() == 2) {
        find(words.get(1), file).ifPresent(this::take);
      } else if (words.get(0).equals("set_global_assignment")) {
        assign(name.toUpperCase(Locale.ROOT), value(words), file);
      } else if (words.get(0).equals("set_parameter")
          && !words.contains("-to")
          && !name.isEmpty()) {
        parameters.put(name, value(words));
      }
    }
  }

  /** The word that is neither an option nor an option's argument. */
  private static String value(List<String> words) {
    for (int i = 1; i < words.size(); i += 2) {
      if (!words.get(i).matches("-[a-z_]+")) {
        return SourceText.decode(words.get(i));
      }
    }
    return "";
  }

  private void assign(String name, String value, Path file) {
    switch (name) {
      case "TOP_LEVEL_ENTITY", "DEVICE", "VERILOG_INPUT_VERSION" -> settings.put(name, value);
      case "VERILOG_FILE", "VERILOG_INCLUDE_FILE", "SDC_FILE" ->
          find(value, file).ifPresent(files::add);
      case "SYSTEMVERILOG_FILE" ->
          find(value, file)
              .ifPresent(
                  source -> {
                    files.add(source);
                    marked.add(source);
                  });
      case "QIP_FILE", "SOURCE_TCL_SCRIPT_FILE" -> find(value, file).ifPresent(this::take);
      case "VERILOG_MACRO" -> {
        String[] parts = value.split("=", 2);
        defines.put(parts[0].strip(), parts.length == 2 ? parts[1] : "1");
      }
      default -> {}
    }
  }

  /** A listed file that is nowhere to be found is left out, since the lists are often stale. */
  private Optional<Path> find(String written, Path near) {
    Matcher joined = JOINED.matcher(written);
    return index.find(joined.matches() ? joined.group(1) : written, near);
  }
}
