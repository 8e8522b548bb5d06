package ttyboard.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;
import ttyboard.signal.Wire;

class VgaTimingTest {
  private final Pins pins = new Pins();
  private final Scheduler scheduler = new Scheduler();
  private final int[] line = new int[1920];
  private final VgaTiming timing = new VgaTiming(pins, scheduler, y -> line);

  /** The figures are VESA's: kHz, then each axis from its sync pulse on. */
  @ParameterizedTest
  @CsvSource({
    "640x480@60,    25175,  96,  48,  640,  800, 2, 33,  480,  525, false",
    "640x480@75,    31500,  64, 120,  640,  840, 3, 16,  480,  500, false",
    "800x600@60,    40000, 128,  88,  800, 1056, 4, 23,  600,  628, true",
    "800x600@72,    50000, 120,  64,  800, 1040, 6, 23,  600,  666, true",
    "1024x768@60,   65000, 136, 160, 1024, 1344, 6, 29,  768,  806, false",
    "1280x720@60,   74250,  40, 220, 1280, 1650, 5, 20,  720,  750, true",
    "1280x1024@60, 108000, 112, 248, 1280, 1688, 3, 38, 1024, 1066, true",
    "1920x1080@60, 148500,  44, 148, 1920, 2200, 5, 36, 1080, 1125, true"
  })
  void everyEdgeAndRunIsWhereVesaPutsIt(
      String mode,
      long kilohertz,
      int hSync,
      int hBack,
      int width,
      int hTotal,
      int vSync,
      int vBack,
      int height,
      int vTotal,
      boolean positive) {
    timing.start(VideoMode.named(mode).orElseThrow());
    List<Long> lineEdges = edges(pins.hsync, positive);
    List<Long> frameEdges = edges(pins.vsync, positive);
    List<Long> runs = new ArrayList<>();
    pins.color.onRun(
        (start, period, pixels, offset, count) -> {
          runs.add(start);
          assertThat(count).isEqualTo(width);
        });
    scheduler.runUntil(20 * Time.MS);

    long origin = frameEdges.get(0);
    LongUnaryOperator clocks = time -> Math.round((time - origin) * kilohertz / 1e9);
    assertThat(clocks.applyAsLong(frameEdges.get(1))).isEqualTo(vSync * hTotal);
    assertThat(clocks.applyAsLong(frameEdges.get(2))).isEqualTo(vTotal * hTotal);
    assertThat(lineEdges.stream().mapToLong(Long::longValue).map(clocks).limit(2L * vTotal))
        .isEqualTo(range(2 * vTotal, i -> i / 2 * hTotal + i % 2 * hSync));
    assertThat(
            runs.stream().mapToLong(Long::longValue).filter(t -> t < frameEdges.get(2)).map(clocks))
        .isEqualTo(range(height, y -> (vSync + vBack + y) * hTotal + hSync + hBack));
  }

  @Test
  void theClockDoesNotDrift() {
    timing.start(VideoMode.VGA);
    List<Long> edges = edges(pins.vsync, false);
    scheduler.runUntil(17 * Time.SECOND);
    // 1007 frames of 420,000 pixels at 25.175 MHz are exactly 16.8 s.
    assertThat(edges.get(2 * 1007) - edges.get(0)).isEqualTo(16_800 * Time.MS);
  }

  @Test
  void itStopsAndStartsInAnotherMode() {
    List<Long> frames = new ArrayList<>();
    timing.onFrame(() -> frames.add(scheduler.now()));
    timing.start(VideoMode.VGA);
    scheduler.runUntil(Time.SECOND);
    assertThat(frames).hasSize(59);

    timing.stop();
    List<Long> edges = edges(pins.hsync, false);
    scheduler.runUntil(2 * Time.SECOND);
    assertThat(edges).isEmpty();

    timing.start(VideoMode.named("640x480@75").orElseThrow());
    scheduler.runUntil(3 * Time.SECOND + Time.MS);
    assertThat(frames.get(frames.size() - 1) - frames.get(frames.size() - 4))
        .isEqualTo(40 * Time.MS);
  }

  private static List<Long> range(int count, IntUnaryOperator value) {
    return IntStream.range(0, count).map(value).asLongStream().boxed().toList();
  }

  /** The times of a sync line's edges from now on. The first one begins a pulse. */
  private List<Long> edges(Wire sync, boolean positive) {
    assertThat(sync.high()).isNotEqualTo(positive);
    List<Long> times = new ArrayList<>();
    sync.onChange(() -> times.add(scheduler.now()));
    return times;
  }
}
