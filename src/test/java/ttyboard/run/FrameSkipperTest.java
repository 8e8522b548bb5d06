package ttyboard.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The wall clock here is made up: a frame costs what the test says. */
class FrameSkipperTest {
  private record Outcome(double speed, double pictures) {}

  private static final long MS = 1_000_000;
  private static final long FRAME = 1000 * MS / 60;
  private static final int FRAMES = 600;

  /** The wall clock starts anywhere. */
  private static final long ORIGIN = 1L << 50;

  private static Outcome play(long drawnMillis, long omittedMillis) {
    FrameSkipper skipper = new FrameSkipper();
    long wall = 0;
    int drawn = 0;
    for (long frame = 0; frame < FRAMES; frame++) {
      boolean draws = skipper.draws(ORIGIN + wall, wall - frame * FRAME);
      drawn += draws ? 1 : 0;
      wall = Math.max(wall + MS * (draws ? drawnMillis : omittedMillis), (frame + 1) * FRAME);
    }
    return new Outcome((double) FRAMES * FRAME / wall, drawn * 1e9 / wall);
  }

  @Test
  void aDesignThatKeepsUpLosesNoFrame() {
    assertThat(play(15, 2).pictures).isGreaterThan(59.9);
  }

  @Test
  void theDesignsTimeComesBeforeTheFrameRate() {
    Outcome outcome = play(30, 3);
    assertThat(outcome.speed).isGreaterThan(0.99);
    assertThat(outcome.pictures).isGreaterThan(20);
  }

  @Test
  void aDesignThatOnlyJustGainsWithoutItsColourKeepsItsTime() {
    Outcome outcome = play(36, 12);
    assertThat(outcome.speed).isGreaterThan(0.99);
    assertThat(outcome.pictures).isGreaterThan(10);
  }

  @Test
  void theSlowestPictureStillMoves() {
    assertThat(play(200, 40).pictures).isGreaterThan(2);
  }

  @Test
  void aPauseDoesNotPutOffTheNextPicture() {
    FrameSkipper skipper = new FrameSkipper();
    skipper.draws(ORIGIN, 0);
    skipper.draws(ORIGIN + 60_000 * MS, 50 * MS);
    assertThat(skipper.draws(ORIGIN + 60_400 * MS, 50 * MS)).isTrue();
  }

  @Test
  void aFirstTryThatSavedNothingIsSoonRepeated() {
    FrameSkipper skipper = new FrameSkipper();
    long wall = 0;
    int omitted = 0;
    for (int frame = 0; frame < 12; frame++) {
      boolean draws = skipper.draws(ORIGIN + wall, wall - frame * FRAME);
      omitted += draws ? 0 : 1;
      wall += MS * (draws ? 30 : omitted == 1 ? 200 : 3);
    }
    assertThat(omitted).isGreaterThan(3);
  }

  @Test
  void framesAreKeptWhereLeavingThemOutSavesNothing() {
    assertThat(play(50, 48).pictures).isGreaterThan(18);
  }
}
