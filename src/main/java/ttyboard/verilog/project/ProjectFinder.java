package ttyboard.verilog.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;

/** Tells from what the user named which files make up the design. */
public final class ProjectFinder {
  /** The extensions of the files that a design is built from. */
  private static final List<String> KNOWN =
      List.of("v", "sv", "vh", "svh", "xdc", "xci", "xcix", "xco", "ucf", "sdc");

  private static final List<String> DATA = List.of("coe", "mem", "hex", "txt", "dat", "mif", "tcl");
  private static final List<String> PROJECTS = List.of("xpr", "qpf", "qsf", "xise", "yaml", "yml");

  private ProjectFinder() {}

  /** The extensions of the files whose coming may change what a folder means. */
  public static String[] extensions() {
    return Stream.of(KNOWN, PROJECTS, List.of("coe", "mem", "mif"))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  /**
   * @param confined whether only what the paths hold may be read
   * @param found is told of each file that the index hands out
   */
  public static Project find(List<Path> named, boolean confined, Consumer<Path> found) {
    List<Path> paths = named.stream().map(Archives::unpack).toList();
    List<Path> roots = new ArrayList<>();
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw BadInputException.in(path, "no such file or folder");
      }
      boolean folder = Files.isDirectory(path);
      roots.add((folder ? path : FileIndex.folderOf(path)).normalize());
      if (!folder) {
        files.add(checked(path).normalize());
      }
    }
    Confinement confinement = confined ? Confinement.to(paths) : Confinement.NONE;
    for (Path file : files) {
      if (!confinement.allows(file)) {
        throw BadInputException.in(file, "is a link that leads outside the project");
      }
    }
    FileIndex index = new FileIndex(roots.stream().distinct().toList(), confinement, found);
    FileIndex inFolders = files.isEmpty() ? index : FileIndex.ofFolders(paths, confinement);
    Path origin = paths.get(0);
    boolean folders = files.size() < paths.size();
    // Beside other paths, a .qsf only gives the pins.
    List<Path> projects =
        files.stream()
            .filter(
                file ->
                    PROJECTS.contains(FileIndex.extension(file))
                        && (paths.size() == 1 || !FileIndex.extension(file).equals("qsf")))
            .toList();
    if (projects.isEmpty() && folders) {
      projects = projectsIn(inFolders, files.stream().anyMatch(Project::isConstraints));
    }
    if (!projects.isEmpty()) {
      return read(only(projects, origin), index).plus(files);
    }
    if (folders) {
      files.addAll(inFolders.own(KNOWN.toArray(String[]::new)));
    }
    return new Project(
        origin,
        folders ? Project.Form.FOLDER : Project.Form.FILES,
        files.stream().distinct().toList(),
        file -> false,
        null,
        Map.of(),
        Map.of(),
        Hardware.UNKNOWN,
        index);
  }

  /** A folder that has constraints for Vivado is Vivado's, whatever else it holds. */
  private static List<Path> projectsIn(FileIndex index, boolean pinsGiven) {
    List<Path> found = new ArrayList<>(index.own("xpr"));
    if (!found.isEmpty() || pinsGiven || !index.own("xdc").isEmpty()) {
      return found;
    }
    found.addAll(index.own("qpf"));
    if (found.isEmpty()) {
      index.own("qsf").stream().filter(QuartusFile::isProject).forEach(found::add);
    }
    // ISE writes a project file beside each core too.
    List<String> cores = index.own("xco").stream().map(FileIndex::stem).toList();
    index.own("xise").stream()
        .filter(xise -> !cores.contains(FileIndex.stem(xise)))
        .forEach(found::add);
    index.own("yaml", "yml").stream().filter(TinyTapeoutFile::isProject).forEach(found::add);
    return found;
  }

  private static Project read(Path file, FileIndex index) {
    return switch (FileIndex.extension(file)) {
      case "xpr" -> XprFile.read(file, index);
      case "qpf", "qsf" -> QuartusFile.read(file, index).orFolder();
      case "xise" -> XiseFile.read(file, index).orFolder();
      default -> TinyTapeoutFile.read(file, index).orFolder();
    };
  }

  private static Path checked(Path file) {
    String extension = FileIndex.extension(file);
    OtherLanguages.refuseByExtension(file);
    if (Stream.of(KNOWN, DATA, PROJECTS).noneMatch(kind -> kind.contains(extension))) {
      throw BadInputException.in(
          file,
          "not part of a Verilog project; give a folder, a .zip, a project file (.xpr, .qpf, .xise, info.yaml), or sources and constraints");
    }
    return file;
  }

  /** One right in the folder wins over those below, and a stray copy does not count. */
  private static Path only(List<Path> projects, Path origin) {
    List<Path> own =
        projects.stream()
            .filter(file -> FileIndex.folderOf(file).equals(origin.normalize()))
            .toList();
    List<Path> live = FileIndex.withoutCopies(own.isEmpty() ? projects : own, file -> file);
    if (live.size() == 1) {
      return live.get(0);
    }
    String names =
        projects.stream().limit(12).map(Path::toString).collect(Collectors.joining(", "));
    boolean vivado = FileIndex.extension(projects.get(0)).equals("xpr");
    throw BadInputException.in(
        origin,
        "holds "
            + projects.size()
            + (vivado ? " Vivado" : "")
            + " projects; run one of them: "
            + names);
  }
}
