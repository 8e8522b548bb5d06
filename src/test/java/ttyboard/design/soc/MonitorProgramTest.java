package ttyboard.design.soc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Rig;

/** The default program, and through its commands, the board's devices at their addresses. */
class MonitorProgramTest {
  private final Rig rig = Rig.of(Toolchain.soc());

  @BeforeEach
  void awaitPrompt() {
    rig.play("expect serial \"> \"");
  }

  /** Sends a command and gives the lines of its answer. */
  private String answer(String command) {
    int start = rig.serial().length();
    rig.play("send \"" + command + "\\r\\n\"\nexpect serial \"\\n> \"");
    String reply = rig.serial().substring(start).replace("\r\n", "\n");
    return reply.substring(reply.indexOf('\n') + 1, reply.length() - "> ".length()).strip();
  }

  @Test
  void helpFitsASmallSerialPaneAndNamesEverySample() {
    String help = answer("help");
    assertThat(help.lines()).hasSizeLessThan(6).allMatch(line -> line.length() <= 38);
    assertThat(help).contains("hello", "primes", "timer", "fractal", "sketch");
  }

  @Test
  void writesReadsAndDumpsMemory() {
    assertThat(answer("w 87000000 DEADbeef")).isEmpty();
    assertThat(answer("  read  0x8700_0000 ")).isEqualTo("deadbeef");
    assertThat(answer("d 87000000 a"))
        .isEqualTo("87000000: ef be ad de 00 00 00 00\n87000008: 00 00");
  }

  @Test
  void callsCodeAndSeesItChange() {
    answer("w 80100000 02a00513"); // li a0, 42
    answer("w 80100004 00008067"); // ret
    assertThat(answer("go 80100000")).isEqualTo("0000002a");
    answer("w 80100000 00700513");
    assertThat(answer("go 80100000")).isEqualTo("00000007");
  }

  @ParameterizedTest
  @CsvSource({
    "what, unknown command; try help",
    "r, needs a number; try help",
    "r 1 2, too many numbers; try help",
    "r 123456789, not 32-bit hex; try help",
    "r xyz, not 32-bit hex; try help",
    "r 88000000, nothing at 88000000",
    "w 11000014 0, nothing at 11000014",
    "r 11000001, nothing at 11000001",
    "go 80100000, trap 00000002 at 80100000",
  })
  void saysWhatIsWrongAndGoesOn(String command, String message) {
    assertThat(answer(command)).isEqualTo(message);
    assertThat(answer("hello")).isEqualTo("Hello from RISC-V!");
  }

  @Test
  void refusesALineThatIsTooLong() {
    assertThat(answer("w 11000000 " + "0".repeat(80) + "1")).startsWith("line too long");
  }

  @Test
  void everyPrintableKeyReachesTheScreen() {
    StringBuilder all = new StringBuilder();
    IntStream.rangeClosed(' ', '~').forEach(c -> all.append((char) c));
    for (String half : new String[] {all.substring(0, 48), all.substring(48)}) {
      String quoted = half.replace("\\", "\\\\").replace("\"", "\\\"");
      rig.play("type \"%sx\\b\\n\"\nwait 50ms".formatted(quoted));
      assertThat(rig.play("print text").lines()).contains("> " + half);
    }
  }

  @Test
  void aPastedBatchLosesNothing() {
    rig.play("send \"" + "d 87000000 8\\n".repeat(300) + "halt\\n\"\nwait halt within 3s");
    assertThat(rig.serial().lines().filter(line -> line.startsWith("87000000: 00"))).hasSize(300);
  }

  @Test
  void runsEachSampleAndComesBack() {
    assertThat(answer("primes")).endsWith("78498 primes below 1000000");
    for (String sample : new String[] {"timer", "fractal", "sketch"}) {
      rig.play("type \"%s\\n\"\nwait 400ms\nkey esc\nexpect serial \"\\n> \"".formatted(sample));
      answer("w 87000000 " + sample.length());
      answer("r 87000000");
      rig.play("expect text \"> " + sample + "\"");
    }
  }

  @Test
  void lightsSwitchesAndButtons() {
    answer("w 11000000 a5c3");
    answer("w 11000004 21");
    rig.play("expect leds 0xa5c3\nswitches 0x8001\nbutton down left");
    assertThat(rig.board().pins.rgbLeds.value()).isEqualTo(0x21);
    assertThat(answer("d 11000008 c"))
        .isEqualTo("11000008: 01 80 00 00 04 00 00 00\n11000010: 03 00 00 00");
    answer("w 11000010 1");
    assertThat(answer("r 11000010")).isEqualTo("00000002");
  }

  @Test
  void digitsAndMatrix() {
    assertThat(rig.board().matrix.used()).isFalse();
    answer("w 11001008 0123abcd");
    rig.play("expect digits \"0123AbCd\"");
    answer("w 11001000 73f70000");
    answer("w 11002000 0001c000");
    assertThat(rig.play("expect digits \"0123PA.  \"\nwait 50ms\nprint matrix").lines().limit(2))
        .containsExactly("##..............", "...............#");
  }

  @Test
  void textCellsFrameBufferAndModes() {
    answer("w 1110257c fff0f020"); // the last cell: a space on green
    answer("w 111020d0 ccc00040");
    rig.play("expect pixel 639 479 #00ff00\nexpect text \"@\"");
    answer("w 112257fc 0f800123"); // the last two pixels
    answer("w 11005000 2");
    rig.play("expect pixel 638 478 #ff8800\nexpect pixel 637 479 #112233");
    answer("w 11005000 0");
    rig.play("expect mode none");
  }

  @Test
  void theMouseAnswersItsCommands() {
    answer("w 11004000 f2");
    rig.play("wait 10ms");
    assertThat(answer("r 11004004")).isEqualTo("00000001");
    assertThat(answer("r 11004000") + answer("r 11004000")).isEqualTo("000000fa00000000");
    assertThat(answer("r 11004000")).isEqualTo("ffffffff");
  }

  @Test
  void resetLoadsTheProgramAgainAfterAHalt() {
    answer("w 87000000 1");
    answer("w 11000000 ffff");
    rig.play("send \"halt\\n\"\nwait halt within 10ms\nreset\nexpect serial \"Try help\\r\\n> \"");
    assertThat(rig.board().pins.debug.halt()).isNull();
    assertThat(answer("r 87000000")).isEqualTo("00000000");
    rig.play("expect leds 0");
  }

  @Test
  void theFinisherCanRestartTheComputer() {
    rig.play("send \"w 100000 7777\\n\"\nexpect serial \"7777\\r\\nRISC-V monitor\"");
    assertThat(rig.board().pins.debug.halt()).isNull();
  }
}
