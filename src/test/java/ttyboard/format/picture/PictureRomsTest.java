package ttyboard.format.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import ttyboard.format.rom.Rom;

class PictureRomsTest {
  private static Picture picture(int words, Size size) {
    int[] white = new int[words];
    Arrays.fill(white, 0xfff);
    return PictureRoms.toPicture(Rom.of(12, white), "a.coe", size, null);
  }

  @ParameterizedTest
  @CsvSource({
    "RGB444,0xf81,0xff8811",
    "BGR444,0x18f,0xff8811",
    "RGB565,0xfc02,0xff8210",
    "RGB332,0xf0,0xff9200",
    "RGB888,0xff8010,0xff8010"
  })
  void channelsAreWhereTheNameSays(PixelFormat format, int word, int shown) {
    assertThat(format.pack(0xff8010)).isEqualTo(word);
    assertThat(format.unpack(word)).isEqualTo(shown);
  }

  @ParameterizedTest
  @EnumSource(PixelFormat.class)
  void ditheringLeavesExactColoursAlone(PixelFormat format) {
    int[] words = new Random(1).ints(4096, 0, 1 << format.bits()).toArray();
    Picture picture = new Picture(64, 64, Arrays.stream(words).map(format::unpack).toArray());
    Rom rom = PictureRoms.toRom(picture, format, true);
    assertThat(IntStream.range(0, 4096).map(rom::intWord).toArray()).isEqualTo(words);
  }

  @Test
  void ditheringKeepsTheMeanOfAShadeBetweenLevels() {
    Picture flat = new Picture(1, 1, new int[] {0x5d5d5d}).scaledTo(new Size(64, 64));
    Rom rom = PictureRoms.toRom(flat, PixelFormat.RGB444, true);
    assertThat(IntStream.range(0, 4096).map(rom::intWord)).containsOnly(0x555, 0x666);
    assertThat(
            IntStream.range(0, 4096).map(at -> 17 * (rom.intWord(at) & 15)).average().orElseThrow())
        .isBetween(92.5, 93.5);
  }

  @Test
  void theLengthGivesUsualAndSquareSizes() {
    assertThat(picture(76_800, null).size()).isEqualTo(new Size(320, 240));
    assertThat(picture(921_600, null).size()).isEqualTo(new Size(1280, 720));
    assertThat(picture(3600, null).size()).isEqualTo(new Size(60, 60));
  }

  @Test
  void aLengthThatFitsNothingGetsSuggestions() {
    assertThatThrownBy(() -> picture(1000, null))
        .hasMessage(
            "a.coe: has 1000 words, which fit no usual picture size; try --size 40x25 or 50x20 or 25x40 or 20x50");
    assertThatThrownBy(() -> picture(76_799, null)).hasMessageEndingWith("1 too few for 320x240)");
    assertThatThrownBy(() -> picture(1200, new Size(32, 32)))
        .hasMessageStartingWith("a.coe: has 1200 words, but 32x32 needs 1024; try --size 40x30 or");
  }

  @Test
  void zerosAfterThePictureAreFill() {
    Rom rom = Rom.of(12, 0xf00, 0x00f, 0, 0);
    assertThat(PictureRoms.toPicture(rom, "a", new Size(2, 1), null).pixels())
        .containsExactly(0xff0000, 0x0000ff);
  }

  @Test
  void wideWordsAreNeverCutSilently() {
    Rom rom = Rom.of(16, 0xf800);
    assertThat(PictureRoms.toPicture(rom, "a", null, null).pixels()).containsExactly(0xff0000);
    assertThatThrownBy(() -> PictureRoms.toPicture(rom, "a", null, PixelFormat.BGR444))
        .hasMessage("a: the word at address 0 has 16 bits, but bgr444 has 12; try --pixel rgb565");
  }
}
