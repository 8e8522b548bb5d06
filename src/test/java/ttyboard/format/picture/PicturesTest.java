package ttyboard.format.picture;

import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ttyboard.format.Samples.encode;
import static ttyboard.format.Samples.hex;
import static ttyboard.format.Samples.image;
import static ttyboard.format.Samples.join;
import static ttyboard.format.Samples.quarters;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PicturesTest {
  private static final Size PAGE = new Size(320, 240);

  @TempDir Path folder;

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private Picture read(byte[] bytes) throws IOException {
    return Pictures.read(file("picture", bytes));
  }

  /** The four corners in reading order, by the nearest primary, which forgives JPEG its losses. */
  private static String corners(Picture picture) {
    StringBuilder names = new StringBuilder();
    for (int y : new int[] {0, picture.height() - 1}) {
      for (int x : new int[] {0, picture.width() - 1}) {
        int rgb = picture.pixel(x, y);
        names.append("KBGCRMYW".charAt(rgb >> 21 & 4 | rgb >> 14 & 2 | rgb >> 7 & 1));
      }
    }
    return names.toString();
  }

  private static byte[] withSegment(byte[] jpeg, String segment) {
    return join(hex("ffd8" + segment), Arrays.copyOfRange(jpeg, 2, jpeg.length));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "bmp", "gif"})
  void losslessFormatsAreExact(String format) throws IOException {
    for (int type : new int[] {TYPE_INT_RGB, TYPE_BYTE_INDEXED}) {
      assertThat(read(encode(quarters(2, 2, type), format)).pixels())
          .containsExactly(0xff0000, 0x00ff00, 0x0000ff, 0xffffff);
      for (int height = 1; height <= 6; height++) {
        assertThat(
                read(encode(image(1, height, type, (x, y) -> 0xff000000 | 51 * y), format))
                    .pixels())
            .isEqualTo(IntStream.range(0, height).map(y -> 51 * y).toArray());
      }
    }
  }

  @Test
  void greyKeepsItsLevelAt8And16Bits() throws IOException {
    BufferedImage grey = new BufferedImage(1, 1, TYPE_BYTE_GRAY);
    grey.getRaster().setSample(0, 0, 0, 0x40);
    BufferedImage deep = new BufferedImage(1, 1, TYPE_USHORT_GRAY);
    deep.getRaster().setSample(0, 0, 0, 0x4040);
    for (byte[] bytes :
        List.of(
            encode(grey, "png"), encode(grey, "jpg"), encode(grey, "bmp"), encode(deep, "png"))) {
      assertThat(read(bytes).pixels()).containsExactly(0x404040);
    }
  }

  @Test
  void transparencyLiesOverBlack() throws IOException {
    int[] argb = {0x00ffffff, 0x80ff8000, 0xff123456};
    assertThat(read(encode(image(3, 1, TYPE_INT_ARGB, (x, y) -> argb[x]), "png")).pixels())
        .containsExactly(0, 0x804000, 0x123456);
  }

  @ParameterizedTest
  @CsvSource({"1,RGBW", "2,GRWB", "3,WBGR", "4,BWRG", "5,RBGW", "6,BRWG", "7,WGBR", "8,GWRB"})
  void exifTurnsThePictureUpright(int tag, String expected) throws IOException {
    byte[] jpeg = encode(quarters(64, 32, TYPE_INT_RGB), "jpg");
    for (String tiff :
        List.of(
            "4d4d002a 00000008 0001 0112 0003 00000001 000%d0000",
            "49492a00 08000000 0100 1201 0300 01000000 0%d000000")) {
      Path file = file("a.jpg", withSegment(jpeg, "ffe1 001e 457869660000" + tiff.formatted(tag)));
      Picture picture = Pictures.load(file, new Size(32, 16), null, null);
      assertThat(corners(picture)).isEqualTo(expected);
      assertThat(picture.size()).isEqualTo(tag < 5 ? new Size(32, 16) : new Size(8, 16));
    }
  }

  /**
   * Full cyan with half black, as Adobe stores it: inverted inks, or YCbCr of red and inverted K.
   */
  @ParameterizedTest
  @CsvSource({"0,0,255,255", "2,76,85,255"})
  void cmykBecomesRgb(int transform, int first, int second, int third) throws IOException {
    WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 1, 1, 4, null);
    inks.setPixel(0, 0, new int[] {first, second, third, 128});
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpg").next();
    try (var out = new MemoryCacheImageOutputStream(jpeg)) {
      writer.setOutput(out);
      writer.write(new IIOImage(inks, null, null));
    }
    String adobe = "ffee 000e 41646f6265 0064 0000 0000 0" + transform;
    int rgb = read(withSegment(jpeg.toByteArray(), adobe)).pixel(0, 0);
    assertThat(rgb >> 16).isLessThan(3);
    assertThat(List.of(rgb >> 8 & 0xff, rgb & 0xff)).allMatch(level -> Math.abs(level - 128) < 3);
  }

  @Test
  void aLargePhotoIsShrunkAsItIsDecoded() throws IOException {
    Path photo = file("a.jpg", encode(quarters(64, 48, TYPE_INT_RGB), "jpg"));
    assertThat(Pictures.load(photo, PAGE, null, null).size()).isEqualTo(new Size(64, 48));
    BufferedImage large = new BufferedImage(4000, 2000, TYPE_3BYTE_BGR);
    large.getRaster().setRect(3936, 1952, quarters(64, 48, TYPE_3BYTE_BGR).getRaster());
    Picture page = Pictures.load(file("b.jpg", encode(large, "jpg")), PAGE, null, null);
    assertThat(page.size()).isEqualTo(new Size(320, 160));
    assertThat(corners(page)).isEqualTo("KKKW");
  }

  @Test
  void scalingAveragesByArea() {
    Picture row = new Picture(3, 1, new int[] {0x000000, 0x0000f0, 0x300000});
    assertThat(row.scaledTo(new Size(2, 1)).pixels()).containsExactly(0x000050, 0x200050);
    Picture column = new Picture(1, 3, row.pixels());
    assertThat(column.scaledTo(new Size(1, 2)).pixels()).containsExactly(0x000050, 0x200050);
    assertThat(new Picture(1, 1, new int[] {7}).fitted(new Size(4, 2)).pixels())
        .containsExactly(0, 7, 7, 0, 0, 7, 7, 0);
  }

  @Test
  void aHugePictureIsRefusedByItsHeader() {
    byte[] jpeg = encode(quarters(2, 2, TYPE_INT_RGB), "jpg");
    int size = HexFormat.of().formatHex(jpeg).indexOf("ffc00011") / 2 + 5;
    ByteBuffer.wrap(jpeg).putChar(size, (char) 60_000).putChar(size + 2, (char) 60_000);
    assertThatThrownBy(() -> read(jpeg)).hasMessageContaining("is 60000x60000; the limit is");
    ByteBuffer.wrap(jpeg).putChar(size, (char) 5000).putChar(size + 2, (char) 5000);
    assertThatThrownBy(() -> read(jpeg)).hasMessageEndingWith("give a smaller --size");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg", "bmp", "gif"})
  void halfAPictureIsRefused(String format) {
    Random noise = new Random(1);
    byte[] whole = encode(image(64, 64, TYPE_INT_RGB, (x, y) -> noise.nextInt()), format);
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length / 2)))
        .hasMessageContaining("cut short");
  }

  @Test
  void imageIoReadsOurPng() throws IOException {
    int[] pixels = new Random(1).ints(15, 0, 1 << 24).toArray();
    Path file = folder.resolve("a.png");
    Pictures.writePng(new Picture(5, 3, pixels), file);
    int[] read = ImageIO.read(file.toFile()).getRGB(0, 0, 5, 3, null, 0, 5);
    assertThat(Arrays.stream(read).map(argb -> argb & 0xffffff).toArray()).isEqualTo(pixels);
    assertThat(Pictures.read(file)).isEqualTo(new Picture(5, 3, pixels));
  }

  @Test
  void aFoldersPagesAreInNaturalOrder() throws IOException {
    assertThatThrownBy(() -> Pictures.pages(List.of(folder))).hasMessageContaining("no pictures");
    for (String name :
        "p10.png P2.JPG p.coe p03.mif cover.gif ._p1.png notes.txt Thumbs.db".split(" ")) {
      file(name, new byte[0]);
    }
    assertThat(Pictures.pages(List.of(folder.resolve("p10.png"), folder)))
        .map(page -> page.getFileName().toString())
        .containsExactly("p10.png", "cover.gif", "p.coe", "P2.JPG", "p03.mif", "p10.png");
  }
}
