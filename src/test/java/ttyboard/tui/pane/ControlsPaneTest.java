package ttyboard.tui.pane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ttyboard.script.Input;
import ttyboard.signal.BoardType;
import ttyboard.signal.ColorDepth;
import ttyboard.testing.Vt;
import ttyboard.tui.pane.ControlsLayout.Counts;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;
import ttyboard.tui.term.Pointer;

class ControlsPaneTest {
  private static Glow lit(int lamps) {
    float[] duties = new float[lamps];
    Arrays.fill(duties, 1);
    return new Glow(duties, 1, lamp -> true);
  }

  private static Vt show(Canvas canvas, Glyphs glyphs) {
    return new Vt(canvas.width(), canvas.height())
        .feed(
            new Display(canvas.width(), canvas.height(), Palette.TRUE, glyphs)
                .update(canvas, Integer.MAX_VALUE));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 16, 16, 49, 7",
    "6, 10, 10, 80, 4",
    "8, 26, 18, 44, 16",
    "8, 26, 18, 130, 20",
    "4, 8, 8, 24, 12"
  })
  void anyBoardHasAllItsLedsAndEachOfItsSwitchesCanBeClicked(
      int digits, int leds, int switches, int width, int height) {
    Set<Input> clicks = new HashSet<>();
    Canvas canvas = new Canvas(width, height);
    canvas.fill(0);
    BoardType board =
        new BoardType(
            "kit",
            switches,
            0,
            BoardType.NEXYS4_DDR.buttons(),
            true,
            Collections.nCopies(leds, new BoardType.Led("red", false)),
            0,
            List.of(new BoardType.DigitGroup(digits, true, true, true)),
            ColorDepth.RGB444);
    new ControlsPane(clicks::add)
        .draw(
            canvas,
            new Snapshot.Panel(lit(8 * digits), lit(leds), lit(0), null, board, 1, 0, false),
            new Counts(digits, leds, switches, ButtonKeys.of(board), 0, true, false),
            true);
    assertThat(show(canvas, Glyphs.UNICODE).text().chars().filter(c -> c == '●')).hasSize(leds);
    for (int i = 0; i < width * height; i++) {
      Pointer pointer = new Pointer(Pointer.Action.DOWN, 0, i % width, i / width);
      canvas.targetAt(pointer.x(), pointer.y()).handle(pointer);
    }
    List<Input> flips = new ArrayList<>();
    for (int i = 0; i < switches; i++) {
      flips.add(new Input.SetSwitch(i, i != 0));
    }
    assertThat(clicks).filteredOn(Input.SetSwitch.class::isInstance).hasSameElementsAs(flips);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 7})
  void anEightWithItsPointIsEightSeparateShapes(int size) {
    Canvas canvas = new Canvas(DigitArt.pitch(size), size);
    DigitArt.draw(canvas, lit(8), 0);
    // The console's characters are the same shapes, at their widest.
    Vt screen = show(canvas, Glyphs.CONSOLE);
    boolean[][] lit = new boolean[2 * size + 2][canvas.width() + 2];
    for (int y = 0; y < 2 * size; y++) {
      for (int x = 0; x < canvas.width(); x++) {
        lit[y + 1][x + 1] = screen.pixel(x, y) != 0;
      }
    }
    int shapes = 0;
    for (int y = 1; y < lit.length; y++) {
      for (int x = 1; x < lit[y].length; x++) {
        shapes += lit[y][x] ? 1 : 0;
        erase(lit, x, y);
      }
    }
    assertThat(shapes).isEqualTo(8);
  }

  private static void erase(boolean[][] lit, int x, int y) {
    if (lit[y][x]) {
      lit[y][x] = false;
      erase(lit, x + 1, y);
      erase(lit, x - 1, y);
      erase(lit, x, y + 1);
      erase(lit, x, y - 1);
    }
  }
}
