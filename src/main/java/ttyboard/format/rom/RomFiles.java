package ttyboard.format.rom;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.text.TextFiles;

/**
 * Reads ROM files: COE, {@code $readmemh} and {@code $readmemb} text, MIF, Quartus's Intel HEX and
 * raw binary.
 */
public final class RomFiles {
  private static final Set<String> RAW = Set.of("bin", "raw", "rom", "img");
  private static final Pattern COE_KEY = Pattern.compile("(?im)^[ \\t]*memory_initialization_");
  private static final Pattern MIF_KEY = Pattern.compile("(?im)^[ \\t]*(width|depth)[ \\t]*=");

  /** How far into a file to look for the keys that tell its format. */
  private static final int HEAD = 1 << 14;

  /** A ROM, and the format that it was found in. */
  public record Found(Rom rom, RomFormat format) {}

  private RomFiles() {}

  /** Any ROM file. Raw binary gives a word for each byte. */
  public static Rom read(Path file) {
    return read(file, 0, 8);
  }

  /**
   * @param radix of {@code $readmem} text, 2 or 16; with 0, the name and the digits decide
   * @param rawWidth bits in a word of raw binary
   */
  public static Rom read(Path file, int radix, int rawWidth) {
    return parse(InputFiles.read(file), file, radix, rawWidth).rom();
  }

  /** The contents of a memory of this width, which tells where the words of Intel HEX end. */
  public static Rom contents(Path file, int width) {
    byte[] bytes = InputFiles.read(file);
    return IntelHex.recognises(bytes)
        ? new IntelHex(bytes, file.toString()).words(width)
        : parse(bytes, file, 0, width).rom();
  }

  /** Like {@link #read(Path, int, int)}, for a file whose bytes have been read. */
  public static Found parse(byte[] bytes, Path file, int radix, int rawWidth) {
    String name = file.toString();
    String extension = InputFiles.extension(file);
    if (bytes.length == 0) {
      throw BadInputException.in(name, "is empty");
    }
    Optional<Rom> words =
        IntelHex.recognises(bytes) ? new IntelHex(bytes, name).words() : Optional.empty();
    if (words.isPresent()) {
      return new Found(words.get(), RomFormat.INTEL_HEX);
    }
    if (RAW.contains(extension) && radix == 0 && !linesOfBinaryDigits(bytes)) {
      return new Found(Rom.ofBytes(bytes, rawWidth, name), RomFormat.RAW);
    }
    if (TextFiles.isBinary(bytes)) {
      throw BadInputException.in(name, "is not text; if it is raw binary, end its name in .bin");
    }
    String text = TextFiles.decodeData(bytes, name);
    String head = text.substring(0, Math.min(text.length(), HEAD));
    if (extension.equals("coe") || COE_KEY.matcher(head).find()) {
      return new Found(Coe.parse(text, name), RomFormat.COE);
    }
    if (MIF_KEY.matcher(head).find() || (extension.equals("mif") && !head.matches("[01\\s]+"))) {
      return new Found(Mif.parse(text, name), RomFormat.MIF);
    }
    int base = radix != 0 ? radix : radix(extension, text, name);
    return new Found(
        ReadMem.parse(text, name, base), base == 2 ? RomFormat.READMEMB : RomFormat.READMEMH);
  }

  private static int radix(String extension, String text, String name) {
    return switch (extension) {
      case "hex", "memh" -> 16;
      // Vivado's own .mif is nothing like Quartus's: it is a binary word a line.
      case "memb", "mif", "bin" -> 2;
      default -> ReadMem.guessRadix(text, name);
    };
  }

  private static boolean linesOfBinaryDigits(byte[] bytes) {
    boolean lines = false;
    for (byte b : bytes) {
      if ("01_ \r\n".indexOf(b) < 0) {
        return false;
      }
      lines |= b == '\n';
    }
    return lines;
  }
}
