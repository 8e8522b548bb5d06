package ttyboard.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Time;
import ttyboard.testing.Cli;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

class DemosTest {
  static Stream<String> demos() {
    return Stream.concat(Catalog.names().stream(), Stream.of("tour"));
  }

  @ParameterizedTest
  @MethodSource("demos")
  void everyDesignHasACaptionedDemoThatChecksItself(String name) throws IOException {
    List<String> lines = script(name).lines().toList();
    assertThat(lines).anyMatch(line -> line.startsWith("expect "));
    assertThat(lines)
        .filteredOn(line -> line.startsWith("caption "))
        .isNotEmpty()
        .allMatch(line -> line.length() <= "caption \"\"".length() + 76);
    Tools.Result result = Cli.run("demo", name, "--headless");
    assertThat(result.status()).as(result.err()).isZero();
  }

  @Test
  void noScriptIsWithoutADesign() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("demos"))) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".script")))
          .containsExactlyInAnyOrderElementsOf(demos().map(name -> name + ".script").toList());
    }
  }

  @Test
  void theTourTakesAboutAMinute() throws IOException {
    long total = 0;
    for (String stop : ("shell\n" + script("tour")).split("\ndesign ")) {
      String[] nameAndScript = stop.split("\n", 2);
      try (Rig rig = Rig.of(nameAndScript[0])) {
        rig.play(nameAndScript[1]);
        total += rig.board().now();
      }
    }
    assertThat(total).isBetween(50 * Time.SECOND, 70 * Time.SECOND);
  }

  @Test
  void everyDatasheetFitsTheScreen() {
    for (BuiltIn builtIn : Catalog.ALL) {
      Datasheet sheet = builtIn.datasheet();
      assertThat(sheet.summary()).hasSizeBetween(10, 60);
      assertThat(sheet.hint()).hasSizeBetween(10, 76);
      assertThat(sheet.help()).hasSizeGreaterThan(100);
      assertThat(sheet.help().lines().filter(line -> line.startsWith(" ")))
          .allMatch(line -> line.length() <= 70);
    }
  }

  private static String script(String name) throws IOException {
    return Files.readString(Path.of("demos", name + ".script"));
  }
}
