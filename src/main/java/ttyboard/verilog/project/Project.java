package ttyboard.verilog.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that make up a design.
 *
 * @param origin what the user named, or the project file, for messages
 * @param files sources, constraints and IP cores
 * @param marked the sources that it says are SystemVerilog, whatever their names
 * @param top the top module, if the project names one
 * @param generics values for the top module's parameters, as the project writes them
 */
public record Project(
    Path origin,
    Form form,
    List<Path> files,
    Predicate<Path> marked,
    @Nullable String top,
    Map<String, String> defines,
    Map<String, String> generics,
    Hardware hardware,
    FileIndex index) {
  /** How the files were chosen, which says how far the choice can be trusted. */
  public enum Form {
    /** Named one by one: no other source is looked at. */
    FILES,
    /** Listed in a project file: the folder's other sources may fill a gap. */
    LISTED,
    /** All that a folder holds, leftovers included. */
    FOLDER
  }

  private static final String[] CONSTRAINTS = {"xdc", "ucf", "qsf", "tcl", "sdc"};

  public List<Path> withExtension(String... extensions) {
    Set<String> wanted = Set.of(extensions);
    return files.stream().filter(file -> wanted.contains(FileIndex.extension(file))).toList();
  }

  /** The files that set its pins and clocks. Vivado reads only its own kind. */
  public List<Path> constraints() {
    List<Path> xdcs = withExtension("xdc");
    return xdcs.isEmpty() && !isFrom("xpr") ? withExtension(CONSTRAINTS) : xdcs;
  }

  /** The files in its folder that might, for when those set no pin. */
  public List<Path> spareConstraints() {
    if (form == Form.FILES || hardware.board() != null || !withExtension("xdc").isEmpty()) {
      return List.of();
    }
    return isFrom("xpr") ? index.own("xdc") : index.own(CONSTRAINTS);
  }

  public boolean isQuartus() {
    return !withExtension("qsf").isEmpty();
  }

  private boolean isFrom(String extension) {
    return form == Form.LISTED && FileIndex.extension(origin).equals(extension);
  }

  static boolean isConstraints(Path file) {
    return List.of(CONSTRAINTS).contains(FileIndex.extension(file));
  }

  Project plus(List<Path> more) {
    return new Project(
        origin,
        form,
        Stream.concat(files.stream(), more.stream()).distinct().toList(),
        marked,
        top,
        defines,
        generics,
        hardware,
        index);
  }

  /** With its folder's sources, if it lists none. */
  Project orFolder() {
    return withExtension("v", "sv").isEmpty() ? plus(index.own("v", "sv", "vh", "svh")) : this;
  }
}
