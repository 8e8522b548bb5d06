package ttyboard.tui.term;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.board.Frame;
import ttyboard.script.Screenshots;
import ttyboard.testing.Rig;
import ttyboard.testing.Tools;

/** What we encode, libsixel decodes. */
class SixelEncoderTest {
  /** The worst and the mean difference of any channel. */
  private record Errors(int worst, double mean) {}

  private static Errors roundTrip(SixelEncoder encoder, int[][] rows, Rect part, boolean onBlack)
      throws IOException {
    Tools.require("sixel2png");
    // libsixel gives its last register to what is not painted.
    String ground = onBlack ? "#255;2;0;0;0#255$?" : "";
    byte[] sixel =
        encoder.encode(rows, part, onBlack).replace("\033\\", ground + "\033\\").getBytes(US_ASCII);
    byte[] png = Tools.run(new ProcessBuilder("sixel2png"), sixel).bytes();
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(image.getWidth()).isEqualTo(part.width());
    assertThat(image.getHeight()).isEqualTo(part.height());
    int worst = 0;
    long sum = 0;
    for (int i = 0; i < 3 * part.width() * part.height(); i++) {
      int x = i / 3 % part.width();
      int y = i / 3 / part.width();
      int wanted = rows[part.y() + y][part.x() + x] >> 8 * (i % 3) & 0xff;
      int error = Math.abs((image.getRGB(x, y) >> 8 * (i % 3) & 0xff) - wanted);
      worst = Math.max(worst, error);
      sum += error;
    }
    return new Errors(worst, sum / (3.0 * part.width() * part.height()));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "3, 7", "4, 40", "5, 256"})
  void anyRectangleWithFewEnoughColoursIsExact(int seed, int count) throws IOException {
    Random random = new Random(seed);
    SixelEncoder encoder = new SixelEncoder(256);
    for (int round = 0; round < 4; round++) {
      int[] colors = random.ints(count, 0, 1 << 24).toArray();
      int[][] rows = new int[70][90];
      for (int[] row : rows) {
        for (int x = 0; x < row.length; x += 1 + random.nextInt(1 + 4 * round)) {
          Arrays.fill(row, x, row.length, colors[random.nextInt(count)]);
        }
      }
      Rect part =
          new Rect(
              random.nextInt(9), random.nextInt(9), 2 + random.nextInt(80), 2 + random.nextInt(60));
      // Sixel gives a channel in percent.
      assertThat(roundTrip(encoder, rows, part, false).worst()).isLessThanOrEqualTo(2);

      int first = rows[part.y()][part.x()];
      for (int[] row : rows) {
        Arrays.setAll(row, x -> row[x] == first ? 0 : row[x]);
      }
      assertThat(roundTrip(encoder, rows, part, true).worst()).isLessThanOrEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"pong, 256, 1", "comic, 256, 1.5", "picture, 256, 2.5", "picture, 16, 12"})
  void aWholeFrameIsAsNearAsItsColoursAllow(String design, int registers, double mean)
      throws IOException {
    Rig rig = Rig.of(design);
    rig.play("wait 200ms");
    Frame frame = rig.board().monitor.frame();
    int[][] rows = new int[frame.height()][];
    Arrays.setAll(rows, frame::row);
    Rect whole = new Rect(0, 0, frame.width(), frame.height());
    assertThat(roundTrip(new SixelEncoder(registers), rows, whole, false).mean()).isLessThan(mean);
  }

  @Test
  void theBarsTakeNoMoreBytesThanImg2sixelGivesThem(@TempDir Path folder) {
    Tools.require("img2sixel");
    Rig rig = Rig.of("bars");
    rig.play("wait 200ms");
    Frame frame = rig.board().monitor.frame();
    Screenshots.write(frame, folder.resolve("bars.png"));
    int[][] rows = new int[frame.height()][];
    Arrays.setAll(rows, frame::row);
    assertThat(new SixelEncoder(256).encode(rows, new Rect(0, 0, 640, 480), true).length())
        .isLessThanOrEqualTo(
            Tools.run("img2sixel", folder.resolve("bars.png").toString()).bytes().length);
  }
}
