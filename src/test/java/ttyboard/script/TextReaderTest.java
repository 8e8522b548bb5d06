package ttyboard.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ttyboard.board.BenchSetup;
import ttyboard.design.Catalog;
import ttyboard.design.DesignOptions;
import ttyboard.format.font.Fonts;
import ttyboard.testing.Frames;
import ttyboard.testing.Rig;

class TextReaderTest {
  private final TextReader reader = new TextReader(Fonts.standard());
  private final Frames screen = new Frames();

  private String row(int row) {
    return reader.lines(screen.frame()).get(row).stripTrailing();
  }

  @Test
  void readsEveryPrintableCharacterInAnyColours() {
    String all =
        IntStream.range(32, 127).mapToObj(Character::toString).collect(Collectors.joining());
    screen
        .text(0, 0, all.substring(0, 50), 0xcccccc, 0)
        .text(0, 29, all.substring(50), 0x000011, 0xffff00);
    assertThat(row(0) + row(29)).isEqualTo(all);
    assertThat(reader.read(screen.frame())[29][0])
        .isEqualTo(new TextReader.Cell('R', 0x11, 0xffff00, false));
  }

  @Test
  void seesThroughAnUnderlineCursor() {
    screen
        .text(0, 0, "Ag_", 0xffffff, 0)
        .cursor(0, 0, 0xffffff)
        .cursor(1, 0, 0xffffff)
        .cursor(5, 0, 0xffffff);
    assertThat(row(0)).isEqualTo("Ag_");
    assertThat(reader.read(screen.frame())[0][5].underlined()).isTrue();
  }

  @Test
  void readsChineseTwoCellsWide() {
    screen.text(1, 2, "a你好一b", 0xffffff, 0);
    assertThat(row(2)).isEqualTo(" a你好一b");
  }

  @Test
  void readsAFontWhoseGlyphsAreNotAllCellWide() {
    DesignOptions options = new DesignOptions(List.of(), null, Fonts.cjk(), null, null);
    Rig rig =
        Rig.of(
            Catalog.named("console").orElseThrow().factory().apply(options),
            BenchSetup.DEFAULT,
            Fonts.cjk());
    assertThat(rig.play("send \"Hi你好\"\nprint text")).startsWith("Hi你好\n");
  }

  @Test
  void oneWrongPixelIsNoGlyph() {
    screen.text(0, 0, "AAA", 0xffffff, 0);
    assertThat(row(0)).isEqualTo("AAA");
    screen.fill(15, 0, 1, 1, 0xffffff);
    assertThat(row(0)).isEqualTo("A?A");
  }
}
