package ttyboard.verilog.rtl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RangesTest {
  private static final int KEYS = 40;

  /** A few short strokes lie side by side as often as not. */
  @Test
  void aPainterGivesWhatFillingAnArrayDoes() {
    Random random = new Random(1);
    for (int picture = 0; picture < 2000; picture++) {
      long[] expected = new long[KEYS];
      Arrays.fill(expected, 2);
      Ranges.Painter painter = new Ranges.Painter(2);
      for (int strokes = random.nextInt(7); strokes > 0; strokes--) {
        int first = random.nextInt(KEYS - 8);
        int end = first + random.nextInt(6);
        long value = random.nextInt(4);
        Arrays.fill(expected, first, end, value);
        painter.paint(first, end - 1, value);
      }
      Ranges painted = painter.ranges();
      assertThat(LongStream.range(0, KEYS).map(painted::get).toArray()).isEqualTo(expected);
      assertThat(painted).isEqualTo(Ranges.of(expected));
    }
  }
}
