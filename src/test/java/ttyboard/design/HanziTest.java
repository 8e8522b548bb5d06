package ttyboard.design;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;

class HanziTest {
  @TempDir private Path folder;

  private final Lab lab = new Lab("hanzi");

  @Test
  void itsOwnTextHasAtLeastTenCharactersOneASecondInALoop() {
    lab.play("wait 500ms");
    List<String> shown =
        IntStream.range(0, 17).mapToObj(i -> lab.play("print digits", "wait 1s")).toList();
    assertThat(shown.subList(0, 16)).doesNotHaveDuplicates();
    assertThat(shown.get(16)).isEqualTo(shown.get(0));
  }

  /**
   * The codes are GB2312's own: its first and last characters of each level, and a Latin letter.
   */
  @ParameterizedTest
  @CsvSource({
    "啊, 啊, b0A11601",
    "\\xb0\\xa1, 啊, b0A11601",
    "座, 座, d7F95589",
    "亍, 亍, d8A15601",
    "齄, 齄, F7FE8794",
    "A, Ａ, A3C10333",
    "\\xc4\\xa3, 模, C4A33603",
    "龘, □, A1F50185"
  })
  void aLineOnTheUartIsShownWithItsCodeZoneAndPosition(String sent, char character, String digits) {
    lab.play("send \"" + sent + "\\r\\n\"", "expect digits \"" + digits + "\"", "wait 50ms");
    assertThat(matrix(lab)).isEqualTo(Fonts.cjk().glyph(character));
  }

  @Test
  void switch0ScrollsSixteenColumnsASecond() {
    int[] first = Fonts.cjk().glyph('你');
    int[] second = Fonts.cjk().glyph('好');
    lab.play("switch 0 on", "send \"你好\\n\"", "wait 362ms");
    assertThat(matrix(lab))
        .isEqualTo(
            IntStream.range(0, 16)
                .map(y -> (first[y] << 16 | second[y]) >>> 11 & 0xffff)
                .toArray());
    lab.play("reset", "expect digits \"bbb62722\" within 50ms");
  }

  @Test
  void theGlyphIsThe32BytesAtItsPlaceInAnHzk16File() throws IOException {
    byte[] rom = new byte[261_696];
    new Random(16).nextBytes(rom);
    Path file = Files.write(folder.resolve("HZK16"), rom);
    Lab own = new Lab("hanzi", Lab.withFont(Fonts.load(file.toString())));
    own.play("send \"啊\\n\"", "wait 50ms");
    int address = (94 * (16 - 1) + 1 - 1) * 32;
    assertThat(matrix(own))
        .isEqualTo(
            IntStream.range(0, 16)
                .map(y -> ByteBuffer.wrap(rom).getChar(address + 2 * y))
                .toArray());
  }

  @Test
  void aFontMayHaveSpareRowsRoundItsChineseGlyphs() throws IOException {
    Lab own = new Lab("hanzi", Lab.withFont(fontOfHeight19(16)));
    own.play("send \"啊\\n\"", "wait 50ms");
    assertThat(matrix(own)).isEqualTo(IntStream.rangeClosed(1, 16).toArray());
    assertThatThrownBy(() -> new Lab("hanzi", Lab.withFont(fontOfHeight19(17))))
        .hasMessageContaining("16x16");
  }

  /** Its one glyph stands two rows above the cell's bottom, and each row holds its own number. */
  private Font fontOfHeight19(int inkedRows) throws IOException {
    String rows =
        IntStream.rangeClosed(1, inkedRows).mapToObj("%04x\n"::formatted).collect(joining());
    String bdf =
        """
        STARTFONT 2.1
        FONTBOUNDINGBOX 16 19 0 -2
        CHARS 1
        STARTCHAR a
        ENCODING 21834
        BBX 16 %d 0 0
        BITMAP
        %sENDCHAR
        ENDFONT
        """
            .formatted(inkedRows, rows);
    return Fonts.load(Files.writeString(folder.resolve("tall.bdf"), bdf).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "GBK", "UTF-16"})
  void loadReadsAnyUsualEncoding(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("text.txt"), "啊 \r\n\t\r\n座\r\n", Charset.forName(encoding));
    new Lab("hanzi", Lab.loading(file))
        .play(
            "expect digits \"b0A11601\" within 50ms",
            "wait 1s",
            "expect digits \"d7F95589\" within 50ms",
            "wait 1s",
            "expect digits \"b0A11601\" within 50ms");
  }

  @Test
  void whatCannotBeShownIsReported() throws IOException {
    List<String> log = lab.log();
    lab.play("send \"\\xff\\xff\\n\"", "expect digits \"bbb62722\"", "send \"龘\\n\"");
    assertThat(log).hasSize(2);
    assertThat(log.get(0)).contains("UART", "GBK");
    assertThat(log.get(1)).contains("U+9F98", "GB2312");

    Path empty = Files.writeString(folder.resolve("empty.txt"), "\n");
    assertThatThrownBy(() -> new Lab("hanzi", Lab.loading(empty)))
        .hasMessageContaining("empty.txt: has no text");
    Path huge = Files.writeString(folder.resolve("huge.txt"), "x".repeat((4 << 20) + 1));
    assertThatThrownBy(() -> new Lab("hanzi", Lab.loading(huge))).hasMessageContaining("4 MiB");
    assertThatThrownBy(() -> new Lab("hanzi", Lab.withFont(Fonts.small())))
        .hasMessageContaining("16x16");
  }

  private static int[] matrix(Lab lab) {
    return IntStream.range(0, 16).map(lab.board().matrix::row).toArray();
  }
}
