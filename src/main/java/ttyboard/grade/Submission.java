package ttyboard.grade;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;
import ttyboard.verilog.project.Confinement;
import ttyboard.verilog.project.FileIndex;

/**
 * What one student handed in: a folder, a project file, a lone source or a zip.
 *
 * @param name its path below the folder that holds all of them
 */
public record Submission(String name, Path path) {
  private static final int LINK_DEPTH = 16;
  private static final int LINK_FILES = 50_000;

  /** In the order given, and each once. */
  public static List<Submission> list(List<Path> paths) {
    Map<Path, Path> given = new LinkedHashMap<>();
    for (Path path : paths) {
      if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw BadInputException.in(path, "no such file or folder");
      }
      if (absolute(path).getParent() == null) {
        throw BadInputException.in(path, "is the whole disk, not a submission");
      }
      given.putIfAbsent(absolute(path), path);
    }
    Path common =
        given.keySet().stream()
            .map(Submission::extent)
            .map(Submission::parent)
            .reduce(Submission::common)
            .orElseThrow();
    return given.entrySet().stream()
        .map(
            entry -> new Submission(common.relativize(entry.getKey()).toString(), entry.getValue()))
        .toList();
  }

  private static Path common(Path one, Path other) {
    return other.startsWith(one) ? one : common(parent(one), other);
  }

  private static Path parent(Path path) {
    return requireNonNullElse(path.getParent(), path);
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** A project file brings its folder with it. */
  private static Path extent(Path path) {
    return isProjectFile(path) ? parent(path) : path;
  }

  private static boolean isProjectFile(Path path) {
    return !Files.isDirectory(path) && Confinement.bringsFolder(path);
  }

  /** Whether it could read this file, which need not be there yet. */
  public boolean holds(Path file) {
    return OutputFolder.resolved(file).startsWith(OutputFolder.resolved(extent(absolute(path))));
  }

  /** Another submission that this one could read, since it lies inside. */
  Optional<Submission> surrounds(List<Submission> all) {
    Path own = extent(absolute(path));
    return all.stream()
        .filter(other -> !other.equals(this) && absolute(other.path).startsWith(own))
        .findFirst();
  }

  /** The first link, by name, that leads out of it. It explains a file that a build misses. */
  Optional<Path> linkOut() {
    Confinement confinement = Confinement.to(List.of(path));
    Path start = isProjectFile(path) ? FileIndex.folderOf(path) : path;
    try (Stream<Path> files =
        Files.walk(Files.isDirectory(start) ? start.resolve(".") : start, LINK_DEPTH)) {
      return files
          .limit(LINK_FILES)
          .filter(file -> Files.isSymbolicLink(file) && !confinement.allows(file))
          .map(Path::normalize)
          .sorted()
          .findFirst();
    } catch (IOException | UncheckedIOException unreadable) {
      return Optional.empty();
    }
  }
}
