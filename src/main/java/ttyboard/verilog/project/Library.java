package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Preprocessor;
import ttyboard.verilog.source.SourceFile;
import ttyboard.verilog.source.Unit;

/** The modules, interfaces and packages that a project's files define. */
public final class Library {
  private final Project project;
  private final Preprocessor preprocessor;
  private final IdentityHashMap<Unit, SourceFile> homes = new IdentityHashMap<>();
  private final List<SourceFile> files = new ArrayList<>();
  private final List<Unit> listed;
  private @Nullable List<Unit> spare;

  public Library(Project project, Map<String, String> userDefines) {
    this.project = project;
    Map<String, String> defines = new HashMap<>(Map.of("SYNTHESIS", "1"));
    defines.putAll(project.defines());
    defines.putAll(userDefines);
    preprocessor = new Preprocessor(defines, project.index()::find);
    List<Path> sources = project.withExtension("v", "sv");
    sources.forEach(file -> preprocessor.learn(file, true));
    project.withExtension("vh", "svh", "h", "inc").forEach(file -> preprocessor.learn(file, false));
    listed = read(sources);
  }

  /** The units of the project's own files. One name may be there several times. */
  public List<Unit> listed() {
    return listed;
  }

  public List<SourceFile> files() {
    return files;
  }

  /** The definitions of a name. Files that a Vivado project does not list are a last resort. */
  public List<Unit> named(String name, boolean lastResort) {
    List<Unit> found = listed.stream().filter(unit -> unit.name().is(name)).toList();
    if (!found.isEmpty() || !lastResort || project.form() != Project.Form.XPR) {
      return found;
    }
    if (spare == null) {
      List<Path> others = new ArrayList<>(project.index().own("v", "sv"));
      others.removeAll(project.files());
      spare = read(others);
    }
    return spare.stream().filter(unit -> unit.name().is(name)).toList();
  }

  public SourceFile home(Unit unit) {
    return Objects.requireNonNull(homes.get(unit));
  }

  /** A module in a file that another includes is met twice, and counts once. */
  private List<Unit> read(List<Path> paths) {
    List<Unit> units = new ArrayList<>();
    for (Path path : paths) {
      SourceFile file = SourceFile.of(path, preprocessor.expand(path));
      files.add(file);
      for (Unit unit : file.units()) {
        if (units.stream().noneMatch(known -> known.name().equals(unit.name()))) {
          units.add(unit);
          homes.put(unit, file);
        }
      }
    }
    return units;
  }
}
