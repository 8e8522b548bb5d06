package ttyboard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

class UsageTest {
  @TempDir Path folder;

  private Tools.Result play(String script, String limit) throws IOException {
    Path file = Files.writeString(folder.resolve("t.script"), script);
    return Cli.run("run", "shell", "--headless", "--for", limit, "--script", file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rnu shell                              | did you mean 'run'?
          pong                                   | did you mean 'run pong'?
          run consol                             | did you mean 'console'?
          demo pnog                              | did you mean 'pong'?
          run shell --hedless                    | did you mean '--headless'?
          --verison                              | did you mean '--version'?
          run shell --colours=16                 | did you mean '--colors'?
          convert a b --diter                    | did you mean '--dither'?
          run shell --view folow                 | did you mean 'follow'?
          run shell --colors 265                 | did you mean '256'?
          run bars --mode 1152x864@70            | did you mean '1152x864@75'?
          run shell --serial ptty                | did you mean 'pty'?
          run --headless --vcd a --signals uart_txd | did you mean 'uart_tx'?
          run picture cat.png                    | did you mean '--load cat.png'?
          run shell --for 5                      | needs a unit
          run shell --for                        | missing required parameter
          run shell --baud 0                     | must be from 50
          run shell --fps 0                      | must be from 1
          run shell --speed fast                 | --speed takes a number
          run shell --serial stdio               | needs --headless
          run shell --signals an                 | give --vcd
          run shell --mode 640x480@60            | shell takes no --mode
          run shell --vcd a --record ./a         | is already used by this run
          run soc --load a --record a            | is already used by this run
          run shell --top main                   | is for Verilog
          run shell --script nowhere             | nowhere: no such file
          run shell --headless --record no/a     | no/a: no such file
          """)
  void wrongUsageIsExitTwoWithTheCure(String line, String cure) {
    Tools.Result result = Cli.run((Object[]) line.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).startsWith("ttyboard: ").contains(cure).doesNotContain("Exception");
    assertThat(result.err().lines().count()).isLessThanOrEqualTo(2);
  }

  @Test
  void listGivesEachDesignNameFirst() {
    assertThat(Cli.run("list").out().lines().map(line -> line.split(" ")[0]))
        .containsExactlyInAnyOrder(
            "shell",
            "console",
            "ps2-leds",
            "uart-leds",
            "loopback",
            "color",
            "bars",
            "picture",
            "comic",
            "paint",
            "hanzi",
            "pong",
            "soc");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(Cli.run("--help").out()).contains("run", "list", "demo", "convert");
    assertThat(Cli.run("help", "run").out()).contains("--headless");
    assertThat(Cli.run("--version").out()).startsWith("ttyboard ");
  }

  @Test
  void aNameCannotCommandTheTerminal() {
    assertThat(Cli.run("run", "\033]0;x\007").err())
        .contains("\\e]0;x\\x07")
        .doesNotContain("\033");
  }

  @Test
  void theWholeScriptIsParsedBeforeAnyOfItRuns() throws IOException {
    Tools.Result result = play("print time\nwiat 1s", "1s");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("t.script:2: ", "'wait'");
  }

  @Test
  void aFailedExpectIsExitOne() throws IOException {
    Tools.Result result = play("print leds\nexpect leds 0xf0\nprint leds", "5s");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEqualTo("0x0000\n");
    assertThat(result.err()).contains("t.script:2: expect leds 0xf0: after 1s, found 0x0000");
  }

  @Test
  void aRunCutShortPassesOnlyIfNoCheckIsLeft() throws IOException {
    assertThat(play("wait 1s\nprint time", "10ms").status()).isZero();
    assertThat(play("wait 1s\nexpect leds 0", "10ms").status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \ufeff", "UTF-16LE, \ufeff", "UTF-16BE, \ufeff", "GBK, ''"})
  void aScriptReadsTheSameInAnyEncodingAndItsPathsAreItsFolders(String charset, String mark)
      throws IOException {
    String script = mark + "send \"你好\"\r\nexpect text \"你好\"\rscreenshot shot.png\r\n";
    Path file = Files.writeString(folder.resolve("t.script"), script, Charset.forName(charset));
    assertThat(Cli.run("run", "console", "--headless", "--script", file).err()).isEmpty();
    assertThat(folder.resolve("shot.png")).exists();
  }

  @Test
  void aScriptsCommentsMayBeInAnyCodePageButNotItsStrings() throws IOException {
    Path file = folder.resolve("t.script");
    Charset western = Charset.forName("windows-1252");
    Files.writeString(
        file, "# caf\u00e9\r\nprint time # 5 \u00b5s \u2013 d\u00e9j\u00e0\nprint time", western);
    assertThat(Cli.run("run", "console", "--headless", "--script", file).out()).hasLineCount(2);
    Files.writeString(file, "# caf\u00e9\nsend \"# caf\u00e9\"", western);
    assertThat(Cli.run("run", "console", "--headless", "--script", file).err())
        .contains("t.script:2: is not UTF-8", "save it as UTF-8");
  }
}
