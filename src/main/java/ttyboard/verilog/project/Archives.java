package ttyboard.verilog.project;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import ttyboard.format.BadInputException;

/** Unpacks a project's {@code .zip} into a temporary folder, which lasts until the program ends. */
public final class Archives {
  private static final int MAX_ENTRIES = 50_000;
  private static final int MAX_MEGABYTES = 512;
  private static final String PREFIX = "ttyboard-zip-";
  private static final Pattern FOLDER =
      Pattern.compile(
          Pattern.quote(
                  Path.of(System.getProperty("java.io.tmpdir"), PREFIX).normalize().toString())
              + "\\d+/");

  /** What the vendors' tools and the students' reports add, which is most of an archive's bulk. */
  private static final Pattern NEEDLESS =
      Pattern.compile(
          "(?is)(.*/)?(\\.git|__MACOSX)/.*|.*\\.(dcp|bit|sof|pof|cdb|hdb|ddb|wdb|vcd|rpt|log|pdf|docx?|pptx?|mp4|mov|zip)");

  private final Path zip;
  private final Path folder;
  private long room = (long) MAX_MEGABYTES << 20;

  private Archives(Path zip, Path folder) {
    this.zip = zip;
    this.folder = folder;
  }

  /** The folder that holds an archive's files. Any other path is given back as it is. */
  public static Path unpack(Path path) {
    if (!FileIndex.extension(path).equals("zip") || !Files.isRegularFile(path)) {
      return path;
    }
    Path temporary = temporaryFolder(path);
    try (ZipFile file = open(path)) {
      Path folder = Files.createDirectory(temporary.resolve(path.getFileName()));
      new Archives(path, folder).unpack(file);
      return folder;
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw BadInputException.in(path, "cannot be unpacked: " + e.getMessage());
    } catch (IOException e) {
      throw BadInputException.of(path + ", while unpacking it in " + temporary.getParent(), e);
    }
  }

  /** A message with each unpacked file named by its archive, as in {@code lab.zip/top.v}. */
  public static String shown(String message) {
    return FOLDER.matcher(message).replaceAll("");
  }

  private static Path temporaryFolder(Path zip) {
    try {
      Path folder = Files.createTempDirectory(PREFIX).normalize();
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile()), "unpacked"));
      return folder;
    } catch (IOException e) {
      throw BadInputException.of(
          zip + ", while unpacking it in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Windows writes names in its code page, and does not say which. */
  private static ZipFile open(Path zip) throws IOException {
    for (Charset names : List.of(StandardCharsets.UTF_8, Charset.forName("GB18030"))) {
      try {
        return new ZipFile(zip.toFile(), names);
      } catch (
          ZipException
              otherNames) { // The last attempt tells of any fault that is not one of names.
      }
    }
    return new ZipFile(zip.toFile(), StandardCharsets.ISO_8859_1);
  }

  private void unpack(ZipFile file) throws IOException {
    if (file.size() > MAX_ENTRIES) {
      throw BadInputException.in(zip, "has over " + MAX_ENTRIES + " files");
    }
    for (ZipEntry entry : Collections.list(file.entries())) {
      String name = entry.getName().replace('\\', '/');
      Path target = target(name);
      if (!name.endsWith("/") && !NEEDLESS.matcher(name).matches()) {
        if (Files.exists(target)) {
          throw BadInputException.in(zip, "has two entries named " + name);
        }
        Files.createDirectories(FileIndex.folderOf(target));
        copy(file, entry, target);
      }
    }
  }

  private Path target(String name) {
    Path target;
    try {
      target = folder.resolve(name).normalize();
    } catch (InvalidPathException notInThisLocale) {
      target =
          folder
              .resolve(
                  Pattern.compile("[^ -~]")
                      .matcher(name)
                      .replaceAll(c -> "_" + Integer.toHexString(c.group().codePointAt(0))))
              .normalize();
    }
    if (!target.startsWith(folder)) {
      throw BadInputException.in(zip, "its entry " + name + " leads outside the archive");
    }
    return target;
  }

  /** The bytes are counted as they come, since an archive may lie about their number. */
  private void copy(ZipFile file, ZipEntry entry, Path target) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(file.getInputStream(entry), new CRC32());
        OutputStream out = Files.newOutputStream(target)) {
      room -= entry.getSize() > room ? entry.getSize() : IOUtils.copyLarge(in, out, 0, room + 1);
      if (room < 0) {
        throw BadInputException.in(zip, "unpacks to over " + MAX_MEGABYTES + " MB");
      }
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw BadInputException.in(
            zip, "is damaged: the checksum of " + entry.getName() + " is wrong");
      }
    }
  }
}
