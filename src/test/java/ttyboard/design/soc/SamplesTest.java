package ttyboard.design.soc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

class SamplesTest {
  private static final Path SAMPLES = Path.of("demos/soc");

  @Test
  void theCommittedImagesAreWhatTheSourcesMake(@TempDir Path folder) throws IOException {
    Tools.require(Toolchain.GCC, "make");
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || Tools.run(Toolchain.GCC, "-dumpversion").out().startsWith("12.2"),
        "the images are made with Debian 12's compiler, and another gives other bytes");
    for (String name : names(SAMPLES, "Makefile|.*\\.(c|h|S|ld)")) {
      Files.copy(SAMPLES.resolve(name), folder.resolve(name));
    }
    Tools.Result make = Tools.run("make", "-C", folder.toString());
    assertThat(make.err()).doesNotContain("warning:");
    assertThat(make.status()).as(make.err()).isZero();
    assertThat(names(SAMPLES, ".*\\.hex")).isEqualTo(names(folder, ".*\\.hex")).isNotEmpty();
    for (String image : names(folder, ".*\\.hex")) {
      assertThat(Files.readAllLines(SAMPLES.resolve(image)))
          .withFailMessage("%s is stale: run make in %s", image, SAMPLES)
          .isEqualTo(Files.readAllLines(folder.resolve(image)));
    }
  }

  @Test
  void primesCountsAsTheTablesDo() {
    Rig rig = sample("primes");
    rig.play("wait halt within 1s");
    assertThat(rig.serial().lines())
        .containsExactly(
            "168 primes below 1000",
            "1229 primes below 10000",
            "9592 primes below 100000",
            "78498 primes below 1000000");
  }

  @Test
  void theStopwatchKeepsTimeAndObeysItsButton() {
    sample("timer")
        .play(
            """
            wait 1239ms
            press center
            wait 300ms
            expect digits "000001.23" within 1ms
            send "q"
            expect serial "1230 ms"
            wait halt within 10ms
            """);
  }

  /** -2.2 escapes in one step, and the origin never. */
  @Test
  void theFractalFillsTheFrameBuffer() {
    sample("fractal")
        .play(
            """
                expect pixel 0 479 #000055
                expect mode 640x480@60
                expect pixel 1 241 #000055
                expect pixel 440 240 #000000
                key space
                wait halt within 10ms
                """);
  }

  @Test
  void sketchDrawsWhereTheMouseDrags() {
    String matrix =
        sample("sketch")
            .play(
                """
                expect pixel 322 242 #eeddbb
                switches 0xf00
                mouse move -300 -200
                mouse down left
                mouse move 70 0
                mouse up left
                expect pixel 50 45 #ff0000
                expect pixel 322 242 #112244
                wait 50ms
                print matrix
                """);
    assertThat(matrix.lines().limit(3))
        .containsExactly("................", "###.............", "................");
  }

  private static Rig sample(String name) {
    return Rig.of(Toolchain.soc(SAMPLES.resolve(name + ".hex")));
  }

  private static List<String> names(Path folder, String pattern) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches(pattern))
          .sorted()
          .toList();
    }
  }
}
