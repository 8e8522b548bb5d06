package ttyboard.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.format.font.Fonts;
import ttyboard.signal.VideoMode;

class AnsiTerminalTest {
  private final TextScanout screen = new TextScanout(new FontRom(Fonts.standard()), VideoMode.VGA);
  private final AnsiTerminal terminal = new AnsiTerminal(screen);

  /** {@code ^} is ESC, {@code /} LF, {@code <} Backspace, and {@code *} a wide right half. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abc^[2Dx                | axc
          a^[2Cb                  | a  b
          a^[Bb^[Ac               | a c/ b
          ^[2;3Hx^[Hy             | y/  x
          ^[;3fx                  | '  x'
          abc^[2Gx^[2dy           | axc/  y
          ab^[Ec^[Fd              | db/c
          ^[99A^[99Dx             | x
          abc^[2D^[K              | a
          abc^[2D^[1K             | '  c'
          abc^[2Kx                | '   x'
          ab/cd/ef^[2;2H^[J       | ab/c
          ab/cd/ef^[2;1H^[1J      | / d/ef
          ab/cd^[2Jx              | '/  x'
          abcd^[1G^[2P            | cd
          abcd^[1G^[2X            | '  cd'
          a^[sbc^[ux              | axc
          a^7/b^8c                | ac/b
          abc^cx                  | x
          a^[?1049h^[5n^(Bb       | ab
          a^]0;title^\\b          | ab
          a^[12/b                 | a/b
          ab<c                    | ac
          ab/<c                   | abc
          <<a                     | a
          你好<a                  | 你*a
          你好^[3Dx               | ' x好*'
          你好^[1G^[P             | 好*
          """)
  void sequencesDoWhatEcma48Says(String input, String expected) {
    send(input);
    assertThat(text()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "'', ccc000",
    "31, c00000",
    "1;31, f55000",
    "1;31;22, c00000",
    "92;41, 5f5c00",
    "103, cccff5",
    "7, 000ccc",
    "31;42;39;49, ccc000",
    "31;7;0, ccc000",
    "38;5;196, f00000",
    "48;5;232;32, 0c0000",
    "38;2;255;136;0;48;2;0;0;34, f80002",
    "38;5, ccc000"
  })
  void colours(String parameters, String inkAndPaper) {
    send("^[" + parameters + "mx");
    assertThat(screen.ram().colorsAt(0, 0)).isEqualTo(Integer.parseInt(inkAndPaper, 16));
  }

  @Test
  void aFullRowAndItsLineEndMakeOneRow() {
    send("x".repeat(80) + "\r/y");
    assertThat(text()).isEqualTo("x".repeat(80) + "/y");
  }

  @Test
  void aWideCharacterIsNotSplitByTheWrap() {
    send("x".repeat(79) + "好");
    assertThat(text()).isEqualTo("x".repeat(79) + "/好*");
    send("<<");
    assertThat(text()).isEqualTo("x".repeat(78));
  }

  @Test
  void backspaceCrossesAWrapThatHasScrolled() {
    send("/".repeat(29) + "x".repeat(80) + "y<<");
    assertThat(text()).isEqualTo("/".repeat(28) + "x".repeat(79));
  }

  @Test
  void malformedUtf8BecomesReplacementsAndLosesNothingElse() {
    IntStream.of(0xe4, 0xbd, 'a', 0x80, 0xc0, 0x80, 0xed, 0xa0, 0x80, 'b').forEach(terminal);
    assertThat(text().replace((char) 0xfffd, '?')).isEqualTo("?a???b");
  }

  @Property(seed = "48", tries = 30)
  void noiseNeverJamsIt(@ForAll long seed) {
    AnsiTerminalTest noisy = new AnsiTerminalTest();
    String[] pieces =
        "^[ ^[ ^[ ^ ; 1 2 38 5 79 9999 ? / < \t \r 好 好 x A B C D H J K P X m ]".split(" ");
    new Random(seed).ints(3000, 0, pieces.length).forEach(i -> noisy.send(pieces[i]));
    new Random(seed).ints(300, 0, 256).forEach(noisy.terminal);
    noisy.send("/^[2J^[Hok");
    assertThat(noisy.text()).isEqualTo("ok");
  }

  private void send(String input) {
    String text = input.replace('^', '\033').replace('/', '\n').replace('<', '\b');
    for (byte data : text.getBytes(StandardCharsets.UTF_8)) {
      terminal.accept(data & 0xff);
    }
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    for (int cell = 0; cell < 80 * 30; cell++) {
      int character = screen.ram().character(cell % 80, cell / 80);
      text.appendCodePoint(character >= FontRom.RIGHT_HALF ? '*' : Math.max(' ', character));
      text.append(cell % 80 == 79 ? "/" : "");
    }
    return text.toString().replaceAll(" +/", "/").replaceAll("/+$", "");
  }
}
