package ttyboard.format.font;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ttyboard.format.Samples.utf8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.format.Samples;
import ttyboard.format.text.Gb2312;

class FontsTest {
  /** Spleen's A, as its BDF source has it. */
  private static final int[] A = {
    0, 0, 0x7c, 0xc6, 0xc6, 0xc6, 0xfe, 0xc6, 0xc6, 0xc6, 0xc6, 0xc6, 0, 0, 0, 0
  };

  private static Font read(String name, byte[] bytes) {
    return FontFiles.parse(bytes, Path.of(name));
  }

  /** A COE file of the standard font's characters from {@code first} to 127. */
  private static byte[] coe(int first, Function<int[], String> words) {
    return utf8(
        IntStream.range(first, 128)
            .mapToObj(c -> words.apply(Fonts.standard().glyph(c)))
            .collect(
                joining(
                    "\n", "memory_initialization_radix=16;memory_initialization_vector=", ";")));
  }

  private static String rows(int[] glyph, String format) {
    return Arrays.stream(glyph).mapToObj(format::formatted).collect(joining());
  }

  @Test
  void theBundledFontsHaveAllOfAscii() {
    assertThat(Fonts.standard().glyph('A')).isEqualTo(A);
    assertThat(Fonts.small().glyph('A')).containsExactly(0, 12, 18, 18, 30, 18, 18, 0);
    assertThat(Fonts.small().width()).isEqualTo(5);
    for (Font font : List.of(Fonts.standard(), Fonts.small())) {
      assertThat(font.codePoints()).isSorted().contains(IntStream.range(32, 127).toArray());
    }
    assertThat(Fonts.standard().glyph(0x4e00)).containsOnly(0).hasSize(16);
  }

  @Test
  void theChineseFontHasAllOfGb2312() {
    int[] characters =
        IntStream.rangeClosed(0xa1a1, 0xf7fe).map(Gb2312::codePoint).filter(c -> c >= 0).toArray();
    assertThat(characters).hasSize(6763 + 682);
    assertThat(
            Arrays.stream(characters).filter(c -> Arrays.equals(Fonts.cjk().glyph(c), new int[16])))
        .containsExactly(0x3000);
    assertThat(Fonts.cjk().width()).isEqualTo(16);
  }

  @Test
  void gb2312CodesGoBothWays() {
    assertThat(Gb2312.code('啊')).isEqualTo(0xb0a1);
    assertThat(Gb2312.codePoint(0xf7fe)).isEqualTo((int) '齄');
    assertThat(Gb2312.index(0xb0a1)).isEqualTo(94 * 15);
    assertThat(Gb2312.code(Gb2312.fullWidth('A'))).isEqualTo(0xa3c1);
    assertThat("·・—―A龘😀".codePoints().map(Gb2312::code))
        .containsExactly(0xa1a4, 0xa1a4, 0xa1aa, 0xa1aa, -1, -1, -1);
  }

  @Test
  void psf1WithAndWithoutItsTable() {
    assertThat(read("a.psf", Samples.psf1(false)).glyph('A')).containsExactly(65, 0x81);
    Font mapped = read("a.psf.gz", Samples.gzip(Samples.psf1(true)));
    assertThat(mapped.glyph(0x4ff)).containsExactly(0xff, 0x81);
    assertThat(mapped.has('A')).isFalse();
  }

  @Test
  void psf2SkipsCombiningSequences() {
    Font font = read("a", Samples.psf2());
    assertThat(font.codePoints()).containsExactly('A', 'Å', '€');
    assertThat(font.width()).isEqualTo(10);
    assertThat(font.glyph('Å')).containsExactly(0b1111111111, 0b1000000001);
    assertThat(font.glyph('€')).containsExactly(0b0000110000, 0b0011000000);
  }

  @Test
  void bdfGlyphsStandOnTheBaseline() {
    Font font = read("a", Samples.BDF.replace("\n", "\r\n").getBytes(UTF_16));
    assertThat(font.glyph('-')).containsExactly(0, 0, 0, 0b011100, 0, 0, 0, 0);
    assertThat(font.glyph('j')).containsExactly(0, 0, 0, 0, 0, 0b000100, 0b000100, 0b001000);
  }

  @ParameterizedTest
  @CsvSource({"GB2312.1980,0,12321,啊", "KOI8,R,193,а", "ISO8859,2,163,Ł"})
  void bdfCodesBecomeUnicode(String registry, String encoding, String code, char expected) {
    String bdf =
        Samples.BDF
            .replace("ISO10646", registry)
            .replace("\"1\"", '"' + encoding + '"')
            .replace("ENCODING 106", "ENCODING " + code);
    assertThat(read("a.bdf", utf8(bdf)).glyph(expected)).endsWith(0b000100, 0b001000);
  }

  @Test
  void unifontHexHasNarrowAndWideGlyphs() {
    Font font = read("a.hex", utf8(Samples.HEX));
    assertThat(font.width()).isEqualTo(8);
    assertThat(font.glyph('A')[9]).isEqualTo(0x7e);
    assertThat(font.glyphWidth('一')).isEqualTo(16);
    assertThat(font.glyph('一')[7]).isEqualTo(0xfffe);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HZK16", "hzk16s.bin", "chinese.dat"})
  void hzk16IsByZoneAndPosition(String name) {
    byte[] hzk = new byte[267_616];
    hzk[(94 * (16 - 1) + 2 - 1) * 32 + 2] = (byte) 0x80;
    hzk[(94 * (16 - 1) + 2 - 1) * 32 + 3] = 0x03;
    assertThat(read(name, hzk).glyph('阿')).startsWith(0, 0x8003, 0);
  }

  @Test
  void aFontRomsLayoutIsFound() {
    List<byte[]> layouts =
        List.of(
            coe(0, glyph -> rows(glyph, "%02x,")),
            coe(' ', glyph -> rows(glyph, "%02x,")),
            coe(0, glyph -> rows(glyph, "%02x")),
            coe(
                0,
                glyph ->
                    rows(
                        Arrays.stream(glyph).map(r -> Integer.reverse(r) >>> 24).toArray(), "%x,")),
            coe(
                0,
                glyph -> rows(IntStream.range(0, 16).map(y -> glyph[15 - y]).toArray(), "%02x")));
    for (byte[] layout : layouts) {
      Font font = read("a.coe", layout);
      assertThat(font.glyph('A')).isEqualTo(A);
      assertThat(font.glyph('F')).isEqualTo(Fonts.standard().glyph('F'));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 13, 14, 15, 18, 20, 22, 24})
  void aFontRomsHeightIsFound(int height) {
    for (int first : new int[] {0, ' '}) {
      byte[] rom = coe(first, glyph -> rows(Arrays.copyOfRange(glyph, 2, 2 + height), "%02x,"));
      assertThat(read("a.coe", rom).glyph('A')).isEqualTo(Arrays.copyOfRange(A, 2, 2 + height));
    }
  }

  @Test
  void aRomWithFewGlyphsIsTakenAs8x16() {
    Font font =
        read("a.coe", coe(0, glyph -> rows(Arrays.equals(glyph, A) ? A : new int[16], "%02x,")));
    assertThat(font.glyph('A')).isEqualTo(A);
  }

  @Test
  void whatIsNoFontSaysSo() {
    assertThatThrownBy(() -> Fonts.load("splen-8x16")).hasMessageEndingWith("mean 'spleen-8x16'?");
    assertThatThrownBy(() -> read("a.ttf", new byte[9])).hasMessageContaining("otf2bdf");
    assertThatThrownBy(() -> read("a.mem", utf8("12 34")))
        .hasMessageContaining("no font was found");
    assertThatThrownBy(() -> read("a.hex", utf8(Samples.HEX + "0")))
        .hasMessageStartingWith("a.hex:2:");
    assertThatThrownBy(() -> read("a.psf", Arrays.copyOf(Samples.psf1(false), 100)))
        .hasMessage("a.psf: is cut short: 256 glyphs need 516 bytes, and it has 100");
    byte[] tall = Samples.psf2();
    tall[27] = 0x10;
    assertThatThrownBy(() -> read("a.psf", tall)).hasMessageEndingWith("from 1x1 to 32x64");
  }
}
