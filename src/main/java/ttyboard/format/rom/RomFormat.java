package ttyboard.format.rom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import ttyboard.format.AtomicFile;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;

/** The kinds of ROM file, and how each is written: a word a line, with nothing to trip a tool. */
public enum RomFormat {
  COE("COE"),
  MIF("Quartus MIF"),
  READMEMH("$readmemh text"),
  READMEMB("$readmemb text"),
  RAW("raw binary"),

  /** Only read. */
  INTEL_HEX("Intel HEX that counts words");

  private final String title;

  RomFormat(String title) {
    this.title = title;
  }

  /** The format that a file of this name is written in, if any. */
  public static @Nullable RomFormat forWriting(Path file) {
    return switch (InputFiles.extension(file)) {
      case "coe" -> COE;
      case "mif" -> MIF;
      case "mem", "memh", "hex", "dat", "txt" -> READMEMH;
      case "memb" -> READMEMB;
      case "bin" -> RAW;
      default -> null;
    };
  }

  /** Writes a memory of this width and depth. Words past the ROM's end are zero. */
  public void write(Rom rom, int width, int depth, Path path) {
    try (AtomicFile file = new AtomicFile(path)) {
      if (this == RAW) {
        writeBytes(rom, width, depth, file);
      } else {
        Writer text = new BufferedWriter(new OutputStreamWriter(file, US_ASCII));
        writeText(rom, width, depth, text);
        text.flush();
      }
      file.commit();
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    }
  }

  private void writeText(Rom rom, int width, int depth, Writer out) throws IOException {
    if (this == COE) {
      out.write(Coe.RADIX + "=16;\n" + Coe.VECTOR + "=\n");
    } else if (this == MIF) {
      out.write("WIDTH=" + width + ";\nDEPTH=" + depth + ";\n");
      out.write("ADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n");
    }
    for (int address = 0; address < depth; address++) {
      String word = this == READMEMB ? rom.binary(address, width) : rom.hex(address, width);
      out.write(
          switch (this) {
            case COE -> word + (address < depth - 1 ? ",\n" : ";\n");
            case MIF -> Integer.toHexString(address) + " : " + word + ";\n";
            default -> word + "\n";
          });
    }
    if (this == MIF) {
      out.write("END;\n");
    }
  }

  private static void writeBytes(Rom rom, int width, int depth, AtomicFile out) {
    byte[] word = new byte[(width + 7) / 8];
    for (int address = 0; address < depth; address++) {
      String hex = rom.hex(address, width);
      for (int i = 0; i < word.length; i++) {
        int end = hex.length() - 2 * i;
        word[i] = (byte) HexFormat.fromHexDigits(hex, Math.max(0, end - 2), end);
      }
      out.write(word);
    }
  }

  @Override
  public String toString() {
    return title;
  }
}
