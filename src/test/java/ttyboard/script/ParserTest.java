package ttyboard.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.format.BadInputException;
import ttyboard.signal.BoardType;
import ttyboard.signal.Time;

class ParserTest {
  private static List<Command> parse(String text) {
    return Script.parse(text, "t.script", Path.of(""), List.of("shell")).steps().stream()
        .map(Script.Step::command)
        .toList();
  }

  private static Input input(String line) {
    return ((Command.Do) parse(line).get(0)).input();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tpye "a"                   | did you mean 'type'?
          expect seral "a"           | did you mean 'serial'?
          expect leds 1 withn 2s     | did you mean 'within'?
          expect mode 640x480@6o      | did you mean '640x480@60'?
          print digit                | did you mean 'digits'?
          press centre               | did you mean 'center'?
          key ctrl+entr              | did you mean 'enter'?
          key dwn left               | did you mean 'down'?
          wait hlt                   | did you mean 'halt'?
          wait 3 frams               | did you mean 'frames'?
          design shel                | did you mean 'shell'?
          wait 50                    | needs a unit, as in 50ms
          wait -5ms                  | not a duration
          wait 99999999999s          | too long
          switch 16 on               | has no switch 16; it has 0 to 15
          switches 0x10000           | has no switch 16; it has 0 to 15
          switches f0                | 'f0' is not a number
          type "abc                  | no closing quote
          type abc                   | expected a string in double quotes
          type "\\q"                 | unknown escape
          send "\\x4"                | two hex digits
          type "é"                   | no key of a US keyboard makes 'é'
          expect digits "123456789"  | 8 digits
          expect digits "W"          | cannot show 'W'
          expect pixel 1 2 red       | expected a colour
          expect screen nowhere.png  | no such file
          screenshot nowhere/a.png   | no such folder
          reset now                  | unexpected 'now'
          mouse move 1               | expected a distance
          """)
  void anErrorNamesTheLineAndTheCure(String line, String cause) {
    assertThatThrownBy(
            () ->
                Script.parse("# first\n\n" + line, "t.script", Path.of(""), List.of("shell"))
                    .checkAgainst(BoardType.NEXYS4_DDR))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("t.script:3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aHashIsACommentExceptInAStringOrAColour() {
    assertThat(parse("caption \"a # b\" # c\nexpect pixel 10 0x14 #ff0000 #00ff00\nreset#now"))
        .containsExactly(
            new Command.Caption("a # b"),
            new Command.Expect(new Check.Pixel(10, 20, 0xff0000), Span.of(Time.SECOND)),
            new Command.Do(new Input.Reset(), true));
  }

  @Test
  void anEscapeIsAByteAndACharacterIsUtf8() {
    assertThat(((Input.Send) input("send \"\\n\\r\\t\\b\\e\\\\\\\"\\xe9é\"")).bytes())
        .containsExactly(10, 13, 9, 8, 27, 0x5c, 0x22, 0xe9, 0xc3, 0xa9);
  }

  @ParameterizedTest
  @CsvSource({
    "200us, 200000000",
    "1.5s, 1500000000000",
    "50 ms, 50000000000",
    "0x10ms, 16000000000",
    "0b11ns, 3000"
  })
  void readsDurations(String text, long picoseconds) {
    assertThat(parse("wait " + text)).containsExactly(new Command.Wait(Span.of(picoseconds)));
  }

  @Test
  void downAloneIsTheArrowKey() {
    assertThat(input("key down")).isInstanceOf(Input.TapKey.class);
    assertThat(input("key down down").line()).isEqualTo("key down down");
    assertThat(input("key ctrl++").line()).isEqualTo("key leftctrl+leftshift+equal");
  }

  @Property(seed = "2")
  void anyBytesSurviveBeingWrittenAsALine(@ForAll byte[] bytes) {
    String line = new Input.Send(bytes).line();
    assertThat(line).doesNotContainPattern("\\p{Cc}");
    assertThat(((Input.Send) input(line)).bytes()).isEqualTo(bytes);
  }

  @Provide
  Arbitrary<String> jumbles() {
    Arbitrary<String> words =
        Arbitraries.of(
            "wait",
            "expect",
            "key",
            "mouse",
            "at",
            "pixel",
            "digits",
            "screenshot",
            "down",
            "within",
            "move",
            "switch",
            "\"",
            "\"a.\"",
            "\\",
            "#",
            "#ff0000",
            "0x",
            "0x_",
            "1",
            "-1",
            ".",
            "1.",
            "5ms",
            "frames",
            "+",
            "\0",
            "😀",
            "");
    return words.list().ofMaxSize(5).map(list -> String.join(" ", list));
  }

  @Property(seed = "3", tries = 5000)
  void aJumbleParsesOrGetsAClearError(@ForAll("jumbles") String line) {
    try {
      assertThat(parse(line).size()).isLessThan(5);
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("t.script:1: ");
    }
  }
}
