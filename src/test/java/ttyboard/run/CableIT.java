package ttyboard.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.testing.Await;
import ttyboard.testing.Cli;
import ttyboard.testing.Console;
import ttyboard.testing.Tmux;
import ttyboard.testing.Tools;

class CableIT {
  @TempDir Path folder;

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(8).nextBytes(bytes);
    return bytes;
  }

  @Test
  void aHeadlessRunIsAFilterForAnyBytes() {
    byte[] bytes = noise(20_000);
    Tools.Result result =
        Tools.run(
            Cli.process("run", "loopback", "--headless", "--serial", "stdio", "--for", "2s"),
            bytes);
    assertThat(result.err()).isEmpty();
    assertThat(result.bytes()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 9600, 921_600})
  void theBareWireEchoesAtAnyRate(int baud) throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("s"), "switch 0 on\nsend \"Hi\\xff\"\nexpect serial \"Hi\\xff\"");
    Tools.Result result =
        Cli.run("run", "loopback", "--headless", "--baud", baud, "--script", script);
    assertThat(result.err()).isEmpty();
    assertThat(result.status()).isZero();
  }

  @Test
  void aReaderThatNeverReadsStallsNothingAndTheLossIsCounted() throws Exception {
    Path input = Files.write(folder.resolve("in"), noise(200_000));
    Process process =
        Cli.process("run", "loopback", "--headless", "--serial", "stdio", "--for", "20s")
            .redirectInput(input.toFile())
            .start();
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    int taken = process.getInputStream().readAllBytes().length;
    assertThat(err).contains("dropped " + (200_000 - taken) + " serial bytes");
  }

  @Test
  void aFilterEndsQuietlyWhenItsReaderHasGone() {
    Tools.Result result =
        Tools.run(
            "sh",
            "-c",
            "yes | \"$0\" run loopback --headless --serial stdio | head -n 1",
            Cli.LAUNCHER);
    assertThat(result.out()).isEqualTo("y\n");
    assertThat(result.err()).doesNotContain("ttyboard");
  }

  @Test
  void aFullDiskIsAnError() {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    Tools.Result result =
        Tools.run(
            "sh",
            "-c",
            "echo 'print leds' | \"$0\" --headless --script - >/dev/full",
            Cli.LAUNCHER);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("standard output");
  }

  @Test
  void aTerminalGetsNoCommandsFromTheCable() throws Exception {
    Path script = Files.writeString(folder.resolve("s"), "send \"\\e]0;x\\x07end\"\nwait 1ms");
    ProcessBuilder program =
        Cli.process("run", "loopback", "--headless", "--serial", "stdio", "--script", script);
    try (Console console = new Console(program, 80, 24, "xterm")) {
      console.await("end");
      assertThat(console.output()).isEqualTo("\\e]0;x\\x07end");
    }
  }

  @Test
  void picocomTalksToTheShellAndCanComeBack() throws IOException {
    Tools.require("picocom");
    Path log = folder.resolve("err");
    Process board =
        Cli.process("run", "shell", "--headless", "--serial", "pty")
            .redirectError(log.toFile())
            .start();
    try {
      Await.until(() -> Tools.read(log).matches("(?s).*/dev/\\S+\n"), () -> Tools.read(log));
      String picocom =
          "picocom -q -b 115200 " + Tools.read(log).replaceAll("(?s).*(/dev/\\S+).*", "$1");
      try (Tmux tmux =
          new Tmux(
              folder,
              80,
              24,
              picocom + " -t 'w 80 5a\r'; echo closed; " + picocom + " -t 'r 80\r'")) {
        tmux.await("w 80 5a").keys("test", "Enter").await("E!").keys("C-a", "C-x").await("closed");
        tmux.await(screen -> screen.text().contains("\n5a "));
        assertThat(board.isAlive()).isTrue();
      }
    } finally {
      board.destroy();
    }
  }

  @Test
  void withNobodyOnThePtyBytesAreDroppedAndCounted() throws IOException {
    Path script =
        Files.writeString(folder.resolve("s"), "send \"" + "x".repeat(100_000) + "\"\nwait 1ms");
    Tools.Result result =
        Tools.run(
            Cli.process("run", "loopback", "--headless", "--serial", "pty", "--script", script),
            new byte[0]);
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("dropped 100000 serial bytes");
  }
}
