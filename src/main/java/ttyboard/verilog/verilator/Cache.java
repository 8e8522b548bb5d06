package ttyboard.verilog.verilator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ttyboard.format.BadInputException;

/**
 * Folders named by a hash of what they were made from. One is made under another name and then
 * renamed, so a run never sees half of one, and two runs may make the same one at once.
 */
public final class Cache {
  /** Fills an empty folder. */
  interface Maker {
    void make(Path folder) throws IOException;
  }

  private record Entry(Path folder, Instant used, long bytes) {}

  private static final long MAX_BYTES = 500L << 20;
  private static final int PROBE_BYTES = 1 << 18;
  private static final String SCRATCH = "making-";

  /** A folder that was used this lately may be in use by another run, and is never removed. */
  private static final Duration IN_USE = Duration.ofMinutes(1);

  private static final Duration ABANDONED = Duration.ofHours(1);

  private final Path root;
  private final long maxBytes;

  Cache(Path root, long maxBytes) {
    this.root = root.toAbsolutePath();
    this.maxBytes = maxBytes;
  }

  /** In the user's cache folder, as the XDG rules find it. */
  public static Cache of(Map<String, String> environment) {
    String xdg = environment.getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    Path base = xdg.startsWith("/") ? Path.of(xdg) : Path.of(home, ".cache");
    return new Cache(base.resolve("ttyboard").resolve("verilog"), MAX_BYTES);
  }

  static String key(String kind, String... ingredients) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (String ingredient : ingredients) {
        digest.update((ingredient.length() + ":").getBytes(UTF_8));
        digest.update(ingredient.getBytes(UTF_8));
      }
      return kind + "-" + HexFormat.of().formatHex(digest.digest(), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The folder of this key, made first unless it is there and holds {@code product}. */
  Path get(String key, String product, Maker maker) {
    Path entry = root.resolve(key);
    try {
      if (!Files.exists(entry.resolve(product))) {
        make(entry, product, maker);
        prune();
      } else if (Files.isWritable(entry)) {
        touch(entry);
      }
      return entry;
    } catch (IOException e) {
      boolean full = Job.DISK_FULL.matcher(String.valueOf(e.getMessage())).find();
      throw new BadInputException(
          BadInputException.of(root, e).getMessage()
              + (full ? ": the cache's disk is full" : "")
              + "; builds are kept there, and XDG_CACHE_HOME can name another place");
    }
  }

  private void make(Path entry, String product, Maker maker) throws IOException {
    Path scratch = Files.createTempDirectory(Files.createDirectories(root), SCRATCH);
    try {
      maker.make(scratch);
      touch(scratch);
      if (Files.exists(entry) && !Files.exists(entry.resolve(product))) {
        delete(entry);
      }
      try {
        Files.move(scratch, entry, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        if (!Files.exists(entry.resolve(product))) {
          throw e;
        }
      }
    } catch (BadInputException e) {
      // Verilator cuts its files short in silence, and the compiler is then blamed for them.
      Files.write(scratch.resolve("room"), new byte[PROBE_BYTES]);
      throw e;
    } finally {
      delete(scratch);
    }
  }

  private static void touch(Path folder) throws IOException {
    Files.setLastModifiedTime(folder, FileTime.from(Instant.now()));
  }

  /** Removes what was used longest ago until the rest fits, and what a killed run left behind. */
  private void prune() throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (Stream<Path> folders = Files.list(root)) {
      folders.forEach(folder -> entries.add(measure(folder)));
    }
    entries.sort(Comparator.comparing(Entry::used).reversed());
    long kept = 0;
    for (Entry entry : entries) {
      kept += entry.bytes;
      boolean scratch = entry.folder.getFileName().toString().startsWith(SCRATCH);
      Duration idle = Duration.between(entry.used, Instant.now());
      if (scratch ? idle.compareTo(ABANDONED) > 0 : kept > maxBytes && idle.compareTo(IN_USE) > 0) {
        delete(entry.folder);
        kept -= entry.bytes;
      }
    }
  }

  private static Entry measure(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      long bytes = files.mapToLong(file -> file.toFile().length()).sum();
      return new Entry(folder, Files.getLastModifiedTime(folder).toInstant(), bytes);
    } catch (IOException | UncheckedIOException changedByAnotherRun) {
      return new Entry(folder, Instant.now(), 0);
    }
  }

  /** Whatever cannot be removed now is tried again after the next build. */
  static boolean delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
      return true;
    } catch (IOException | UncheckedIOException changedByAnotherRun) {
      return false;
    }
  }
}
