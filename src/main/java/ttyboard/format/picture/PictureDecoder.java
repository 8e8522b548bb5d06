package ttyboard.format.picture;

import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import ttyboard.format.BadInputException;
import ttyboard.format.InputFiles;

/** Decodes PNG, JPEG, BMP and GIF through ImageIO. Nothing else in the product loads AWT. */
final class PictureDecoder {
  /** Above the 200 megapixels of the largest phone cameras. */
  private static final int MAX_SOURCE_PIXELS = 1 << 28;

  /** The decoder holds all of a progressive JPEG, whatever is asked of it. */
  private static final int MAX_PROGRESSIVE_PIXELS = 1 << 26;

  private static final int MAX_SIDE = 65_535;

  /** Pixels that fit in this are all decoded and averaged; of more, only every nth is kept. */
  private static final int DECODED_BYTES = 20 << 20;

  /** The colour of the pixel whose samples start at an index. */
  private interface Colors {
    int rgb(int[] samples, int at);
  }

  private final Path file;
  private final ImageReader reader;
  private final UnaryOperator<Size> resize;

  private PictureDecoder(Path file, ImageReader reader, UnaryOperator<Size> resize) {
    this.file = file;
    this.reader = reader;
    this.resize = resize;
  }

  /** The picture, upright and over black, at the size that {@code resize} makes of its own. */
  static Picture decode(Path file, String format, UnaryOperator<Size> resize) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    try (FileImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in, true, true);
      PictureDecoder decoder = new PictureDecoder(file, reader, resize);
      return switch (format) {
        case "JPEG" -> decoder.jpeg(JpegHeader.read(file));
        case "PNG" -> decoder.png(Png.scan(file));
        case "GIF" -> decoder.gif();
        default -> decoder.image(Orientation.UPRIGHT);
      };
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // ImageIO's readers answer damage with unchecked exceptions of every kind.
      throw BadInputException.in(file, "cannot be read as " + format + ": " + reason(e));
    } finally {
      reader.dispose();
    }
  }

  /** A picture that is known to be sound and upright, at its own size. */
  static Picture decodeTrusted(InputStream in) throws IOException {
    // Left to itself, ImageIO would buffer the stream in the temporary folder.
    var image = ImageIO.read(new MemoryCacheImageInputStream(in));
    Size size = new Size(image.getWidth(), image.getHeight());
    return scale(image.getRaster(), colors(image.getColorModel()), size);
  }

  private static String reason(Throwable failure) {
    if (failure.getCause() != null) {
      return reason(failure.getCause());
    }
    if (failure instanceof EOFException) {
      return "it is cut short";
    }
    boolean told = failure instanceof IOException && failure.getMessage() != null;
    return "it is damaged or cut short" + (told ? " (" + failure.getMessage() + ")" : "");
  }

  private Picture png(Png.Extras extras) throws IOException {
    return image(extras.orientation(), extras.clearGrey() * 0x010101);
  }

  private Picture image(Orientation orientation) throws IOException {
    return image(orientation, -1);
  }

  /** The colour {@code clear} is transparent; a negative one is none. */
  private Picture image(Orientation orientation, int clear) throws IOException {
    Size target = target(orientation, MAX_SOURCE_PIXELS);
    int bits = reader.getRawImageType(0).getColorModel().getPixelSize();
    var image = reader.read(0, subsampling(target, bits));
    Colors stored = colors(image.getColorModel());
    Colors colors =
        clear < 0
            ? stored
            : (samples, at) -> stored.rgb(samples, at) == clear ? 0 : stored.rgb(samples, at);
    return orientation.upright(scale(image.getRaster(), colors, target));
  }

  private Picture gif() throws IOException {
    if (stored().height() > ShortGif.MAX_ROWS) {
      return image(Orientation.UPRIGHT);
    }
    Size target = target(Orientation.UPRIGHT, MAX_SOURCE_PIXELS);
    byte[] bytes = InputFiles.read(file);
    boolean interlaced = ShortGif.clearInterlace(bytes);
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)), true, true);
    var image = reader.read(0);
    if (interlaced) {
      ShortGif.orderRows(image.getRaster());
    }
    return scale(image.getRaster(), colors(image.getColorModel()), target);
  }

  private Picture jpeg(JpegHeader header) throws IOException {
    Size target =
        target(
            header.orientation(),
            header.progressive() ? MAX_PROGRESSIVE_PIXELS : MAX_SOURCE_PIXELS);
    // The decoder fills what it cannot read with grey, and only warns.
    reader.addIIOReadWarningListener(
        (source, warning) -> {
          if (warning.contains("premature end") || warning.contains("bad Huffman")) {
            throw BadInputException.in(file, "cannot be read as JPEG: it is damaged or cut short");
          }
        });
    Raster raster = reader.readRaster(0, subsampling(target, 8 * header.bands()));
    return header.orientation().upright(scale(raster, header::rgb, target));
  }

  private Size stored() throws IOException {
    return new Size(reader.getWidth(0), reader.getHeight(0));
  }

  /** The size to make, before it is turned upright. Only the header has been read so far. */
  private Size target(Orientation orientation, int limit) throws IOException {
    Size size = orientation.turn(stored());
    if (size.width() < 1 || size.height() < 1) {
      throw new IOException("its size is " + size);
    }
    if (size.area() > limit || Math.max(size.width(), size.height()) > MAX_SIDE) {
      throw BadInputException.in(
          file, "is %s; the limit is %d pixels, and %d a side".formatted(size, limit, MAX_SIDE));
    }
    Size target = resize.apply(size);
    if (target.area() > Picture.MAX_PIXELS) {
      throw BadInputException.in(
          file,
          "is %s; the limit without scaling is %d pixels, so give a smaller --size"
              .formatted(size, Picture.MAX_PIXELS));
    }
    return orientation.turn(target);
  }

  private ImageReadParam subsampling(Size target, int pixelBits) throws IOException {
    Size stored = stored();
    int forMemory = (int) Math.ceil(Math.sqrt(stored.area() * pixelBits / 8.0 / DECODED_BYTES));
    int across = Math.max(1, Math.min(forMemory, stored.width() / target.width()));
    int down = Math.max(1, Math.min(forMemory, stored.height() / target.height()));
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceSubsampling(across, down, 0, 0);
    return param;
  }

  private static Picture scale(Raster raster, Colors colors, Size target) {
    int width = raster.getWidth();
    int bands = raster.getNumBands();
    int[] samples = new int[width * bands];
    return Scaler.scale(
        new Size(width, raster.getHeight()),
        (y, row) -> {
          raster.getPixels(0, y, width, 1, samples);
          for (int x = 0; x < width; x++) {
            row[x] = colors.rgb(samples, x * bands);
          }
        },
        target);
  }

  /** Samples are taken as they stand: AWT's own conversion would lighten every grey picture. */
  private static Colors colors(ColorModel model) {
    if (model instanceof IndexColorModel palette) {
      return (samples, at) -> overBlack(palette.getRGB(samples[at]));
    }
    int bands = model.getNumComponents();
    int[][] levels = new int[bands][];
    for (int band = 0; band < levels.length; band++) {
      int top = (1 << Math.min(16, model.getComponentSize(band))) - 1;
      levels[band] = new int[top + 1];
      for (int sample = 1; sample <= top; sample++) {
        levels[band][sample] = (sample * 255 + top / 2) / top;
      }
    }
    boolean alpha = model.hasAlpha();
    return (samples, at) -> {
      int first = levels[0][samples[at]];
      int rgb =
          bands < 3
              ? first * 0x010101
              : first << 16 | levels[1][samples[at + 1]] << 8 | levels[2][samples[at + 2]];
      return alpha ? overBlack(levels[bands - 1][samples[at + bands - 1]] << 24 | rgb) : rgb;
    };
  }

  private static int overBlack(int argb) {
    int alpha = argb >>> 24;
    return ((argb >> 16 & 0xff) * alpha + 127) / 255 << 16
        | ((argb >> 8 & 0xff) * alpha + 127) / 255 << 8
        | ((argb & 0xff) * alpha + 127) / 255;
  }
}
