package ttyboard.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ttyboard.board.Board;
import ttyboard.format.BadInputException;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;

class SmallLabsTest {
  private static final int[] BARS = {
    0xff0000, 0xff8200, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0xffffff, 0xd6d3d6
  };

  @Test
  void ps2LedsShiftsEachBitInFromTheLeft() {
    Lab lab = new Lab("ps2-leds");
    List<Integer> steps = new ArrayList<>();
    lab.board().pins.leds.onChange(() -> steps.add(lab.board().pins.leds.value()));
    lab.play("expect leds 0xffff", "key down a", "expect leds 0x1cff");
    assertThat(steps)
        .containsExactly(0x7fff, 0x3fff, 0x9fff, 0xcfff, 0xe7ff, 0x73ff, 0x39ff, 0x1cff);
    lab.play(
        "key up a", "expect leds 0x1cf0", "expect digits \"1CF0\"", "reset", "expect leds 0xffff");
  }

  @Test
  void uartLedsShowsTheLastByte() {
    new Lab("uart-leds")
        .play(
            "expect leds 0x55",
            "send \"A\\xc3\"",
            "expect leds 0xc3",
            "expect digits \"C3\"",
            "reset",
            "expect leds 0x55");
  }

  @Test
  void loopbackReturnsEveryByteOfALongBurst() {
    Lab lab = new Lab("loopback");
    byte[] burst = new byte[10_000];
    new Random(434).nextBytes(burst);
    ByteArrayOutputStream returned = new ByteArrayOutputStream();
    lab.board().serial.onByte(returned::write);
    lab.board().serial.send(burst);
    lab.play("wait 1s");
    assertThat(returned.toByteArray()).isEqualTo(burst);
  }

  @Test
  void loopbackCounts434ClocksAt50MhzOrIsABareWire() {
    Lab lab = new Lab("loopback");
    Board board = lab.board();
    List<Long> edges = new ArrayList<>();
    board.pins.uartTx.onChange(() -> edges.add(board.now()));
    lab.play("send \"\\xff\"", "wait 1ms");
    assertThat(edges.get(1) - edges.get(0)).isEqualTo(434 * 20 * Time.NS);

    edges.clear();
    lab.play("switch 0 on");
    long start = board.now();
    board.pins.uartRx.set(false);
    lab.play("wait 833us");
    board.pins.uartRx.set(true);
    lab.play("wait 1ms");
    assertThat(edges).containsExactly(start, start + 833 * Time.US);
  }

  @Test
  void colorFillsTheScreenFromTwelveSwitches() {
    Lab lab = new Lab("color");
    lab.assertPicture("1024x768@60", (x, y) -> 0x0088cc);
    lab.play("switches 0xfa51");
    lab.assertPicture("1024x768@60", (x, y) -> 0xaa5511);
    new Lab("color", Lab.inMode("800x600@60")).assertPicture("800x600@60", (x, y) -> 0x0088cc);
  }

  @Test
  void barsFollowsTheSwitchesThroughEveryMode() {
    Lab lab = new Lab("bars");
    lab.assertPicture("640x480@60", (x, y) -> BARS[x / 64]);
    for (int switches = 7; switches >= 0; switches--) {
      VideoMode mode = VideoMode.ALL.get(switches);
      lab.play("switches " + switches);
      lab.assertPicture(mode.name(), (x, y) -> BARS[(int) (x / (mode.width() / 10.0) + 1e-9)]);
    }
  }

  @Test
  void barsStartsInTheModeAskedFor() {
    new Lab("bars", Lab.inMode("800x600@72")).assertPicture("800x600@72", (x, y) -> BARS[x / 80]);
  }

  @Test
  void pictureCentresTheBundledOne() throws IOException {
    BufferedImage image = ImageIO.read(Path.of("demos/picture.png").toFile());
    new Lab("picture")
        .assertPicture(
            "640x480@60",
            (x, y) ->
                x < 16 || x >= 624 || y < 12 || y >= 468
                    ? 0
                    : image.getRGB(x - 16, y - 12) & 0xffffff);
  }

  @Test
  void pictureCutsAUsersFileToRgb565(@TempDir Path folder) throws IOException {
    Path file = Lab.png(folder.resolve("a.png"), 100, 50, (x, y) -> x < 30 ? 0x878787 : 0xff0307);
    DesignOptions options =
        new DesignOptions(List.of(file), VideoMode.ALL.get(2), null, null, null);
    new Lab("picture", options)
        .assertPicture(
            "800x600@60",
            (x, y) ->
                x < 350 || x >= 450 || y < 275 || y >= 325 ? 0 : x < 380 ? 0x848684 : 0xff0000);
    assertThatThrownBy(() -> new Lab("picture", Lab.loading(file, file)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("comic");
  }

  @Test
  void pictureShrinksWhatIsLargerThanTheScreen(@TempDir Path folder) throws IOException {
    Path file = Lab.png(folder.resolve("wide.png"), 1280, 480, (x, y) -> 0x00ff00);
    new Lab("picture", Lab.loading(file))
        .assertPicture("640x480@60", (x, y) -> y >= 120 && y < 360 ? 0x00ff00 : 0);
  }
}
