package ttyboard.format.picture;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import ttyboard.format.InputFiles;

/**
 * What a JPEG's markers say about its samples. ImageIO ignores the rotation, and cannot be trusted
 * with CMYK.
 *
 * @param lumaChroma the first three samples are YCbCr
 * @param inverted inks are stored as Adobe does, with 255 for none
 */
record JpegHeader(
    Orientation orientation, boolean progressive, int bands, boolean lumaChroma, boolean inverted) {
  private static final int BASELINE = 0xc0;
  private static final int PROGRESSIVE = 0xc2;
  private static final int START_OF_SCAN = 0xda;
  private static final int APP1 = 0xe1;
  private static final int APP14 = 0xee;

  static JpegHeader read(Path file) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      in.skipNBytes(2);
      Orientation orientation = Orientation.UPRIGHT;
      boolean progressive = false;
      int bands = 0;
      boolean lumaChroma = false;
      int adobeTransform = -1;
      for (int marker = nextMarker(in); marker != START_OF_SCAN; marker = nextMarker(in)) {
        byte[] data = new byte[Math.max(0, in.readUnsignedShort() - 2)];
        in.readFully(data);
        if (marker == APP1 && InputFiles.has(data, 0, "Exif\0\0")) {
          orientation = Orientation.ofExif(ByteBuffer.wrap(data, 6, data.length - 6));
        } else if (marker == APP14 && InputFiles.has(data, 0, "Adobe") && data.length >= 12) {
          adobeTransform = data[11] & 0xff;
        } else if (marker >= BASELINE && marker <= PROGRESSIVE && data.length > 6) {
          progressive = marker == PROGRESSIVE;
          bands = data[5];
          lumaChroma = bands == 3 && data[6] != 'R';
        }
      }
      boolean adobe = adobeTransform >= 0;
      return new JpegHeader(
          orientation, progressive, bands, adobe ? adobeTransform > 0 : lumaChroma, adobe);
    }
  }

  private static int nextMarker(DataInputStream in) throws IOException {
    int previous = 0;
    int current = in.readUnsignedByte();
    while (previous != 0xff || current == 0xff || current == 0) {
      previous = current;
      current = in.readUnsignedByte();
    }
    return current;
  }

  /** The colour of the pixel whose samples start at {@code at}. */
  int rgb(int[] samples, int at) {
    if (bands < 3) {
      return samples[at] * 0x010101;
    }
    int red = samples[at];
    int green = samples[at + 1];
    int blue = samples[at + 2];
    if (lumaChroma) {
      // JFIF's matrix, in 65536ths.
      int luma = (red << 16) + 0x8000;
      int cb = green - 128;
      int cr = blue - 128;
      red = clamp(luma + 91_881 * cr >> 16);
      green = clamp(luma - 22_554 * cb - 46_802 * cr >> 16);
      blue = clamp(luma + 116_130 * cb >> 16);
    }
    if (bands == 4) {
      int light = inverted ? samples[at + 3] : 255 - samples[at + 3];
      int flip = inverted && !lumaChroma ? 0 : 255;
      red = (red ^ flip) * light / 255;
      green = (green ^ flip) * light / 255;
      blue = (blue ^ flip) * light / 255;
    }
    return red << 16 | green << 8 | blue;
  }

  private static int clamp(int channel) {
    return Math.max(0, Math.min(255, channel));
  }
}
