package ttyboard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ttyboard.design.Catalog;
import ttyboard.format.font.Fonts;
import ttyboard.run.WaveDump;
import ttyboard.signal.VideoMode;
import ttyboard.testing.Tools;

/** Whatever the program offers is in the manual. */
class ManualTest {
  private static final String PAGE = Tools.read(Path.of("man/ttyboard.1"));

  private static String word(String word) {
    return "(?<![\\w-])" + Pattern.quote(word) + "(?![\\w-])";
  }

  @Test
  void everyCommandAndOptionIsInTheManPageAndNoOtherOption() {
    List<String> options = new ArrayList<>();
    Main.commandLine(Main.COMMANDS)
        .getSubcommands()
        .forEach(
            (name, command) -> {
              assertThat(PAGE).contains(".It Cm " + name + "\n");
              command
                  .getCommandSpec()
                  .options()
                  .forEach(option -> options.add(option.longestName()));
            });
    assertThat(
            Pattern.compile("Fl (-[a-z0-9-]+)")
                .matcher(PAGE)
                .results()
                .map(match -> "-" + match.group(1)))
        .hasSameElementsAs(options);
  }

  @Test
  void everyDesignHasAnEntryAndADescription() {
    for (String design : Catalog.names()) {
      assertThat(PAGE).contains(".It Cm " + design + "\n");
      assertThat(Path.of("man/designs.md")).content().contains("`" + design + "`");
    }
  }

  @Test
  void everyModeSignalAndFontIsNamed() {
    Stream.of(VideoMode.names(), WaveDump.names(), Fonts.NAMES)
        .flatMap(List::stream)
        .filter(name -> !name.matches("(seg|dp|hex)[2-9].*"))
        .forEach(name -> assertThat(PAGE).containsPattern(word(name)));
  }

  @Test
  void theManPagesAreCleanUnderMandoc() {
    Tools.require("mandoc");
    Tools.Result lint =
        Tools.run("mandoc", "-T", "lint", "man/ttyboard.1", "man/ttyboard-script.5");
    assertThat(lint.out()).isEmpty();
    assertThat(lint.status()).isZero();
  }

  @Test
  void theReadmeListsEveryPageAndEveryLinkLeadsSomewhere() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("man"))) {
      for (Path page : Stream.concat(files, Stream.of(Path.of("README.md"))).toList()) {
        if (page.startsWith("man") && !page.toString().endsWith(".png")) {
          assertThat(Path.of("README.md")).content().contains("(" + page + ")");
        }
        if (page.toString().endsWith(".md")) {
          Pattern.compile("]\\((?!https:)([^)#]+)")
              .matcher(Tools.read(page))
              .results()
              .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
        }
      }
    }
  }
}
