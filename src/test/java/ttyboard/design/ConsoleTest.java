package ttyboard.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.format.font.Font;
import ttyboard.format.font.Fonts;

class ConsoleTest {
  private final Lab lab = new Lab("console");

  @Test
  void itIsEmptyAtPowerOnAndAfterReset() {
    assertText(0, 0);
    lab.play("send \"\\e[41mred\"", "mouse move 5 5", "reset", "type \"a\"");
    assertText(1, 0, "a");
  }

  @Test
  void typedKeysReachTheScreenAndTheUart() {
    lab.play("type \"Hi!\\n\\tyo\\b\"", "key left", "key ctrl+c");
    assertText(8, 1, "Hi!", "        y");
    assertThat(lab.serial()).isEqualTo("Hi!\r\n\tyo\b\033[D\003");
  }

  @Test
  void crReturnsAndLfStartsANewLine() {
    lab.play("send \"abc\\rx\\ndef\\r\\nghi\\x7f\\b\"");
    assertText(1, 2, "xbc", "def", "g");
    assertThat(lab.serial()).isEmpty();
  }

  @Test
  void itWrapsAt80AndErasesBackAcrossTheWrap() {
    lab.play("type \"" + "x".repeat(80) + "yz\"");
    assertText(2, 1, "x".repeat(80), "yz");
    lab.play("type \"\\b\\b\\b\"");
    assertText(79, 0, "x".repeat(79));
  }

  @Test
  void itScrollsAfter30Rows() {
    IntStream.range(0, 45).forEach(i -> lab.play("send \"\\nrow " + i + "\""));
    assertText(6, 29, IntStream.range(15, 45).mapToObj(i -> "row " + i).toArray(String[]::new));
  }

  @Test
  void theEditingKeysWork() {
    lab.play("type \"abcd\\nef\"", "key up", "key delete", "key home", "type \"1\"", "key end");
    lab.play(
        "type \"2\"", "key down", "type \"3\"", "key home", "key left", "key right", "key right");
    assertText(1, 1, "1bd2", "ef  3");
  }

  @Test
  void capsLockAffectsLettersOnlyAndLightsItsLed() {
    lab.play("key capslock", "type \"aB1\"");
    assertThat(lab.board().keyboard.leds()).isEqualTo(4);
    lab.play("key capslock", "type \"a\"");
    assertThat(lab.board().keyboard.leds()).isZero();
    assertText(4, 0, "Ab1a");
  }

  @Test
  void thePointerAppearsWhenMovedAndAClickPlacesTheCursor() {
    lab.play("mouse move -237 -200", "expect pixel 83 40 #ffffff", "mouse click left");
    lab.play("mouse move 900 900", "type \"x\"", "expect pixel 639 479 #ffffff");
    assertThat(lab.play("wait 3 frames", "print text").lines().toList().get(2))
        .isEqualTo(" ".repeat(10) + "x");
  }

  @Test
  void thePointerDoesNotCoverTextThatFollowsItsClick() {
    lab.play("mouse move -237 -200", "mouse click left", "expect pixel 83 40 #ffffff");
    lab.play("type \"typed\"", "expect text \"typed\"");
    lab.play("mouse move 0 64", "expect pixel 83 104 #ffffff", "mouse click left");
    lab.play("send \"sent\"", "expect text \"sent\"");
    assertThat(lab.play("print text").lines().toList().get(6)).isEqualTo(" ".repeat(10) + "sent");
  }

  @Test
  void chineseIsTwoCellsWideAndInColour() {
    int[] glyph = Fonts.cjk().glyph('啊');
    lab.play("send \"\\e[?25l\\e[2;2H\\e[93;44m啊\"");
    lab.assertPicture(
        "640x480@60",
        (x, y) -> {
          boolean inside = x >= 8 && x < 24 && y / 16 == 1;
          return !inside ? 0 : (glyph[y - 16] >> 23 - x & 1) != 0 ? 0xffff55 : 0x3355ff;
        });
  }

  @Test
  void anotherFontChangesTheGrid() {
    Lab small = new Lab("console", Lab.withFont(Fonts.small()));
    small.play("send \"" + "o".repeat(128) + "k\"");
    small.assertText(Fonts.small(), 1, 1, "o".repeat(128), "k");
  }

  @Test
  void aFontThatDoesNotDivideTheScreenLeavesABlackMargin(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("odd.bdf");
    Files.writeString(
        file,
        "STARTFONT 2.1\nFONTBOUNDINGBOX 27 56 0 0\nCHARS 1\nSTARTCHAR M\nENCODING 77\nDWIDTH 27 0\n"
            + "BBX 27 56 0 0\nBITMAP\n"
            + "A5C3FFE0\n80000020\n".repeat(28)
            + "ENDCHAR\nENDFONT\n");
    Font font = Fonts.load(file.toString());
    Lab large = new Lab("console", Lab.withFont(font));
    large.play("send \"" + "M".repeat(23 * 8 + 1) + "\"");
    large.assertText(font, 1, 7, (("M".repeat(23) + " ").repeat(7) + "M").split(" "));
  }

  private void assertText(int cursorColumn, int cursorRow, String... rows) {
    lab.assertText(Fonts.standard(), cursorColumn, cursorRow, rows);
  }
}
