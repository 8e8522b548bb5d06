package ttyboard.design;

import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaintTest {
  private static final IntBinaryOperator BLANK = (x, y) -> 0xffffff;

  private final Lab lab = new Lab("paint");

  @Test
  void itStartsWhiteWithThePenInTheMiddle() {
    assertCanvas(128, 128, BLANK);
  }

  @Test
  void aPressIsOneStepAndTwoButtonsGoDiagonally() {
    lab.play(
        "press right", "press right", "press up", "press left for 1s", "press down", "press down");
    assertCanvas(129, 129, BLANK);
    lab.play("button down up", "press left", "button up up");
    assertCanvas(128, 128, BLANK);
  }

  /** A frame is 1040 by 666 clocks at 50 MHz: 13,852.8 us. */
  @ParameterizedTest
  @CsvSource({"100, 1", "101, 2", "120, 21", "300, 127"})
  void aHeldButtonRepeatsAfter100FramesAndStopsAtTheEdge(int frames, int steps) {
    lab.play("switches 0x80f0", "press right for " + frames * 13_852_800L + "ns");
    assertCanvas(
        128 + steps, 128, (x, y) -> y == 128 && x >= 128 && x <= 128 + steps ? 0x00ff00 : 0xffffff);
  }

  @Test
  void resetCentresThePenAndKeepsTheCanvas() {
    lab.play("mouse move -999 -999", "switches 0x8a51", "wait 2 frames", "switch 15 off", "reset");
    assertCanvas(128, 128, (x, y) -> x == 0 && y == 0 ? 0xaa5511 : 0xffffff);
  }

  @Test
  void theKeyboardAloneCanDraw() {
    lab.play("key left", "key space", "key shift+up", "key up", "key space", "key shift+right");
    assertCanvas(135, 119, (x, y) -> x == 127 && y >= 119 && y <= 128 ? 0 : 0xffffff);
  }

  @Test
  void theLeftMouseButtonDrawsAnUnbrokenLine() {
    lab.play(
        "switches 0x00f",
        "mouse down left",
        "mouse move 40 40",
        "mouse up left",
        "mouse move 0 30");
    assertCanvas(168, 198, (x, y) -> x == y && x >= 128 && x <= 168 ? 0x0000ff : 0xffffff);
  }

  private void assertCanvas(int penX, int penY, IntBinaryOperator canvas) {
    lab.assertPicture(
        "800x600@72",
        (screenX, screenY) -> {
          int x = screenX - 272;
          int y = screenY - 172;
          boolean cross =
              x == penX && Math.abs(y - penY) <= 5 || y == penY && Math.abs(x - penX) <= 5;
          return cross || x < 0 || x > 255 || y < 0 || y > 255 ? 0 : canvas.applyAsInt(x, y);
        });
  }
}
