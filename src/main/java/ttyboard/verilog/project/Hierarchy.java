package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import ttyboard.verilog.source.Constants;
import ttyboard.verilog.source.SourceFile;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.source.Unit;
import ttyboard.verilog.source.Unit.Instance;

/** The top module and all that it uses. Whatever else lies in the project is never compiled. */
public final class Hierarchy {
  /** An instance and the module that it stands in. */
  public record Use(Unit parent, Instance instance) {}

  private static final Set<String> SHARED_DECLARATIONS =
      Set.of("typedef", "parameter", "localparam", "function");

  private final Project project;
  private final Library library;
  private final Unit top;
  private final Consumer<String> notes;
  private final Set<String> entered = new HashSet<>();
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<String, List<Use>> external = new LinkedHashMap<>();

  public Hierarchy(Project project, Library library, Unit top, Consumer<String> notes) {
    this.project = project;
    this.library = library;
    this.top = top;
    this.notes = notes;
    enter(top);
  }

  public Unit top() {
    return top;
  }

  /** By name, each after those that it uses. */
  public Map<String, Unit> units() {
    return units;
  }

  /** The modules that no source defines: IP cores, primitives, or mistakes. */
  public Map<String, List<Use>> external() {
    return external;
  }

  /** The files that are compiled: those of bare SystemVerilog declarations, then the units'. */
  public List<SourceFile> files() {
    List<SourceFile> files = new ArrayList<>();
    for (SourceFile file : library.files()) {
      boolean shared =
          !file.outside().isEmpty() && SHARED_DECLARATIONS.contains(file.outside().get(0).text());
      if (shared && file.systemVerilog() && file.units().isEmpty()) {
        files.add(file);
      }
    }
    for (Unit unit : units.values()) {
      SourceFile home = library.home(unit);
      if (files.stream().noneMatch(file -> file.path().equals(home.path()))) {
        files.add(home);
      }
    }
    return files;
  }

  /** The constants that a unit can see: its own, and those of packages and of bare declarations. */
  public Constants constants(Unit unit) {
    Map<String, List<Token>> parameters = new HashMap<>();
    files().forEach(file -> parameters.putAll(file.parameters()));
    units.values().stream().filter(Unit::isPackage).forEach(p -> parameters.putAll(p.parameters()));
    parameters.putAll(unit.parameters());
    return new Constants(parameters);
  }

  /** The {@code .xci} that describes a module, nearest to the file that uses it. */
  public Optional<Path> core(String module, Path near) {
    Comparator<Path> nearest = Comparator.comparing(file -> FileIndex.closeness(file, near));
    Optional<Path> listed =
        cores(project.withExtension("xci", "xcix"), module).stream().max(nearest);
    return listed.isPresent() || !library.named(module, false).isEmpty()
        ? listed
        : cores(project.index().own("xci", "xcix"), module).stream().max(nearest);
  }

  private static List<Path> cores(List<Path> files, String module) {
    return files.stream().filter(file -> FileIndex.stem(file).equals(module)).toList();
  }

  private void enter(Unit unit) {
    if (!entered.add(unit.name().text())) {
      return;
    }
    for (Unit other : library.listed()) {
      if (!other.isModule() && mentions(unit, other.name().text())) {
        enter(other);
      }
    }
    for (Instance instance : unit.instances()) {
      String name = instance.module().text();
      // Without a name or named connections, it may be the call of a task.
      boolean certain =
          instance.named() || !instance.byPosition() && !instance.connections().isEmpty();
      if (!entered.contains(name)) {
        Optional<Unit> child =
            external.containsKey(name) ? Optional.empty() : choose(instance, certain);
        child.ifPresent(this::enter);
        if (child.isEmpty() && (certain || core(name, instance.module().file()).isPresent())) {
          external.computeIfAbsent(name, key -> new ArrayList<>()).add(new Use(unit, instance));
        }
      }
    }
    unit.instances().forEach(this::checkCount);
    units.put(unit.name().text(), unit);
  }

  /** Vivado only warns of this, and every port after the gap is then wired to the wrong signal. */
  private void checkCount(Instance instance) {
    Unit child = units.get(instance.module().text());
    if (child != null
        && instance.byPosition()
        && instance.connections().size() < child.ports().size()) {
      notes.accept(
          "%s: %s has %d ports, and only %d are connected"
              .formatted(
                  instance.module().place(),
                  child.name().text(),
                  child.ports().size(),
                  instance.connections().size()));
    }
  }

  private boolean mentions(Unit unit, String name) {
    return unit.tokens().stream().anyMatch(token -> token.is(name))
        || library.home(unit).outside().stream().anyMatch(token -> token.is(name));
  }

  /** Vivado's own Verilog for a core lies beside the {@code .xci}, and gives way to our model. */
  private Optional<Unit> choose(Instance instance, boolean certain) {
    String name = instance.module().text();
    Path near = instance.module().file();
    Optional<Path> core = core(name, near);
    List<Unit> found = new ArrayList<>(library.named(name, certain && core.isEmpty()));
    core.ifPresent(xci -> found.removeIf(u -> u.name().file().startsWith(FileIndex.folderOf(xci))));
    Optional<Unit> best =
        found.stream()
            .max(
                Comparator.comparing((Unit unit) -> fits(instance, unit))
                    .thenComparing(unit -> unit.name().file().equals(near))
                    .thenComparing(unit -> FileIndex.closeness(unit.name().file(), near))
                    .thenComparing(unit -> FileIndex.stem(unit.name().file()).equals(name))
                    .thenComparing(unit -> -unit.name().file().getNameCount()));
    if (best.isPresent() && found.stream().anyMatch(unit -> !unit.sameText(best.get()))) {
      notes.accept(name + " is defined more than once; using " + best.get().name().place());
    }
    return best;
  }

  private static boolean fits(Instance instance, Unit unit) {
    return instance.byPosition()
        ? instance.connections().size() == unit.ports().size()
        : instance.connections().stream().allMatch(c -> unit.portNames().contains(c.port()));
  }
}
