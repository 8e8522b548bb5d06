package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ttyboard.verilog.source.Preprocessor;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.SourceFile;
import ttyboard.verilog.syntax.Unit;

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

  /** The definitions of a name. The spare files are a last resort. */
  public List<Unit> named(String name, boolean lastResort) {
    List<Unit> found = listed.stream().filter(unit -> unit.name().is(name)).toList();
    return !found.isEmpty() || !lastResort
        ? found
        : spare().stream().filter(unit -> unit.name().is(name)).toList();
  }

  /**
   * The units of the files that a project file does not list, or that a folder has in {@code
   * sim_1}.
   */
  List<Unit> spare() {
    if (spare == null) {
      List<Path> others =
          new ArrayList<>(
              switch (project.form()) {
                case LISTED -> project.index().own("v", "sv");
                case FOLDER -> project.index().simulation("v", "sv");
                case FILES -> List.of();
              });
      others.removeAll(project.files());
      spare = read(others);
    }
    return spare;
  }

  public SourceFile home(Unit unit) {
    return Objects.requireNonNull(homes.get(unit));
  }

  /** A module in a file that another includes is met twice, and counts once. */
  private List<Unit> read(List<Path> paths) {
    List<Unit> units = new ArrayList<>();
    Set<Token> names = new HashSet<>();
    for (Path path : paths) {
      SourceFile file = SourceFile.of(path, preprocessor.expand(path), project.marked().test(path));
      files.add(file);
      for (Unit unit : file.units()) {
        if (names.add(unit.name())) {
          units.add(unit);
          homes.put(unit, file);
        }
      }
    }
    return units;
  }
}
