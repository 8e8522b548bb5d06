package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ttyboard.format.BadInputException;
import ttyboard.format.text.TextFiles;

/** Reads a Vivado project file. A listed file that is nowhere to be found is left out. */
final class XprFile {
  private XprFile() {}

  static Project read(Path xpr, FileIndex index) {
    Xml document = Xml.parse(TextFiles.readData(xpr), xpr);
    if (document.all("FileSet").isEmpty()) {
      throw BadInputException.in(xpr, "is not a Vivado project: it has no file sets");
    }
    String constraints =
        document.all("Run").stream()
            .filter(run -> run.attribute("SrcSet").equals("sources_1"))
            .map(run -> run.attribute("ConstrsSet"))
            .findFirst()
            .orElse("constrs_1");
    List<Path> files = new ArrayList<>();
    Set<Path> marked = new HashSet<>();
    List<String> missing = new ArrayList<>();
    Map<String, String> defines = new HashMap<>();
    Map<String, String> generics = new LinkedHashMap<>();
    String top = null;
    for (Xml set : document.all("FileSet")) {
      boolean design = set.attribute("Type").equals("DesignSrcs");
      if (design) {
        top = values(set, "Option", "TopModule").stream().findFirst().orElse(null);
        set.all("Define").forEach(d -> defines.put(d.attribute("Name"), d.attribute("Val")));
        set.all("Generic").forEach(g -> generics.put(g.attribute("Name"), g.attribute("Val")));
      }
      if (design
          || set.attribute("Type").equals("BlockSrcs")
          || set.attribute("Name").equals(constraints)) {
        for (Xml file : set.all("File")) {
          if (synthesised(file)) {
            String path = expand(file.attribute("Path"), xpr);
            Optional<Path> found = index.find(path, xpr);
            found.ifPresentOrElse(files::add, () -> missing.add(path));
            if (file.all("FileInfo").stream()
                .anyMatch(info -> info.attribute("SFType").equals("SVerilog"))) {
              found.ifPresent(marked::add);
            }
          }
        }
      }
    }
    missing.removeIf(path -> !path.endsWith("v"));
    if (!missing.isEmpty()
        && index.own("v", "sv").isEmpty()
        && files.stream().noneMatch(file -> file.toString().endsWith("v"))) {
      throw BadInputException.in(xpr, "its sources are not here; it lists " + missing.get(0));
    }
    return new Project(
        xpr,
        Project.Form.LISTED,
        files.stream().distinct().toList(),
        marked::contains,
        top,
        defines,
        generics,
        Hardware.UNKNOWN,
        index);
  }

  /** {@code AutoDisabled} is not looked at: it is often stale. */
  private static boolean synthesised(Xml file) {
    List<String> uses = values(file, "Attr", "UsedIn");
    return !uses.equals(List.of("simulation")) && values(file, "Attr", "UserDisabled").isEmpty();
  }

  private static List<String> values(Xml parent, String element, String name) {
    return parent.all(element).stream()
        .filter(child -> child.attribute("Name").equals(name))
        .map(child -> child.attribute("Val"))
        .toList();
  }

  private static String expand(String path, Path xpr) {
    String stem = FileIndex.stem(xpr);
    return path.replace("$PPRDIR", ".")
        .replace("$PSRCDIR", stem + ".srcs")
        .replace("$PGENDIR", stem + ".gen");
  }
}
