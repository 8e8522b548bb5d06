package ttyboard.format.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** PNG's chunks: written without ImageIO, so a screenshot loads no AWT, and checked for it. */
final class Png {
  static final String SIGNATURE = "\211PNG\r\n\032\n";

  /**
   * What ImageIO is not trusted with. {@code clearGrey} is the 8-bit grey that stands for
   * transparent, or -1.
   */
  record Extras(Orientation orientation, int clearGrey) {}

  private Png() {}

  /** As 8-bit RGB. */
  static byte[] encode(Picture picture) {
    try {
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      try (OutputStream deflater = new DeflaterOutputStream(data)) {
        byte[] row = new byte[1 + 3 * picture.width()];
        for (int y = 0; y < picture.height(); y++) {
          for (int x = 0; x < picture.width(); x++) {
            int rgb = picture.pixel(x, y);
            row[3 * x + 1] = (byte) (rgb >> 16);
            row[3 * x + 2] = (byte) (rgb >> 8);
            row[3 * x + 3] = (byte) rgb;
          }
          deflater.write(row);
        }
      }
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      png.write(SIGNATURE.getBytes(ISO_8859_1));
      ByteBuffer header = ByteBuffer.allocate(13).putInt(picture.width()).putInt(picture.height());
      chunk(png, "IHDR", header.put((byte) 8).put((byte) 2).array());
      chunk(png, "IDAT", data.toByteArray());
      chunk(png, "IEND", new byte[0]);
      return png.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void chunk(OutputStream png, String type, byte[] data) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(ISO_8859_1)).put(data);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, 4 + data.length);
    png.write(chunk.putInt((int) crc.getValue()).array());
  }

  /** Checks the checksums of the chunks that matter, as ImageIO does not, and finds the rest. */
  static Extras scan(Path file) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      in.skipNBytes(SIGNATURE.length());
      Orientation orientation = Orientation.UPRIGHT;
      int greyBits = 0;
      int clearGrey = -1;
      byte[] type = new byte[4];
      byte[] block = new byte[1 << 16];
      while (true) {
        long length = Integer.toUnsignedLong(in.readInt());
        in.readFully(type);
        String name = new String(type, ISO_8859_1);
        if (name.equals("IEND")) {
          return new Extras(orientation, clearGrey);
        }
        CRC32 crc = new CRC32();
        crc.update(type);
        for (long done = 0; done < length; done += block.length) {
          int count = (int) Math.min(block.length, length - done);
          in.readFully(block, 0, count);
          crc.update(block, 0, count);
          if (done == 0 && name.equals("eXIf")) {
            orientation = Orientation.ofExif(ByteBuffer.wrap(block, 0, count));
          } else if (name.equals("IHDR")) {
            greyBits = block[9] == 0 ? block[8] : 0;
          } else if (name.equals("tRNS") && length == 2 && greyBits > 0 && greyBits < 8) {
            // ImageIO widens these samples to 8 bits, and then compares them with the narrow key.
            int white = (1 << greyBits) - 1;
            clearGrey = (block[1] & white) * 255 / white;
          }
        }
        if (in.readInt() != (int) crc.getValue() && Character.isUpperCase(name.charAt(0))) {
          throw new IOException("wrong checksum in its " + name + " chunk");
        }
      }
    }
  }
}
