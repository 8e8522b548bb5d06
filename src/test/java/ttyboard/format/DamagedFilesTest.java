package ttyboard.format;

import static java.awt.image.BufferedImage.TYPE_BYTE_BINARY;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static ttyboard.format.Samples.encode;
import static ttyboard.format.Samples.hex;
import static ttyboard.format.Samples.join;
import static ttyboard.format.Samples.quarters;
import static ttyboard.format.Samples.utf8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import ttyboard.format.font.FontRoms;
import ttyboard.format.font.Fonts;
import ttyboard.format.font.RomFont;
import ttyboard.format.picture.Pictures;
import ttyboard.format.picture.Size;
import ttyboard.format.rom.RomFiles;
import ttyboard.format.text.TextFiles;

/** Whatever happens to a file, it is either read or refused with a message that names it. */
@PropertyDefaults(tries = 100)
class DamagedFilesTest {
  private static final String SEED = "2312";

  /** Overwrites, drops and repeats stretches of a file, or cuts it short. */
  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int hits = 1 + random.nextInt(3); hits > 0 && bytes.length > 0; hits--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 48));
      int end = Math.min(bytes.length, at + 1 + random.nextInt(8));
      byte[] before = Arrays.copyOf(bytes, at);
      byte[] after = Arrays.copyOfRange(bytes, end, bytes.length);
      switch (random.nextInt(8)) {
        case 0 -> bytes = before;
        case 1 -> bytes = join(before, after);
        case 2 ->
            bytes = join(Arrays.copyOf(bytes, end), Arrays.copyOfRange(bytes, at, bytes.length));
        case 3 -> Arrays.fill(bytes, at, end, (byte) "\0\177\3779".charAt(random.nextInt(4)));
        case 4 -> bytes[at] = (byte) "-@;:=[ \n0/".charAt(random.nextInt(10));
        default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      }
    }
    return bytes;
  }

  private static void check(String suffix, byte[] whole, long seed, Consumer<Path> reader)
      throws IOException {
    Path file = Files.createTempFile("damaged", suffix);
    try {
      Files.write(file, damage(whole, new Random(seed)));
      Throwable failure =
          assertTimeoutPreemptively(
              Duration.ofMinutes(1), () -> catchThrowable(() -> reader.accept(file)));
      if (failure != null) {
        assertThat(failure)
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith(file + ":")
            .hasMessageNotContaining("Exception");
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void picture(String format, int type, long seed) throws IOException {
    check(
        "." + format,
        encode(quarters(24, 16, type), format),
        seed,
        file -> Pictures.load(file, new Size(16, 16), null, null));
  }

  private static void font(String suffix, byte[] whole, long seed) throws IOException {
    check(suffix, whole, seed, file -> FontRoms.table(Fonts.load(file.toString())));
  }

  private static void rom(String suffix, byte[] whole, long seed) throws IOException {
    check(suffix, whole, seed, file -> Pictures.load(file, new Size(2, 2), null, null));
  }

  @Property(seed = SEED)
  void png(@ForAll long seed) throws IOException {
    picture("png", TYPE_INT_ARGB, seed);
  }

  @Property(seed = SEED)
  void jpeg(@ForAll long seed) throws IOException {
    picture("jpg", TYPE_INT_RGB, seed);
  }

  @Property(seed = SEED)
  void bmp(@ForAll long seed) throws IOException {
    picture("bmp", seed % 2 == 0 ? TYPE_INT_RGB : TYPE_BYTE_BINARY, seed);
  }

  @Property(seed = SEED)
  void gif(@ForAll long seed) throws IOException {
    picture("gif", TYPE_BYTE_BINARY, seed);
  }

  @Property(seed = SEED)
  void coe(@ForAll long seed) throws IOException {
    rom(
        ".coe",
        utf8("memory_initialization_radix=16;\nmemory_initialization_vector=\nf00,\n0f0, 00f 1;"),
        seed);
  }

  @Property(seed = SEED)
  void readmem(@ForAll long seed) throws IOException {
    rom(".mem", utf8("// four\n@2 1_2 /* c */ 34\n@0 ab\nxf\n"), seed);
  }

  @Property(seed = SEED)
  void mif(@ForAll long seed) throws IOException {
    rom(".mif", utf8(Samples.MIF), seed);
  }

  @Property(seed = SEED)
  void rawBinary(@ForAll long seed) throws IOException {
    rom(".bin", hex("0102 0304 0506 0708"), seed);
  }

  @Property(seed = SEED)
  void psf1(@ForAll long seed) throws IOException {
    font(".psf", Samples.psf1(true), seed);
  }

  @Property(seed = SEED)
  void psf2(@ForAll long seed) throws IOException {
    font(".psf", Samples.psf2(), seed);
  }

  @Property(seed = SEED)
  void gzip(@ForAll long seed) throws IOException {
    font(".psf.gz", Samples.gzip(Samples.psf2()), seed);
  }

  @Property(seed = SEED)
  void bdf(@ForAll long seed) throws IOException {
    font(".bdf", utf8(Samples.BDF), seed);
  }

  @Property(seed = SEED)
  void unifontHex(@ForAll long seed) throws IOException {
    font(".hex", utf8("# Width: 8\n# Height: 16\n" + Samples.HEX), seed);
  }

  @Property(seed = SEED)
  void hzk16(@ForAll long seed) throws IOException {
    check(
        ".bin",
        new byte[32 * 94],
        seed,
        file -> RomFont.hzk16(RomFiles.read(file), file.toString()));
  }

  @Property(seed = SEED)
  void fontRom(@ForAll long seed) throws IOException {
    font(".mem", utf8("00\n".repeat(33 * 8) + "7e\n".repeat(95 * 8)), seed);
  }

  @Property(seed = SEED)
  void text(@ForAll long seed) throws IOException {
    check(
        ".txt",
        "你好, board\r\n".repeat(3).getBytes(seed % 2 == 0 ? UTF_8 : UTF_16),
        seed,
        TextFiles::read);
  }
}
