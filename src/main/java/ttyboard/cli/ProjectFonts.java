package ttyboard.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.verilog.project.Archives;
import ttyboard.verilog.project.Confinement;
import ttyboard.verilog.project.FileIndex;

/** Lists the memory files and sources of a user's project, any of which may hold its font. */
final class ProjectFonts {
  private static final List<String> MEMORIES =
      List.of(
          "mem", "memh", "memb", "coe", "mif", "hex", "txt", "dat", "data", "list", "bin", "rom",
          "v", "sv");

  private ProjectFonts() {}

  /** Those whose names speak of a font come first. What cannot be listed is left out. */
  static List<Path> files(List<Path> named, boolean confined) {
    List<Path> paths = named.stream().map(Archives::unpack).toList();
    Confinement confinement = confined ? Confinement.to(paths) : Confinement.NONE;
    return paths.stream()
        .flatMap(path -> filesOf(path.toAbsolutePath()).stream())
        .filter(confinement::allows)
        .distinct()
        .sorted(Comparator.comparing(ProjectFonts::unlikely))
        .toList();
  }

  /** A lone source may lie in a home folder, so only the files right beside it count. */
  private static List<Path> filesOf(Path path) {
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
    try {
      if (!InputFiles.extension(path).matches("s?vh?|xdc|ucf|tcl|sdc") || folder.equals(path)) {
        return FileIndex.ofFolders(List.of(folder)).own(MEMORIES.toArray(String[]::new));
      }
      try (Stream<Path> beside = Files.list(folder)) {
        return beside
            .filter(file -> MEMORIES.contains(InputFiles.extension(file)))
            .filter(Files::isRegularFile)
            .sorted()
            .toList();
      }
    } catch (IOException | UncheckedIOException | BadInputException unreadable) {
      return List.of();
    }
  }

  private static boolean unlikely(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return !name.matches(".*(font|char|asc|glyph).*");
  }
}
