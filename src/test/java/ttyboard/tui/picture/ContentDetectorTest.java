package ttyboard.tui.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import ttyboard.board.Frame;
import ttyboard.format.font.FontCandidates;
import ttyboard.format.font.Fonts;
import ttyboard.testing.Frames;
import ttyboard.testing.Rig;

class ContentDetectorTest {
  private static final int INK = 0xcccccc;

  private final ContentDetector detector =
      new ContentDetector(FontCandidates.only(Fonts.standard()));
  private long now = System.nanoTime();

  private boolean isText(Frame frame) {
    now += 1_000_000_000;
    detector.see(frame, now);
    return detector.text();
  }

  @Test
  void aCursorAloneIsTextAndItsBlinkOrAMousePointerChangesNothing() {
    assertThat(isText(new Frames().frame())).isFalse();
    assertThat(isText(new Frames().cursor(0, 0, INK).frame())).isTrue();
    assertThat(isText(new Frames().frame())).isTrue();
    assertThat(isText(new Frames().fill(300, 200, 7, 13, 0xffffff).frame())).isTrue();
  }

  @Test
  void aGlyphThatTheBeamHasTornLoadsNoFontUnlessItStays() {
    List<String> loads = new ArrayList<>();
    ContentDetector own = noting(loads);
    own.expect(true);
    Frame torn = new Frames().text(0, 0, "abz", INK, 0).fill(16, 0, 8, 8, 0).frame();
    own.see(torn, now);
    own.see(torn, now + 16_000_000);
    own.see(new Frames().text(0, 0, "abz", INK, 0).frame(), now + 17_000_000);
    own.see(torn, now + 1_000_000_000);
    assertThat(loads).isEmpty();
    own.see(torn, now + 1_100_000_000);
    assertThat(loads).hasSize(1);
  }

  @Test
  void aLandscapeLoadsNoFontUntilItsGlyphsAreShown() {
    List<String> loads = new ArrayList<>();
    ContentDetector own = noting(loads);
    Frame game = new Frames().fill(0, 400, 640, 80, 0x00ff00).fill(300, 100, 5, 5, INK).frame();
    own.see(game, now);
    assertThat(loads).isEmpty();
    own.showGlyphs();
    own.see(game, now + 1_000_000_000);
    assertThat(loads).hasSize(1);
    assertThat(own.text()).isFalse();
  }

  private static ContentDetector noting(List<String> loads) {
    return new ContentDetector(
        new FontCandidates(
            Fonts.standard(),
            () -> {
              loads.add("fonts");
              return List.of();
            }));
  }

  @Test
  void chineseIsReadAtFirstSight() {
    Frame frame = new Frames().text(0, 0, "a中", INK, 0).frame();
    assertThat(detector.see(frame, now)).isTrue();
    assertThat(detector.reader().read(frame)[0][1].codePoint()).isEqualTo("中".codePointAt(0));
  }

  @Test
  void aGameWithAScoreInTheFontIsAPicture() {
    Frames screen = new Frames().text(2, 1, "SCORE 42", INK, 0);
    assertThat(isText(screen.frame())).isTrue();
    screen.fill(16, 200, 8, 60, INK).fill(616, 200, 8, 60, INK).fill(300, 300, 6, 6, INK);
    assertThat(isText(screen.frame())).isFalse();
  }

  @Test
  void noBuiltInPictureIsEverTakenForText() {
    for (String design : new String[] {"pong", "bars", "color", "picture", "comic", "paint"}) {
      Rig rig = Rig.of(design);
      detector.expect(false);
      for (int step = 0; step < 20; step++) {
        rig.play("wait 70ms");
        assertThat(isText(rig.board().monitor.frame())).as(design).isFalse();
      }
    }
  }
}
