package ttyboard.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.signal.Key;
import ttyboard.testing.Cli;
import ttyboard.testing.Tools;

class ScriptManualTest {
  private static final String PAGE = Tools.read(Path.of("man/ttyboard-script.5"));

  @Test
  void everyWordOfTheLanguageIsInTheManPage() {
    Parser.COMMANDS.forEach(
        command -> assertThat(PAGE).containsPattern("\n\\.It Ic " + command + "\\s"));
    Parser.CHECKS.forEach(check -> assertThat(PAGE).contains(".It Ic expect Cm " + check + " "));
    Span.UNITS.forEach(unit -> assertThat(PAGE).containsPattern("\n\\.Cm .*\\b" + unit + "\\b"));
    for (Command.Reading reading : Command.Reading.values()) {
      assertThat(PAGE).containsPattern("\\.It Ic print Cm .*" + Words.label(reading));
    }
    for (Key key : Key.values()) {
      if (!key.label().matches(".|(f|kp)\\d+")) {
        assertThat(PAGE).containsPattern("\n\\.Cm .*\\b" + key.label() + "\\b");
      }
    }
  }

  @Test
  void itsExampleRuns(@TempDir Path folder) throws IOException {
    String example =
        PAGE.substring(PAGE.indexOf(".Bd -literal") + 12, PAGE.indexOf("\n.Ed"))
            .replace("\\e", "\\");
    Path script = Files.writeString(folder.resolve("check.script"), example);
    assertThat(Cli.run("run", "shell", "--headless", "--script", script).err()).isEmpty();
    assertThat(folder.resolve("shell.png")).exists();
  }
}
