package ttyboard.grade;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ttyboard.format.AtomicFile;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;

/** Keeps each submission's log and screenshots, in a folder of its name. */
public final class OutputFolder {
  private static final String LOG = "log.txt";
  private final Path root;
  private final List<Path> screenshots;

  /**
   * Makes the folders now, so that a place which cannot be written is refused before any marking.
   */
  public OutputFolder(Path root, List<Submission> submissions, List<Path> screenshots) {
    this.root = root;
    this.screenshots = screenshots;
    if (screenshots.contains(Path.of(LOG))) {
      throw new BadInputException("a screenshot cannot be called " + LOG + ", as the log is");
    }
    for (Submission submission : submissions) {
      if (submission.holds(root) || submission.holds(folderOf(submission))) {
        throw BadInputException.in(
            root, "would put files into " + submission.path() + "; give --out a folder of its own");
      }
    }
    for (Submission submission : submissions) {
      create(folderOf(submission));
    }
  }

  /**
   * A screenshot that was not taken this time is removed, so that none is left from an earlier run.
   */
  void keep(Submission submission, String log, Path pictures) {
    Path folder = folderOf(submission);
    AtomicFile.write(folder.resolve(LOG), log.getBytes(UTF_8));
    for (Path name : screenshots) {
      Path kept = folder.resolve(name);
      if (Files.exists(pictures.resolve(name))) {
        create(kept.resolveSibling(""));
        AtomicFile.write(kept, InputFiles.read(pictures.resolve(name)));
      } else {
        try {
          Files.deleteIfExists(kept);
        } catch (IOException e) {
          throw BadInputException.of(kept, e);
        }
      }
    }
  }

  private Path folderOf(Submission submission) {
    return root.resolve(submission.name());
  }

  static void create(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (FileAlreadyExistsException e) {
      throw BadInputException.in(e.getFile(), "is a file, not a folder");
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }

  /** Where a path leads, through the links in as much of it as is there. */
  public static Path resolved(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException notThereYet) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : resolved(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
