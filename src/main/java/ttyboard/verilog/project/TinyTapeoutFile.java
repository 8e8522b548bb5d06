package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import ttyboard.format.BadInputException;
import ttyboard.format.text.TextFiles;
import ttyboard.verilog.source.SourceText;

/** Reads the {@code info.yaml} of a Tiny Tapeout project. */
final class TinyTapeoutFile {
  private static final Pattern PIN = Pattern.compile("(ui|uo)\\[([0-7])]");
  private static final long MAX_HERTZ = 1_000_000_000;

  private TinyTapeoutFile() {}

  /** Other tools have files of this name too. */
  static boolean isProject(Path yaml) {
    return FileIndex.stem(yaml).equals("info") && SourceText.read(yaml).contains("top_module");
  }

  static Project read(Path yaml, FileIndex index) {
    Map<?, ?> document = section(parse(yaml));
    Map<?, ?> project = section(document.get("project"));
    if (!(project.get("top_module") instanceof String top) || top.isBlank()) {
      throw BadInputException.in(
          yaml,
          project.containsKey("wokwi_id")
              ? "is a Wokwi schematic, which is not supported"
              : "is not a Tiny Tapeout project: it has no top_module under project");
    }
    List<Path> files = new ArrayList<>();
    for (Object source :
        project.get("source_files") instanceof List<?> sources ? sources : List.of()) {
      if (source instanceof String name) {
        index.find("src/" + name, yaml).ifPresent(files::add);
      }
    }
    Map<String, String> labels = new LinkedHashMap<>();
    section(document.get("pinout"))
        .forEach(
            (pin, label) -> {
              Matcher named = PIN.matcher(pin instanceof String text ? text : "");
              if (named.matches() && label instanceof String text) {
                labels.put(
                    (named.group(1).equals("ui") ? "ui_in[" : "uo_out[") + named.group(2) + "]",
                    text);
              }
            });
    Object clock =
        project.containsKey("clock_hz")
            ? project.get("clock_hz")
            : section(document.get("documentation")).get("clock_hz");
    return new Project(
        yaml,
        Project.Form.LISTED,
        files.stream().distinct().toList(),
        file -> true,
        top.strip(),
        Map.of(),
        Map.of(),
        new Hardware("tinytapeout", "", hertz(clock, yaml), labels),
        index);
  }

  private static @Nullable Object parse(Path yaml) {
    try {
      return new Load(LoadSettings.builder().build()).loadFromString(TextFiles.readData(yaml));
    } catch (MarkedYamlEngineException e) {
      throw BadInputException.at(
          yaml,
          e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1),
          "this is not well-formed YAML: " + e.getProblem());
    } catch (YamlEngineException e) {
      throw BadInputException.in(yaml, "is not well-formed YAML: " + e.getMessage());
    }
  }

  private static Map<?, ?> section(@Nullable Object value) {
    return value instanceof Map<?, ?> map ? map : Map.of();
  }

  /** The template's 0 means that the project does not say. */
  private static long hertz(@Nullable Object clock, Path yaml) {
    String text =
        clock == null
            ? "0"
            : clock instanceof Number || clock instanceof String
                ? clock.toString().replace("_", "")
                : "";
    double hertz = text.matches("(?i)\\d+(\\.\\d*)?(e\\+?\\d+)?") ? Double.parseDouble(text) : -1;
    if (hertz < 0 || hertz > MAX_HERTZ || hertz > 0 && hertz < 1) {
      throw BadInputException.in(
          yaml, "clock_hz is a number of hertz up to " + MAX_HERTZ + ", as in 25175000");
    }
    return Math.round(hertz);
  }
}
