package ttyboard.verilog.project;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.verilog.source.SourceText;

/** The files under a project's folders. They are listed only when they are first needed. */
public final class FileIndex {
  private static final int MAX_FILES = 50_000;
  private static final int MAX_DEPTH = 16;
  private static final Pattern GENERATED_FOLDER =
      Pattern.compile(
          ".*\\.(runs|cache|gen|sim|hw|tmp|ip_user_files)|sim_\\d+|obj_dir|example_design|incremental_db|greybox_tmp");
  private static final Pattern GENERATED_FILE =
      Pattern.compile(
          "(.*_(stub|netlist|funcsim|(func|time)_(impl|synth)|rfs)|glbl)\\.v"
              + "|(.*_(ooc|in_context|late)|dont_touch)\\.xdc");

  private static final Pattern SIMULATION = Pattern.compile(".*\\.srcs/sim_\\d+/.*");

  /** What the wizards of Quartus write beside a core's own file. */
  private static final Pattern WIZARD_FILE = Pattern.compile("(.*)_(bb|inst|syn)\\.v");

  /** As Windows names a copy, in English and Chinese, and as people do. */
  private static final Pattern COPY =
      Pattern.compile(
          "(?i) - copy| - \u526f\u672c|copy of |\\(\\d+\\)|(^|[/ ._-])(old|backups?|bak|copy|orig|archived?|unused)\\d*([/ ._-]|$)");

  private final List<Path> roots;
  private final Confinement confinement;
  private final Consumer<Path> reader;
  private @Nullable List<Path> files;

  /** What the confinement does not allow is treated as if it were not there. */
  FileIndex(List<Path> roots, Confinement confinement, Consumer<Path> reader) {
    this.confinement = confinement;
    this.roots = roots;
    this.reader = reader;
  }

  /** Of those paths that are folders. */
  public static FileIndex ofFolders(List<Path> paths) {
    return ofFolders(paths, Confinement.NONE);
  }

  public static FileIndex ofFolders(List<Path> paths, Confinement confinement) {
    return new FileIndex(
        paths.stream().filter(Files::isDirectory).toList(), confinement, file -> {});
  }

  /**
   * The user's own files with these extensions: not the tools' output, nor Vivado's testbenches.
   */
  public List<Path> own(String... extensions) {
    Set<String> wanted = Set.of(extensions);
    List<Path> own =
        all().stream().filter(f -> wanted.contains(extension(f)) && !generated(f)).toList();
    own.forEach(reader);
    return own;
  }

  /** The files with these extensions that are saved among the testbenches. */
  List<Path> simulation(String... extensions) {
    Set<String> wanted = Set.of(extensions);
    List<Path> found =
        all().stream()
            .filter(
                f -> wanted.contains(extension(f)) && SIMULATION.matcher(f.toString()).matches())
            .toList();
    found.forEach(reader);
    return found;
  }

  /**
   * The file that a path written on another machine means: where it leads from {@code near} or from
   * the project's folder, or else the nearest file of that base name, in any case.
   */
  public Optional<Path> find(String written, Path near) {
    Optional<Path> file = search(written.replace('\\', '/'), near);
    file.ifPresent(reader);
    return file;
  }

  private Optional<Path> search(String portable, Path near) {
    List<Path> starts = new ArrayList<>(List.of(folderOf(near)));
    starts.addAll(roots);
    for (Path start : starts) {
      Optional<Path> exact = resolve(start, portable).filter(this::readable);
      if (exact.isPresent()) {
        return exact;
      }
    }
    String name = portable.substring(portable.lastIndexOf('/') + 1);
    return all().stream()
        .filter(file -> file.getFileName().toString().equalsIgnoreCase(name))
        .min(
            Comparator.comparing(this::generated)
                .thenComparing(file -> -commonEnd(file.toString(), portable))
                .thenComparing(file -> -closeness(file, near)))
        .or(() -> inNeighbour(portable));
  }

  /** A lab often uses a file of an earlier one: {@code D:/labs/lab7/font.txt} from {@code lab9}. */
  private Optional<Path> inNeighbour(String portable) {
    for (int at = portable.indexOf('/');
        at < portable.lastIndexOf('/');
        at = portable.indexOf('/', at + 1)) {
      for (Path root : roots) {
        Optional<Path> file = resolve(root, ".." + portable.substring(at)).filter(this::readable);
        if (file.isPresent()) {
          return file;
        }
      }
    }
    return Optional.empty();
  }

  /** Of some rivals, those whose paths have the fewest signs of a stray copy. */
  static <T> List<T> withoutCopies(List<T> rivals, Function<T, Path> path) {
    ToLongFunction<T> signs = rival -> COPY.matcher(path.apply(rival).toString()).results().count();
    long fewest = rivals.stream().mapToLong(signs).min().orElse(0);
    return rivals.stream().filter(rival -> signs.applyAsLong(rival) == fewest).toList();
  }

  /** How many folders two paths start with in common. */
  public static int closeness(Path one, Path other) {
    int count = 0;
    while (count < Math.min(one.getNameCount(), other.getNameCount())
        && one.getName(count).equals(other.getName(count))) {
      count++;
    }
    return count;
  }

  /** How many whole names two paths end with in common. */
  private static int commonEnd(String one, String other) {
    String[] a = one.split("/");
    String[] b = other.split("/");
    int count = 0;
    while (count < Math.min(a.length, b.length)
        && a[a.length - 1 - count].equalsIgnoreCase(b[b.length - 1 - count])) {
      count++;
    }
    return count;
  }

  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  /** The file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  public static Path folderOf(Path file) {
    return file.getParent() == null ? Path.of("") : file.getParent();
  }

  private boolean readable(Path file) {
    return Files.isRegularFile(file) && confinement.allows(file);
  }

  private static Optional<Path> resolve(Path folder, String path) {
    try {
      return Optional.of(folder.resolve(path).normalize());
    } catch (InvalidPathException notInThisLocale) {
      return Optional.empty();
    }
  }

  private boolean generated(Path file) {
    int first = roots.stream().mapToInt(root -> closeness(root, file)).max().orElse(0);
    for (int i = first; i < file.getNameCount() - 1; i++) {
      if (GENERATED_FOLDER.matcher(file.getName(i).toString()).matches()) {
        return true;
      }
    }
    String name = file.getFileName().toString();
    Matcher wizard = WIZARD_FILE.matcher(name);
    return GENERATED_FILE.matcher(name).matches()
        || wizard.matches()
            && (Files.exists(file.resolveSibling(wizard.group(1) + ".qip"))
                || SourceText.read(file).startsWith("// megafunction wizard"));
  }

  private List<Path> all() {
    if (files == null) {
      Set<Path> found = new TreeSet<>();
      roots.forEach(root -> walk(root, found));
      files = List.copyOf(found);
    }
    return files;
  }

  private void walk(Path root, Set<Path> found) {
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean skip = !folder.equals(root) && (hidden(folder) || !confinement.allows(folder));
            return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && !hidden(file) && confinement.allows(file)) {
              found.add(file.normalize());
            }
            if (found.size() > MAX_FILES) {
              throw BadInputException.in(
                  root.toAbsolutePath().normalize(),
                  "has over " + MAX_FILES + " files; put the project in a folder of its own");
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure)
              throws IOException {
            return file.equals(root)
                ? super.visitFileFailed(file, failure)
                : FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), MAX_DEPTH, visitor);
    } catch (IOException e) {
      throw BadInputException.of(root, e);
    }
  }

  private static boolean hidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }
}
