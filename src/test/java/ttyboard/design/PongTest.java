package ttyboard.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.board.Frame;

class PongTest {
  private static final int BALL = 0xffffff;
  private static final int LEFT_BAT = 0x33ddff;

  private final Lab lab = new Lab("pong");

  @Test
  void itPlaysItselfInFullMotionUntilAKeyIsPressed() {
    int x = middle(lab.frame(), BALL, 1, 0);
    for (int i = 1; i <= 20; i++) {
      lab.play("wait 1 frames");
      assertThat(middle(shown(), BALL, 1, 0)).isEqualTo(x + 5 * i);
    }
    lab.play("expect leds 0b111 within 8s");
  }

  @ParameterizedTest
  @CsvSource({
    "type \"w\", -32, -32",
    "key down down;wait 90ms;key up down, 40, 56",
    "press up, -32, -16",
    "key down s;wait 1s, 173, 173",
    "key down up;wait 1s, -173, -173"
  })
  void tapsAndHeldKeysMoveTheBatUpToTheWall(String script, int least, int most) {
    int start = middle(lab.frame(), LEFT_BAT, 0, 1);
    lab.play(script.split(";"));
    lab.play("wait 100ms");
    assertThat(middle(lab.frame(), LEFT_BAT, 0, 1) - start).isBetween(least, most);
  }

  @Test
  void spacePausesAndResumes() {
    lab.play("key space", "wait 1s", "key space", "wait 200ms");
    Frame paused = lab.frame();
    assertThat(lab.frame()).isSameAs(paused);
    lab.play("press center");
    assertThat(lab.frame()).isNotSameAs(lab.frame());
  }

  @Test
  void theDigitsKeepTheScoreUntilReset() {
    lab.play("key down up", "expect digits \" 0 -- 1 \" within 10s", "key up up");
    lab.play("reset", "expect digits \" 0 -- 0 \" within 100ms");
  }

  private Frame shown() {
    return Objects.requireNonNull(lab.board().monitor.frame());
  }

  /** The mean of {@code x * weightX + y * weightY} over the pixels of a colour. */
  private static int middle(Frame frame, int color, int weightX, int weightY) {
    int sum = 0;
    int count = 0;
    for (int y = 0; y < frame.height(); y++) {
      int[] row = frame.row(y);
      for (int x = 0; x < row.length; x++) {
        if (row[x] == color) {
          sum += x * weightX + y * weightY;
          count++;
        }
      }
    }
    return sum / Math.max(1, count);
  }
}
