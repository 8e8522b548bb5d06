package ttyboard.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

class TestSectionsTest {
  @TempDir Path folder;

  private Tools.Result run(Object design, String script, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("t.script"), script);
    return Cli.run(
        Stream.concat(Stream.of("run", design, "--headless", "--script", file), Stream.of(options))
            .toArray());
  }

  @Test
  void aFailureEndsItsTestAndNotTheNext() throws IOException {
    Tools.Result result =
        run(
            "uart-leds",
            """
 test "wrong" 2.5
 send "A"
 expect leds 0x42 within 5ms
 print leds
 test "right"
 send "C"
 expect leds 0b0100_xx11
 print leds
 """);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEqualTo("0x0043\n");
    assertThat(result.err())
        .contains(
            "test \"wrong\" failed: ",
            "t.script:3: expect leds 0x42",
            "1 of 2 tests passed, 1 of 3.5 points");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shell", "demos/verilog-blinker"})
  void eachTestSeesWhatARunOfItsOwnWould(String design) throws IOException {
    String look =
        "print time\nprint leds\nwait until 130ms\nprint digits\nprint serial\nprint leds\nprint time\n";
    String disturb =
        "switches 0xf0f0\npress center\nsend \"w 0 5\\n\"\nserial 9600\nbutton down center\nwait 1234us\n";
    String alone = run(design, look).out();
    Tools.Result result =
        run(
            design,
            "test \"a\"\n"
                + look
                + disturb
                + "test \"b\"\n"
                + disturb
                + "design bars\ntest \"c\"\n"
                + look);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).isEqualTo(alone + alone);
  }

  @Test
  void memoriesStartAgainAndAHaltCostsOneTest() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("top.v"),
            """
 module top(input CLK100MHZ, input [1:0] SW, output [7:0] LED);
   reg [7:0] words [0:255];
   initial words[0] = 5;
   always @(posedge CLK100MHZ) if (SW == 1) words[0] <= 9; else if (SW == 2) $fatal(1, "broken");
   assign LED = words[0];
 endmodule
 """);
    Tools.Result result =
        run(
            source,
            """
 test "write"
 switches 1
 expect leds 9
 test "halt"
 switches 2
 wait 1ms
 test "again"
 expect leds 5
 """);
    assertThat(result.err()).contains("test \"halt\" failed", "broken", "2 of 3 tests passed");
  }

  @Test
  void aRecordingOfTestsReplays() throws IOException {
    Path recording = folder.resolve("recording");
    run("uart-leds", "test \"a\"\nsend \"A\"\ntest \"b\"\nwait 1ms\n", "--record", recording);
    assertThat(run("uart-leds", Files.readString(recording) + "print leds").out())
        .isEqualTo("0x0055\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "switches 1;test \"a\"|1: this belongs to no test",
        "expect leds 0;test \"a\"|1: this belongs to no test",
        "test \"a\";test \"a\"|2: each test needs a name of its own",
        "test \"a\" -1|not a number of points",
        "test a|expected a string",
        "expect leds 1x|0b11xx"
      })
  void mistakesAreRefused(String lines, String message) throws IOException {
    Tools.Result result = run("shell", lines.replace(';', '\n'));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }
}
