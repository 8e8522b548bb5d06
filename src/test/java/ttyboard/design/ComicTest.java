package ttyboard.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.format.BadInputException;
import ttyboard.format.picture.PixelFormat;
import ttyboard.signal.Bus;

class ComicTest {
  @TempDir private Path folder;

  @Test
  void theBundledPagesAreShownDoubledAndTurningStopsAtBothEnds() throws IOException {
    Lab lab = new Lab("comic");
    lab.play("press left");
    for (int page = 1; page <= 5; page++) {
      BufferedImage image = ImageIO.read(Path.of("demos/comic/" + page + ".png").toFile());
      lab.play("expect digits \"PAgE000" + page + "\"");
      lab.assertPicture("640x480@60", (x, y) -> image.getRGB(x / 2, y / 2) & 0xffffff);
      lab.play("press right");
    }
    lab.play("press left", "expect digits \"PAgE0004\"", "reset", "expect digits \"PAgE0001\"");
  }

  @Test
  void aPressTurnsOnePageHoweverLongItIsOrBounces() {
    Lab lab = new Lab("comic");
    lab.play(
        "button down right\nwait 1ms\nbutton up right\nwait 1ms\n".repeat(4), "press right for 2s");
    lab.play("expect digits \"PAgE0002\"");
  }

  @Test
  void switch0IsThePowerAndThePageIsKept() {
    new Lab("comic")
        .play(
            "press right",
            "switch 0 off",
            "expect mode none",
            "expect digits \"        \"",
            "press right",
            "switch 0 on",
            "expect mode 640x480@60",
            "expect digits \"PAgE0002\"");
  }

  @Test
  void theDigitsAreScannedAt625ASecond() {
    Lab lab = new Lab("comic");
    Bus anodes = lab.board().pins.anodes;
    List<Integer> lit = new ArrayList<>();
    anodes.onChange(() -> lit.add(anodes.value()));
    lab.play("wait 1s");
    assertThat(lit).filteredOn(value -> value != 0xff).hasSize(625);
  }

  @Test
  void aMatlabCoeFileHasRedInTheLowNibble() throws IOException {
    String words =
        IntStream.range(0, 320 * 240)
            .mapToObj(i -> Integer.toHexString(i % 4093))
            .collect(Collectors.joining(",\n"));
    Path file = folder.resolve("page.coe");
    Files.writeString(
        file, "memory_initialization_radix=16;\nmemory_initialization_vector=\n" + words + ";");
    new Lab("comic", new DesignOptions(List.of(file), null, null, null, PixelFormat.BGR444))
        .assertPicture(
            "640x480@60",
            (x, y) -> {
              int word = (x / 2 + y / 2 * 320) % 4093;
              return (word & 15) * 0x110000 + (word >> 4 & 15) * 0x1100 + (word >> 8) * 0x11;
            });
  }

  @Test
  void aFolderIsReadInNaturalOrderAndADamagedPageIsOnlyReported() throws IOException {
    Lab.png(folder.resolve("p10.png"), 32, 24, (x, y) -> 0x0000ff);
    Lab.png(folder.resolve("p2.png"), 480, 480, (x, y) -> 0x12f4a7);
    Files.writeString(folder.resolve("p3.png"), "not a picture");
    Lab lab = new Lab("comic", Lab.loading(folder));
    List<String> log = lab.log();
    lab.assertPicture("640x480@60", (x, y) -> x >= 80 && x < 560 ? 0x11ffaa : 0);

    lab.play("press right", "expect digits \"PAgE0002\"", "expect pixel 320 240 #cc2222");
    assertThat(log).singleElement().asString().contains("page 2", "p3.png");
    assertThat(lab.board().pins.debug.trouble()).contains("p3.png");

    lab.play("press right");
    lab.assertPicture("640x480@60", (x, y) -> 0x0000ff);
    assertThat(lab.board().pins.debug.trouble()).isEmpty();
  }

  @Test
  void aDamagedFirstPageIsRefusedBeforeTheRun() throws IOException {
    Path file = Files.writeString(folder.resolve("cover.png"), "not a picture");
    assertThatThrownBy(() -> new Lab("comic", Lab.loading(file)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cover.png");
  }
}
