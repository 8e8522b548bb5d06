package ttyboard.format;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written whole or not at all. The bytes go to a draft beside it, which {@link
 * #commit} renames; closing without that leaves the old file as it was. A pipe or a device is
 * written directly. Failures are {@link BadInputException}s.
 */
public final class AtomicFile extends OutputStream {
  private final Path name;
  private final Path target;
  private final @Nullable Path draft;
  private final OutputStream out;

  /** Starts the file, so that a path which cannot be written is refused now. */
  public AtomicFile(Path file) {
    name = file;
    if (Files.isDirectory(file)) {
      throw BadInputException.in(file, "is a folder; give a file's name");
    }
    try {
      boolean replaces = Files.isRegularFile(file);
      if (replaces && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      target = replaces ? file.toRealPath() : file;
      if (!replaces && Files.exists(file)) {
        draft = null;
        out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
      } else {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        draft = target.resolveSibling(".ttyboard-" + unique + ".tmp");
        out = new BufferedOutputStream(Files.newOutputStream(draft, CREATE_NEW), 1 << 16);
        draft.toFile().deleteOnExit();
      }
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  public static void write(Path file, byte[] bytes) {
    try (AtomicFile out = new AtomicFile(file)) {
      out.write(bytes);
      out.commit();
    }
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b});
  }

  @Override
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw BadInputException.of(name, e);
    }
  }

  /** Puts the file in place, with the permissions of the one that it replaces. */
  public void commit() {
    try {
      out.close();
      if (draft != null) {
        var view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
          view.setPermissions(Files.getPosixFilePermissions(target));
        }
        Files.move(draft, target, ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw BadInputException.of(name, e);
    }
  }

  /** Throws away what has not been committed. */
  @Override
  public void close() {
    try (out) {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw BadInputException.of(name, e);
    }
  }
}
