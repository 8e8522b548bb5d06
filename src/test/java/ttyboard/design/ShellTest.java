package ttyboard.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.format.font.Fonts;

class ShellTest {
  private static final String COMMANDS = "w 0 f0\nr 0\nw 1 ff\nr 1\ntest\n";
  private static final String TRANSCRIPT =
      ">w 0 f0\r\n>r 0\r\nf0\r\n>w 1 ff\r\n>r 1\r\n35\r\n>test\r\nE!\r\n>";

  private final Lab lab = new Lab("shell");
  private final String greeting = lab.serial();

  @Test
  void theGreetingIsShortAndCannotBeTakenForAnAnswer() {
    assertThat(greeting)
        .matches("([^>\r\n]{1,37}\r\n){2,3}>")
        .doesNotContain("E!")
        .contains("w 0 f0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"type", "send"})
  void theTranscriptIsExactOnTheUartAndOnTheScreen(String way) {
    lab.play("switches 0x35", way + quoted(COMMANDS));
    assertThat(">" + lab.serial()).isEqualTo(TRANSCRIPT);
    String[] rows = (greeting + TRANSCRIPT.substring(1)).split("\r\n");
    lab.assertText(Fonts.standard(), 1, rows.length - 1, rows);
    lab.play("expect leds 0xf0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '  r   A0  ' | 5c
          r a0         | 5c
          r 1          | 35
          r 01         | 35
          r 3          | 12
          r 7f         | 00
          r            | E!
          r 0a0        | E!
          r a0 1       | E!
          r g          | E!
          r -1         | E!
          r +1         | E!
          r ０         | E!
          ra0          | E!
          w 0          | E!
          w 0 100      | E!
          w 0 1 2      | E!
          """)
  void answers(String line, String answer) {
    lab.play("switches 0x1235", "send \"w A0 5C\\nw 7f 1\\n\"");
    lab.serial();
    lab.play("send" + quoted(line + "\n"));
    assertThat(lab.serial()).isEqualTo(line + "\r\n" + answer + "\r\n>");
  }

  @Test
  void crAndLfAndCrlfEachEndOneLine() {
    lab.play("send \"\\r\\r\\n\\n  \\n\"");
    assertThat(lab.serial()).isEqualTo("\r\n>\r\n>\r\n>  \r\n>");
  }

  @Test
  void backspaceAndDelEraseButNotThePrompt() {
    lab.play("send \"\\br 12\\x7f\\b0\\e[A\\r\"", "type \"x\\b\\b\"", "type \"ab\"", "key ctrl+u");
    assertThat(lab.serial()).isEqualTo("r 12\b \b\b \b0\r\n00\r\n>x\b \bab\b \b\b \b");
  }

  @Test
  void aLineThatIsTooLongIsRefusedUnlessItIsShortenedAgain() {
    lab.play(
        "send" + quoted("w 0 1" + " ".repeat(200) + "\n"), "expect serial \"E!\"", "expect leds 0");
    lab.play("send" + quoted("w 0 1" + "x".repeat(200) + "\b".repeat(200) + "\n"), "expect leds 1");
  }

  @Test
  void theRestOfTheBoardHasAddresses() {
    lab.play(
        "send \"w 2 a5\\nw 0 3c\\nw 5 ff\\n\"",
        "expect leds 0xa53c",
        "button down left",
        "send \"r 4\\nr 5\\n\"",
        "expect serial \"r 4\\r\\n04\\r\\n>r 5\\r\\n3f\"",
        "send \"w ff 77\\n\"",
        "reset",
        "expect leds 0",
        "send \"r ff\\n\"",
        "expect serial \"r ff\\r\\n77\"");
  }

  @Test
  void theDigitsShowScanCodesUntilAWriteTakesThem() {
    lab.play(
        "type \"a\"",
        "expect digits \"001CF01C\"",
        "type \"\\bw 8 42\\nw b de\\nw 12 f3\\n\"",
        "expect digits \"dE   P.42\"",
        "type \"w 7 0\\n\"",
        "expect digits \"455af05a\"");
  }

  @Test
  void all95CharactersComeThroughTheKeyboard() {
    String all =
        IntStream.rangeClosed(' ', '~').mapToObj(Character::toString).collect(Collectors.joining());
    lab.play("type" + quoted(all));
    assertThat(lab.serial()).hasSize(95).isEqualTo(all);
    String screen = greeting + all.substring(0, 79) + "\r\n" + all.substring(79);
    String[] rows = screen.split("\r\n");
    lab.assertText(Fonts.standard(), 16, rows.length - 1, rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"type", "send"})
  void aPasteOf10000CharactersLosesNothing(String way) {
    StringBuilder paste = new StringBuilder();
    StringBuilder answers = new StringBuilder();
    Random random = new Random(10_000);
    while (paste.length() < 10_000) {
      int address = 0x80 + random.nextInt(0x80);
      int data = random.nextInt(0x100);
      paste.append("w %1$x %2$X\nr %1$x\n?\n".formatted(address, data));
      answers.append("w %1$x %2$X\r\n>r %1$x\r\n%2$02x\r\n>?\r\nE!\r\n>".formatted(address, data));
    }
    lab.play(way + quoted(paste.toString()));
    List<String> rows = answers.toString().lines().toList();
    lab.assertText(
        Fonts.standard(),
        1,
        29,
        rows.subList(rows.size() - 30, rows.size()).toArray(String[]::new));
    assertThat(lab.serial()).isEqualTo(answers.toString());
  }

  private static String quoted(String text) {
    return " \""
        + text.replaceAll("[\\\\\"]", "\\\\$0").replace("\n", "\\n").replace("\b", "\\b")
        + "\"";
  }
}
