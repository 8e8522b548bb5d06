package ttyboard.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;
import ttyboard.testing.WiredDesign;

/**
 * The waveforms are written here from VESA's table. They owe nothing to the product's generator.
 */
class MonitorTest {
  private static final int[] H = {640, 16, 96, 48};
  private static final int[] V = {480, 10, 2, 33};

  private final Board board = new Board(WiredDesign.DATASHEET, BenchSetup.DEFAULT);
  private double time;
  private boolean positive;
  private boolean blanks = true;
  private IntBinaryOperator picture = MonitorTest::pattern;

  /** How many pixels after the start of the line vsync moves. */
  private int vsyncAt;

  /** How many times a run repeats each pixel, as a design with a faster clock would. */
  private int clocksAPixel = 1;

  MonitorTest() {
    board.powerOn(new WiredDesign((pins, scheduler) -> {}));
    time = board.now();
  }

  private static int pattern(int x, int y) {
    return 0x800000 | y << 11 | x;
  }

  /** Each axis is active, front porch, sync, back porch, in the order that counters run. */
  private void scan(int frames, double megahertz, int[] h, int[] v) {
    double period = 1e6 / megahertz;
    int total = IntStream.of(h).sum();
    int syncStart = h[0] + h[1];
    for (int line = 0; line < frames * IntStream.of(v).sum(); line++) {
      int y = line % IntStream.of(v).sum();
      boolean vsync = y >= v[0] + v[1] && y < v[0] + v[1] + v[2];
      at(0, period);
      if (y < v[0] || !blanks) {
        int[] run =
            IntStream.range(0, (blanks ? h[0] : syncStart) * clocksAPixel)
                .map(i -> picture.applyAsInt(i / clocksAPixel, y))
                .toArray();
        board.pins.color.drive(board.now(), period / clocksAPixel, run, 0, run.length);
      }
      if (vsyncAt <= syncStart) {
        at(vsyncAt, period);
        board.pins.vsync.set(vsync == positive);
      }
      at(syncStart, period);
      board.pins.hsync.set(positive);
      at(syncStart + h[2], period);
      board.pins.hsync.set(!positive);
      time += total * period;
    }
  }

  private void at(int pixel, double period) {
    board.runUntil(Math.round(time + pixel * period));
  }

  private void assertPicture(String mode, IntBinaryOperator expected) {
    assertThat(board.monitor.status().headline()).isIn(mode, "measured " + mode);
    Frame frame = board.monitor.frame();
    for (int y = 0; y < frame.height(); y++) {
      int row = y;
      assertThat(frame.row(y))
          .as("line %d", y)
          .isEqualTo(
              IntStream.range(0, frame.width()).map(x -> expected.applyAsInt(x, row)).toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "640x480@60, 25.175, 640, 16, 96, 48, 480, 10, 2, 33",
    "640x480@75, 31.5, 640, 16, 64, 120, 480, 1, 3, 16",
    "800x600@60, 40.0, 800, 40, 128, 88, 600, 1, 4, 23",
    "800x600@72, 50.0, 800, 56, 120, 64, 600, 37, 6, 23",
    "1024x768@60, 65.0, 1024, 24, 136, 160, 768, 3, 6, 29",
    "1280x720@60, 74.25, 1280, 110, 40, 220, 720, 5, 5, 20",
    "1280x1024@60, 108.0, 1280, 48, 112, 248, 1024, 1, 3, 38",
    "1920x1080@60, 148.5, 1920, 88, 44, 148, 1080, 4, 5, 36"
  })
  void locksOnEveryModeInBothPolarities(ArgumentsAccessor row) {
    int[] h = IntStream.range(2, 6).map(row::getInteger).toArray();
    int[] v = IntStream.range(6, 10).map(row::getInteger).toArray();
    for (boolean polarity : new boolean[] {false, true}) {
      positive = polarity;
      scan(4, row.getDouble(1), h, v);
      assertPicture(row.getString(0), MonitorTest::pattern);
      assertThat(Diagnosis.faults(board)).isEmpty();
      time += 100 * Time.MS;
      board.runUntil((long) time);
      assertThat(board.monitor.frame()).isNull();
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "25 MHz,                    25, 16, 48, 10, 33",
    "524 lines,                 25, 16, 48, 10, 32",
    "526 lines,                 25, 16, 48, 11, 33",
    "521 lines,                 25, 16, 48, 10, 29",
    "801 pixels,                25, 16, 49, 10, 33",
    "swapped vertical porches,  25, 16, 48, 33, 10",
    "colour two pixels late,    25, 14, 50, 10, 33"
  })
  void putsUpWithWhatLabsGetWrong(
      String name, double megahertz, int hFront, int hBack, int vFront, int vBack) {
    positive = name.startsWith("524");
    scan(5, megahertz, new int[] {640, hFront, 96, hBack}, new int[] {480, vFront, 2, vBack});
    assertPicture("640x480@60", MonitorTest::pattern);
  }

  @ParameterizedTest
  @CsvSource({"640", "656"})
  void takesVsyncThatMovesWithTheFrontPorchOrWithHsync(int pixel) {
    vsyncAt = pixel;
    scan(4, 25.175, H, new int[] {480, 9, 2, 34});
    assertPicture("640x480@60", MonitorTest::pattern);
  }

  @Test
  void samplesColourThatRunsOnAFasterClock() {
    clocksAPixel = 4;
    scan(4, 25, H, V);
    assertPicture("640x480@60", MonitorTest::pattern);
  }

  @Test
  void anUnchangedPictureIsTheSameFrame() {
    scan(4, 25.175, H, V);
    Frame first = board.monitor.frame();
    scan(2, 25.175, H, V);
    assertThat(board.monitor.frame()).isNotNull().isSameAs(first);
  }

  @Test
  void saysWhichSyncIsMissing() {
    board.runUntil(Time.SECOND);
    assertThat(board.monitor.status().headline()).isEqualTo("no signal");
    assertThat(Diagnosis.blankScreen(board)).contains("no sync");
    time = board.now();
    scan(3, 25.175, H, new int[] {480, 10, 0, 35});
    assertThat(Diagnosis.blankScreen(board)).contains("hsync is pulsing but vsync is not");
    board.controls.reset(Time.SECOND);
    assertThat(Diagnosis.blankScreen(board)).isEqualTo("reset is held");
  }

  @Test
  void outOfRangeGivesTheMeasurementAndTheNearestMode() {
    scan(4, 100, H, V);
    assertThat(board.monitor.frame()).isNull();
    assertThat(Diagnosis.blankScreen(board))
        .contains(
            "out of range",
            "125.00 kHz, 238.1 Hz, 525 lines",
            "640x480@60",
            "100.0 MHz",
            "25.175 MHz");
  }

  private static int[] axis(String figures) {
    return Arrays.stream(figures.split(" ")).mapToInt(Integer::parseInt).toArray();
  }

  /** The standard figures are as edid-decode prints them. */
  @ParameterizedTest(name = "{0} at {1} MHz")
  @CsvSource({
    "1280x800@60,  83.46, 1, 1280 64 136 200, 800 1 3 24, KNOWN",
    "1280x800@60,  83.46, 1, 1280 64 136 201, 800 1 3 25, KNOWN",
    "1280x768@60,  79.5,  1, 1280 64 128 192, 768 3 7 20, KNOWN",
    "1366x768@60,  85.5,  1, 1366 70 143 213, 768 3 3 24, KNOWN",
    "1680x1050@60, 146.25, 1, 1680 104 176 280, 1050 3 6 30, KNOWN",
    "720x480@60,   27,    1, 720 16 62 60,    480 9 6 30, KNOWN",
    "800x480@60,   33.33, 3, 800 40 128 88,   480 10 2 33, KNOWN",
    "640x400@70,   25,    4, 640 16 96 48,    400 12 2 35, KNOWN",
    "720x400@70,   28.32, 1, 720 18 108 54,   400 12 2 35, KNOWN",
    "640x480@72,   31.5,  1, 640 24 40 128,   480 9 3 28, KNOWN",
    "480x272@60,   9,     1, 480 2 41 2,      272 2 10 2, KNOWN",
    "640x480@60,   25,    1, 640 36 96 48,    480 10 2 33, KNOWN",
    "800x600@75,   50,    2, 800 40 128 88,   600 1 4 23, OTHER_CLOCK",
    "640x480@79,   33.33, 3, 640 16 96 48,    480 10 2 33, OTHER_CLOCK",
    "700x500@57,   28,    1, 700 20 80 100,   500 10 4 30, MEASURED",
    "700x500@51,   25,    4, 700 20 80 100,   500 10 4 30, MEASURED",
    "333x217@60,   6.25,  16, 333 17 30 40,   217 9 3 19, MEASURED",
    "800x480@60,   33.33, 1, 800 210 20 26,   480 22 10 13, MEASURED",
    "800x480@60,   33.33, 3, 800 210 20 26,   480 22 10 13, MEASURED",
    "680x500@60,   25.175, 1, 680 8 96 16,    500 5 2 18, MEASURED",
    "640x480@31,   25,    1, 640 16 96 48,    480 10 2 532, MEASURED"
  })
  void showsAnyCleanTimingWhole(
      String mode, double megahertz, int clocks, String h, String v, VideoStatus.Match match) {
    clocksAPixel = clocks;
    scan(5, megahertz, axis(h), axis(v));
    assertPicture(mode, MonitorTest::pattern);
    assertThat(((VideoStatus.Locked) board.monitor.status()).match()).isEqualTo(match);
    assertThat(Diagnosis.faults(board)).isEmpty();
    assertThat(VideoReport.note(board.monitor).contains(mode))
        .isEqualTo(match != VideoStatus.Match.KNOWN);
  }

  @Test
  void findsEveryModeOfItsOwnTable() {
    for (VideoMode mode : VideoMode.ALL) {
      VideoMode.Axis h = mode.horizontal();
      VideoMode.Axis v = mode.vertical();
      double line = Time.SECOND / mode.lineHertz();
      SyncTiming sync =
          new SyncTiming(
              (long) line,
              (long) (line * h.sync() / h.total()),
              h.positive(),
              (long) (line * v.total()),
              (long) (line * v.sync()),
              v.positive());
      ModeFinder finder = new ModeFinder(sync, true);
      LitArea lit = new LitArea(sync);
      int[] white = IntStream.range(0, h.active()).map(x -> 0xffffff).toArray();
      lit.add(
          v.lead(), (long) (line * h.lead() / h.total()), line / h.total(), white, 0, white.length);
      finder.see(lit);
      assertThat(((VideoStatus.Locked) finder.status()).mode()).isEqualTo(mode);
    }
  }

  @Test
  void aMeasuredPictureGrowsAndKeepsItsSizeThroughDarkerFrames() {
    int[] h = axis("700 20 80 100");
    int[] v = axis("500 10 4 30");
    picture = (x, y) -> x < 20 && y < 20 ? 0xffffff : 0;
    scan(5, 28, h, v);
    assertThat(IntStream.of(board.monitor.frame().pixels()).filter(pixel -> pixel != 0).count())
        .isEqualTo(400);
    picture = (x, y) -> x < 600 ? pattern(x, y) : 0;
    scan(4, 28, h, v);
    assertPicture("600x500@57", picture);
    picture = MonitorTest::pattern;
    scan(3, 28, h, v);
    picture = (x, y) -> y == 7 ? 0xff : 0;
    scan(3, 28, h, v);
    assertPicture("700x500@57", picture);
  }

  @Test
  void onePixelTooManyKeepsTheModeAndIsMentioned() {
    scan(6, 25, axis("641 15 96 48"), axis("481 9 2 33"));
    assertPicture("640x480@60", MonitorTest::pattern);
    assertThat(VideoReport.fault(board.monitor)).isEmpty();
    assertThat(VideoReport.note(board.monitor)).contains("outside the 640x480");
  }

  @Test
  void aTimingThatKeepsChangingIsOutOfRange() {
    for (int frame = 0; frame < 6; frame++) {
      scan(1, 28, axis("700 20 80 100"), new int[] {400, 10, 4, 150 + 9 * frame});
      assertThat(board.monitor.frame()).isNull();
    }
    assertThat(board.monitor.status().headline()).isEqualTo("out of range");
  }

  @Test
  void blamesColourInTheSyncPulseOfAMeasuredTiming() {
    blanks = false;
    scan(8, 28, axis("700 20 80 100"), axis("500 10 4 30"));
    assertThat(Diagnosis.faults(board)).singleElement().asString().contains("during blanking");
  }

  @Test
  void noticesColourDuringBlanking() {
    blanks = false;
    scan(8, 25.175, H, V);
    assertPicture("640x480@60", MonitorTest::pattern);
    assertThat(Diagnosis.faults(board)).singleElement().asString().contains("during blanking");
  }
}
