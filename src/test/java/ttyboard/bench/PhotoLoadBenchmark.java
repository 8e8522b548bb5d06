package ttyboard.bench;

import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;

/**
 * Whole runs of {@code picture} with a 12-megapixel photo, from launch to the first frames, beside
 * Pillow scaling the same file. Needs GNU time, and Pillow for Debian's Python.
 */
public final class PhotoLoadBenchmark {
  private static final int RUNS = 5;
  private static final String PILLOW =
      "import sys; from PIL import Image; Image.open(sys.argv[1]).resize((640, 480), Image.BOX)";

  private PhotoLoadBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    BufferedImage photo = photo();
    System.out.println("4000x3000 to 640x480, medians of " + RUNS + " runs");
    for (String kind : List.of("JPEG", "progressive JPEG", "PNG", "BMP")) {
      Path file = Files.createTempFile("photo", "");
      try {
        save(photo, kind, file);
        String name = file.toString();
        System.out.printf(
            "%-16s %4.1f MB   ttyboard %s   Pillow %s%n",
            kind,
            Files.size(file) / 1e6,
            Run.median(
                RUNS,
                "",
                "./ttyboard",
                "run",
                "picture",
                "--headless",
                "--for",
                "50ms",
                "--load",
                name),
            Run.median(RUNS, "", "/usr/bin/python3", "-c", PILLOW, name));
      } finally {
        Files.delete(file);
      }
    }
  }

  /** Gradients under a sensor's grain, so that the files are as large as a phone's. */
  static BufferedImage photo() {
    BufferedImage photo = new BufferedImage(4000, 3000, TYPE_3BYTE_BGR);
    Random grain = new Random(1);
    for (int y = 0; y < photo.getHeight(); y++) {
      for (int x = 0; x < photo.getWidth(); x++) {
        photo.setRGB(
            x, y, (x / 20 << 16 | y / 15 << 8 | (x + y) / 35) + grain.nextInt(32) * 0x010101);
      }
    }
    return photo;
  }

  private static void save(BufferedImage photo, String kind, Path file) throws IOException {
    ImageWriter writer =
        ImageIO.getImageWritersByFormatName(kind.replace("progressive ", "")).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (kind.endsWith("JPEG")) {
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionQuality(0.92f);
    }
    if (kind.startsWith("progressive")) {
      param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    }
    try (FileImageOutputStream out = new FileImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(photo, null, null), param);
    }
  }
}
