package ttyboard.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;
import ttyboard.signal.ColorPins;
import ttyboard.signal.VideoMode;

class TextScanoutTest {
  /** The plain way, as hardware does it: two look-ups for every pixel. */
  private static int[] plainLine(TextRam ram, Font font, int y) {
    int[] pixels = new int[640];
    int row = y / font.height();
    for (int x = 0; x < ram.columns() * font.width() && row < ram.rows(); x++) {
      int character = ram.character(x / font.width(), row);
      int bits = character == 0 ? 0 : font.glyph(character)[y % font.height()];
      boolean lit = (bits >> font.width() - 1 - x % font.width() & 1) != 0;
      pixels[x] = ColorPins.rgb444(ram.colorsAt(x / font.width(), row) >> (lit ? 12 : 0));
    }
    return pixels;
  }

  @Property(seed = "480", tries = 6)
  void aFrameIsThePlainPictureOfTheRamAsItStoodAtTheTop(@ForAll long seed, @ForAll boolean small) {
    Font font = small ? Fonts.small() : Fonts.standard();
    TextScanout screen = new TextScanout(new FontRom(font), VideoMode.VGA);
    screen.showCursor(false);
    TextRam ram = screen.ram();
    Random random = new Random(seed);
    List<int[]> plain = List.of();
    for (int line = 0; line < 5 * 480; line++) {
      int row = random.nextInt(ram.rows());
      int column = random.nextInt(ram.columns());
      int colors = random.nextInt(1 << 24);
      switch (random.nextInt(200)) {
        case 0 -> ram.scroll(colors);
        case 1 -> ram.erase(row, column, ram.columns(), colors);
        case 2, 3, 4, 5, 6, 7 -> ram.set(column, row, '!' + random.nextInt(94), colors);
        default -> {}
      }
      if (line % 480 == 0) {
        plain = IntStream.range(0, 480).mapToObj(y -> plainLine(ram, font, y)).toList();
      }
      assertThat(screen.line(line % 480)).isEqualTo(plain.get(line % 480));
    }
  }

  @Test
  void theCursorIsAnUnderlineThatIsLitForHalfOf32Frames() {
    TextScanout screen = new TextScanout(new FontRom(Fonts.standard()), VideoMode.VGA);
    screen.moveCursor(2, 1);
    StringBuilder frames = new StringBuilder();
    for (int frame = 0; frame < 48; frame++) {
      int lit = 0;
      for (int y = 0; y < 480; y++) {
        int[] pixels = screen.line(y);
        for (int x = 0; x < 640; x++) {
          lit += pixels[x] == 0 ? 0 : x / 8 == 2 && y / 2 == 15 ? 1 : 100;
        }
      }
      frames.append(lit == 16 ? '_' : lit == 0 ? ' ' : '?');
    }
    assertThat(frames).hasToString("_".repeat(16) + " ".repeat(16) + "_".repeat(16));
  }

  @Test
  void theRomScalesWhatItsFontLacksAndBoxesWhatNoFontHas() {
    FontRom song = new FontRom(Fonts.cjk());
    // Row 2 of Spleen's A is 7c.
    assertThat(song.cell('A')[2]).isEqualTo(0x3ff0);
    assertThat(song.cells('啊')).isEqualTo(1);
    assertThat(new FontRom(Fonts.small()).cells('啊')).isEqualTo(2);
    assertThat(new FontRom(Fonts.standard()).cell(0x1f600)).startsWith(0, 0, 0xfe, 0x82);
  }

  @Test
  void aProportionalFontGetsOneCellALetter(@TempDir Path folder) throws IOException {
    String glyph = "STARTCHAR c\nENCODING %s\nDWIDTH %s 0\nBBX %2$s 1 0 0\nBITMAP\n%s\nENDCHAR\n";
    Path file = folder.resolve("sans.bdf");
    Files.writeString(
        file,
        "STARTFONT 2.1\nFONTBOUNDINGBOX 8 1 0 0\nCHARS 3\n"
            + glyph.formatted((int) 'M', 6, "CC")
            + glyph.formatted((int) 'W', 8, "FF")
            + glyph.formatted((int) 'i', 2, "80")
            + "ENDFONT\n");
    FontRom rom = new FontRom(Fonts.load(file.toString()));
    assertThat(rom.cell('M')).containsExactly(0b110011);
    assertThat(rom.cell('i')).containsExactly(0b100000);
    assertThat(rom.cells('W')).isEqualTo(1);
  }
}
