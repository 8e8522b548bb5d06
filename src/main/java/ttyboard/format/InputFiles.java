package ttyboard.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Opens users' files, within a limit on their size. */
public final class InputFiles {
  /** For every file that is read whole. A 1920x1080 picture in binary digits takes 40 MiB. */
  public static final int MAX_BYTES = 128 << 20;

  private InputFiles() {}

  /** All the bytes of a file or a pipe. */
  public static byte[] read(Path file) {
    int size = (int) checkedSize(file, MAX_BYTES);
    try (InputStream in = Files.newInputStream(file)) {
      if (size == 0) {
        return read(in, file.toString());
      }
      // In slices, since the JDK copies each read through a native buffer of the same size.
      byte[] bytes = new byte[size];
      for (int at = 0; at < size; at += 1 << 16) {
        int slice = Math.min(1 << 16, size - at);
        if (in.readNBytes(bytes, at, slice) < slice) {
          throw BadInputException.in(file, "changed while it was being read");
        }
      }
      return bytes;
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  /** All the bytes of a stream, whose length cannot be known beforehand. */
  public static byte[] read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES);
    if (in.read() >= 0) {
      throw tooLarge(name, MAX_BYTES);
    }
    return bytes;
  }

  /** In lower case and without the dot; empty if there is none. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public static long checkedSize(Path file, int limit) {
    if (Files.isDirectory(file)) {
      throw BadInputException.in(file, "is a folder, not a file");
    }
    try {
      long size = Files.size(file);
      if (size > limit) {
        throw tooLarge(file, limit);
      }
      return size;
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  /** Whether these bytes, given as Latin-1 characters, stand at the offset. */
  public static boolean has(byte[] bytes, int offset, String magic) {
    for (int i = 0; i < magic.length(); i++) {
      if (offset + i >= bytes.length || bytes[offset + i] != (byte) magic.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static BadInputException tooLarge(Object file, int limit) {
    return BadInputException.in(file, "is larger than the limit of " + (limit >> 20) + " MiB");
  }
}
