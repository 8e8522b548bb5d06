package ttyboard.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.IntBinaryOperator;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;

/** Small files, put together from the formats' specifications or by ImageIO's writers. */
public final class Samples {
  /** In a 6x8 cell with two rows below the baseline: a raised bar, and a hook that descends. */
  public static final String BDF =
      """
      STARTFONT 2.1
      FONT sample
      FONTBOUNDINGBOX 6 8 0 -2
      STARTPROPERTIES 2
      CHARSET_REGISTRY "ISO10646"
      CHARSET_ENCODING "1"
      ENDPROPERTIES
      CHARS 2
      STARTCHAR minus
      ENCODING 45
      DWIDTH 6 0
      BBX 3 1 1 2
      BITMAP
      E0
      ENDCHAR
      STARTCHAR j
      ENCODING 106
      DWIDTH 6 0
      BBX 2 3 2 -2
      BITMAP
      40
      40
      80
      ENDCHAR
      ENDFONT
      """;

  public static final String HEX =
      "0041:0000000018242442427E424242420000\n4E00:" + "0000".repeat(7) + "FFFE" + "0000".repeat(8);

  public static final String MIF =
      """
      -- A comment
      DEPTH = 12; % and one
      of two lines %
      width=8;
      ADDRESS_RADIX = HEX;
      DATA_RADIX = DEC;
      CONTENT
      BEGIN
      [0..B] : 7;
      1 : 10;
      2:-1 20 30;  -- three addresses
      [6..A] : 1 2;
      END;
      """;

  private Samples() {}

  /** 256 glyphs of 8x2, whose rows are the glyph's number and 0x81. Glyph n is U+0400 + n. */
  public static byte[] psf1(boolean table) {
    ByteBuffer psf = ByteBuffer.allocate(4 + 512 + (table ? 1024 : 0)).order(LITTLE_ENDIAN);
    psf.put(new byte[] {0x36, 0x04, (byte) (table ? 2 : 0), 2});
    for (int n = 0; n < 256; n++) {
      psf.put((byte) n).put((byte) 0x81);
    }
    for (int n = 0; table && n < 256; n++) {
      psf.putChar((char) (0x400 + n)).putChar((char) 0xffff);
    }
    return psf.array();
  }

  /** Two glyphs of 10x2. The first is A and Å, and also A with a combining ring; the second €. */
  public static byte[] psf2() {
    ByteBuffer header = ByteBuffer.allocate(32).order(LITTLE_ENDIAN);
    header.asIntBuffer().put(new int[] {0x864ab572, 0, 32, 1, 2, 4, 2, 10});
    return join(header.array(), hex("ffc08040" + "0c003000" + "41c385fe41cc8aff" + "e282acff"));
  }

  public static BufferedImage image(int width, int height, int type, IntBinaryOperator argb) {
    BufferedImage image = new BufferedImage(width, height, type);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.setRGB(x, y, argb.applyAsInt(x, y));
      }
    }
    return image;
  }

  /** Red and green above blue and white. */
  public static BufferedImage quarters(int width, int height, int type) {
    int[] colors = {0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffffff};
    return image(width, height, type, (x, y) -> colors[2 * x / width + 2 * (2 * y / height)]);
  }

  public static byte[] encode(BufferedImage image, String format) {
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      if (!ImageIO.write(image, format, out)) {
        throw new IOException("no writer for " + format);
      }
      return out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return out.toByteArray();
  }
}
