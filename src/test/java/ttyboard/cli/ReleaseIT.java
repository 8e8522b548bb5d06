package ttyboard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.testing.Tmux;
import ttyboard.testing.Tools;

/** The archive, unpacked in an awkward place and run through a link. */
class ReleaseIT {
  @TempDir static Path folder;

  private static Path home() {
    return folder.resolve("my tools/ttyboard");
  }

  private static Tools.Result sh(String script, Map<String, String> environment) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", script).directory(folder.toFile());
    shell.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    shell.environment().putAll(environment);
    return Tools.run(shell, new byte[0]);
  }

  @BeforeAll
  static void unpack() throws IOException {
    Tools.require("tar");
    Files.createDirectories(home());
    Tools.Result result =
        sh(
            "tar -xzf \"$TARGET\"/ttyboard-*.tar.gz -C 'my tools/ttyboard' --strip-components=1"
                + " && ln -s 'my tools/ttyboard/bin/ttyboard' link && chmod -R a-w 'my tools' && chmod a+rx .",
            Map.of("TARGET", Path.of("target").toAbsolutePath().toString()));
    assertThat(result.err()).isEmpty();
  }

  /** This Java, and any others of 17 or later that Debian's folder has. */
  private static List<String> javas() throws IOException {
    Path others = Path.of("/usr/lib/jvm");
    try (Stream<Path> homes = Files.isDirectory(others) ? Files.list(others) : Stream.empty()) {
      Stream<String> recent =
          homes
              .filter(java -> !Files.isSymbolicLink(java))
              .filter(
                  java ->
                      Tools.read(java.resolve("release"))
                          .matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*"))
              .map(Path::toString);
      return Stream.concat(Stream.of(System.getProperty("java.home")), recent).distinct().toList();
    }
  }

  @Test
  void runsOnEachJavaWithNoWarningAndInTheCallersFolder() throws IOException {
    Files.writeString(folder.resolve("s"), "screenshot 图.png");
    for (String java : javas()) {
      Tools.Result result =
          sh(
              "./link run bars --headless --script s && ls *.png && rm *.png",
              Map.of("JAVA_HOME", java, "LC_ALL", "C"));
      assertThat(result.err()).isEmpty();
      assertThat(result.out()).isEqualTo("图.png\n");
    }
  }

  @Test
  void drawsOnEachJavaAndLeavesNothingOnTheTerminal() throws IOException {
    for (String java : javas()) {
      try (Tmux tmux =
          new Tmux(folder, 80, 24, "XDG_CACHE_HOME=$PWD/cache JAVA_HOME='" + java + "' ./link")
              .await("Ctrl+Q")) {
        tmux.keys("F2", "test", "Enter").await("E!").keys("C-q").await("status");
        assertThat(tmux.screen().text().strip()).isEqualTo("status 0");
      }
    }
  }

  @Test
  void runsForAUserWhoCanWriteNowhere() {
    Tools.require("setpriv");
    String user =
        System.getProperty("user.name").equals("root")
            ? "setpriv --reuid=65534 --regid=65534 --clear-groups "
            : "";
    Tools.Result result =
        sh(user + "./link demo comic --headless", Map.of("XDG_CACHE_HOME", home().toString()));
    assertThat(result.err()).isEmpty();
    assertThat(result.status()).isZero();
  }

  @Test
  void aMissingOrOldJavaGetsAPlainMessage() throws IOException {
    Path old = folder.resolve("old");
    Tools.Result missing = sh("./link", Map.of("JAVA_HOME", old.toString()));
    assertThat(missing.err()).startsWith("ttyboard: cannot find Java").hasLineCount(1);
    Path java = Files.createDirectories(old.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n")
        .toFile()
        .setExecutable(true);
    Tools.Result tooOld = sh("./link", Map.of("JAVA_HOME", old.toString()));
    assertThat(tooOld.err()).contains("is Java 8", "17 or later").hasLineCount(1);
    assertThat(List.of(missing.status(), tooOld.status())).containsOnly(2);
  }

  @Test
  void runsVerilogInTwoGigabytesOfAddressSpace() {
    Tools.Result result =
        sh(
            "ulimit -v 2000000 && ./link run \"$DEMO\" --headless --script \"$DEMO\"/check.script",
            Map.of("DEMO", Path.of("demos/verilog-console").toAbsolutePath().toString()));
    assertThat(result.status()).as(result.err()).isZero();
  }

  @Test
  void aJavaThatCannotStartIsNotAFailedCheck() {
    assertThat(sh("./link list", Map.of()).status()).isZero();
    for (String setting :
        List.of(
            "ulimit -v 200000;",
            "TTYBOARD_JAVA_OPTS=-Xmx1k",
            "TTYBOARD_JAVA_OPTS=-Xnonsense",
            "JAVA_TOOL_OPTIONS=-XX:+UseG1GC")) {
      Tools.Result result = sh(setting + " ./link list", Map.of());
      assertThat(result.out()).isEmpty();
      assertThat(result.err()).startsWith("ttyboard: Java cannot start");
      assertThat(result.status()).isEqualTo(2);
    }
  }

  @Test
  void verilogRunsOnEachJavaWithNoWarningAndInASmallHeapThatTheUserSets() throws IOException {
    String project = Path.of("demos/verilog-blinker").toAbsolutePath().toString();
    for (String java : javas()) {
      for (String options : List.of("", "-Xmx64m", "-XX:MaxHeapSize=64m")) {
        Tools.Result result =
            sh(
                "./link run \"$PROJECT\" --headless --for 100ms",
                Map.of("JAVA_HOME", java, "PROJECT", project, "TTYBOARD_JAVA_OPTS", options));
        assertThat(result.err() + result.out()).isEmpty();
        assertThat(result.status()).isZero();
      }
    }
  }

  @Test
  void hasTheManPagesAndCompletionThatWorks() {
    Tools.require("bash");
    assertThat(home().resolve("share/man/man1/ttyboard.1")).exists();
    assertThat(home().resolve("share/man/man5/ttyboard-script.5")).exists();
    String complete =
        ". \"$0\"; COMP_LINE='ttyboard run --hea'; COMP_WORDS=(ttyboard run --hea); COMP_CWORD=2; _complete_ttyboard; echo $COMPREPLY";
    assertThat(
            Tools.run(
                    "bash",
                    "-c",
                    complete,
                    home().resolve("share/bash-completion/completions/ttyboard").toString())
                .out())
        .isEqualTo("--headless\n");
  }
}
