package ttyboard.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import ttyboard.board.Chord;
import ttyboard.signal.Button;
import ttyboard.signal.Key;

class FingersTest {
  private static final long MS = 1_000_000;

  private final List<String> lines = new ArrayList<>();
  private final Fingers fingers =
      new Fingers(
          input -> lines.add(input.line().replace("key ", "")), input -> lines.add("repeat"));

  private void press(char character, long... times) {
    for (long time : times) {
      fingers.update(time * MS);
      fingers.press(Chord.typing(character), time * MS);
    }
  }

  private String after(long time) {
    fingers.update(time * MS);
    return String.join(", ", lines);
  }

  @Test
  void aTapIsHeldForAMoment() {
    press('a', 0);
    assertThat(after(50)).isEqualTo("down a");
    assertThat(after(150)).isEqualTo("down a, up a");
  }

  @Test
  void aBurstOrADoubleLetterIsSeparateTaps() {
    press('a', 0, 1, 2);
    press('l', 40, 80);
    assertThat(after(500)).isEqualTo("down a, up a, ".repeat(3) + "down l, up l, down l, up l");
  }

  @Test
  void autoRepeatReadsAsAHeldKey() {
    press('w', 0, 30, 60, 90, 91, 150);
    assertThat(after(500)).isEqualTo("down w, up w, down w, repeat, repeat, repeat, repeat, up w");
  }

  @Test
  void realReleasesLetTwoKeysBeHeld() {
    fingers.released(Key.ENTER);
    press('w', 0);
    press('d', 400, 900, 930);
    fingers.released(Key.W);
    assertThat(after(1500)).isEqualTo("down w, down d, up w");
    assertThat(after(3000)).endsWith("up d");
  }

  @Test
  void twoButtonsCanBeDownTogether() {
    fingers.press(Button.UP, Key.UP, 0);
    fingers.press(Button.LEFT, Key.LEFT, MS);
    assertThat(after(50)).isEqualTo("button down up, button down left");
  }
}
