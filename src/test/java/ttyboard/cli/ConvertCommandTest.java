package ttyboard.cli;

import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.format.font.Fonts;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

class ConvertCommandTest {
  private static final String COE =
      "memory_initialization_radix=16;\nmemory_initialization_vector=\n";

  @TempDir Path folder;

  private Tools.Result run(String in, String out, String... options) {
    Object source = Fonts.NAMES.contains(in) ? in : file(in);
    return Cli.run(
        Stream.concat(Stream.of("convert", source, file(out)), Stream.of(options)).toArray());
  }

  /** Gives what was printed, with the folder left out of the names. */
  private String convert(String in, String out, String... options) {
    Tools.Result result = run(in, out, options);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out().replace(folder + "/", "");
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private void png(String name, int width, int... pixels) throws IOException {
    BufferedImage image = new BufferedImage(width, pixels.length / width, TYPE_INT_RGB);
    image.setRGB(0, 0, width, image.getHeight(), pixels, 0, width);
    ImageIO.write(image, "png", file(name).toFile());
  }

  private int[] pixels(String name) throws IOException {
    BufferedImage image = ImageIO.read(file(name).toFile());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @Test
  void aPictureBecomesEachKindOfRom() throws IOException {
    png("a.png", 3, 0xff8811, 0x000022, 0);
    assertThat(convert("a.png", "a.coe"))
        .isEqualTo(
            """
            a.png: 3x1 in rgb444; a pixel is at y * 3 + x
            a.coe: COE, 3 words of 12 bits
            In Vivado, enter width 12 and depth 3 (2 address bits, 1 Kbit).
            """);
    assertThat(file("a.coe")).hasContent(COE + "f81,\n002,\n000;\n");
    convert("a.png", "a.mem", "--pixel", "bgr444");
    assertThat(file("a.mem")).hasContent("18f\n200\n000\n");
    convert("a.png", "a.mif", "--pixel", "RGB565");
    assertThat(file("a.mif"))
        .hasContent(
            "WIDTH=16;\nDEPTH=3;\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n0 : fc42;\n1 : 0004;\n2 : 0000;\nEND;\n");
  }

  @ParameterizedTest
  @CsvSource({
    "a.coe,rgb444",
    "a.coe,bgr444",
    "a.mem,bgr444",
    "a.memb,rgb444",
    "a.mif,rgb444",
    "a.bin,bgr444"
  })
  void allTwelveBitColoursComeBackExactly(String rom, String pixel) throws IOException {
    png(
        "a.png",
        128,
        IntStream.range(0, 4096)
            .map(c -> 17 * (c >> 8 << 16 | (c >> 4 & 15) << 8 | c & 15))
            .toArray());
    convert("a.png", rom, "--pixel", pixel);
    convert(rom, "b.png", "--pixel", pixel, "--size", "128x32");
    assertThat(pixels("b.png")).isEqualTo(pixels("a.png"));
  }

  @Test
  void aMatlabPageNeedsNoSize() throws IOException {
    Files.writeString(file("a.coe"), COE + "f,\n".repeat(76_799) + "f0;");
    assertThat(convert("a.coe", "a.png", "--pixel", "bgr444")).contains("a.png: PNG, 320x240");
    assertThat(pixels("a.png")).startsWith(0xffff0000).endsWith(0xff00ff00);
  }

  @Test
  void sizeKeepsTheShapeUnlessStretched() throws IOException {
    png("a.png", 1, 0xffffff);
    convert("a.png", "a.mem", "--size", "3x1");
    assertThat(file("a.mem")).hasContent("000\nfff\n000\n");
    convert("a.png", "a.mem", "--size", "3x1", "--stretch");
    assertThat(file("a.mem")).hasContent("fff\nfff\nfff\n");
    assertThat(convert("a.png", "a.bin", "--size", "640x480"))
        .contains("more block RAM than a Basys");
  }

  @Test
  void aPngShowsTheDithering() throws IOException {
    png("a.png", 1, 0x5d5d5d);
    convert("a.png", "b.png", "--size", "8x8", "--dither");
    assertThat(pixels("b.png")).containsOnly(0xff555555, 0xff666666);
  }

  @Test
  void oneRomBecomesAnother() throws IOException {
    Files.writeString(file("a.coe"), COE.replace("16", "10") + "5,-2");
    assertThat(convert("a.coe", "a.mem")).contains("two's complement in 4 bits");
    assertThat(convert("a.coe", "a.mem", "--width", "16", "--depth", "3"))
        .contains("width 16 and depth 3");
    assertThat(file("a.mem")).hasContent("0005\nfffe\n0000\n");
    Files.writeString(file("b.mem"), "00000010\n");
    assertThat(convert("b.mem", "b.coe")).contains("taken as binary");
    convert("b.mem", "b.coe", "--radix", "16");
    assertThat(file("b.coe")).hasContent(COE + "00000010;\n");
  }

  @Test
  void aFontBecomesARomThatIsAFontAgain() throws IOException {
    assertThat(convert("spleen-8x16", "a.mem")).contains("width 8 and depth 4096");
    assertThat(Files.readAllLines(file("a.mem")).subList(65 * 16, 65 * 16 + 4))
        .containsExactly("00", "00", "7c", "c6");
    convert("spleen-8x16", "a.coe");
    assertThat(Fonts.load(file("a.coe").toString()).glyph('é'))
        .isEqualTo(Fonts.standard().glyph('é'));
  }

  @Test
  void aChineseFontIsHzk16OrChosenCharacters() throws IOException {
    convert("song-16x16", "a.bin");
    assertThat(ByteBuffer.wrap(Files.readAllBytes(file("a.bin"))).getInt(94 * 15 * 32))
        .isEqualTo(0x0fff0686);
    assertThat(convert("a.bin", "a.mem", "--chars", "A啊")).contains("width 16 and depth 32");
    assertThat(Files.readAllLines(file("a.mem")).subList(16, 18)).containsExactly("0fff", "0686");
  }

  @Test
  void rawBinaryAndIntelHexHave32BitWords() throws IOException {
    Files.write(file("a.bin"), new byte[] {0x13, 0x05, 0x10, 0x00, 0x73});
    convert("a.bin", "a.mem");
    assertThat(file("a.mem")).hasContent("00100513\n00000073\n");
    Files.writeString(file("a.hex"), ":0501000013051000735F\n:00000001FF\n");
    assertThat(convert("a.hex", "b.mem", "--width", "16")).contains("word 0 is address 0x100");
    assertThat(file("b.mem")).hasContent("0513\n0010\n0073\n");
  }

  @Test
  void anElfGivesWhatObjcopyGives() throws IOException {
    Tools.require("riscv64-unknown-elf-gcc", "riscv64-unknown-elf-objcopy");
    Files.writeString(
        file("a.s"), ".globl _start\n_start: li a0, 1\nj _start\n.data\n.byte 1,2,3,4,5\n");
    String build =
        "riscv64-unknown-elf-gcc -march=rv32i -mabi=ilp32 -nostdlib -Ttext=0x80000000 a.s -o a.elf && riscv64-unknown-elf-objcopy -O binary a.elf a.bin";
    Tools.run(new ProcessBuilder("sh", "-c", build).directory(folder.toFile()), new byte[0]);
    assertThat(convert("a.elf", "elf.coe")).contains("word 0 is address 0x80000000", "width 32");
    convert("a.bin", "bin.coe");
    assertThat(file("elf.coe"))
        .hasSameTextualContentAs(file("bin.coe"))
        .content()
        .startsWith(COE + "00100513,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.mem       | b.jpg | --depth=9      | end its name in .coe
          a.mem       | b.coe | --width=8      | address 1 has 9 bits, more than --width 8
          a.mem       | b.coe | --width=0      | --width must be from 1 to 8192
          a.mem       | b.coe | --depth=1      | makes 2 words, more than --depth 1
          a.mem       | b.coe | --radix=2      | a.mem:1: expected a number in radix 2
          a.mem       | b.png | --size=2x2     | try --size 2x1 or 1x2
          a.mem       | b.png | --size=0x2     | write it as 320x240
          a.mem       | b.png | --pixel=rgb44  | did you mean 'rgb444'?
          a.mem       | b.png | --stretch      | needs a --size
          none.png    | b.coe | --dither       | none.png: no such file
          spleen-8x16 | b.png | --dither       | is a font
          spleen-8x16 | b.coe | --chars=啊     | has no glyph for '啊' (U+554A)
          """)
  void aMistakeIsExplainedAndWritesNothing(String in, String out, String option, String message)
      throws IOException {
    Files.writeString(file("a.mem"), "ab 1cd");
    Tools.Result result = run(in, out, option);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("a.mem");
  }
}
