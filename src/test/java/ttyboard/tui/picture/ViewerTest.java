package ttyboard.tui.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import ttyboard.board.Frame;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.font.Fonts;
import ttyboard.signal.Datasheet.View;
import ttyboard.testing.Frames;
import ttyboard.testing.Vt;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;
import ttyboard.tui.term.Rect;

class ViewerTest {
  private static final int INK = 0xcccccc;
  private static final Rect WHOLE = new Rect(0, 0, 640, 480);

  private final Frames screen = new Frames();
  private final Tracker tracker = new Tracker();
  private final Viewer viewer =
      new Viewer(
          new ContentDetector(FontCandidates.only(Fonts.standard())),
          View.FOLLOW,
          new Viewport(false, 0));

  private Vt draw() {
    Canvas canvas = new Canvas(80, 16);
    canvas.fill(0x123456);
    Frame frame = screen.frame();
    tracker.see(frame);
    viewer.draw(canvas, frame, tracker.spot());
    return new Vt(80, 16)
        .feed(new Display(80, 16, Palette.TRUE, Glyphs.UNICODE).update(canvas, Integer.MAX_VALUE));
  }

  private Rect shown() {
    draw();
    return viewer.viewport().source();
  }

  @Test
  void followKeepsTheCursorAndTheLineBeforeItInView() {
    screen.cursor(0, 0, INK);
    assertThat(shown()).isEqualTo(new Rect(0, 0, 80, 32));
    screen.text(0, 0, "a long line", INK, 0).cursor(11, 0, INK);
    assertThat(shown()).isEqualTo(new Rect(16, 0, 80, 32));
    screen.cursor(11, 0, 0).text(0, 5, ">", INK, 0).cursor(1, 5, INK);
    assertThat(shown()).isEqualTo(new Rect(0, 64, 80, 32));
  }

  @Test
  void followIsCalmWhileTheCursorOnlyBlinks() {
    draw();
    screen.cursor(0, 0, INK);
    draw();
    screen.fill(300, 200, 5, 5, 0xffffff);
    Rect atPointer = shown();
    assertThat(atPointer.contains(302, 202)).isTrue();
    for (int blink = 0; blink < 4; blink++) {
      screen.cursor(0, 0, blink % 2 * INK);
      assertThat(shown()).isEqualTo(atPointer);
    }
  }

  @Test
  void followFindsADarkPenOnALightCanvas() {
    screen.fill(200, 100, 256, 256, 0xffffff).fill(323, 228, 11, 1, 0).fill(328, 223, 1, 11, 0);
    assertThat(shown().contains(323, 223) && viewer.viewport().source().contains(333, 233))
        .isTrue();
    screen.fill(200, 100, 256, 256, 0xffffff).fill(223, 128, 11, 1, 0).fill(228, 123, 1, 11, 0);
    assertThat(shown().contains(223, 123) && viewer.viewport().source().contains(233, 133))
        .isTrue();
  }

  @Test
  void anEdgeGetsThePlainMean() {
    int[] row =
        new Shrinker().scale(screen.fill(15, 0, 100, 480, 0xf0f0f0).frame(), WHOLE, 40, 30)[5];
    assertThat(row[0]).isEqualTo(0x0f0f0f);
  }

  @Test
  void theTextViewScrollsToTheCursorAndLeavesPicturesAsBlocks() {
    viewer.setView(View.TEXT);
    screen
        .fill(80, 29 * 16, 8, 8, 0xff0000)
        .fill(80, 29 * 16 + 8, 8, 1, 0x0000ff)
        .text(0, 29, "last row", INK, 0);
    Vt terminal = draw();
    assertThat(terminal.row(15)).startsWith("last row");
    assertThat(terminal.pixel(10, 30)).isEqualTo(0xff0000);
  }

  @Test
  void fitKeepsTheAspectAndFlatColours() {
    viewer.setView(View.FIT);
    screen.fill(0, 0, 640, 480, 0x3366aa);
    Vt terminal = draw();
    assertThat(
            new int[] {
              terminal.pixel(17, 0),
              terminal.pixel(18, 0),
              terminal.pixel(60, 31),
              terminal.pixel(61, 31)
            })
        .containsExactly(0x123456, 0x3366aa, 0x3366aa, 0x123456);
  }

  @Test
  void aLineOnePixelWideSurvivesShrinkingSixteenTimes() {
    screen.fill(320, 0, 320, 480, 0xffffff).fill(100, 0, 1, 480, 0xffffff).fill(500, 0, 1, 480, 0);
    int[] row = new Shrinker().scale(screen.frame(), WHOLE, 40, 30)[5];
    assertThat(row[100 / 16] & 0xff).isGreaterThan(60);
    assertThat(row[500 / 16] & 0xff).isLessThan(195);
  }

  @Test
  void shrinkingOnlyWhatChangedGivesTheSameAsShrinkingAll() {
    Random random = new Random(6);
    Shrinker kept = new Shrinker();
    for (int i = 0; i < 20; i++) {
      Frame frame =
          screen
              .fill(
                  random.nextInt(600),
                  random.nextInt(440),
                  40,
                  1 + random.nextInt(40),
                  random.nextInt(1 << 24))
              .frame();
      assertThat(kept.scale(frame, WHOLE, 43, 32))
          .isEqualTo(new Shrinker().scale(frame, WHOLE, 43, 32));
    }
  }

  @Test
  void zoomAndPanByHand() {
    viewer.setView(View.FIT);
    draw();
    for (int step = 0; step < 6; step++) {
      viewer.zoom(1, new Rect(200, 100, 1, 1));
    }
    assertThat(shown()).isEqualTo(new Rect(120, 68, 160, 64));
    viewer.pan(1, -8);
    assertThat(shown()).isEqualTo(new Rect(160, 0, 160, 64));
    assertThat(viewer.viewport().pixelAt(0, 0)).isEqualTo(new Rect(161, 2, 1, 1));
    for (int step = 0; step < 6; step++) {
      viewer.zoom(-1, null);
    }
    assertThat(shown()).isEqualTo(WHOLE);
  }
}
