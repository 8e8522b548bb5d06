package ttyboard.verilog.project;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.text.Spelling;
import ttyboard.verilog.source.Token;
import ttyboard.verilog.syntax.Unit;

/** Picks the top module. */
public final class TopFinder {
  private final Project project;
  private final Library library;
  private final ToIntFunction<Unit> boundPorts;
  private final OtherLanguages others;
  private final Consumer<String> notes;

  /**
   * @param boundPorts how many of a module's ports would get a pin
   */
  public TopFinder(
      Project project, Library library, ToIntFunction<Unit> boundPorts, Consumer<String> notes) {
    this.notes = notes;
    this.project = project;
    this.library = library;
    this.boundPorts = boundPorts;
    others = new OtherLanguages(project);
  }

  /**
   * @param wired the ports that the user has wired by name
   */
  public Unit find(@Nullable String asked, Set<String> wired) {
    List<Unit> modules = library.listed().stream().filter(Unit::isModule).toList();
    String name = asked != null ? asked : project.top();
    List<Unit> named = name == null ? List.of() : library.named(name, true);
    if (!named.isEmpty() && (asked != null || !named.get(0).ports().isEmpty())) {
      return best(named);
    }
    Optional<String> foreign = name == null ? Optional.empty() : others.describe(name);
    if (foreign.isPresent()) {
      throw BadInputException.in(project.origin(), "the top, " + name + ", is " + foreign.get());
    }
    if (modules.isEmpty()) {
      throw noModules();
    }
    if (asked != null) {
      List<String> names = modules.stream().map(unit -> unit.name().text()).toList();
      throw BadInputException.in(project.origin(), Spelling.unknown("module", asked, names));
    }
    // A module without ports is a testbench, and what it uses may still be the top.
    List<Unit> designs = modules.stream().filter(unit -> !unit.ports().isEmpty()).toList();
    if (designs.isEmpty()) {
      modules.forEach(Unit::checked);
      Token only = modules.get(0).name();
      throw only.error(only.text() + " has no ports, like a testbench; give the design's own top");
    }
    Set<String> used = new HashSet<>();
    designs.forEach(unit -> used.addAll(unit.uses()));
    List<Unit> roots = designs.stream().filter(u -> !used.contains(u.name().text())).toList();
    boolean plausible =
        roots.stream().anyMatch(root -> 2 * boundPorts.applyAsInt(root) >= root.ports().size());
    Unit top = misfiled(best(plausible || roots.size() == 1 ? roots : designs), wired);
    others.refuseUsersOf(top.name().text());
    if (name != null && !top.name().is(name)) {
      notes.accept(
          "the project's top, "
              + name
              + (named.isEmpty() ? ", is not here" : ", has no ports")
              + "; running "
              + top.name().text());
    }
    return top;
  }

  /**
   * A top that was saved among the testbenches shows in that it uses the one found, and all its
   * ports have pins.
   */
  private Unit misfiled(Unit found, Set<String> wired) {
    if (project.form() != Project.Form.FOLDER
        || boundPorts.applyAsInt(found) == found.ports().size()) {
      return found;
    }
    List<Unit> better =
        library.spare().stream()
            .filter(unit -> unit.isModule() && boundPorts.applyAsInt(unit) == unit.ports().size())
            .filter(unit -> unit.uses().contains(found.name().text()))
            .filter(unit -> unit.portNames().containsAll(wired))
            .filter(unit -> unit.ports().size() > boundPorts.applyAsInt(found))
            .toList();
    return better.isEmpty() ? found : best(better);
  }

  private Unit best(List<Unit> candidates) {
    Comparator<Unit> fit =
        Comparator.comparingInt(boundPorts)
            .thenComparing(unit -> boundPorts.applyAsInt(unit) == unit.ports().size());
    Unit best = candidates.stream().max(fit).orElseThrow();
    List<Unit> tied =
        candidates.stream()
            .filter(unit -> fit.compare(unit, best) == 0)
            .filter(unit -> unit.name().equals(best.name()) || unit.digest() != best.digest())
            .toList();
    if (tied.size() == 1) {
      return best;
    }
    List<Unit> originals =
        FileIndex.withoutCopies(
            candidates.stream().filter(unit -> fit.compare(unit, best) == 0).toList(),
            unit -> unit.name().file());
    if (originals.stream().allMatch(unit -> unit.digest() == originals.get(0).digest())) {
      Token chosen = originals.get(0).name();
      notes.accept(
          "the top is "
              + chosen.text()
              + " ("
              + chosen.place()
              + "); the others that fit look like stray copies");
      return originals.get(0);
    }
    tied.forEach(Unit::checked);
    boolean oneName = tied.stream().allMatch(unit -> unit.name().is(best.name().text()));
    String list =
        tied.stream()
            .limit(8)
            .map(unit -> unit.name().text() + " (" + unit.name().place() + ")")
            .collect(Collectors.joining(", "));
    throw BadInputException.in(
        project.origin(),
        "the top module could be any of "
            + list
            + (oneName ? "; give only its folder or files" : "; choose one with --top"));
  }

  private BadInputException noModules() {
    if (project.form() != Project.Form.FILES && !project.index().own("vhd", "vhdl").isEmpty()) {
      return BadInputException.in(
          project.origin(), "is a VHDL project; only Verilog and SystemVerilog are supported");
    }
    return library.files().stream()
        .map(file -> file.outside().fault())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(BadInputException.in(project.origin(), "no Verilog module found (.v or .sv)"));
  }
}
