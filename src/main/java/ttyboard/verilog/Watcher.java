package ttyboard.verilog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import ttyboard.format.BadInputException;
import ttyboard.signal.Design;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.ProjectFinder;

/** Rebuilds on save. It polls, which also works on the network drives of a lab. */
final class Watcher implements AutoCloseable {
  private record Stamp(Instant modified, long size) {}

  private static final long POLL_MILLIS = 100;

  private final Request request;
  private final Set<Path> read;
  private final Supplier<Design> build;
  private final Consumer<Design> rebuilt;
  private final Consumer<String> failed;
  private final Thread thread;

  /**
   * @param read the files that builds have read; it grows as they go
   * @param built when the last build began
   */
  Watcher(
      Request request,
      Set<Path> read,
      Instant built,
      Supplier<Design> build,
      Consumer<Design> rebuilt,
      Consumer<String> failed) {
    this.request = request;
    this.read = read;
    this.build = build;
    this.rebuilt = rebuilt;
    this.failed = failed;
    Map<Path, Stamp> stamps = stamps();
    Instant now = Instant.now();
    stamps
        .values()
        .removeIf(stamp -> stamp.modified.isAfter(built) && !stamp.modified.isAfter(now));
    thread = new Thread(() -> watch(stamps), "watch");
    thread.setDaemon(true);
    thread.start();
  }

  /** A build waits for two looks that agree, so that it does not read a file that is half saved. */
  private void watch(Map<Path, Stamp> first) {
    Map<Path, Stamp> built = first;
    Map<Path, Stamp> previous = first;
    try {
      while (true) {
        long start = System.nanoTime();
        Map<Path, Stamp> present = stamps();
        long lookMillis = (System.nanoTime() - start) / 1_000_000;
        if (present.equals(previous) && !present.equals(built)) {
          rebuild();
          // A file that this build was the first to read is no change.
          built = stamps();
          built.putAll(present);
        }
        previous = present;
        Thread.sleep(Math.max(POLL_MILLIS, 10 * lookMillis));
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void rebuild() {
    try {
      Design design = build.get();
      if (thread.isInterrupted()) {
        design.close();
      } else {
        rebuilt.accept(design);
      }
    } catch (RuntimeException e) {
      if (!thread.isInterrupted()) {
        failed.accept(
            e instanceof BadInputException
                ? String.valueOf(e.getMessage())
                : "internal error: " + e);
      }
    }
  }

  private Map<Path, Stamp> stamps() {
    List<Path> files = new ArrayList<>(request.paths());
    files.addAll(request.xdcs());
    Optional.ofNullable(request.board()).map(Path::of).ifPresent(files::add);
    files.addAll(request.coes().values());
    files.addAll(read);
    files.addAll(inFolders());
    Map<Path, Stamp> stamps = new HashMap<>();
    for (Path file : files) {
      try {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (attributes.isRegularFile()) {
          stamps.put(file, new Stamp(attributes.lastModifiedTime().toInstant(), attributes.size()));
        }
      } catch (IOException gone) {
        stamps.remove(file);
      }
    }
    return stamps;
  }

  /** A folder is searched each time, since a new source in it is a change too. */
  private List<Path> inFolders() {
    try {
      return FileIndex.ofFolders(request.paths()).own(ProjectFinder.extensions());
    } catch (BadInputException unreadable) {
      return List.of();
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
