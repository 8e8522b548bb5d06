package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.format.text.TextFiles;

/** Reads an ISE project file. A listed file that is nowhere to be found is left out. */
final class XiseFile {
  private XiseFile() {}

  static Project read(Path xise, FileIndex index) {
    Xml document = Xml.parse(TextFiles.readData(xise), xise);
    if (document.all("properties").isEmpty()) {
      throw BadInputException.in(xise, "is not an ISE project: it has no properties");
    }
    List<Path> files = new ArrayList<>();
    for (Xml file : document.all("file")) {
      if (file.all("association").stream()
          .anyMatch(use -> use.attribute("name").equals("Implementation"))) {
        index.find(file.attribute("name"), xise).ifPresent(files::add);
      }
    }
    Map<String, String> properties = new HashMap<>();
    document
        .all("property")
        .forEach(
            property -> properties.put(property.attribute("name"), property.attribute("value")));
    // As in Module|top, or Architecture|top|Behavioral.
    String[] top = properties.getOrDefault("Implementation Top", "").split("\\|", -1);
    String device = properties.getOrDefault("Device", "");
    return new Project(
        xise,
        Project.Form.LISTED,
        files.stream().distinct().toList(),
        file -> false,
        top.length > 1 ? top[1] : null,
        pairs(properties.getOrDefault("Verilog Macros", "")),
        pairs(properties.getOrDefault("Generics, Parameters", "")),
        Hardware.ofPart(
            device.isEmpty() ? "" : device + "-" + properties.getOrDefault("Package", "")),
        index);
  }

  /** Reads {@code A=1 B="x y"|C}, where a name alone is 1. */
  private static Map<String, String> pairs(String text) {
    Map<String, String> pairs = new LinkedHashMap<>();
    Pattern.compile("(\\w+)(?:\\s*=\\s*(\"[^\"]*\"|[^\\s|]+))?")
        .matcher(text)
        .results()
        .forEach(pair -> pairs.put(pair.group(1), Objects.requireNonNullElse(pair.group(2), "1")));
    return pairs;
  }
}
