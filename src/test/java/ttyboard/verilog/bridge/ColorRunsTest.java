package ttyboard.verilog.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import ttyboard.signal.Clock;
import ttyboard.signal.ColorDepth;
import ttyboard.signal.ColorPins;
import ttyboard.verilog.compile.Wave;

class ColorRunsTest {
  private static final Clock PIXEL = new Clock(25_175_000);
  private static final long DELAY = 5000;
  private static final List<Wave> CLOCKS =
      List.of(
          new Wave(100_000_000, DELAY), new Wave(PIXEL.hertz(), DELAY), new Wave(5_000_000, DELAY));

  private record Pixel(double end, int color) {}

  /** The first change, at an odd pixel, shows which clock it is. Then every pixel is exact. */
  @Property(tries = 50, seed = "3")
  void runsShowTheColourThatThePinsHadWhereverTheyAreCut(@ForAll long seed) {
    Random random = new Random(seed);
    TreeMap<Double, Pixel> driven = new TreeMap<>();
    ColorPins pins = new ColorPins();
    pins.onRun(
        (start, period, pixels, offset, count) -> {
          assertThat(start + 2.0)
              .isGreaterThan(driven.isEmpty() ? 0 : driven.lastEntry().getValue().end());
          for (int i = 0; i < count; i++) {
            driven.put(start + i * period, new Pixel(start + (i + 1) * period, pixels[offset + i]));
          }
        });
    ColorRuns runs = new ColorRuns(pins, CLOCKS, ColorDepth.RGB444, 0);
    int[] colors = new int[20_000];
    int longest = random.nextBoolean() ? 4 : 12_000;
    for (int pixel = 1; pixel < colors.length; pixel++) {
      colors[pixel] = colors[pixel - 1];
      if (pixel == 1 || random.nextInt(longest) == 0) {
        colors[pixel] = random.nextInt(3) * 0x5a5;
        runs.change(DELAY + PIXEL.time(pixel), colors[pixel]);
      }
      if (random.nextInt(4 * longest) == 0) {
        runs.cut(DELAY + PIXEL.time(pixel) + random.nextInt(3) * random.nextInt(19_000));
      }
    }
    runs.cut(DELAY + PIXEL.time(colors.length));
    for (int pixel = 10; pixel < colors.length; pixel++) {
      double middle = DELAY + (pixel + 0.5) * PIXEL.period();
      Pixel shown = driven.floorKey(middle) == null ? null : driven.floorEntry(middle).getValue();
      int color = shown == null || shown.end() < middle ? 0 : shown.color();
      assertThat(color).as("pixel %d", pixel).isEqualTo(ColorPins.rgb444(colors[pixel]));
    }
  }
}
