package ttyboard.design;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import ttyboard.format.Picture;

/** The pictures under {@code demos/}, which are packed into the jar. */
public final class BundledPictures {
  private BundledPictures() {}

  public static Picture read(String name) {
    try (InputStream in = BundledPictures.class.getModule().getResourceAsStream("demos/" + name)) {
      // Left to itself, ImageIO would buffer the stream in the temporary folder.
      BufferedImage image =
          ImageIO.read(new MemoryCacheImageInputStream(Objects.requireNonNull(in, name)));
      int width = image.getWidth();
      int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
      Arrays.setAll(pixels, i -> pixels[i] & 0xffffff);
      return new Picture(width, image.getHeight(), pixels);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
