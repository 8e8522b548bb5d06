package ttyboard.verilog.pins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Project;
import ttyboard.verilog.syntax.Unit;

/** All the constraints files of a project. */
public final class PinFiles {
  private final List<Constraints> files;
  private final boolean allApply;

  /**
   * @param allApply false when the files were only found lying about, and may be rivals
   */
  public PinFiles(List<Path> paths, boolean allApply) {
    files = paths.stream().map(Constraints::read).toList();
    this.allApply = allApply;
  }

  /** The project's own files, or if those set no pin, any in its folder that do. */
  public static PinFiles of(Project project) {
    PinFiles own = new PinFiles(project.constraints(), project.form() != Project.Form.FOLDER);
    PinFiles spare = new PinFiles(own.isSilent() ? project.spareConstraints() : List.of(), false);
    return spare.isSilent() ? own : spare;
  }

  /** Whether none of them sets a pin. */
  public boolean isSilent() {
    return files.stream().allMatch(Constraints::isSilent);
  }

  /** How many of some ports get a pin, from all files together or from the best of the rivals. */
  int matches(Collection<String> ports) {
    return allApply
        ? matches(files, ports)
        : files.stream().mapToInt(file -> matches(List.of(file), ports)).max().orElse(0);
  }

  private static int matches(List<Constraints> some, Collection<String> ports) {
    return (int)
        ports.stream()
            .distinct()
            .filter(
                port ->
                    some.stream()
                        .anyMatch(
                            file ->
                                file.assignments().stream()
                                    .anyMatch(one -> file.means(array(one.port().port()), port))))
            .count();
  }

  private static String array(String port) {
    return port.indexOf('[') < 0 ? port : port.substring(0, port.indexOf('['));
  }

  OptionalLong hertz(String port) {
    return files.stream()
        .map(file -> file.clocks().get(port.toLowerCase(Locale.ROOT)))
        .filter(Objects::nonNull)
        .mapToLong(Long::longValue)
        .findFirst();
  }

  /**
   * A later line wins, as in the vendors' tools. Of rival files, the best fit wins and others fill
   * gaps.
   */
  Map<PortBit, String> pins(
      Unit top, List<Port> ports, List<BoardFile> boards, Consumer<String> notes) {
    List<Constraints> order = new ArrayList<>(files);
    if (!allApply) {
      order.removeIf(file -> matches(List.of(file), top.portNames()) == 0);
      order.sort(
          Comparator.comparing((Constraints file) -> -matches(List.of(file), top.portNames()))
              .thenComparing(file -> -FileIndex.closeness(file.file(), top.name().file()))
              .thenComparing(file -> -known(file, boards)));
    }
    Map<PortBit, String> pins = new LinkedHashMap<>();
    for (Constraints file : order) {
      Map<PortBit, String> own = new LinkedHashMap<>();
      for (Constraints.Assignment assignment : file.assignments()) {
        for (Port port : ports) {
          int offset = port.offset(assignment.port().index());
          if (offset >= 0 && file.means(assignment.port().port(), port.name())) {
            own.put(port.bit(offset), assignment.pin());
          }
        }
      }
      if (allApply || own.keySet().stream().noneMatch(pins::containsKey)) {
        pins.putAll(own);
        file.unread()
            .forEach(
                line ->
                    notes.accept(file.file() + ":" + line + ": cannot read the pin on this line"));
      }
    }
    return pins;
  }

  /** How many of a file's pins the likeliest board has. */
  private static long known(Constraints file, List<BoardFile> boards) {
    return boards.stream()
        .mapToLong(
            board ->
                file.assignments().stream()
                    .filter(one -> board.pins().containsKey(one.pin()))
                    .count())
        .max()
        .orElse(0);
  }
}
