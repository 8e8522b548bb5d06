package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Item.Instance;
import ttyboard.verilog.syntax.SourceFile;
import ttyboard.verilog.syntax.Unit;

/** The top module and all that it uses. Whatever else lies in the project is never compiled. */
public final class Hierarchy {
  /** An instance and the module that it stands in. */
  public record Use(Unit parent, Instance instance) {}

  private final Project project;
  private final Library library;
  private final Unit top;

  /** The packages and interfaces. */
  private final List<Unit> shared;

  private final Consumer<String> notes;
  private final Set<String> entered = new HashSet<>();
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<String, List<Use>> external = new LinkedHashMap<>();

  public Hierarchy(Project project, Library library, Unit top, Consumer<String> notes) {
    this.project = project;
    this.library = library;
    this.top = top;
    this.notes = notes;
    shared = library.listed().stream().filter(unit -> !unit.isModule()).toList();
    enter(top);
    for (SourceFile file : files()) {
      shared.stream()
          .filter(unit -> file.outside().words().contains(unit.name().text()))
          .forEach(this::enter);
    }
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
      if (file.units().isEmpty()
          && !(file.outside().items().isEmpty() && file.outside().lapses().isEmpty())
          && file.outside().fault() == null) {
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

  /**
   * The first fault of each unit and file that the top does not use, with its place. A module with
   * no ports is a testbench, which need not be fit for an FPGA.
   */
  public List<String> unusedFaults() {
    return library.files().stream()
        .flatMap(
            file ->
                Stream.concat(
                    file.units().stream()
                        .filter(unit -> !unit.isModule() || !unit.ports().isEmpty()),
                    Stream.of(file.outside())))
        .map(Unit::fault)
        .filter(Objects::nonNull)
        .flatMap(fault -> String.valueOf(fault.getMessage()).lines().limit(1))
        .distinct()
        .toList();
  }

  /** The instances of a module. */
  public List<Use> uses(Unit unit) {
    return units.values().stream()
        .flatMap(
            parent ->
                parent.instances().stream()
                    .filter(instance -> instance.at().is(unit.name().text()))
                    .map(instance -> new Use(parent, instance)))
        .toList();
  }

  /** The {@code .xci} or {@code .xco} that describes a module, nearest to the file that uses it. */
  public Optional<Path> core(String module, Path near) {
    Comparator<Path> nearest =
        Comparator.comparing((Path file) -> FileIndex.closeness(file, near))
            .thenComparing(file -> -file.getNameCount());
    Optional<Path> listed =
        cores(project.withExtension("xci", "xcix", "xco"), module).stream().max(nearest);
    return listed.isPresent()
            || !library.named(module, false).stream().allMatch(Hierarchy::isHollow)
        ? listed
        : cores(project.index().own("xci", "xcix", "xco"), module).stream().max(nearest);
  }

  /** Whether it has ports and nothing else, like the Verilog that ISE writes beside a netlist. */
  private static boolean isHollow(Unit unit) {
    return unit.fault() == null
        && unit.items().stream()
            .allMatch(
                item ->
                    item instanceof Item.Variables all
                        && all.names().stream().allMatch(one -> one.value() == null));
  }

  private static List<Path> cores(List<Path> files, String module) {
    return files.stream().filter(file -> FileIndex.stem(file).equals(module)).toList();
  }

  private void enter(Unit unit) {
    if (!entered.add(unit.checked().name().text())) {
      return;
    }
    for (Unit other : shared) {
      if (mentions(unit, other.name().text())) {
        enter(other);
      }
    }
    for (Instance instance : unit.instances()) {
      String name = instance.at().text();

      if (!entered.contains(name)) {
        Optional<Unit> child = external.containsKey(name) ? Optional.empty() : choose(instance);
        child.ifPresent(this::enter);
        if (child.isEmpty()) {
          external.computeIfAbsent(name, key -> new ArrayList<>()).add(new Use(unit, instance));
        }
      }
    }
    unit.instances().forEach(this::checkCount);
    units.put(unit.name().text(), unit);
  }

  /** Vivado only warns of this, and every port after the gap is then wired to the wrong signal. */
  private void checkCount(Instance instance) {
    Unit child = units.get(instance.at().text());
    if (child != null
        && instance.byPosition()
        && instance.connections().size() < child.ports().size()) {
      notes.accept(
          "%s: %s has %d ports, and only %d are connected"
              .formatted(
                  instance.at().place(),
                  child.name().text(),
                  child.ports().size(),
                  instance.connections().size()));
    }
  }

  private boolean mentions(Unit unit, String name) {
    return unit.words().contains(name) || library.home(unit).outside().words().contains(name);
  }

  /**
   * Vivado's own Verilog for a core lies beside the {@code .xci}, and gives way to our model. ISE's
   * does only if it is hollow: for a clock it holds the primitive with its true settings.
   */
  private Optional<Unit> choose(Instance instance) {
    String name = instance.at().text();
    Path near = instance.at().file();
    Optional<Path> core = core(name, near);
    List<Unit> found = new ArrayList<>(library.named(name, core.isEmpty()));
    core.ifPresent(
        file ->
            found.removeIf(
                unit ->
                    isHollow(unit)
                        || !FileIndex.extension(file).equals("xco")
                            && unit.name().file().startsWith(FileIndex.folderOf(file))));
    found.removeIf(unit -> isHollow(unit) && !cores(project.index().own("ngc"), name).isEmpty());
    Optional<Unit> best =
        found.stream()
            .max(
                Comparator.comparing((Unit unit) -> fits(instance, unit))
                    .thenComparing(unit -> unit.name().file().equals(near))
                    .thenComparing(unit -> FileIndex.closeness(unit.name().file(), near))
                    .thenComparing(unit -> FileIndex.stem(unit.name().file()).equals(name))
                    .thenComparing(unit -> -unit.name().file().getNameCount()));
    boolean twiceInOneFile =
        found.stream().map(unit -> unit.name().file()).distinct().count() < found.size();
    if (twiceInOneFile || found.stream().map(Unit::digest).distinct().count() > 1) {
      notes.accept(name + " is defined more than once; using " + best.orElseThrow().name().place());
    }
    return best;
  }

  private static boolean fits(Instance instance, Unit unit) {
    return instance.byPosition()
        ? instance.connections().size() == unit.ports().size()
        : instance.connections().stream().allMatch(c -> unit.portNames().contains(c.name()));
  }
}
