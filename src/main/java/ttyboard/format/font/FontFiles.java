package ttyboard.format.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;
import ttyboard.format.rom.Rom;
import ttyboard.format.rom.RomFiles;
import ttyboard.format.rom.RomFormat;
import ttyboard.format.text.TextFiles;

/** Tells which kind of font a file holds, by its content where that shows, and reads it. */
public final class FontFiles {
  private static final String GZIP = "\037\213";
  private static final Pattern HEX_GLYPH = Pattern.compile("(?m)^ *\\p{XDigit}+:\\p{XDigit}{8}");
  private static final Set<String> OUTLINE = Set.of("ttf", "ttc", "otf", "woff", "woff2");

  /** How far into a file to look for what tells its kind. */
  private static final int HEAD = 1 << 12;

  private enum Kind {
    PSF,
    BDF,
    HEX,
    HZK16,
    OTHER_FONT
  }

  private FontFiles() {}

  /** Whether these bytes are a font as such, and not a ROM file that may hold one. */
  public static boolean isFont(byte[] bytes, Path file) {
    return InputFiles.extension(file).equals("gz")
        || VerilogFont.isVerilog(file)
        || kind(bytes, file) != null;
  }

  /** PSF, BDF, Unifont HEX or HZK16, gzipped or not, a ROM file, or a table in Verilog. */
  public static Font parse(byte[] content, Path file) {
    String name = file.toString();
    byte[] bytes = InputFiles.has(content, 0, GZIP) ? gunzip(content, name) : content;
    if (VerilogFont.isVerilog(file)) {
      return VerilogFont.parse(bytes, name);
    }
    Kind kind = kind(bytes, file);
    if (kind == null) {
      return RomFont.parse(rom(bytes, file), name);
    }
    return switch (kind) {
      case PSF -> PsfFont.parse(bytes, name);
      case BDF -> BdfFont.parse(TextFiles.decodeData(bytes, name), name);
      case HEX -> HexFont.parse(TextFiles.decodeData(bytes, name).getBytes(UTF_8), name);
      case HZK16 -> RomFont.hzk16(Rom.ofBytes(bytes, 8, name), name);
      case OTHER_FONT ->
          throw BadInputException.in(
              name,
              "is not a PSF, BDF, Unifont HEX, HZK16 or COE font; otf2bdf or pcf2bdf can make BDF");
    };
  }

  /** Font dumps such as ASC16 are raw bytes under any name. */
  private static Rom rom(byte[] bytes, Path file) {
    boolean dump = bytes.length % 32 == 0 && head(bytes).contains("\0\0\0\0");
    return dump ? Rom.ofBytes(bytes, 8, file.toString()) : RomFiles.parse(bytes, file, 0, 8).rom();
  }

  private static @Nullable Kind kind(byte[] bytes, Path file) {
    String extension = InputFiles.extension(file);
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    RomFormat named = RomFormat.forWriting(file);
    // Without its zero bytes, ASCII in UTF-16 reads as ASCII.
    String head = head(bytes).replace("\0", "").replaceFirst("^[\\x80-\\xff]+", "");
    if (name.startsWith("hzk16") && (named == null || named == RomFormat.RAW)) {
      return Kind.HZK16;
    } else if (PsfFont.matches(bytes) && named == null) {
      return Kind.PSF;
    } else if (head.stripLeading().startsWith("STARTFONT") || extension.equals("bdf")) {
      return Kind.BDF;
    } else if (HEX_GLYPH.matcher(head).find() && named != RomFormat.MIF) {
      return Kind.HEX;
    }
    boolean other =
        OUTLINE.contains(extension)
            || InputFiles.has(bytes, 0, "\1fcp")
            || extension.startsWith("psf");
    return other ? Kind.OTHER_FONT : null;
  }

  private static String head(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, HEAD), ISO_8859_1);
  }

  private static byte[] gunzip(byte[] bytes, String name) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return InputFiles.read(in, name);
    } catch (IOException e) {
      throw BadInputException.in(name, "cannot be unpacked: it is damaged or cut short");
    }
  }
}
