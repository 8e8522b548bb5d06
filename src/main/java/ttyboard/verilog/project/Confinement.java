package ttyboard.verilog.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;

/**
 * The files that a project may read: any, or only what was handed in. Links count by where they
 * lead.
 */
public final class Confinement {
  public static final Confinement NONE = new Confinement(null);

  /** Real paths of files and folders; null if there is no bound. */
  private final @Nullable List<Path> bounds;

  private Confinement(@Nullable List<Path> bounds) {
    this.bounds = bounds;
  }

  /** To each folder, to the folder of each project file, and to each lone source itself. */
  public static Confinement to(List<Path> paths) {
    return new Confinement(paths.stream().map(Confinement::bound).toList());
  }

  /** A project file does. What lies beside a zip or a lone source may be somebody else's. */
  public static boolean bringsFolder(Path file) {
    return FileIndex.extension(file).matches("xpr|qpf|qsf|xise|ya?ml");
  }

  private static Path bound(Path path) {
    try {
      if (Files.isDirectory(path)) {
        return path.toRealPath();
      }
      Path folder = FileIndex.folderOf(path).toRealPath();
      return bringsFolder(path) ? folder : folder.resolve(path.getFileName());
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    }
  }

  public boolean allows(Path file) {
    if (bounds == null) {
      return true;
    }
    try {
      Path real = file.toRealPath();
      return bounds.stream().anyMatch(real::startsWith);
    } catch (IOException leadsNowhere) {
      return false;
    }
  }
}
