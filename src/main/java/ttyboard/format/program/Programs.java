package ttyboard.format.program;

import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.Set;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.rom.IntelHex;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFiles;

/** Reads programs: ELF, Intel HEX, raw binary, ROM files, and the hex and binary dumps of RARS. */
public final class Programs {
  private static final Set<String> SOURCE = Set.of("c", "cc", "cpp", "h", "s", "asm");

  private Programs() {}

  public static Program read(Path file) {
    return parse(InputFiles.read(file), file);
  }

  /** Like {@link #read}, for a file whose bytes have been read. */
  public static Program parse(byte[] bytes, Path file) {
    String name = file.toString();
    if (Elf.recognises(bytes)) {
      return Elf.parse(bytes, name);
    }
    if (IntelHex.recognises(bytes)) {
      IntelHex hex = new IntelHex(bytes, name);
      return hex.words()
          .map(words -> Program.ofImage(name, littleEndian(words, name)))
          .or(() -> hex.wordImage().map(image -> Program.ofImage(name, image)))
          .orElseGet(
              () ->
                  new Program(
                      name,
                      hex.runs().entrySet().stream()
                          .map(run -> new Program.Segment(run.getKey(), run.getValue()))
                          .toList(),
                      true,
                      hex.entry(),
                      OptionalLong.empty(),
                      null));
    }
    String extension = InputFiles.extension(file);
    if (SOURCE.contains(extension)) {
      throw BadInputException.in(name, "is source code; compile it, and load the ELF file");
    }
    if (extension.equals("elf")) {
      throw BadInputException.in(name, "is not an ELF file");
    }
    return Program.ofImage(name, littleEndian(RomFiles.parse(bytes, file, 0, 8).rom(), name));
  }

  /**
   * Whether these are the bytes of an ELF, or of Intel HEX that counts bytes. No ROM reader takes
   * them.
   */
  public static boolean placed(byte[] bytes, Path file) {
    return Elf.recognises(bytes)
        || IntelHex.recognises(bytes) && new IntelHex(bytes, file.toString()).words().isEmpty();
  }

  public static boolean placed(Path file) {
    return placed(InputFiles.read(file), file);
  }

  /** Words of 1, 2, 4 or 8 bytes, whichever is the least that holds the file's. */
  private static byte[] littleEndian(Rom rom, String name) {
    if (rom.width() > 64) {
      throw BadInputException.in(
          name, "has words of " + rom.width() + " bits; a program's are 8, 16, 32 or 64 bits wide");
    }
    int size = 1;
    while (8 * size < rom.width()) {
      size *= 2;
    }
    byte[] bytes = new byte[rom.depth() * size];
    for (int address = 0; address < rom.depth(); address++) {
      long word = size == 8 ? rom.word(address).longValue() : rom.intWord(address);
      for (int i = 0; i < size; i++) {
        bytes[address * size + i] = (byte) (word >> 8 * i);
      }
    }
    return bytes;
  }
}
