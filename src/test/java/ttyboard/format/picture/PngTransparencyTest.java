package ttyboard.format.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files are written here from the PNG specification, with four pixels in one row. */
class PngTransparencyTest {
  private static final int GREY = 0;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  @TempDir Path folder;

  @ParameterizedTest(name = "colour type {0}, {1} bits")
  @CsvSource({
    "0,1", "0,2", "0,4", "0,8", "0,16", "2,8", "2,16", "3,1", "3,2", "3,4", "3,8", "4,8", "4,16",
    "6,8", "6,16"
  })
  void whatIsTransparentIsBlackAndNothingElse(int type, int bits) throws IOException {
    int white = (1 << bits) - 1;
    int[] levels = {white, white - 1, 1, white / 2};
    for (int clear : levels) {
      for (boolean interlaced : new boolean[] {false, true}) {
        Path file =
            Files.write(folder.resolve("a.png"), png(type, bits, levels, clear, interlaced));
        assertThat(Pictures.read(file).pixels())
            .as("with %d clear", clear)
            .isEqualTo(
                IntStream.of(levels)
                    .map(level -> level == clear ? 0 : Math.round(level * 255f / white) * 0x010101)
                    .toArray());
      }
    }
  }

  private static byte[] png(int type, int bits, int[] levels, int clear, boolean interlaced)
      throws IOException {
    int white = (1 << bits) - 1;
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.write(Png.SIGNATURE.getBytes(ISO_8859_1));
    chunk(
        png,
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(levels.length)
            .putInt(1)
            .put((byte) bits)
            .put((byte) type)
            .put(12, (byte) (interlaced ? 1 : 0))
            .array());
    if (type == PALETTE) {
      chunk(
          png, "PLTE", pack(8, IntStream.range(0, 3 * (white + 1)).map(i -> i / 3 * 255 / white)));
      chunk(png, "tRNS", pack(8, IntStream.rangeClosed(0, clear).map(i -> i == clear ? 0 : 255)));
    } else if (type == GREY || type == RGB) {
      chunk(png, "tRNS", pack(16, IntStream.range(0, type == RGB ? 3 : 1).map(i -> clear)));
    }
    int colors = type == RGB || type == 6 ? 3 : 1;
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(data)) {
      for (int[] pass : interlaced ? new int[][] {{0}, {2}, {1, 3}} : new int[][] {{0, 1, 2, 3}}) {
        deflater.write(0);
        deflater.write(
            pack(
                bits,
                IntStream.of(pass)
                    .flatMap(
                        x ->
                            IntStream.range(0, colors + type / 4)
                                .map(
                                    band ->
                                        band < colors
                                            ? levels[x]
                                            : levels[x] == clear ? 0 : white))));
      }
    }
    chunk(png, "IDAT", data.toByteArray());
    chunk(png, "IEND", new byte[0]);
    return png.toByteArray();
  }

  private static byte[] pack(int bits, IntStream samples) {
    int[] all = samples.toArray();
    byte[] bytes = new byte[(all.length * bits + 7) / 8];
    for (int i = 0; i < all.length * bits; i++) {
      bytes[i / 8] |= (byte) ((all[i / bits] >> (bits - 1 - i % bits) & 1) << (7 - i % 8));
    }
    return bytes;
  }

  private static void chunk(OutputStream png, String type, byte[] data) throws IOException {
    byte[] body =
        ByteBuffer.allocate(4 + data.length).put(type.getBytes(ISO_8859_1)).put(data).array();
    CRC32 crc = new CRC32();
    crc.update(body);
    png.write(
        ByteBuffer.allocate(8 + body.length)
            .putInt(data.length)
            .put(body)
            .putInt((int) crc.getValue())
            .array());
  }
}
