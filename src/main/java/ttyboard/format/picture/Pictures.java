package ttyboard.format.picture;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.AtomicFile;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFiles;

/** Reads pictures, from picture files and from ROM files, and writes them. */
public final class Pictures {
  private static final int MAX_BYTES = 1 << 30;
  private static final Set<String> EXTENSIONS =
      Set.of("png", "jpg", "jpeg", "jfif", "bmp", "gif", "webp", "heic", "avif", "tif", "tiff");
  private static final Set<String> ROM_EXTENSIONS = Set.of("coe", "mem", "memb", "hex", "mif");

  private Pictures() {}

  /** A PNG, JPEG, BMP or GIF at its own size, upright, and over black where it is transparent. */
  public static Picture read(Path file) {
    return read(file, size -> size);
  }

  /** Like {@link #read(Path)}, but scaled as it is decoded, to what becomes of its own size. */
  public static Picture read(Path file, UnaryOperator<Size> resize) {
    String format = format(file);
    if (format == null) {
      throw BadInputException.in(
          file, "is not a PNG, JPEG, BMP or GIF picture; save it as one of those");
    }
    return PictureDecoder.decode(file, format, resize);
  }

  /**
   * A picture file or a ROM file, shrunk with its shape kept if it is larger than the box. {@link
   * Picture#fitted} makes it fill the box.
   *
   * @param romSize of the picture in a ROM file; without it, the number of words decides
   * @param pixel how a ROM file's words hold pixels; without it, the widest word decides
   */
  public static Picture load(
      Path file, Size box, @Nullable Size romSize, @Nullable PixelFormat pixel) {
    if (isPicture(file)) {
      return read(file, size -> size.shrunkToFit(box));
    }
    Rom rom = RomFiles.read(file, 0, PictureRoms.rawWidth(pixel));
    Size size = romSize == null && rom.depth() == box.area() ? box : romSize;
    Picture picture = PictureRoms.toPicture(rom, file.toString(), size, pixel);
    return picture.scaledTo(picture.size().shrunkToFit(box));
  }

  /** One of the PNGs under {@code demos/}, which are packed into the jar. */
  public static Picture bundled(String name) {
    try (InputStream in = Pictures.class.getModule().getResourceAsStream("demos/" + name)) {
      return PictureDecoder.decodeTrusted(Objects.requireNonNull(in, name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the file is a picture by its name or by its first bytes. */
  public static boolean isPicture(Path file) {
    String extension = InputFiles.extension(file);
    return EXTENSIONS.contains(extension) || (!extension.equals("bin") && format(file) != null);
  }

  /**
   * The files, with each folder replaced by the pictures and ROM files in it, in natural order. No
   * file is opened.
   */
  public static List<Path> pages(List<Path> paths) {
    List<Path> pages = new ArrayList<>();
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        pages.addAll(pagesIn(path));
      } else {
        InputFiles.checkedSize(path, MAX_BYTES);
        pages.add(path);
      }
    }
    return List.copyOf(pages);
  }

  public static void writePng(Picture picture, Path file) {
    AtomicFile.write(file, Png.encode(picture));
  }

  private static List<Path> pagesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> pages = entries.filter(Pictures::isPage).sorted(new NaturalOrder()).toList();
      if (pages.isEmpty()) {
        throw BadInputException.in(
            folder, "has no pictures (PNG, JPEG, BMP, GIF) or ROM files (COE, MEM, MIF) in it");
      }
      return pages;
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }

  private static boolean isPage(Path file) {
    String extension = InputFiles.extension(file);
    return (EXTENSIONS.contains(extension) || ROM_EXTENSIONS.contains(extension))
        && !String.valueOf(file.getFileName()).startsWith(".")
        && Files.isRegularFile(file);
  }

  private static @Nullable String format(Path file) {
    if (InputFiles.checkedSize(file, MAX_BYTES) == 0) {
      return null;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(18);
      if (InputFiles.has(head, 0, Png.SIGNATURE)) {
        return "PNG";
      } else if (InputFiles.has(head, 0, "\377\330\377")) {
        return "JPEG";
      } else if (InputFiles.has(head, 0, "GIF8")) {
        return "GIF";
      }
      return InputFiles.has(head, 0, "BM") && InputFiles.has(head, 15, "\0\0\0") ? "BMP" : null;
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }
}
