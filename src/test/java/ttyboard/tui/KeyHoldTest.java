package ttyboard.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.board.Chord;
import ttyboard.signal.Key;

class KeyHoldTest {
  private static final long MS = 1_000_000;

  private final List<String> lines = new ArrayList<>();
  private final KeyHold hold =
      new KeyHold(
          input -> lines.add(input.line().replace("key ", "")), input -> lines.add("repeat"));

  private void press(char character, long... times) {
    for (long time : times) {
      hold.update(time * MS);
      hold.press(Chord.typing(character), true, time * MS);
    }
  }

  /** What a terminal sends for a key that is held: one press, a pause, and then its repeats. */
  private void holdDown(char character, long from, int delay, int interval, long until) {
    press(character, from);
    for (long time = from + delay; time < until; time += interval) {
      press(character, time);
    }
  }

  private String edges(long time) {
    return after(time).replaceAll(", (cancel )?repeat", "");
  }

  private String after(long time) {
    hold.update(time * MS);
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
    hold.expectReleases(true);
    press('w', 0);
    press('d', 400, 900, 930);
    hold.released(Key.W, 1000 * MS);
    assertThat(after(1500)).isEqualTo("down w, down d, up w");
    assertThat(after(60_000)).as("d no longer repeats, but is still down").endsWith("up w");
    hold.releaseUnlatched();
    assertThat(after(60_000)).endsWith("up d");
  }

  @Test
  void twoButtonsCanBeDownTogether() {
    hold.pressButton("up", Key.UP, false, 0);
    hold.pressButton("left", Key.LEFT, false, MS);
    assertThat(after(50)).isEqualTo("button down up, button down left");
  }

  /** The delays and rates that X11, GNOME, Windows at its quickest and macOS start with. */
  @ParameterizedTest
  @CsvSource({"660, 40", "500, 30", "250, 33", "500, 83"})
  void aHeldKeyGoesDownOnceAndUpOnce(int delay, int interval) {
    hold.setMode(KeyMode.AUTO);
    holdDown('w', 0, delay, interval, 2000);
    assertThat(edges(2000)).isEqualTo("down w");
    assertThat(edges(2150)).isEqualTo("down w, up w");
    holdDown('w', 4000, delay, interval, 6000);
    assertThat(edges(6150)).isEqualTo("down w, up w, down w, up w");
    press('w', 9000);
    assertThat(edges(9000 + delay + 101)).as("it has learnt the delay").endsWith("down w, up w");
  }

  @Test
  void aTapThatMightHaveBeenHeldIsNotRepeatedByTheKeyboard() {
    hold.setMode(KeyMode.AUTO);
    press('w', 0);
    assertThat(after(1000)).isEqualTo("down w, cancel repeat, up w");
  }

  @Test
  void noTapIsLost() {
    hold.setMode(KeyMode.AUTO);
    press('w', 0, 300, 600);
    hold.update(701 * MS);
    assertThat(edges(2000)).isEqualTo("down w, up w, down w, up w, down w, up w");
  }

  @ParameterizedTest
  @CsvSource({"PICTURE, 50", "PICTURE, 300", "PICTURE, 2000", "TEXT, 120", "TEXT, 300"})
  void aHoldAfterTapsIsUnbroken(KeyHold.Target target, int pause) {
    hold.setMode(KeyMode.AUTO);
    hold.setTarget(target);
    press('a', 0, 300, 600);
    press('w', 900, 1200, 1500);
    holdDown('w', 1500 + pause, 500, 30, 6000);
    assertThat(edges(6000))
        .isEqualTo("down a, up a, ".repeat(3) + "down w, up w, ".repeat(3) + "down w");
  }

  @Test
  void onBuiltInTextEachLetterGoesAtOnceAndAHeldOneStaysDown() {
    hold.setMode(KeyMode.AUTO);
    hold.setTarget(KeyHold.Target.BUILT_IN_TEXT);
    press('H', 0);
    press('e', 200);
    press('l', 400, 700);
    assertThat(edges(700))
        .isEqualTo("down leftshift+h, up leftshift+h, down e, down l, up e, down l");
    lines.clear();
    holdDown('o', 900, 500, 30, 3000);
    assertThat(edges(3000)).startsWith("down o, up l").doesNotContain("up o");
    assertThat(lines).filteredOn(line -> line.matches("down o|repeat")).hasSize(1 + 54);
    assertThat(edges(3200)).endsWith("up o");
  }

  @Test
  void lettersForAnUnknownDecoderComeUpSoonAndNeverOverlap() {
    hold.setMode(KeyMode.AUTO);
    hold.setTarget(KeyHold.Target.TEXT);
    press('o', 0);
    press('d', 50, 350);
    assertThat(after(451)).isEqualTo("down o, up o, down d, up d, down d, up d");
  }

  @Test
  void onAPictureAWordMakesTapsShortUntilTheGameBegins() {
    hold.setMode(KeyMode.AUTO);
    press('t', 0);
    press('o', 200);
    press('m', 400);
    press('a', 600);
    assertThat(edges(701)).endsWith("down m, up m, down a, up a");
    lines.clear();
    holdDown('a', 4000, 500, 30, 6000);
    assertThat(edges(6000)).isEqualTo("down a");
  }

  @Test
  void aSecondTapIsKeptWhenAnotherKeyFollowsAtOnce() {
    hold.setMode(KeyMode.AUTO);
    press('l', 0, 200);
    press('o', 250);
    assertThat(edges(2000)).isEqualTo("down l, up l, down l, up l, down o, up o");
  }

  @Test
  void latchedKeysStayDownTogetherUntilEachIsPressedAgain() {
    hold.setMode(KeyMode.LATCH);
    press('w', 0);
    press('i', 50);
    assertThat(after(9000)).isEqualTo("down w, down i");
    assertThat(hold.latched()).containsExactly(Key.W, Key.I);
    press('w', 9000, 9400, 9800);
    assertThat(after(12_000)).isEqualTo("down w, down i, up w, down w, up w");
    hold.setMode(KeyMode.AUTO);
    assertThat(after(12_000)).endsWith("up i");
  }

  @Test
  void autoRepeatDoesNotTurnALatchedKeyOver() {
    hold.setMode(KeyMode.LATCH);
    holdDown('w', 0, 500, 30, 2000);
    assertThat(after(5000)).isEqualTo("down w");
    holdDown('w', 5000, 500, 30, 7000);
    assertThat(after(9000)).isEqualTo("down w, up w");
  }

  @Test
  void aKeyThatNoReleaseCanFollowIsATapEvenWhereReleasesArePromised() {
    hold.expectReleases(true);
    hold.press(Chord.typing('a'), false, 0);
    assertThat(after(150)).isEqualTo("down a, up a");
  }

  @Test
  void oneKeysShiftDoesNotReachTheNext() {
    hold.expectReleases(true);
    press('H', 0);
    press('i', 30);
    assertThat(after(40)).isEqualTo("down leftshift+h, up leftshift+h, down i");
  }
}
